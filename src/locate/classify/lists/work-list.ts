import type { Candidate } from '../../segment/candidates.js';
import { addsToItem, listItemOf, placeOf } from '../features/neighbours.js';
import type { ScoredCandidate } from '../scored-candidate.js';

/** Entries that are set alike and stand together. A page cites all of them, or none. */
export type WorkList = readonly ScoredCandidate[];

/** A subheading and a remark may stand between two parts of a list, in this many characters. */
const MAX_GAP = 300;

function continues(before: Candidate, { section, start, isCited }: Candidate): boolean {
  if (section.inherited !== before.section.inherited) return false;
  if (section.major === before.section.major) return true;
  if (section.inherited === 'publications') return true;
  return section.kind !== 'references' && start - before.end < MAX_GAP && isCited === before.isCited;
}

/** The lists, in order of their first entries. They may interleave. */
export function groupIntoLists(entries: readonly ScoredCandidate[]): WorkList[] {
  const lists: WorkList[] = [];
  const open = new Map<unknown, ScoredCandidate[]>();
  entries.forEach((entry, i) => {
    const { candidate } = entry;
    // The entries of one list may differ in their markup: then they share its element, or stand between two that are alike.
    const holder = addsToItem(entries, i) ? undefined : listItemOf(candidate)?.parent;
    const [before, after] = [i - 1, i + 1].map((k) => entries[k] && placeOf(entries[k].candidate));
    const between = before === after && !addsToItem(entries, i) ? open.get(before) : undefined;
    let list = open.get(holder) ?? open.get(placeOf(candidate)) ?? between;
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
