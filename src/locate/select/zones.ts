import type { Group } from '../../document/group.js';
import { lengthOf, type Range } from '../../document/range.js';
import type { Candidate } from '../segment/candidates.js';

/** The most that an item holds beside its reference: a label, links, a hidden abstract. */
const MAX_SURPLUS = 4000;
const MAX_CLIMB = 12;

/** For each reference, the list item that holds it and no other. Its links and anchors are the reference's. */
export function zonesOf(chosen: readonly Candidate[]): Range[] {
  let floor = 0;
  return chosen.map((candidate, i) => {
    const ceiling = chosen.at(i + 1)?.core.start ?? Infinity;
    const zone = { start: Math.max(floor, candidate.start), end: Math.min(ceiling, candidate.end) };
    const isAmongOthers = (group: Group): boolean => group.start < floor || group.end > ceiling;
    let item: Group | undefined;
    let group: Group | undefined = candidate.lines[0].block.container;
    for (let climb = 0; group && !isAmongOthers(group) && climb < MAX_CLIMB; climb++, group = group.parent?.container)
      item = group;
    // A heading in the group shows that it is a whole section with one reference.
    const isItem = item && item.start > candidate.section.start && lengthOf(item) < lengthOf(candidate) + MAX_SURPLUS;
    if (item && isItem && chosen.length > 1) {
      zone.start = Math.min(zone.start, item.start);
      zone.end = Math.max(zone.end, item.end);
    }
    floor = zone.end;
    return zone;
  });
}
