import type { Candidate } from '../../segment/candidates.js';
import { LINE_LENGTH, PARAGRAPH_LENGTH } from '../../segment/sizes.js';
import { addsToItem, listItemOf, placeOf } from '../features/neighbours.js';
import { isCalledOther } from '../features/setting.js';
import type { ScoredCandidate } from '../scored-candidate.js';

/** Entries that are set alike and stand together. A page cites all of them, or none. */
export type WorkList = readonly ScoredCandidate[];

/** A subheading and a remark may stand between two parts of a list. */
function continues(before: Candidate, candidate: Candidate): boolean {
  const { section, start, isCited } = candidate;
  if (section.inherited !== before.section.inherited || isCalledOther(candidate) !== isCalledOther(before))
    return false;
  if (section.major === before.section.major) return true;
  if (section.inherited === 'publications') return true;
  return section.kind !== 'references' && start - before.end < PARAGRAPH_LENGTH && isCited === before.isCited;
}

/** Whether the next item is set like this one, though in another element: the part of a list that is folded away. */
function isNextItem(before: Candidate, candidate: Candidate): boolean {
  const [first, second] = [before, candidate].map(({ lines }) => lines[0].block.container.traits);
  const isAlike = first.type === second.type && first.names === second.names;
  return isAlike && before.section === candidate.section && candidate.start - before.end < LINE_LENGTH;
}

/** The lists, in order of their first entries. They may interleave. */
export function groupIntoLists(entries: readonly ScoredCandidate[]): WorkList[] {
  const lists: WorkList[] = [];
  /** The latest list for each place in the markup, and for each element that holds items. */
  const open = new Map<unknown, ScoredCandidate[]>();
  entries.forEach((entry, i) => {
    const { candidate } = entry;
    const [before, after] = [entries[i - 1]?.candidate, entries[i + 1]?.candidate];
    const isAddition = addsToItem(entries, i);
    const holder = isAddition ? undefined : listItemOf(candidate)?.parent;
    // An entry in other markup still belongs to the list that it stands within.
    const isWithin = before && after && placeOf(before) === placeOf(after);
    const follows = !isAddition && (isWithin || (before && holder && isNextItem(before, candidate)));
    let list = open.get(holder) ?? open.get(placeOf(candidate)) ?? (follows ? open.get(placeOf(before)) : undefined);
    if (!list || !continues(list[list.length - 1].candidate, candidate)) lists.push((list = []));
    list.push(entry);
    open.set(placeOf(candidate), list);
    if (holder) open.set(holder, list);
  });
  return lists;
}

/** Up to `size` entries, evenly spread. */
export function sampleOf(list: WorkList, size: number): WorkList {
  return list.length <= size
    ? list
    : Array.from({ length: size }, (_, i) => list[Math.floor((i * list.length) / size)]);
}
