/** The URLs of one pass over a job's sites. An entry is `waiting`, then `taken` by a visit, then `done`. */
import { type Insertable, type RawBuilder, type Selectable, sql } from 'kysely';
import { RANK } from '../discover/rank.js';
import type { Lineage } from '../discover/traps.js';
import { siteOf, urlKey } from '../discover/urls.js';
import type { Db, EntryKind, Tables } from './schema.js';
import { batches } from './values.js';

/** How far an OAI-PMH list has been read. Times are by the repository's clock. */
export interface ListState {
  /** The seed's URL as it is stored. */
  seed: string;
  /** The base URL with the arguments of the list's first request. */
  request: string;
  startedAt: number;
  token?: string;
  restarts: number;
  /** How many parts in a row had no records. */
  emptyParts: number;
}

/** How the crawl came to a URL. */
export interface Route extends Lineage {
  /** An OAI-PMH record named it, or a page that it is a version of. */
  isRecord?: boolean;
  /** Nothing led to it in this pass, but something did before. */
  isRecheck?: boolean;
  /** What to ask for if the URL is not found. */
  fallback?: string;
  /** Where its article was stored from, before its record named this URL. */
  formerUrl?: string;
  list?: ListState;
}

export interface NewEntry {
  /** A clean URL. */
  address: string;
  kind: EntryKind;
  rank: number;
  depth: number;
  lastmod?: string;
  lineage: Route;
}

export interface Entry extends NewEntry {
  id: number;
  url: string;
  /** How many tries have failed. */
  failures: number;
}

/** How many entries may be taken at one time. */
export interface Window {
  total: number;
  perHost: number;
}

function entryOf(row: Selectable<Tables['frontier']>): Entry {
  const { id, url, address, kind, rank, depth, lastmod, lineage, failures } = row;
  const parsed = JSON.parse(lineage) as Route;
  return {
    id,
    url,
    address: address ?? url,
    kind,
    rank,
    depth,
    lastmod: lastmod ?? undefined,
    lineage: parsed,
    failures,
  };
}

function rowOf(
  jobId: number,
  { address, kind, rank, depth, lastmod, lineage }: NewEntry,
): Insertable<Tables['frontier']> {
  const url = urlKey(address);
  const place = { job_id: jobId, url, address: address === url ? null : address, host: siteOf(url) };
  return { ...place, kind, rank, depth, lastmod: lastmod ?? null, lineage: JSON.stringify(lineage), state: 'waiting' };
}

type NewRow = Insertable<Tables['frontier']>;

/** Leaves out the rows that would change nothing. An upsert would lock them, and pages link to each other all the time. */
async function withoutIdle(db: Db, jobId: number, rows: NewRow[], isDepthLimited: boolean): Promise<NewRow[]> {
  const known = await db
    .selectFrom('frontier')
    .select(['url', 'state', 'rank', 'depth', 'lastmod'])
    .where('job_id', '=', jobId)
    .where(
      'url',
      'in',
      rows.map(({ url }) => url),
    )
    .execute();
  const byUrl = new Map(known.map((row) => [row.url, row]));
  return rows.filter(({ url, rank, depth, lastmod }) => {
    const old = byUrl.get(url);
    if (!old) return true;
    if (isDepthLimited && depth < old.depth) return true;
    return (
      old.state === 'waiting' && (depth < old.depth || rank < old.rank || (old.lastmod === null && lastmod !== null))
    );
  });
}

/**
 * Adds entries. One that is known keeps the best of what is said of it. Where depth is limited, a page that turns out
 * to be nearer than it seemed is visited again, so that what is crawled does not depend on the order of visits.
 */
export async function addEntries(db: Db, jobId: number, entries: NewEntry[], isDepthLimited = false): Promise<void> {
  const rows = [...new Map(entries.map((entry) => rowOf(jobId, entry)).map((row) => [row.url, row])).values()];
  const least = (column: string): RawBuilder<number> => {
    const [fresh, known] = [sql.ref(`excluded.${column}`), sql.ref(`frontier.${column}`)];
    return sql`case when ${fresh} < ${known} then ${fresh} else ${known} end`;
  };
  const isNearer = sql<boolean>`excluded.depth < frontier.depth`;
  const isRevived = isDepthLimited ? sql<boolean>`(frontier.state = 'done' and ${isNearer})` : sql<boolean>`false`;
  const improvements = {
    rank: least('rank'),
    depth: least('depth'),
    lastmod: sql<string>`coalesce(frontier.lastmod, excluded.lastmod)`,
    lineage: sql<string>`case when ${isNearer} then excluded.lineage else frontier.lineage end`,
    state: sql<'waiting'>`case when ${isRevived} then 'waiting' else frontier.state end`,
  };
  const isImproved = sql<boolean>`${isRevived} or (frontier.state <> 'done'
    and (${isNearer} or excluded.rank < frontier.rank or (frontier.lastmod is null and excluded.lastmod is not null)))`;
  for (const some of batches(rows)) {
    const batch = await withoutIdle(db, jobId, some, isDepthLimited);
    if (batch.length === 0) continue;
    await db
      .insertInto('frontier')
      .values(batch)
      .onConflict((conflict) => conflict.columns(['job_id', 'url']).doUpdateSet(improvements).where(isImproved))
      .execute();
  }
}

export async function hasEntry(db: Db, jobId: number, address: string): Promise<boolean> {
  const query = db.selectFrom('frontier').select('id').where('job_id', '=', jobId).where('url', '=', urlKey(address));
  return (await query.executeTakeFirst()) !== undefined;
}

