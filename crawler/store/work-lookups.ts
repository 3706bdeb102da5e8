/** What Crossref was asked about the works, and what it answered. */
import type { CslItem } from '../../src/csl.js';
import type { Db } from './schema.js';
import { batches } from './values.js';

/** What Crossref has said of those of the works that it knows. */
export async function readLookups(db: Db, ids: readonly number[]): Promise<Map<number, CslItem>> {
  const records = new Map<number, CslItem>();
  for (const some of batches(ids)) {
    const rows = await db.selectFrom('work_lookups').selectAll().where('work_id', 'in', some).execute();
    for (const { work_id, found } of rows) if (found !== null) records.set(work_id, JSON.parse(found) as CslItem);
  }
  return records;
}

export async function saveLookup(db: Db, id: number, record: CslItem | undefined): Promise<void> {
  const found = record ? JSON.stringify(record) : null;
  await db
    .insertInto('work_lookups')
    .values({ work_id: id, found })
    .onConflict((conflict) => conflict.column('work_id').doUpdateSet({ found }))
    .execute();
}

/** The next works after the id `after` that Crossref has not been asked about. */
export async function worksToLookUp(db: Db, after: number, limit: number): Promise<{ id: number; csl: CslItem }[]> {
  const rows = await db
    .selectFrom('works')
    .leftJoin('work_lookups', 'work_lookups.work_id', 'works.id')
    .select(['id', 'record'])
    .where('work_id', 'is', null)
    .where('id', '>', after)
    .orderBy('id')
    .limit(limit)
    .execute();
  return rows.map(({ id, record }) => ({ id, csl: JSON.parse(record) as CslItem }));
}

/** Has Crossref asked again about those of the works that it did not know. */
export async function forgetMisses(db: Db, ids: readonly number[]): Promise<void> {
  await db.deleteFrom('work_lookups').where('work_id', 'in', ids).where('found', 'is', null).execute();
}
