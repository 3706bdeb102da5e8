import type { CslItem } from '../../src/csl.js';
import type { ExtractedPage, PageReference } from '../../src/reference.js';
import { referenceOf } from './references.js';
import type { Db } from './schema.js';

export interface PageFilter {
  /** Only what was first found at or after this time. */
  since?: Date;
  /** Only the references that this run was the first to find. */
  runId?: number;
  /** Gives all the references of each page that passes. With `runId`, so does a page whose list the run changed. */
  wholeLists?: boolean;
}

export interface StoredPage extends ExtractedPage {
  /** The page's URL. */
  source: string;
  /** Since when its site no longer has it, in ISO 8601. */
  goneSince?: string;
}

/** A page that could not be read. */
export interface FailedPage {
  source: string;
  error: string;
}

const PAGES_AT_ONCE = 50;

async function referencesByPage(db: Db, ids: number[], filter: PageFilter): Promise<Map<number, PageReference[]>> {
  let query = db.selectFrom('page_references').select(['page_id', 'text', 'record']).where('page_id', 'in', ids);
  if (filter.since) query = query.where('first_seen_at', '>=', filter.since.getTime());
  if (filter.runId !== undefined) query = query.where('run_id', '=', filter.runId);
  const byPage = new Map(ids.map((id) => [id, [] as PageReference[]]));
  for (const row of await query.orderBy('position').execute()) byPage.get(row.page_id)?.push(referenceOf(row));
  return byPage;
}

/** The stored pages in the order of their URLs, a few in memory at a time. */
export async function* readPages(db: Db, filter: PageFilter = {}): AsyncGenerator<StoredPage> {
  const since = filter.since?.getTime() ?? -1;
  for (let after = ''; ;) {
    const rows = await db
      .selectFrom('pages')
      .select(['id', 'url', 'document', 'unresolved', 'first_seen_at', 'gone_at', 'run_id'])
      .where('url', '>', after)
      .where('changed_at', '>=', since)
      .orderBy('url')
      .limit(PAGES_AT_ONCE)
      .execute();
    if (rows.length === 0) return;
    const byPage = await referencesByPage(
      db,
      rows.map(({ id }) => id),
      filter,
    );
    const isChanged = (row: (typeof rows)[number]): boolean =>
      filter.wholeLists === true && row.run_id === filter.runId;
    const passing = rows.flatMap((row) => (byPage.get(row.id)?.length || isChanged(row) ? row.id : []));
    const isNarrowed = filter.since !== undefined || filter.runId !== undefined;
    const lists =
      filter.wholeLists && isNarrowed && passing.length > 0 ? await referencesByPage(db, passing, {}) : byPage;
    for (const row of rows) {
      const references = lists.get(row.id) ?? [];
      const isWanted =
        references.length > 0 || isChanged(row) || (filter.runId === undefined && row.first_seen_at >= since);
      const gone = row.gone_at !== null && { goneSince: new Date(row.gone_at).toISOString() };
      const notes = row.unresolved !== null && { unresolved: JSON.parse(row.unresolved) as StoredPage['unresolved'] };
      if (isWanted)
        yield { source: row.url, document: JSON.parse(row.document) as CslItem, references, ...notes, ...gone };
      after = row.url;
    }
    // libsql frees the rows of a query only when the event loop turns.
    await new Promise(setImmediate);
  }
}

/** The pages whose last visit failed, and that `readPages` does not give from an earlier one. */
async function* readFailedPages(db: Db, since?: Date): AsyncGenerator<FailedPage> {
  for (let after = ''; ;) {
    const rows = await db
      .selectFrom('urls')
      .leftJoin('page_aliases', 'page_aliases.alias', 'urls.url')
      .leftJoin('pages', 'pages.id', 'page_aliases.page_id')
      .select(['urls.url', 'urls.error', 'pages.url as pageUrl', 'pages.reference_count'])
      .where('urls.url', '>', after)
      .where('urls.failed_at', '>=', since?.getTime() ?? 0)
      .orderBy('urls.url')
      .limit(PAGES_AT_ONCE)
      .execute();
    if (rows.length === 0) return;
    for (const { url, error, pageUrl, reference_count } of rows) {
      if (error !== null && !reference_count && pageUrl !== url) yield { source: url, error };
      after = url;
    }
  }
}

/** All that an export of pages holds. */
export async function* readAllPages(
  db: Db,
  { since }: Pick<PageFilter, 'since'> = {},
): AsyncGenerator<StoredPage | FailedPage> {
  yield* readPages(db, { since });
  yield* readFailedPages(db, since);
}

export async function countArticles(db: Db): Promise<{ articles: number; references: number }> {
  const { articles, references } = await db
    .selectFrom('pages')
    .select(({ fn }) => [
      fn.countAll<number>().as('articles'),
      fn.sum<number | null>('reference_count').as('references'),
    ])
    .executeTakeFirstOrThrow();
  return { articles, references: references ?? 0 };
}

/** Whether `readPages` would give any page for this run. */
export async function hasNews(db: Db, runId: number, { wholeLists }: Pick<PageFilter, 'wholeLists'>): Promise<boolean> {
  const has = async (table: 'pages' | 'page_references'): Promise<boolean> =>
    (await db.selectFrom(table).select('id').where('run_id', '=', runId).limit(1).executeTakeFirst()) !== undefined;
  return (wholeLists === true && (await has('pages'))) || has('page_references');
}
