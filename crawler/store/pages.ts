import type { Selectable } from 'kysely';
import type { CslItem } from '../../src/csl.js';
import type { ExtractedPage } from '../../src/reference.js';
import { replaceReferences, textKeys } from './references.js';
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

/** The stored rows of this article, the fullest first. */
async function storedVersions(db: Db, page: PageToSave, aliases: string[]): Promise<PageRow[]> {
  const named = db.selectFrom('page_aliases').select('page_id').where('alias', 'in', aliases);
  const byOwnUrl = db
    .selectFrom('pages')
    .select('id as page_id')
    .where('url', 'in', [page.url, page.movedFrom ?? page.url]);
  const rows = await db.selectFrom('pages').selectAll().where('id', 'in', named.unionAll(byOwnUrl)).execute();
  const same = [];
  for (const row of rows) if (await isSameArticle(db, row, page)) same.push(row);
  return same.sort(fullestFirst);
}

/**
 * Stores a page and its references; call it within `Store.write`. Of an article's versions, the references come from
 * the one that has the most, and the record from the one that says the most. An empty list never replaces a full one.
 */
export async function savePage(db: Db, page: PageToSave, now = Date.now()): Promise<SavedPage> {
  const aliases = [...new Set([page.url, ...(page.aliases ?? [])])];
  const stored = await storedVersions(db, page, aliases);
  const best = stored.at(0);
  const version = {
    url: page.url,
    is_canonical: Number(page.isCanonical ?? true),
    reference_count: page.references.length,
    model_version: page.modelVersion,
  };
  const [{ document, document_url }] = [
    { document: JSON.stringify(page.document), document_url: page.url },
    ...stored.filter((row) => ![page.url, page.movedFrom].includes(row.document_url)),
  ].sort(richestFirst);

  const { id: pageId } =
    best ??
    (await db
      .insertInto('pages')
      .values({ ...version, document, document_url, first_seen_at: now, changed_at: now })
      .returning('id')
      .executeTakeFirstOrThrow());
  for (const { id } of stored.slice(1)) {
    await db.updateTable('page_aliases').set({ page_id: pageId }).where('page_id', '=', id).execute();
    await db.deleteFrom('pages').where('id', '=', id).execute();
  }
  await db
    .insertInto('page_aliases')
    .values(aliases.map((alias) => ({ alias, page_id: pageId })))
    .onConflict((conflict) => conflict.doNothing())
    .execute();

  const isRevisit =
    best !== undefined &&
    [page.url, page.movedFrom].includes(best.url) &&
    (page.references.length > 0 || best.reference_count === 0);
  const wins = !best || isRevisit || fullestFirst(version, best) < 0;
  const { added, changed } = wins
    ? await replaceReferences(db, pageId, page.references, { runId: page.runId, now })
    : { added: 0, changed: false };
  if (best) {
    const changed_at = changed || document !== best.document ? now : best.changed_at;
    const values = { ...(wins ? version : {}), document, document_url, changed_at };
    await db.updateTable('pages').set(values).where('id', '=', pageId).execute();
  }
  return { pageId, addedPages: 1 - stored.length, addedReferences: added };
}

/** How many of the stored references were read at this URL. */
export async function referenceCountAt(db: Db, url: string): Promise<number> {
  const row = await db.selectFrom('pages').select('reference_count').where('url', '=', url).executeTakeFirst();
  return row?.reference_count ?? 0;
}
