import type { SelectQueryBuilder, Selectable } from 'kysely';
import type { CslItem } from '../../src/csl.js';
import type { ExtractedPage } from '../../src/reference.js';
import { siteOf } from '../discover/urls.js';
import { type ArticleContent, MOST_CANDIDATES, areCopies, copyKeys, haveOtherDois, readContent } from './copies.js';
import { dropDoubts, isMissing } from './doubts.js';
import { reclaimReferences, replaceReferences, retireReferences, textKeys } from './references.js';
import { removedAmong } from './removed-references.js';
import type { Db, Tables } from './schema.js';

export interface PageToSave extends ExtractedPage {
  url: string;
  /** False if the page names another URL as its canonical one. */
  isCanonical?: boolean;
  /** Other names of the same article. Pages that share one are stored as one, unless they are plainly different. */
  aliases?: readonly string[];
  /** The URL that redirected here. The article stored from there is this one only if they are plainly the same. */
  movedFrom?: string;
  modelVersion: string;
  runId?: number;
}

export interface SavedPage {
  pageId: number;
  /** 1 for a new article, 0 for a known one, and less if it shows known ones to be the same. */
  addedPages: number;
  addedReferences: number;
}

type PageRow = Selectable<Tables['pages']>;
type Version = Pick<PageRow, 'url' | 'is_canonical' | 'reference_count'>;
type Description = Pick<PageRow, 'document' | 'document_url'>;

// Both orders are total, so what is stored does not depend on which URL was visited first.
function byUrl(a: string, b: string): number {
  return a.length - b.length || Number(a > b) - Number(a < b);
}

function fullestFirst(a: Version, b: Version): number {
  return b.reference_count - a.reference_count || b.is_canonical - a.is_canonical || byUrl(a.url, b.url);
}

function richestFirst(a: Description, b: Description): number {
  const [one, other] = [a, b].map(({ document }) => JSON.parse(document) as CslItem);
  const byFields = Object.keys(other).length - Object.keys(one).length;
  return Number('DOI' in other) - Number('DOI' in one) || byFields || byUrl(a.document_url, b.document_url);
}

/** Guards against a site that gives many articles one canonical URL, and against a URL such as "/latest". */
async function isSameArticle(db: Db, row: PageRow, page: PageToSave): Promise<boolean> {
  if (row.url === page.url) return true;
  const stored = JSON.parse(row.document) as CslItem;
  if (stored.DOI && page.document.DOI) return stored.DOI.toLowerCase() === page.document.DOI.toLowerCase();
  if (row.reference_count === 0 || page.references.length === 0) return row.url !== page.movedFrom;
  // Without an author, a title may be no more than the site's name.
  if ((stored.author ?? page.document.author) && stored.title && stored.title === page.document.title) return true;
  const keys = new Set(textKeys(page.references));
  const rows = await db.selectFrom('page_references').select('text_key').where('page_id', '=', row.id).execute();
  return rows.filter(({ text_key }) => keys.has(text_key)).length * 2 > Math.min(keys.size, rows.length);
}

/**
 * Locks the pages that a query finds. One may be merged into another while we wait for it, so the query is asked until
 * it finds the same ones twice. Most pages are new, and cost only the first question.
 */
async function lockedRows<Row extends { id: number }>(query: SelectQueryBuilder<Tables, 'pages', Row>): Promise<Row[]> {
  const idsOf = (rows: Row[]): string => rows.map(({ id }) => id).join();
  const ordered = query.orderBy('pages.id');
  for (let rows = await ordered.execute(); rows.length > 0; rows = await ordered.execute()) {
    const locked = await ordered.forUpdate().execute();
    if (idsOf(locked) === idsOf(rows)) return locked;
  }
  return [];
}

/** The stored rows of this article, the fullest first. A copy on another site stays a row of its own. */
async function storedVersions(db: Db, page: PageToSave, aliases: string[], keys: string[]): Promise<PageRow[]> {
  const urls = [page.url, page.movedFrom ?? page.url];
  const named = db
    .selectFrom('page_aliases')
    .select('page_id')
    .where('alias', 'in', aliases)
    .unionAll(db.selectFrom('pages').select('id as page_id').where('url', 'in', urls));
  const keyed = db
    .selectFrom('page_keys')
    .select('page_id')
    .where('key', 'in', ['', ...keys])
    .orderBy('page_id')
    .limit(MOST_CANDIDATES);
  const query = db
    .selectFrom('pages')
    .selectAll()
    .select(({ eb }) => eb('id', 'in', named).as('isNamed'))
    .where('id', 'in', named.unionAll(db.selectFrom(keyed.as('keyed')).select('page_id')));
  const rows = await lockedRows(query);
  const same: PageRow[] = [];
  const documents = [page.document];
  for (const { isNamed, ...row } of rows.sort((a, b) => Number(b.url === page.url) - Number(a.url === page.url))) {
    const document = JSON.parse(row.document) as CslItem;
    // A page without a DOI does not make one article of two that have their own.
    if (row.url !== page.url && documents.some((other) => haveOtherDois(document, other))) continue;
    const isSame = isNamed
      ? await isSameArticle(db, row, page)
      : siteOf(row.url) === siteOf(page.url) && areCopies(page, await readContent(db, row));
    if (!isSame) continue;
    same.push(row);
    if (row.url !== page.url || !page.document.DOI) documents.push(document);
  }
  return same.sort(fullestFirst);
}

