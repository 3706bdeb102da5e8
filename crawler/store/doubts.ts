/** Visits that would lose something, kept aside until a later run finds the same; and articles that are gone. */
import { sql } from 'kysely';
import type { Db } from './schema.js';
import { expireMemories } from './urls.js';
import { storable } from './values.js';

/** The findings that an article is not at its URL: the site says so, or just shows something else. */
export const NOT_FOUND = 'not found';
export const VANISHED = 'vanished';

export interface Doubt {
  url: string;
  /** Missing if nothing is stored from the URL yet. */
  pageId?: number;
  /** `NOT_FOUND`, `VANISHED`, or a digest of what the page showed. Undefined if no repetition could confirm it. */
  finding?: string;
  message: string;
}

/** An article, or a URL, as `status` reports it. */
export interface ReportedPage {
  url: string;
  /** In ISO 8601. */
  since: string;
}

/** Notes a doubt. If an earlier run had the same, it is confirmed instead, and the time of that one is returned. */
export async function raiseDoubt(db: Db, doubt: Doubt, runId: number, now: number): Promise<number | undefined> {
  const { url, pageId, finding } = doubt;
  const earlier = await db.selectFrom('doubts').selectAll().where('url', '=', url).executeTakeFirst();
  const isSame = earlier !== undefined && earlier.finding === finding;
  if (isSame && earlier.run_id < runId) return earlier.since;
  const values = {
    page_id: pageId ?? null,
    finding: finding ?? '',
    message: storable(doubt.message),
    run_id: runId,
    since: earlier && (isSame || finding === undefined) ? earlier.since : now,
  };
  await db
    .insertInto('doubts')
    .values({ url, ...values })
    .onConflict((conflict) => conflict.column('url').doUpdateSet(values))
    .execute();
  await expireMemories(db, url, pageId);
  return undefined;
}

export async function dropDoubts(db: Db, urls: readonly string[]): Promise<void> {
  await db.deleteFrom('doubts').where('url', 'in', urls).execute();
}

/** Keeps what vanished in a run from ever being confirmed by it. */
export async function discountVanished(db: Db, runId: number): Promise<void> {
  await db
    .updateTable('doubts')
    .set({ finding: '' })
    .where('run_id', '=', runId)
    .where('finding', '=', VANISHED)
    .execute();
}

/** Whether the URL that a page's references came from failed to show it at the last visit. */
export async function isMissing(db: Db, pageId: number): Promise<boolean> {
  const query = db.selectFrom('doubts').select('url').where('page_id', '=', pageId);
  return (await query.where('finding', 'in', [NOT_FOUND, VANISHED]).executeTakeFirst()) !== undefined;
}

/** Returns false if it was marked already. */
export async function markGone(db: Db, pageId: number, since: number): Promise<boolean> {
  await db.deleteFrom('doubts').where('page_id', '=', pageId).execute();
  const update = db.updateTable('pages').set({ gone_at: since }).where('id', '=', pageId).where('gone_at', 'is', null);
  return (await update.executeTakeFirstOrThrow()).numUpdatedRows > 0;
}

/** Leaves an article's URL to the one that has taken its place. It goes on under that URL with a fragment. */
export async function vacateUrl(db: Db, pageId: number, url: string): Promise<void> {
  const former = `${url}#former-${pageId}`;
  const renamed = (column: string): ReturnType<typeof sql<string>> =>
    sql<string>`case when ${sql.ref(column)} = ${url} then ${former} else ${sql.ref(column)} end`;
  await db
    .updateTable('pages')
    .set({ url: renamed('url'), document_url: renamed('document_url') })
    .where('id', '=', pageId)
    .execute();
  await db.deleteFrom('page_aliases').where('alias', '=', url).execute();
}

const reported = ({ url, since }: { url: string; since: number | null }): ReportedPage => ({
  url,
  since: new Date(since ?? 0).toISOString(),
});

/** The latest first. */
export async function readGone(db: Db, limit: number): Promise<{ total: number; items: ReportedPage[] }> {
  const gone = db.selectFrom('pages').where('gone_at', 'is not', null);
  const rows = await gone
    .select(['url', 'gone_at as since'])
    .orderBy('gone_at', 'desc')
    .orderBy('url')
    .limit(limit)
    .execute();
  const { total } = await gone.select(({ fn }) => fn.countAll<number>().as('total')).executeTakeFirstOrThrow();
  return { total, items: rows.map(reported) };
}

/** The latest first. */
export async function readDoubts(
  db: Db,
  limit: number,
): Promise<{ total: number; items: (ReportedPage & { message: string })[] }> {
  const doubts = db.selectFrom('doubts');
  const rows = await doubts.selectAll().orderBy('since', 'desc').orderBy('url').limit(limit).execute();
  const { total } = await doubts.select(({ fn }) => fn.countAll<number>().as('total')).executeTakeFirstOrThrow();
  return { total, items: rows.map((row) => ({ ...reported(row), message: row.message })) };
}
