import type { Group } from '../../document/group.js';
import { firstFrom, lengthOf, type Range } from '../../document/range.js';
import { sliceStyled } from '../../document/styled-text.js';
import { groupBy } from '../../group-by.js';
import { splitMarker } from '../../read/list/marker.js';
import { isCounted } from '../classify/features/setting.js';
import type { ScoredCandidate } from '../classify/scored-candidate.js';
import type { Candidate, Layout } from '../segment/candidates.js';
import { joinLines } from '../segment/entry-text.js';
import { letterOf } from '../segment/lettered.js';
import { leadingNumber, type Line } from '../segment/lines.js';
import { MAX_NUMBER, MOST, NUMBER_LENGTH } from '../segment/sizes.js';

const MAX_SHARED_LENGTH = 40_000;
const NUMBER = /^[[(]?\d{1,4}[.)\]]{0,2}$/;
const MAX_WORKS = 26;

/** An entry's candidate, with the parser's first pass over it. */
export type Located = Pick<ScoredCandidate, 'candidate' | 'labelling'>;

interface Item {
  group: Group;
  /** The indexes of the first entry in it, and of the first after it. */
  from: number;
  to: number;
}

/** The elements that hold entries, each once. */
function itemsOf(chosen: readonly ScoredCandidate[]): Item[] {
  const cores = chosen.map(({ candidate }) => candidate.core);
  const seen = new Set<Group>();
  const items: Item[] = [];
  chosen.forEach(({ candidate }, from) => {
    let group: Group | undefined = candidate.lines[0].block.container;
    for (; group && !seen.has(group) && lengthOf(group) <= MAX_SHARED_LENGTH; group = group.parent?.container) {
      seen.add(group);
      if (group.end >= candidate.core.end) items.push({ group, from, to: firstFrom(cores, group.end) });
    }
  });
  return items;
}

function printedNumber(group: Group, { document }: Layout): number | undefined {
  return leadingNumber(document.text.slice(group.start, group.start + NUMBER_LENGTH).replace('\n', ' '));
}

/** The items of a numbered list that hold several entries, where the other items hold one. */
function sharedItems(chosen: readonly ScoredCandidate[], layout: Layout): Item[] {
  return groupBy(itemsOf(chosen), ({ group }) => group.path).flatMap((like) => {
    const shared = like.filter(({ from, to }) => to - from > 1);
    // Where most items hold several entries, they are groups, such as the papers of one year.
    if (shared.length === 0 || shared.length > MOST * like.length) return [];
    const counts = like.filter(({ group }, i) => {
      if (group.role === 'item' && group.parent?.role === 'orderedList') return true;
      const number = printedNumber(group, layout) ?? NaN;
      return number < MAX_NUMBER && i > 0 && number - 1 === printedNumber(like[i - 1].group, layout);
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
export function numberBefore({ core }: Candidate, item: Range, { document }: Layout): string {
  const lead = core.start - item.start <= NUMBER_LENGTH ? document.text.slice(item.start, core.start).trim() : '';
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

/** Several works under one number are one entry, as the page cites them, however the markup parts them. */
export function joinItems(chosen: readonly ScoredCandidate[], layout: Layout): Located[] {
  const items = new Map<number, Item>();
  for (const item of sharedItems(chosen, layout))
    if (item.to > (items.get(item.from)?.to ?? 0)) items.set(item.from, item);
  const entries: Located[] = [];
  for (let from = 0; from < chosen.length;) {
    const item = items.get(from);
    const to = item?.to ?? from + 1;
    const first = chosen[from];
    const parts = chosen.slice(from, to).map(({ candidate }) => candidate);
    entries.push(
      to === from + 1
        ? first
        : { candidate: joined(parts, item?.group ?? first.candidate, layout), labelling: first.labelling },
    );
    from = to;
  }
  return entries;
}
