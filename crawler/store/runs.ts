import { type Selectable, type Updateable, sql } from 'kysely';
import type { Db, RunState, Tables } from './schema.js';
import { storable } from './values.js';

export type RunRow = Selectable<Tables['runs']>;

/** A run keeps its counts for good, but its list of failed URLs only while it is among its job's last few. */
const RUNS_WITH_FAILURES = 10;

export function lastRun(db: Db, jobName: string): Promise<RunRow | undefined> {
  return db
    .selectFrom('runs')
    .innerJoin('jobs', 'jobs.id', 'runs.job_id')
    .selectAll('runs')
    .where('jobs.name', '=', jobName)
    .orderBy('runs.id', 'desc')
    .limit(1)
    .executeTakeFirst();
}

/** The newest first. */
export function recentRuns(db: Db, jobId: number, limit: number): Promise<RunRow[]> {
  return db.selectFrom('runs').selectAll().where('job_id', '=', jobId).orderBy('id', 'desc').limit(limit).execute();
}

/** The runs that have not had the steps which follow a harvest's crawl, the oldest first. */
export function undeliveredRuns(db: Db, jobName: string): Promise<RunRow[]> {
  return db
    .selectFrom('runs')
    .innerJoin('jobs', 'jobs.id', 'runs.job_id')
    .selectAll('runs')
    .where('jobs.name', '=', jobName)
    .where('runs.delivered_at', 'is', null)
    .orderBy('runs.id')
    .execute();
}

/** The runs that workers may join. */
export function sharedRuns(db: Db): Promise<RunRow[]> {
  return db.selectFrom('runs').selectAll().where('settings', 'is not', null).execute();
}

export async function updateRun(db: Db, runId: number, values: Updateable<Tables['runs']>): Promise<void> {
  await db.updateTable('runs').set(values).where('id', '=', runId).execute();
}

export async function addRun(db: Db, jobId: number): Promise<number> {
  const old = db.selectFrom('runs').select('id').where('job_id', '=', jobId).orderBy('id', 'desc');
  await db
    .deleteFrom('failures')
    .where('run_id', 'in', old.limit(RUNS_WITH_FAILURES).offset(RUNS_WITH_FAILURES - 1))
    .execute();
  const run = db.insertInto('runs').values({ job_id: jobId, state: 'running', started_at: Date.now() });
  return (await run.returning('id').executeTakeFirstOrThrow()).id;
}

/** Gives a new run the job's pages that a user has changed since their own run ended, so that it exports them as changed. */
export async function adoptCorrectedPages(db: Db, jobId: number, runId: number): Promise<void> {
  // A run that was dropped for another scope has no end but its delivery.
  const endOfItsRun = db
    .selectFrom('runs')
    .select(sql<number>`coalesce(finished_at, delivered_at)`.as('ended_at'))
    .where('runs.id', '=', sql.ref<number>('pages.run_id'))
    .where('job_id', '=', jobId);
  await db
    .updateTable('pages')
    .set({ run_id: runId })
    .where('gone_at', 'is', null)
    .where('changed_at', '>', endOfItsRun)
    .execute();
}

export async function runState(db: Db, runId: number): Promise<RunState | undefined> {
  return (await db.selectFrom('runs').select('state').where('id', '=', runId).executeTakeFirst())?.state;
}

/** Ends a run that is running. */
export async function stopRun(db: Db, runId: number, state: Exclude<RunState, 'running'>): Promise<void> {
  await db
    .updateTable('runs')
    .set({ state, settings: null, finished_at: state === 'interrupted' ? null : Date.now() })
    .where('id', '=', runId)
    .where('state', '=', 'running')
    .execute();
}

export async function addCounts(db: Db, runId: number, counts: Record<string, number>): Promise<void> {
  const rows = Object.entries(counts).flatMap(([name, count]) => (count ? [{ run_id: runId, name, count }] : []));
  if (rows.length === 0) return;
  // Writers that lock the rows in one order cannot deadlock.
  rows.sort((a, b) => (a.name < b.name ? -1 : 1));
  const total = sql<number>`run_counts.count + excluded.count`;
  await db
    .insertInto('run_counts')
    .values(rows)
    .onConflict((conflict) => conflict.columns(['run_id', 'name']).doUpdateSet({ count: total }))
    .execute();
}

export interface RunCounts {
  /** The pages that were asked for: `extracted`, `unchanged` and the failed ones. A page limit counts these. */
  pages: number;
  extracted: number;
  unchanged: number;
  /** Sitemaps, feeds and parts of OAI-PMH lists that were read. */
  listings: number;
  newArticles: number;
  newReferences: number;
  /** Visits that would have lost something, and wait for a later run to confirm them. Absent if there were none. */
  doubtful?: number;
  /** Articles that this run marked as gone. Absent if there were none. */
  gone?: number;
  /** The articles met in this run that have no references, by cause. Absent if there were none. */
  withoutReferences?: Record<string, number>;
  /** By cause. */
  failed: Record<string, number>;
  /** By cause. */
  skipped: Record<string, number>;
}

/** A stored count's name is a field of `RunCounts`, or such as "failed:timeout". */
export async function readCounts(db: Db, runId: number): Promise<RunCounts> {
  const totals = { pages: 0, extracted: 0, unchanged: 0, listings: 0, newArticles: 0, newReferences: 0 };
  const counts: RunCounts = { ...totals, failed: {}, skipped: {} };
  const rows = await db
    .selectFrom('run_counts')
    .select(['name', 'count'])
    .where('run_id', '=', runId)
    .orderBy('name')
    .execute();
  for (const { name, count } of rows) {
    const [group, cause] = name.split(':');
    if (group === 'failed' || group === 'skipped') counts[group][cause] = count;
    else if (group === 'withoutReferences') (counts[group] ??= {})[cause] = count;
    else counts[name as keyof typeof totals] = count;
  }
  return counts;
}

export interface CrawlFailure {
  url: string;
  /** One word, such as "paywall" or "timeout", as `refsift status` counts them. Later versions may add some. */
  cause: string;
  message: string;
}

export async function addFailure(db: Db, runId: number, failure: CrawlFailure): Promise<void> {
  await db
    .insertInto('failures')
    .values({ run_id: runId, ...failure, message: storable(failure.message) })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export function readFailures(
  db: Db,
  runId: number,
  { urls, limit }: { urls?: string[]; limit?: number },
): Promise<CrawlFailure[]> {
  let query = db.selectFrom('failures').select(['url', 'cause', 'message']).where('run_id', '=', runId).orderBy('url');
  if (urls) query = query.where('url', 'in', urls);
  return (limit === undefined ? query : query.limit(limit)).execute();
}