/** Ends the row `id`, whose names and past go to `heir`. */
async function mergePage(db: Db, id: number, heir: number): Promise<void> {
  await db.updateTable('page_aliases').set({ page_id: heir }).where('page_id', '=', id).execute();
  await retireReferences(db, heir, 'page_references', { pageId: id });
  await retireReferences(db, heir, 'former_references', { pageId: id });
  await reclaimReferences(db, heir);
  await db.deleteFrom('pages').where('id', '=', id).execute();
}

/** Asked before a page at another URL takes the place of an article that is gone. */
type MaySucceed = (gone: StoredArticle) => Promise<boolean>;

/** Whether the article's references are to be this page's from now on. */
async function takesOver(
  db: Db,
  page: PageToSave,
  version: Version,
  best: PageRow,
  maySucceed?: MaySucceed,
): Promise<boolean> {
  if (page.references.length === 0 && best.reference_count > 0) return false;
  if ([page.url, page.movedFrom].includes(best.url)) return true;
  if (best.gone_at !== null) return maySucceed?.(await articleOf(db, best, page.url)) ?? true;
  if (fullestFirst(version, best) < 0) return true;
  // The article has moved, and left no redirect.
  return version.reference_count === best.reference_count && isMissing(db, best.id);
}

/** All that a page is looked up by. Two pages that share none of it can be stored at the same time. */
export function namesOf(page: PageToSave): { aliases: string[]; keys: string[] } {
  return { aliases: [...new Set([page.url, ...(page.aliases ?? [])])], keys: copyKeys(page) };
}

/**
 * Stores a page and its references; call it within `Store.write`. Of an article's versions, the references come from
 * the one that has the most, and the record from the one that says the most. An empty list never replaces a full one.
 */
export async function savePage(
  db: Db,
  page: PageToSave,
  now = Date.now(),
  maySucceed?: MaySucceed,
): Promise<SavedPage> {
  const { aliases, keys } = namesOf(page);
  const stored = await storedVersions(db, page, aliases, keys);
  const best = stored.at(0);
  const removed = await removedAmong(db, page.references);
  const version = {
    url: page.url,
    is_canonical: Number(page.isCanonical ?? true),
    reference_count: page.references.filter(({ text }) => !removed.has(text)).length,
    unresolved: page.unresolved ? JSON.stringify(page.unresolved) : null,
    model_version: page.modelVersion,
    gone_at: null,
  };
  const run_id = page.runId ?? null;
  const [{ document, document_url }] = [
    { document: JSON.stringify(page.document), document_url: page.url },
    ...stored.filter((row) => ![page.url, page.movedFrom].includes(row.document_url)),
  ].sort(richestFirst);

  const { id: pageId } =
    best ??
    (await db
      .insertInto('pages')
      .values({ ...version, document, document_url, run_id, first_seen_at: now, changed_at: now })
      .returning('id')
      .executeTakeFirstOrThrow());
  for (const { id } of stored.slice(1)) await mergePage(db, id, pageId);
  await db
    .insertInto('page_aliases')
    .values(aliases.map((alias) => ({ alias, page_id: pageId })))
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  if (keys.length > 0) {
    await db
      .insertInto('page_keys')
      .values(keys.map((key) => ({ key, page_id: pageId })))
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }

  const wins = !best || (await takesOver(db, page, version, best, maySucceed));
  const { added, changed } = wins
    ? await replaceReferences(db, pageId, page.references, { runId: page.runId, now, isNewPage: !best, removed })
    : { added: 0, changed: false };
  if (best) {
    // Never the same time twice, since a link knows a change by it.
    const change = { run_id, changed_at: Math.max(now, best.changed_at + 1) };
    const isChanged = changed || document !== best.document;
    const values = { ...(wins && version), ...(isChanged && change), document, document_url };
    await db.updateTable('pages').set(values).where('id', '=', pageId).execute();
    if (wins && best.url !== page.url) await dropDoubts(db, [best.url]);
  }
  return { pageId, addedPages: 1 - stored.length, addedReferences: added };
}

/** A stored article, as one of its URLs stands to it. */
export interface StoredArticle extends ArticleContent {
  id: number;
  /** Whether its references were read at that URL. */
  isSource: boolean;
  /** Whether its record was. */
  isDescription: boolean;
  isGone: boolean;
  /** The program and models that read its references. */
  modelVersion: string;
}

async function articleOf(db: Db, row: PageRow, url: string): Promise<StoredArticle> {
  const roles = { isSource: row.url === url, isDescription: row.document_url === url };
  return {
    id: row.id,
    ...roles,
    isGone: row.gone_at !== null,
    modelVersion: row.model_version,
    ...(await readContent(db, row)),
  };
}

/** The article whose references were read at this URL; `orAlias`, else one that has it among its names. */
export async function articleAt(db: Db, url: string, { orAlias = false } = {}): Promise<StoredArticle | undefined> {
  const pages = db.selectFrom('pages').selectAll().forUpdate();
  const aliased = db.selectFrom('page_aliases').select('page_id').where('alias', '=', url);
  const row =
    (await pages.where('url', '=', url).executeTakeFirst()) ??
    (orAlias ? await pages.where('id', 'in', aliased).executeTakeFirst() : undefined);
  return row && articleOf(db, row, url);
}

export async function aliasesOf(db: Db, pageId: number): Promise<string[]> {
  const rows = await db.selectFrom('page_aliases').select('alias').where('page_id', '=', pageId).execute();
  return rows.map(({ alias }) => alias);
}
