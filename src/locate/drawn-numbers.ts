import { attribute } from '../read/html/dom.js';
import type { Head } from '../read/html/head.js';
import { startingIn, textOf, type Box, type Page } from '../read/html/page.js';
import type { Candidate, Layout } from './candidates.js';
import { listItemOf } from './features/neighbours.js';
import { groupBy } from '../group-by.js';
import { citesByNumber } from './rendering.js';
import { mean } from './svm.js';

const NO_NUMBER_STYLE = /list-style(?:-type)? ?: ?(?:none|disc|circle|square)|display ?: ?(?:block|inline|flex)/i;
const ROMAN = { m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 };
const MAX_ROMAN = 3999;
/** A list with this share of its entries in alphabetical order is cited by name. */
const ALPHABETICAL = 0.85;
const MIN_ALPHABETICAL = 4;

interface Item {
  candidate: Candidate;
  box: Box;
  list: Box;
}

function integerIn({ element }: Box, name: string): number | undefined {
  const digits = /^\s*([+-]?\d{1,9})/.exec(attribute(element, name) ?? '')?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** The number of each `li` of an `ol`, by its `start` and `reversed` and their `value`s. */
function ordinalsOf(list: Box, page: Page): Map<Box, number> {
  const items = startingIn(page.boxes, list).filter((box) => box.parent === list && box.element.tagName === 'li');
  const step = attribute(list.element, 'reversed') === undefined ? 1 : -1;
  let next = integerIn(list, 'start') ?? (step > 0 ? 1 : items.length);
  const ordinals = new Map<Box, number>();
  for (const item of items) {
    const ordinal = integerIn(item, 'value') ?? next;
    ordinals.set(item, ordinal);
    next = ordinal + step;
  }
  return ordinals;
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

/** Whether the links to the items show their numbers. Nothing if no link leads to them. */
function isCitedByNumber(items: readonly Item[], ordinals: Map<Box, number>, layout: Layout): boolean | undefined {
  let [cited, numbered] = [0, 0];
  for (const { box } of items) {
    const citation = startingIn(layout.citations, box).find(
      ({ link }) => link.end <= box.start || link.start >= box.end,
    );
    if (!citation) continue;
    cited++;
    if (
      textOf(layout.page, citation.link)
        .match(/\d+/g)
        ?.includes(String(ordinals.get(box)))
    )
      numbered++;
  }
  return cited === 0 ? undefined : numbered >= cited / 2;
}

/** Style sheets are not read. Where a page has one, a list with a class or in alphabetical order may hide its numbers. */
function isDrawn(items: readonly Item[], head: Head): boolean {
  const [{ box, list }] = items;
  if (NO_NUMBER_STYLE.test(attribute(box.element, 'style') ?? '')) return false;
  if (NO_NUMBER_STYLE.test((attribute(list.element, 'style') ?? '').replace(/display/gi, ''))) return false;
  if (head.elements('style').length + head.links('stylesheet').length === 0) return true;
  const openings = items.map(({ candidate }) => candidate.entry.text.slice(0, 2).toLowerCase());
  const inOrder = mean(openings.slice(1), (opening, i) => opening >= openings[i]);
  return list.className === '' && (items.length < MIN_ALPHABETICAL || inOrder < ALPHABETICAL);
}

/** The numbers that a browser draws before the references of an `ol`, or that the text cites them by. */
export function drawnNumbers(chosen: readonly Candidate[], layout: Layout, head: Head): Map<Candidate, string> {
  const all: Item[] = [];
  for (const candidate of chosen) {
    const box = listItemOf(candidate);
    if (box?.parent?.element.tagName === 'ol') all.push({ candidate, box, list: box.parent });
  }
  const numbers = new Map<Candidate, string>();
  let hasNumbersInText: boolean | undefined;
  for (const items of groupBy(all, ({ list }) => list)) {
    // A list that prints its own markers hides the browser's.
    if (mean(items, ({ candidate }) => candidate.marker !== '') > 0.5) continue;
    const [{ list }] = items;
    const ordinals = ordinalsOf(list, layout.page);
    const isCited = isCitedByNumber(items, ordinals, layout);
    const isShown =
      isCited === true ||
      isDrawn(items, head) ||
      (isCited === undefined && (hasNumbersInText ??= citesByNumber(layout.page)));
    if (!isShown) continue;
    const type = attribute(list.element, 'type');
    for (const { candidate, box } of items) numbers.set(candidate, `${written(ordinals.get(box) ?? 0, type)}.`);
  }
  return numbers;
}