/** Spares a URL its visit. */
export async function cancelEntry(db: Db, jobId: number, url: string): Promise<void> {
  await db
    .deleteFrom('frontier')
    .where('job_id', '=', jobId)
    .where('url', '=', url)
    .where('state', '=', 'waiting')
    .execute();
}

/** Notes that a redirect has led to a URL, which then needs no visit of its own. */
export async function addVisited(db: Db, jobId: number, entry: NewEntry): Promise<void> {
  await db
    .insertInto('frontier')
    .values({ ...rowOf(jobId, entry), state: 'done' })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

type Taken = Pick<Tables['frontier'], 'host' | 'rank'>;

export function takenEntries(db: Db, jobId: number): Promise<Taken[]> {
  return db
    .selectFrom('frontier')
    .select(['host', 'rank'])
    .where('job_id', '=', jobId)
    .where('state', '=', 'taken')
    .execute();
}

/** Takes the best entries that are ready, host by host, until they fill `window` together with `taken`. */
export async function takeEntries(
  db: Db,
  jobId: number,
  taken: Taken[],
  window: Window,
  now: RawBuilder<number>,
): Promise<Entry[]> {
  const chosen: Entry[] = [];
  for (let host = ''; taken.length + chosen.length < window.total;) {
    const rows = await db
      .selectFrom('frontier')
      .selectAll()
      .where('job_id', '=', jobId)
      .where('state', '=', 'waiting')
      .where('host', '>', host)
      .where('not_before', '<=', now)
      .orderBy('host')
      .orderBy('rank')
      .orderBy('depth')
      .orderBy('id')
      .limit(Math.min(window.perHost, window.total - taken.length - chosen.length))
      .execute();
    if (rows.length === 0) break;
    host = rows[0].host;
    const busy = taken.filter((row) => row.host === host);
    // Pages wait for their site's seeds, sitemaps and feeds, which tell which of them are articles or unchanged.
    const isListing = ({ rank }: { rank: number }): boolean => rank <= RANK.listing;
    const mustWait = isListing(rows[0]) || busy.some(isListing);
    const ready = rows.filter((row) => row.host === host && (isListing(row) || !mustWait));
    chosen.push(...ready.slice(0, Math.max(0, window.perHost - busy.length)).map(entryOf));
  }
  const ids = chosen.map(({ id }) => id);
  if (ids.length > 0)
    await db
      .updateTable('frontier')
      .set({ state: 'taken' })
      .where('id', 'in', ids)
      .where('state', '=', 'waiting')
      .execute();
  return chosen;
}

export async function takenEntry(db: Db, id: number): Promise<Entry | undefined> {
  const row = await db
    .selectFrom('frontier')
    .selectAll()
    .where('id', '=', id)
    .where('state', '=', 'taken')
    .executeTakeFirst();
  return row && entryOf(row);
}

/** Returns the entry's depth, which may have shrunk meanwhile; or undefined if another visit has finished it. */
export async function finishEntry(db: Db, id: number): Promise<number | undefined> {
  const update = db.updateTable('frontier').set({ state: 'done' }).where('id', '=', id).where('state', '<>', 'done');
  return (await update.returning('depth').executeTakeFirst())?.depth;
}

/** Makes a taken entry wait again, because its visit was cut short. */
export async function putBack(db: Db, id: number): Promise<void> {
  await db
    .updateTable('frontier')
    .set({ state: 'waiting' })
    .where('id', '=', id)
    .where('state', '=', 'taken')
    .execute();
}

export async function retryEntry(
  db: Db,
  id: number,
  { failures, waitMs }: { failures: number; waitMs: number },
  now: RawBuilder<number>,
): Promise<void> {
  await db
    .updateTable('frontier')
    .set({ state: 'waiting', failures, not_before: sql`${now} + ${waitMs}` })
    .where('id', '=', id)
    .where('state', '=', 'taken')
    .execute();
}

export async function putAllBack(db: Db, jobId: number): Promise<void> {
  await db
    .updateTable('frontier')
    .set({ state: 'waiting' })
    .where('job_id', '=', jobId)
    .where('state', '=', 'taken')
    .execute();
}

/** Has the sitemaps and feeds read again. */
export async function reopenListings(db: Db, jobId: number): Promise<void> {
  await db
    .updateTable('frontier')
    .set({ state: 'waiting', failures: 0 })
    .where('job_id', '=', jobId)
    .where('kind', 'not in', ['seed', 'page', 'oai'])
    .execute();
}

/** How many entries are in these states, counting no further than `limit`. */
export async function countEntries(
  db: Db,
  jobId: number,
  states: ('waiting' | 'taken')[],
  limit = 2 ** 31,
): Promise<number> {
  const entries = db.selectFrom('frontier').select('state').where('job_id', '=', jobId).where('state', 'in', states);
  const query = db.selectFrom(entries.limit(limit).as('entries')).select(({ fn }) => fn.countAll<number>().as('count'));
  return (await query.executeTakeFirstOrThrow()).count;
}

export async function clearFrontier(db: Db, jobId: number): Promise<void> {
  await db.deleteFrom('frontier').where('job_id', '=', jobId).execute();
  await db.deleteFrom('shapes').where('job_id', '=', jobId).execute();
  await db.deleteFrom('finds').where('job_id', '=', jobId).execute();
}
