import { joinedGroups } from '../../src/link/group.js';
import { doiKey } from '../../src/link/keys.js';
import type { CslItem } from '../../src/csl.js';
import { type Crossref, UNANSWERED } from '../crossref/crossref.js';
import type { Db } from '../store/schema.js';
import type { Store } from '../store/store.js';
import { matchKeys, readGroups, saveGroups } from '../store/work-groups.js';
import { saveLookup, worksToLookUp } from '../store/work-lookups.js';
import { markStale, retireWork } from '../store/works.js';
import { withDoi } from './members.js';

const WORKS_AT_ONCE = 200;

/** Gives a work the DOI that Crossref found. If another work has it already, they are one, under the older id. */
async function adopt(db: Db, id: number, found: CslItem): Promise<void> {
  const doi = found.DOI?.toLowerCase() ?? '';
  const { keysByWork } = await matchKeys(db, [[doiKey(doi)]]);
  const groups = await readGroups(db, [...new Set([id, ...keysByWork.keys()])]);
  const own = groups.get(id);
  // Another process may have changed the work while Crossref was asked.
  if (!own || (own.marks.doi ?? doi) !== doi) return;
  const same = [...groups].filter(([other, { marks }]) => other === id || marks.doi === doi);
  const after = withDoi(same.map(([, group]) => group).reduce(joinedGroups), found);
  const [[oldest]] = same;
  await saveGroups(
    db,
    same.map(([id, before]) => ({ id, before, after: id === oldest ? after : undefined })),
  );
  for (const [other] of same.slice(1)) await retireWork(db, other, oldest);
  await saveLookup(db, oldest, found);
  await markStale(db, [oldest]);
}

/**
 * Asks Crossref about each work that it has not been asked about, and yields after each one. No transaction is open
 * while it waits. It ends when Crossref stops answering; a later run goes on from there.
 */
export async function* lookUpWorks(store: Store, crossref: Crossref): AsyncGenerator<{ isFound: boolean }> {
  for (let after = 0; ;) {
    const rows = await worksToLookUp(store.db, after, WORKS_AT_ONCE);
    if (rows.length === 0) return;
    for (const { id, csl } of rows) {
      const found = await crossref.find({ csl });
      if (found === UNANSWERED) return;
      await store.write((db) => (found ? adopt(db, id, found) : saveLookup(db, id, undefined)));
      yield { isFound: found !== undefined };
      after = id;
    }
  }
}
