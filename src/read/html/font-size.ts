import { attribute, ownText } from './dom.js';
import type { Head } from './head.js';
import type { Group } from '../../document/group.js';
import type { ElementTraits } from './traits.js';

/** As browsers show them, against the size around them. */
const TAG_SIZES = new Map(Object.entries({ h1: 2, h2: 1.5, h3: 1.17, big: 1.2, small: 0.83 }));
/** Those of `<font size="1">` to `<font size="7">`. */
const FONT_SIZES = [0.63, 0.82, 1, 1.13, 1.5, 2, 3];
const NAMED_SIZES = new Map(
  ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large'].map((n, i) => [n, FONT_SIZES[i]]),
);
const UNITS = new Map(Object.entries({ px: 1 / 16, pt: 1 / 12, rem: 1, em: 1, '%': 1 / 100 }));

/** "font-size: 18.0pt" or "font-size:large" */
const FONT_SIZE = /(?<![\w-])font-size\s{0,9}:\s{0,9}([\d.]{0,8})([a-z%-]{1,9})/i;
/** The selector of a rule for one class, such as ".c12" or "p.Title". */
const ONE_CLASS = /^\w{0,10}\.([\w-]{1,60})$/;
const MOST_STYLE_CHARACTERS = 20_000;
const MOST_ANCESTORS = 12;

type Element = Group<ElementTraits>;

export interface Size {
  value: number;
  /** Whether it multiplies the size around it. */
  isRelative: boolean;
}

function sizeIn(declarations: string): Size | undefined {
  const [, number, unit] = FONT_SIZE.exec(declarations) ?? [];
  const value = number ? Number(number) * (UNITS.get(unit) ?? NaN) : NAMED_SIZES.get(unit);
  return value ? { value, isRelative: unit === 'em' || unit === '%' } : undefined;
}

/** Word processors export a title as a paragraph whose class has a large font. */
export function classSizes(head: Head): Map<string, Size> {
  const sizes = new Map<string, Size>();
  const sheets = head.elements('style').map(ownText);
  const sheet = sheets.filter(({ length }) => length <= MOST_STYLE_CHARACTERS).join('');
  for (const rule of sheet.slice(0, MOST_STYLE_CHARACTERS).split('}')) {
    const [selectors, declarations = ''] = rule.split('{');
    const size = sizeIn(declarations);
    for (const selector of size ? selectors.split(',') : []) {
      const name = ONE_CLASS.exec(selector.trim())?.[1];
      if (name && size) sizes.set(name, size);
    }
  }
  return sizes;
}

function ownSize({ traits }: Element, ofClass: ReadonlyMap<string, Size>): Size | undefined {
  const style = attribute(traits, 'style');
  const declared = style && sizeIn(style);
  if (declared) return declared;
  if (ofClass.size > 0) for (const name of traits.names.split(' ')) if (ofClass.has(name)) return ofClass.get(name);
  const step = traits.type === 'font' ? attribute(traits, 'size')?.trim() : undefined;
  const index = step ? parseInt(step) + (/^[+-]/.test(step) ? 2 : -1) : NaN;
  const value = Number.isNaN(index) ? TAG_SIZES.get(traits.type) : FONT_SIZES[Math.max(0, Math.min(6, index))];
  return value ? { value, isRelative: !step } : undefined;
}

/** Estimates a font's size, with a browser's default as 1, from tags, `style` attributes and the page's class rules. */
export function fontSize(innermost: Element, ofClass: ReadonlyMap<string, Size>): number {
  let size = 1;
  let group: Element | undefined = innermost;
  for (let depth = 0; group && depth < MOST_ANCESTORS; depth++, group = group.parent) {
    const own = ownSize(group, ofClass);
    size *= own?.value ?? 1;
    if (own && !own.isRelative) break;
  }
  return size;
}
