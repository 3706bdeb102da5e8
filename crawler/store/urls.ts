import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { ExtractedPage, PageReference } from '../../src/reference.js';
import type { Link } from '../discover/links.js';
import type { Db } from './schema.js';
import { storable } from './values.js';

/** What came of an article's link to its PDF. It stands in for the PDF while that has not changed. */
export interface FullTextMemory {
  /** A digest of the article's record and of the addresses that its page offered. */
  subject: string;
  url: string;
  etag?: string;
  lastModified?: string;
  /** 0 if it could not be had, and is to be asked for again. */
  readAt: number;
  references: PageReference[];
  unresolved?: ExtractedPage['unresolved'];
  /** Set if it is a page of the site, which is stored by a visit of its own. */
  isVersion?: boolean;
  /** Why it gave no references. */
  cause?: string;
}

/** What a visit found. It stands in for the page while the page has not changed. */
export interface Memory {
  /** Stands for the model and the settings that read it. Under others it must be read again. */
  reader: string;
  finalUrl: string;
  etag?: string;
  lastModified?: string;
  contentHash: string;
  /** What a sitemap said of it at the time. */
  lastmod?: string;
  /** When a browser read it. Its scripts may since have loaded something else. */
  renderedAt?: number;
  isListing?: boolean;
  /** For an article, a digest of its references. */
  signature?: string;
  /** Set if an earlier visit found an article. It outlasts a notice, so that the next one is not stored as new. */
  wasArticle?: boolean;
  /** Set if it may have been a notice or a part of the page, so that no date or tag may vouch for it. */
  isUnsure?: boolean;
  fullText?: FullTextMemory;
  /** Why it is an article without references. */
  emptyCause?: string;
  links: Link[];
}

const MEMORY_VERSION = 1;

export async function recall(db: Db, url: string): Promise<{ memory: Memory; fetchedAt: number } | undefined> {
  const row = await db.selectFrom('urls').select(['memory', 'fetched_at']).where('url', '=', url).executeTakeFirst();
  if (!row?.memory) return undefined;
  const { version, ...memory } = JSON.parse(inflateRawSync(row.memory).toString()) as Memory & { version: number };
  return version === MEMORY_VERSION ? { memory, fetchedAt: row.fetched_at ?? 0 } : undefined;
}

/** Notes a visit that succeeded. Without a memory, the next one reads the page afresh. */
export async function remember(db: Db, url: string, memory: Memory | undefined, fetchedAt: number): Promise<void> {
  const packed = memory ? deflateRawSync(JSON.stringify({ version: MEMORY_VERSION, ...memory }), { level: 3 }) : null;
  const values = { memory: packed, fetched_at: fetchedAt, error: null, failed_at: null };
  await db
    .insertInto('urls')
    .values({ url, ...values })
    .onConflict((conflict) => conflict.column('url').doUpdateSet(values))
    .execute();
}

/** Has a URL, and all others of its article, read afresh. Their memories still tell where they led. */
export async function expireMemories(db: Db, url: string, pageId?: number): Promise<void> {
  const update = db.updateTable('urls').set({ fetched_at: 0 });
  await update.where('url', '=', url).execute();
  if (pageId === undefined) return;
  await update
    .where('url', 'in', db.selectFrom('page_aliases').select('alias').where('page_id', '=', pageId))
    .execute();
}

/** Notes a visit that failed, and keeps the memory of the last good one. */
export async function rememberFailure(db: Db, url: string, message: string): Promise<void> {
  const values = { error: storable(message), failed_at: Date.now() };
  await db
    .insertInto('urls')
    .values({ url, ...values })
    .onConflict((conflict) => conflict.column('url').doUpdateSet(values))
    .execute();
}
