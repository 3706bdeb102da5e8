/** The queue holds a short window of each run's frontier, as one graphile-worker job for each taken entry. */
import { RefsiftError } from '../../src/errors.js';
import { type Run, SETTINGS_VERSION, type StoredSettings, advanceRun, windowOf } from '../crawl/run.js';
import { WORKER_LEASE, dropLeases, readLeases } from '../store/leases.js';
import { addQueueJobs, queueHolders, unlockQueueJobs } from '../store/queue.js';
import { sharedRuns } from '../store/runs.js';
import type { Db } from '../store/schema.js';
import type { Store } from '../store/store.js';

export const VISIT_TASK = 'visit';

export interface VisitPayload {
  jobId: number;
  entryId: number;
}

/** How many of a run's pages all workers together may have in hand. */
const SHARED_WINDOW = 128;

export function flagOf(jobId: number): string {
  return `job:${jobId}`;
}

export async function runningRuns(db: Db): Promise<Run[]> {
  return (await sharedRuns(db)).map(({ id, job_id, settings: json }) => {
    const { version, settings } = JSON.parse(json ?? '') as StoredSettings;
    if (version !== SETTINGS_VERSION)
      throw new RefsiftError('store', `run ${id} needs a newer refsift: upgrade this one`);
    return { id, jobId: job_id, settings };
  });
}

/** Queues a run's next entries. Entry and job are written together, so that neither is ever without the other. */
export function dispatch(store: Store, run: Run): Promise<void> {
  const flag = flagOf(run.jobId);
  const work = async (db: Db): Promise<void> => {
    const entries = (await advanceRun(store, db, run, windowOf(run.settings, SHARED_WINDOW))) ?? [];
    const payloadOf = (entryId: number): VisitPayload => ({ jobId: run.jobId, entryId });
    await addQueueJobs(
      db,
      VISIT_TASK,
      flag,
      entries.map(({ id, rank }) => ({ payload: payloadOf(id), priority: rank })),
    );
  };
  return store.writeBeside([flag], work, 'queue');
}

/** Frees the jobs of dead workers, which graphile-worker alone would keep locked for four hours. */
export async function releaseDeadWorkers(store: Store, db: Db): Promise<void> {
  const { live, dead } = await readLeases(store, db);
  const holders = await queueHolders(db);
  // A holder with no lease at all is only just starting, or died then.
  const isDead = ({ id, isOld }: (typeof holders)[number]): boolean =>
    dead.includes(WORKER_LEASE + id) || (isOld && !live.includes(WORKER_LEASE + id));
  const ids = holders.filter(isDead).map(({ id }) => id);
  await unlockQueueJobs(db, ids);
  await dropLeases(
    db,
    dead.filter((name) => name.startsWith(WORKER_LEASE)),
  );
}
