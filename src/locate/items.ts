import { splitMarker } from '../read/list/marker.js';
import { firstFrom, lengthOf, type Box, type Range } from '../read/html/page.js';
import type { Candidate, Layout } from './candidates.js';
import { joinLines } from './entry-text.js';
import { isCounted } from './features/setting.js';
import { groupBy } from '../group-by.js';
import type { Scored } from './judged.js';
import { letterOf } from './lettered.js';
import { leadingNumber, type Line } from './lines.js';
import { sliceStyled } from './styled-text.js';
import { mean } from './svm.js';

const MAX_ITEM_LENGTH = 40_000;
const NUMBER = /^[[(]?\d{1,4}[.)\]]{0,2}$/;
const MAX_LABEL_LENGTH = 10;
const BUNDLES = { items: 5, works: 4 };
const MAX_WORKS = 26;
/** Where more items than this hold several entries, they are groups, such as the papers of one year. */
const MAX_SHARED = 0.6;

interface Item {
  box: Box;
  /** The indexes of the first entry in it, and of the first after it. */
  from: number;
  to: number;
}

/** The elements that hold entries, each once. */
function itemsOf(chosen: readonly Scored[]): Item[] {
  const cores = chosen.map(({ candidate }) => candidate.core);
  const seen = new Set<Box>();
  const items: Item[] = [];
  chosen.forEach(({ candidate }, from) => {
    let box: Box | undefined = candidate.lines[0].block.container;
    for (; box && !seen.has(box) && lengthOf(box) <= MAX_ITEM_LENGTH; box = box.parent?.container) {
      seen.add(box);
      if (box.end >= candidate.core.end) items.push({ box, from, to: firstFrom(cores, box.end) });
    }
  });
  return items;
}

function printedNumber(box: Box, { page }: Layout): number | undefined {
  return leadingNumber(page.text.slice(box.start, box.start + 9).replace('\n', ' '));
}

/** Under "References", a few works in most items are a chemist's habit. */
function citesInBundles(items: readonly Item[], chosen: readonly Scored[]): boolean {
  const isNamed = chosen[items[0].from].candidate.section.kind === 'references';
  return isNamed && items.length >= BUNDLES.items && mean(items, ({ from, to }) => to - from) <= BUNDLES.works;
}

/** The items of a numbered list that hold several entries, where the other items hold one. */
function sharedItems(chosen: readonly Scored[], layout: Layout): Item[] {
  return groupBy(itemsOf(chosen), ({ box }) => box.path).flatMap((like) => {
    const shared = like.filter(({ from, to }) => to - from > 1);
    if (shared.length === 0 || (shared.length > MAX_SHARED * like.length && !citesInBundles(like, chosen))) return [];
    const counts = like.filter(({ box }, i) => {
      if (box.element.tagName === 'li' && box.parent?.element.tagName === 'ol') return true;
      const number = printedNumber(box, layout) ?? NaN;
      return number < 1500 && i > 0 && number - 1 === printedNumber(like[i - 1].box, layout);
    });
    if (counts.length < like.length / 2) return [];
    const hasOwnNumbers = ({ from, to }: Item): boolean =>
      chosen
        .slice(from + 1, to)
        .some(({ candidate }) => isCounted(candidate) || (candidate.isListItem && Number.isNaN(letterOf(candidate))));
    return shared.filter((item) => item.to - item.from <= MAX_WORKS && !hasOwnNumbers(item));
  });
}

/** The number that an item prints on a line of its own before its entry. */
export function numberBefore({ core }: Candidate, item: Range, { page }: Layout): string {
  const lead = core.start - item.start <= MAX_LABEL_LENGTH ? page.text.slice(item.start, core.start).trim() : '';
  return NUMBER.test(lead) ? lead : '';
}

function joined(parts: readonly Candidate[], around: Range, layout: Layout): Candidate {
  const isPart = ({ shape }: Candidate): boolean => shape === 'inline' || shape === 'runOn';
  const linesOf = (part: Candidate): Line[] => (isPart(part) ? [layout.lines.at(part.index)] : part.lines);
  const lines = [...new Set(parts.flatMap(linesOf))];
  const whole = joinLines(lines);
  const [first] = parts;
  const ownMarker = first.number === undefined && letterOf(first) > 0 ? '' : first.marker;
  const { text, marker = '' } = splitMarker(whole.text, ownMarker !== '');
  return {
    ...first,
    start: Math.min(around.start, first.start),
    end: Math.max(around.end, parts[parts.length - 1].end),
    entry: sliceStyled(whole, whole.text.trimEnd().length - text.length),
    marker: ownMarker || lines[0].label || marker || numberBefore(first, around, layout),
    lines,
    core: { start: lines[0].start, end: lines[lines.length - 1].end },
  };
}

function goesOnFrom(before: Candidate, candidate: Candidate): boolean {
  return letterOf(candidate) === letterOf(before) + 1 && candidate.number === undefined;
}

/** Several works under one number are one entry, as the page cites them, however the markup parts them. */
export function joinItems(chosen: readonly Scored[], layout: Layout): Scored[] {
  const items = new Map<number, Item>();
  for (const item of sharedItems(chosen, layout))
    if (item.to > (items.get(item.from)?.to ?? 0)) items.set(item.from, item);
  const isNumbered = chosen.some(({ candidate }) => candidate.number !== undefined);
  const entries: Scored[] = [];
  for (let from = 0; from < chosen.length;) {
    const item = items.get(from);
    let to = item?.to ?? from + 1;
    while (isNumbered && to < chosen.length && goesOnFrom(chosen[to - 1].candidate, chosen[to].candidate)) to++;
    const first = chosen[from];
    const parts = chosen.slice(from, to).map(({ candidate }) => candidate);
    entries.push(
      to === from + 1 ? first : { ...first, candidate: joined(parts, item?.box ?? first.candidate, layout) },
    );
    from = to;
  }
  return entries;
}
