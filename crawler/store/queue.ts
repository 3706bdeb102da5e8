/** The queries on graphile-worker's tables, which only PostgreSQL has. */
import { sql } from 'kysely';
import { LEASE_MS } from './leases.js';
import type { Db } from './schema.js';

export const QUEUE_SCHEMA = 'refsift_queue';
const MAX_ATTEMPTS = 100;

export interface QueueJob {
  payload: object;
  /** Lower goes first. */
  priority: number;
}

export async function addQueueJobs(db: Db, task: string, flag: string, jobs: readonly QueueJob[]): Promise<void> {
  if (jobs.length === 0) return;
  await sql`select (${sql.id(QUEUE_SCHEMA)}.add_job(${task}, job.payload,
      max_attempts => ${MAX_ATTEMPTS}::int, priority => job.priority, flags => array[${flag}])).id
    from json_to_recordset(${JSON.stringify(jobs)}::json) as job(payload json, priority int)`.execute(db);
}

/** The workers that hold jobs. One `isOld` if it has held a job for longer than a lease lasts. */
export async function queueHolders(db: Db): Promise<{ id: string; isOld: boolean }[]> {
  const { rows } = await sql<{ id: string; isOld: boolean }>`
    select locked_by as id, min(locked_at) < now() - ${LEASE_MS}::int * interval '1 ms' as "isOld"
    from ${sql.id(QUEUE_SCHEMA)}.jobs where locked_by is not null group by locked_by`.execute(db);
  return rows;
}

export async function unlockQueueJobs(db: Db, holders: string[]): Promise<void> {
  if (holders.length === 0) return;
  await sql`select ${sql.id(QUEUE_SCHEMA)}.force_unlock_workers(${holders}::text[])`.execute(db);
}
