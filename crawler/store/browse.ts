/** Pages and references a stretch at a time, for the API. */
import { type Selectable, sql } from 'kysely';
import type { CslItem } from '../../src/csl.js';
import { DOUBTFUL_BELOW } from '../../src/learn/correct/limits.js';
import type { ExtractedPage, PageReference } from '../../src/reference.js';
import type { Paged, Paging } from './paging.js';
import { referenceOf, TEXT_DIGEST } from './references.js';
import type { Db, Tables } from './schema.js';
import type { Store } from './store.js';
import { holdsWords } from './text-search.js';

export interface PageSummary extends Pick<ExtractedPage, 'unresolved'> {
  id: number;
  source: string;
  document: CslItem;
  referenceCount: number;
  /** In ISO 8601. */
  firstSeenAt: string;
  changedAt: string;
}

export interface StoredReference extends PageReference {
  id: number;
  pageId: number;
  /** The URL of the citing page. */
  source: string;
  /** Set if a user has removed it. Its `id` is then one among the removed. */
  removalId?: string;
}

export interface ReferenceQuery extends Paging {
  /** `stored` is by page and as printed, `confidence` the least confident first, `corrected` the last corrected first. */
  order: 'stored' | 'confidence' | 'corrected';
  only?: 'doubtful' | 'unchecked' | 'checked' | 'removed';
  /** Words that the text must hold. */
  q?: string;
  pageId?: number;
  id?: number;
}

function summaryOf(row: Selectable<Tables['pages']>): PageSummary {
  return {
    id: row.id,
    source: row.url,
    document: JSON.parse(row.document) as CslItem,
    referenceCount: row.reference_count,
    ...(row.unresolved !== null && { unresolved: JSON.parse(row.unresolved) as PageSummary['unresolved'] }),
    firstSeenAt: new Date(row.first_seen_at).toISOString(),
    changedAt: new Date(row.changed_at).toISOString(),
  };
}

/** In the order in which they were found, so that a crawl that is under way only adds to the end. */
export async function listPages(db: Db, { offset, limit }: Paging): Promise<Paged<PageSummary>> {
  const pages = db.selectFrom('pages');
  const rows = await pages.selectAll().orderBy('id').limit(limit).offset(offset).execute();
  const { total } = await pages.select(({ fn }) => fn.countAll<number>().as('total')).executeTakeFirstOrThrow();
  return { items: rows.map(summaryOf), total };
}

export async function findPage(db: Db, id: number): Promise<PageSummary | undefined> {
  const row = await db.selectFrom('pages').selectAll().where('id', '=', id).executeTakeFirst();
  return row && summaryOf(row);
}

/** Null for a reference that has no correction. */
const CORRECTED_AT = sql<number | null>`(select corrected_at from corrections where corrections.id = ${TEXT_DIGEST})`;

export async function listReferences({ db, engine }: Store, query: ReferenceQuery): Promise<Paged<StoredReference>> {
  const { only, order, q = '' } = query;
  let matching = db.selectFrom(only === 'removed' ? 'removed_references' : 'page_references');
  if (query.pageId !== undefined) matching = matching.where('page_id', '=', query.pageId);
  if (query.id !== undefined) matching = matching.where('id', '=', query.id);
  if (only === 'doubtful') matching = matching.where('confidence', '<', DOUBTFUL_BELOW);
  if (only === 'unchecked') matching = matching.where(CORRECTED_AT, 'is', null);
  if (only === 'checked') matching = matching.where('confidence', '=', 1).where(CORRECTED_AT, 'is not', null);
  for (const condition of holdsWords(engine, 'text', q)) matching = matching.where(condition);
  const ordered = {
    stored: matching.orderBy('page_id').orderBy('position'),
    confidence: matching.orderBy('confidence').orderBy('id'),
    corrected: matching.orderBy(sql`coalesce(${CORRECTED_AT}, 0)`, 'desc').orderBy('id'),
  }[order];
  const rows = await ordered
    .select(['id', 'page_id', 'text', 'record', TEXT_DIGEST.as('digest')])
    .select(({ selectFrom }) => selectFrom('pages').select('url').whereRef('pages.id', '=', 'page_id').as('url'))
    .limit(query.limit)
    .offset(query.offset)
    .execute();
  const { total } = await matching.select(({ fn }) => fn.countAll<number>().as('total')).executeTakeFirstOrThrow();
  const items = rows.map((row) => ({
    id: row.id,
    pageId: row.page_id,
    source: row.url ?? '',
    ...referenceOf(row),
    ...(only === 'removed' && { removalId: row.digest }),
  }));
  return { items, total };
}
