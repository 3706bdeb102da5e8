/** The URLs that a job asks for again even if nothing leads to them any more: its articles, and pages that failed. */
import { sql } from 'kysely';
import type { Route } from './frontier.js';
import type { Db } from './schema.js';

const DAY_MS = 86_400_000;
export const RECHECK_MS = 30 * DAY_MS;

export async function watch(db: Db, jobId: number, url: string, route: Route, dueAt: number): Promise<void> {
  const values = { lineage: JSON.stringify(route), due_at: dueAt, failing_since: null };
  await db
    .insertInto('watched')
    .values({ job_id: jobId, url, ...values })
    .onConflict((conflict) => conflict.columns(['job_id', 'url']).doUpdateSet(values))
    .execute();
}

/** A URL that fails is due in every run for a day, and then after half the time for which it has failed. */
export async function watchFailing(db: Db, jobId: number, url: string, route: Route, now: number): Promise<void> {
  const since = sql<number>`coalesce(watched.failing_since, ${now})`;
  const age = sql<number>`(${now} - ${since})`;
  const due_at = sql<number>`case when ${age} < ${DAY_MS} then 0
    when ${age} / 2 < ${RECHECK_MS} then ${now} + ${age} / 2 else ${now + RECHECK_MS} end`;
  await db
    .insertInto('watched')
    .values({ job_id: jobId, url, lineage: JSON.stringify(route), due_at: 0, failing_since: now })
    .onConflict((conflict) => conflict.columns(['job_id', 'url']).doUpdateSet({ due_at, failing_since: since }))
    .execute();
}

export async function unwatch(db: Db, jobId: number, urls: readonly string[]): Promise<void> {
  await db.deleteFrom('watched').where('job_id', '=', jobId).where('url', 'in', urls).execute();
}

export async function unwatchAll(db: Db, jobId: number): Promise<void> {
  await db.deleteFrom('watched').where('job_id', '=', jobId).execute();
}

export async function watchesArticles(db: Db, jobId: number): Promise<boolean> {
  const query = db.selectFrom('watched').innerJoin('pages', 'pages.url', 'watched.url').where('job_id', '=', jobId);
  return (await query.select('pages.id').limit(1).executeTakeFirst()) !== undefined;
}

/** Some due URLs that the present pass has not met. Those that are only another name of an article are dropped. */
export async function takeDue(
  db: Db,
  jobId: number,
  now: number,
  limit: number,
): Promise<{ url: string; route: Route }[]> {
  const isUnmet = sql<boolean>`watched.job_id = ${jobId} and due_at <= ${now}
    and not exists (select 1 from frontier where frontier.job_id = ${jobId} and frontier.url = watched.url)`;
  const isSource = sql<boolean>`exists (select 1 from pages where pages.url = watched.url)`;
  await db
    .deleteFrom('watched')
    .where(isUnmet)
    .where('failing_since', 'is', null)
    .where(({ not }) => not(isSource))
    .execute();
  const rows = await db
    .selectFrom('watched')
    .select(['url', 'lineage'])
    .where(isUnmet)
    .orderBy('url')
    .limit(limit)
    .execute();
  return rows.map(({ url, lineage }) => ({ url, route: JSON.parse(lineage) as Route }));
}
