/** Writing works. Call these within `Store.write`. */
import type { CslItem } from '../../src/csl.js';
import { insertRows } from './bulk.js';
import type { Db } from './schema.js';
import { searchWords } from './search-words.js';
import { batches, storable } from './values.js';
import { saveLookup } from './work-lookups.js';

export interface WorkToSave {
  id: number;
  csl: CslItem;
  text: string;
  citedBy: number;
  fromCrossref?: string[];
}

export const workId = (id: number): string => `W${id}`;

/** The number in "W12". */
export function workNumber(id: string): number | undefined {
  return /^W\d{1,15}$/.test(id) ? Number(id.slice(1)) : undefined;
}

export async function saveWorks(db: Db, works: readonly WorkToSave[]): Promise<void> {
  const rows = works.map(({ id, csl, text, citedBy, fromCrossref }) => [
    id,
    citedBy,
    searchWords(csl, text),
    JSON.stringify({ ...csl, id: workId(id) }),
    storable(text),
    fromCrossref ? JSON.stringify(fromCrossref) : null,
  ]);
  await insertRows(db, 'works', ['id', 'cited_by', 'words', 'record', 'text', 'from_crossref'], rows, 'id');
}

export async function lastWorkId(db: Db): Promise<number> {
  const lastIn = async (table: 'works' | 'retired_works'): Promise<number> =>
    (await db.selectFrom(table).select('id').orderBy('id', 'desc').limit(1).executeTakeFirst())?.id ?? 0;
  return Math.max(await lastIn('works'), await lastIn('retired_works'));
}

export async function countWorks(db: Db): Promise<number> {
  const query = db.selectFrom('works').select(({ fn }) => fn.countAll<number>().as('count'));
  return (await query.executeTakeFirstOrThrow()).count;
}

export async function markStale(db: Db, ids: Iterable<number>, { hasLost = false } = {}): Promise<void> {
  for (const some of batches([...new Set(ids)])) {
    await db
      .insertInto('stale_works')
      .values(some.map((work_id) => ({ work_id, has_lost: Number(hasLost) })))
      .onConflict((conflict) =>
        hasLost ? conflict.column('work_id').doUpdateSet({ has_lost: 1 }) : conflict.doNothing(),
      )
      .execute();
  }
}

/** The first stale works, each with its number of citing works. */
export function readStale(
  db: Db,
  limit: number,
): Promise<{ work_id: number; has_lost: number; size: number | null }[]> {
  return db
    .selectFrom('stale_works')
    .select([
      'work_id',
      'has_lost',
      ({ selectFrom }) => selectFrom('works').select('cited_by').whereRef('id', '=', 'work_id').as('size'),
    ])
    .orderBy('work_id')
    .limit(limit)
    .execute();
}

export async function clearStale(db: Db, ids: readonly number[]): Promise<void> {
  await db.deleteFrom('stale_works').where('work_id', 'in', ids).execute();
}

/** When these pages become another work, the works that they cite may have more or fewer citing works. */
export async function markCitedStale(db: Db, pageIds: readonly number[]): Promise<void> {
  for (const some of batches(pageIds)) {
    const rows = await db
      .selectFrom('page_references')
      .innerJoin('citations', 'citations.reference_id', 'page_references.id')
      .select('work_id')
      .where('page_references.page_id', 'in', some)
      .execute();
    await markStale(
      db,
      rows.map(({ work_id }) => work_id),
    );
  }
}

/** Keeps the counts near the truth until the works' records are made anew. */
export async function addCitingWorks(db: Db, gains: ReadonlyMap<number, number>): Promise<void> {
  for (const gain of new Set(gains.values())) {
    for (const ids of batches([...gains.keys()].filter((id) => gain > 0 && gains.get(id) === gain))) {
      await db
        .updateTable('works')
        .set((eb) => ({ cited_by: eb('cited_by', '+', gain) }))
        .where('id', 'in', ids)
        .execute();
    }
  }
}

/** Ends a work. Its members and its id pass to `successor`, if there is one. Its group is the caller's to remove. */
export async function retireWork(db: Db, id: number, successor?: number): Promise<void> {
  const stale = await db.deleteFrom('stale_works').where('work_id', '=', id).returning('has_lost').executeTakeFirst();
  if (successor !== undefined) {
    const heir = { work_id: successor };
    const pages = await db.updateTable('page_works').set(heir).where('work_id', '=', id).returning('page_id').execute();
    await db.updateTable('citations').set(heir).where('work_id', '=', id).execute();
    await markCitedStale(
      db,
      pages.flatMap(({ page_id }) => page_id ?? []),
    );
    await markStale(db, [successor], { hasLost: stale?.has_lost === 1 });
  }
  const lookup = await db.deleteFrom('work_lookups').where('work_id', '=', id).returning('found').executeTakeFirst();
  if (successor !== undefined && lookup?.found) await saveLookup(db, successor, JSON.parse(lookup.found) as CslItem);
  await db.deleteFrom('works').where('id', '=', id).execute();
  await db
    .updateTable('retired_works')
    .set({ successor_id: successor ?? null })
    .where('successor_id', '=', id)
    .execute();
  await db
    .insertInto('retired_works')
    .values({ id, successor_id: successor ?? null })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}
