import { type Group, groupOf, joinedGroups } from '../../src/link/group.js';
import { profileOf } from '../../src/link/profile.js';
import type { CslItem } from '../../src/csl.js';
import type { StoredMention } from '../store/citations.js';
import type { Db } from '../store/schema.js';
import { readGroups, saveGroups } from '../store/work-groups.js';
import { readLookups } from '../store/work-lookups.js';

export function groupOfMention({ pageId, csl, reference }: StoredMention): Group {
  return groupOf(profileOf({ text: reference?.text, csl }), pageId);
}

/** Makes the groups of works that have lost members from those that are left, and the DOIs that Crossref found. */
export async function regroup(db: Db, members: ReadonlyMap<number, readonly StoredMention[]>): Promise<void> {
  const ids = [...members.keys()];
  const [groups, lookups] = [await readGroups(db, ids), await readLookups(db, ids)];
  const changes = [...members].map(([id, left]) => {
    const group = left.length > 0 ? left.map(groupOfMention).reduce(joinedGroups) : undefined;
    return { id, before: groups.get(id), after: group && withDoi(group, lookups.get(id)) };
  });
  await saveGroups(db, changes);
}

export function withDoi(group: Group, found: CslItem | undefined): Group {
  return { ...group, marks: { ...group.marks, doi: group.marks.doi ?? found?.DOI?.toLowerCase() } };
}
