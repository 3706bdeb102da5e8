import { joinedGroups } from '../../src/link/group.js';
import { worksOfCopies } from '../store/copies.js';
import type { Db } from '../store/schema.js';
import { readGroups, saveGroups } from '../store/work-groups.js';
import { retireWork } from '../store/works.js';

/**
 * Makes one citing work of a page and its copies, such as one on another site. Their records alone may be too poor to
 * show that they are one, but their references do.
 */
export async function joinCopies(db: Db, pageIds: readonly number[]): Promise<void> {
  const successors = new Map<number, number>();
  const current = (id: number): number => (successors.has(id) ? current(successors.get(id) ?? id) : id);
  for (const pair of await worksOfCopies(db, pageIds)) {
    const [older, younger] = pair.map(current).sort((a, b) => a - b);
    const groups = await readGroups(db, [older, younger]);
    const [kept, absorbed] = [groups.get(older), groups.get(younger)];
    if (older === younger || !kept || !absorbed) continue;
    if (kept.marks.doi && absorbed.marks.doi && kept.marks.doi !== absorbed.marks.doi) continue;
    await saveGroups(db, [
      { id: older, before: kept, after: joinedGroups(kept, absorbed) },
      { id: younger, before: absorbed },
    ]);
    await retireWork(db, younger, older);
    successors.set(younger, older);
  }
}
