import type { Selectable } from 'kysely';
import type { StoredWork } from '../../src/link/graph.js';
import type { CslItem } from '../../src/csl.js';
import type { Paged, Paging } from './paging.js';
import type { Db, Tables } from './schema.js';
import { searchTerms } from './search-words.js';
import { workId, workNumber } from './works.js';

const WORKS_AT_ONCE = 500;

async function withDetails(db: Db, rows: readonly Selectable<Tables['works']>[]): Promise<StoredWork[]> {
  if (rows.length === 0) return [];
  const works = new Map<number, StoredWork>();
  for (const { id, record, cited_by, text, from_crossref } of rows) {
    const marks = from_crossref === null ? {} : { fromCrossref: JSON.parse(from_crossref) as string[] };
    works.set(id, { id: workId(id), csl: JSON.parse(record) as CslItem, citedBy: cited_by, pages: [], text, ...marks });
  }
  const ids = [...works.keys()];
  const pages = db
    .selectFrom('page_works')
    .innerJoin('pages', 'pages.id', 'page_works.page_id')
    .select(['work_id', 'url']);
  for (const { work_id, url } of await pages.where('work_id', 'in', ids).orderBy('url').execute())
    works.get(work_id)?.pages.push(url);
  const retired = db.selectFrom('retired_works').selectAll().where('successor_id', 'in', ids).orderBy('id');
  for (const { id, successor_id } of await retired.execute()) {
    const work = works.get(successor_id ?? 0);
    if (work) (work.formerIds ??= []).push(workId(id));
  }
  return [...works.values()];
}

async function worksByNumber(db: Db, ids: readonly number[]): Promise<StoredWork[]> {
  if (ids.length === 0) return [];
  return withDetails(db, await db.selectFrom('works').selectAll().where('id', 'in', ids).orderBy('id').execute());
}

/** The number of the work that an id stands for today. */
export async function currentNumber(db: Db, id: string): Promise<number | undefined> {
  const number = workNumber(id);
  if (number === undefined) return undefined;
  const retired = await db
    .selectFrom('retired_works')
    .select('successor_id')
    .where('id', '=', number)
    .executeTakeFirst();
  return retired ? (retired.successor_id ?? undefined) : number;
}

/** Also by one of its former ids. */
export async function findWork(db: Db, id: string): Promise<StoredWork | undefined> {
  const number = await currentNumber(db, id);
  return number === undefined ? undefined : (await worksByNumber(db, [number])).at(0);
}

/**
 * The most cited first. Each word of `query` must begin a word of the title, the names, the container, the publisher,
 * the year or the DOI, whatever the case and accents. Without a query, all works.
 */
export async function searchWorks(
  db: Db,
  query = '',
  { limit = 20, offset = 0 }: Partial<Paging> = {},
): Promise<Paged<StoredWork>> {
  const found = searchTerms(query).reduce(
    (works, term) => works.where('words', 'like', `%${term}%`),
    db.selectFrom('works'),
  );
  const { total } = await found.select(({ fn }) => fn.countAll<number>().as('total')).executeTakeFirstOrThrow();
  const rows = await found.selectAll().orderBy('cited_by', 'desc').orderBy('id').limit(limit).offset(offset).execute();
  return { total, items: await withDetails(db, rows) };
}

/** The works that are crawled or have a reference of this confidence, each with the count of such citing works. */
async function confidentCounts(db: Db, minConfidence: number): Promise<Map<number, number>> {
  const crawled = await db.selectFrom('page_works').select('work_id').where('page_id', 'is not', null).execute();
  const counts = new Map(crawled.map(({ work_id }) => [work_id, 0]));
  const cited = await db
    .selectFrom('citations')
    .innerJoin('page_references', 'page_references.id', 'citations.reference_id')
    .innerJoin('page_works', 'page_works.page_id', 'citations.page_id')
    .select(({ fn }) => ['citations.work_id', fn.count<number>('page_works.work_id').distinct().as('count')])
    .where('confidence', '>=', minConfidence)
    .whereRef('citations.work_id', '<>', 'page_works.work_id')
    .groupBy('citations.work_id')
    .execute();
  for (const { work_id, count } of cited) counts.set(work_id, count);
  return counts;
}

/** All works, the most cited first, a few in memory at a time. `minConfidence` leaves the other references uncounted. */
export async function* readWorks(
  db: Db,
  { minConfidence }: { minConfidence?: number } = {},
): AsyncGenerator<StoredWork> {
  const counts = minConfidence ? await confidentCounts(db, minConfidence) : undefined;
  // The order is fixed first, so that a link that runs meanwhile neither repeats a work nor hides one.
  const order = counts
    ? [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).map(([id]) => ({ id }))
    : await db.selectFrom('works').select('id').orderBy('cited_by', 'desc').orderBy('id').execute();
  for (let start = 0; start < order.length; start += WORKS_AT_ONCE) {
    const ids = order.slice(start, start + WORKS_AT_ONCE).map(({ id }) => id);
    const works = new Map((await worksByNumber(db, ids)).map((work) => [work.id, work]));
    for (const id of ids) {
      const work = works.get(workId(id));
      if (work) yield { ...work, citedBy: counts?.get(id) ?? work.citedBy };
    }
    // libsql frees the rows of a query only when the event loop turns.
    await new Promise(setImmediate);
  }
}
