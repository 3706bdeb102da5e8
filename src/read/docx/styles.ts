/** What Word's styles and its automatic numbering make of a paragraph or a run. */
import { childOf, elementsOf, type XmlElement } from '../xml.js';

const LONGEST_CHAIN = 20;
const ROMAN: readonly [number, string][] = [
  [100, 'c'],
  [90, 'xc'],
  [50, 'l'],
  [40, 'xl'],
  [10, 'x'],
  [9, 'ix'],
  [5, 'v'],
  [4, 'iv'],
  [1, 'i'],
];

export const settingOf = (parent: XmlElement | undefined, ...path: string[]): string | undefined =>
  childOf(parent, ...path)?.attributes.val;

export function isOn(toggle: XmlElement | undefined): boolean {
  return toggle !== undefined && !['0', 'false', 'off'].includes(toggle.attributes.val ?? '');
}

export class Styles {
  private readonly byId: Map<string | undefined, XmlElement>;
  private readonly defaults: XmlElement | undefined;

  constructor(root: XmlElement | undefined) {
    this.byId = new Map(elementsOf(root, 'style').map((style) => [style.attributes.styleId, style]));
    this.defaults = childOf(root, 'docDefaults', 'rPrDefault');
  }

  /** Built-in styles have English names, whatever their ids: "heading 1" for "berschrift1". */
  nameOf(id: string | undefined): string {
    return settingOf(this.byId.get(id), 'name') ?? id ?? '';
  }

  /** A property of a style or of one that it is based on, such as "rPr", "i". */
  property(id: string | undefined, ...path: string[]): XmlElement | undefined {
    for (let i = 0, style = id && this.byId.get(id); style && i < LONGEST_CHAIN; i++) {
      const found = childOf(style, ...path);
      if (found) return found;
      style = this.byId.get(settingOf(style, 'basedOn') ?? '');
    }
    return undefined;
  }

  /** A run's own property, or else that of its style, its paragraph's style or the document. */
  ofRun(run: XmlElement, paragraphStyle: string | undefined, name: string): XmlElement | undefined {
    return (
      childOf(run, 'rPr', name) ??
      this.property(settingOf(run, 'rPr', 'rStyle'), 'rPr', name) ??
      this.property(paragraphStyle ?? 'Normal', 'rPr', name) ??
      childOf(this.defaults, 'rPr', name)
    );
  }
}

export function formatNumber(number: number, format = 'decimal'): string {
  if (!/Roman|Letter/.test(format) || !(number >= 1 && number < 400)) return String(number);
  let text = format.endsWith('Letter')
    ? String.fromCharCode(97 + ((number - 1) % 26)).repeat(Math.ceil(number / 26))
    : '';
  let rest = text ? 0 : number;
  for (const [value, letters] of ROMAN) for (; rest >= value; rest -= value) text += letters;
  return format.startsWith('upper') ? text.toUpperCase() : text;
}

/** Counts the paragraphs of numbered lists, whose numbers are not in the text. */
export class Numbering {
  private readonly lists: Map<string | undefined, XmlElement>;
  private readonly definitions: Map<string | undefined, XmlElement>;
  private readonly counts = new Map<XmlElement, number[]>();
  private readonly started = new Set<XmlElement>();

  constructor(root: XmlElement | undefined) {
    this.lists = new Map(elementsOf(root, 'num').map((list) => [list.attributes.numId, list]));
    this.definitions = new Map(elementsOf(root, 'abstractNum').map((one) => [one.attributes.abstractNumId, one]));
  }

  /** The next label for a paragraph's `numPr`: "[12]", an empty string for a bullet, or nothing outside a list. */
  next(properties: XmlElement | undefined): string | undefined {
    const list = this.lists.get(settingOf(properties, 'numId') ?? '');
    const definition = this.definitions.get(settingOf(list, 'abstractNumId') ?? '');
    const depth = Number(settingOf(properties, 'ilvl') ?? 0);
    const levels = elementsOf(definition, 'lvl');
    const level = levels[depth] as XmlElement | undefined;
    if (!list || !definition || !level) return undefined;
    if (settingOf(level, 'numFmt') === 'bullet') return '';
    // Lists of one definition count on from each other, unless one says where it starts.
    const counts = this.counts.get(definition)?.slice(0, depth + 1) ?? [];
    const override = elementsOf(list, 'lvlOverride').find(({ attributes }) => Number(attributes.ilvl) === depth);
    const restart = this.started.has(list) ? undefined : settingOf(override, 'startOverride');
    counts[depth] = Number(
      restart ?? (counts[depth] === undefined ? (settingOf(level, 'start') ?? 1) : counts[depth] + 1),
    );
    this.counts.set(definition, counts);
    this.started.add(list);
    return (settingOf(level, 'lvlText') ?? '')
      .slice(0, 50)
      .replace(/%(\d)/g, (_, at: string) =>
        formatNumber(counts[Number(at) - 1] ?? 1, settingOf(levels[Number(at) - 1], 'numFmt')),
      );
  }
}
