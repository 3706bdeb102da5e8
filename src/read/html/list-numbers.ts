import type { DrawnNumber } from '../../document/document.js';
import type { Group } from '../../document/group.js';
import { groupBy } from '../../group-by.js';
import { attribute } from './dom.js';
import type { ElementTraits } from './traits.js';

const NO_NUMBER_STYLE = /list-style(?:-type)? ?: ?(?:none|disc|circle|square)|display ?: ?(?:block|inline|flex)/i;
const ROMAN = { m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 };
const MAX_ROMAN = 3999;

function integerIn(element: ElementTraits, name: string): number | undefined {
  const digits = /^\s*([+-]?\d{1,9})/.exec(attribute(element, name) ?? '')?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** "12", or by the list's `type` "l" or "xii". */
function written(ordinal: number, type = '1'): string {
  if (ordinal < 1 || ordinal > MAX_ROMAN || !/^[ai]$/i.test(type)) return String(ordinal);
  let text = '';
  if (type.toLowerCase() === 'a') {
    for (let rest = ordinal; rest > 0; rest = Math.floor((rest - 1) / 26))
      text = String.fromCharCode(97 + ((rest - 1) % 26)) + text;
  } else {
    let rest = ordinal;
    for (const [letters, value] of Object.entries(ROMAN)) for (; rest >= value; rest -= value) text += letters;
  }
  return type < 'a' ? text.toUpperCase() : text;
}

/** Style sheets are not read. Where a page has one, a list with a class is taken to hide its numbers. */
function visibilityOf(item: ElementTraits, list: ElementTraits, hasStyleSheets: boolean): DrawnNumber['visibility'] {
  if (NO_NUMBER_STYLE.test(attribute(item, 'style') ?? '')) return 'hidden';
  if (NO_NUMBER_STYLE.test((attribute(list, 'style') ?? '').replace(/display/gi, ''))) return 'hidden';
  if (!hasStyleSheets) return 'shown';
  return list.names === '' ? 'likely' : 'hidden';
}

/** The number of each `li` of an `ol`, by its `start` and `reversed` and their `value`s. */
export function numberItems(groups: readonly Group<ElementTraits>[], hasStyleSheets: boolean): Map<Group, DrawnNumber> {
  const numbers = new Map<Group, DrawnNumber>();
  const numbered = groups.filter(({ role, parent }) => role === 'item' && parent?.role === 'orderedList');
  for (const items of groupBy(numbered, ({ parent }) => parent)) {
    const list = (items[0].parent ?? items[0]).traits;
    const step = attribute(list, 'reversed') === undefined ? 1 : -1;
    const visibility = visibilityOf(items[0].traits, list, hasStyleSheets);
    let next = integerIn(list, 'start') ?? (step > 0 ? 1 : items.length);
    for (const item of items) {
      const ordinal = integerIn(item.traits, 'value') ?? next;
      numbers.set(item, { ordinal, text: written(ordinal, attribute(list, 'type')), visibility });
      next = ordinal + step;
    }
  }
  return numbers;
}
