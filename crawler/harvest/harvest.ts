import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import { RefsiftError } from '../../src/errors.js';
import type { ExportRequest } from '../export/request.js';
import { type CrawlSummary, type RunOptions, holdingJob, runJob } from '../job/job.js';
import { markLeftConfig, saveSchedule } from '../store/jobs.js';
import { lastRun } from '../store/runs.js';
import type { Store } from '../store/store.js';
import { afterCrawl } from './after-crawl.js';
import type { HarvestConfig, HarvestJob } from './config.js';
import type { DeliveryReport } from './deliver.js';
import { dueTime } from './schedule.js';

export type HarvestEvent =
  | { type: 'crawled'; summary: CrawlSummary }
  | { type: 'exported'; file: string; request: ExportRequest }
  | { type: 'waiting'; until: Date }
  /** Another process is running the job. */
  | { type: 'busy' }
  | { type: 'error'; error: RefsiftError };

export interface HarvestOptions extends RunOptions {
  /** Runs what is due and returns, where otherwise it would wait for each job's next time. */
  once?: boolean;
  /** Runs every job at the start, due or not. */
  force?: boolean;
  onEvent?: (job: string, event: HarvestEvent) => void;
}

/** Sleep is taken in such pieces, so that a suspended machine or a changed clock delays a run by no more than one. */
const LOOK_AGAIN_MS = 60_000;

/** Puts the jobs and their schedules in the store, for `status`. */
async function registerJobs(store: Store, { file, jobs }: HarvestConfig): Promise<void> {
  await store.write(async (db) => {
    for (const job of jobs) await saveSchedule(db, job.name, job, file);
    await markLeftConfig(
      db,
      file,
      jobs.map(({ name }) => name),
    );
  });
}

/** Runs a job if it is due. Returns whether it is left with nothing to make good. */
async function attend(store: Store, job: HarvestJob, force: boolean, options: HarvestOptions): Promise<boolean> {
  const tell = (event: HarvestEvent): void => options.onEvent?.(job.name, event);
  try {
    const isDone = await holdingJob(store, job.name, options.signal, async (signal) => {
      // Asked under the lease, so that two harvesters cannot both find it due.
      const last = await lastRun(store.db, job.name);
      if (!signal.aborted && (force || dueTime(job, last) <= Date.now())) {
        const resumeId = last?.finished_at === null ? last.id : undefined;
        const summary = await runJob(store, job.name, job.settings, { ...options, signal }, resumeId);
        tell({ type: 'crawled', summary });
      }
      const report: DeliveryReport = {
        onFile: ({ request }, file) => tell({ type: 'exported', file, request }),
        onWarning: (message) => options.onWarning?.(`${job.name}: ${message}`),
      };
      if (!signal.aborted) await afterCrawl(store, job, report, signal);
      return true;
    });
    if (!isDone) tell({ type: 'busy' });
    return isDone ?? false;
  } catch (error) {
    // One job's model or export folder does not stop the others; a broken store stops them all.
    if (!(error instanceof RefsiftError) || error.code === 'store') throw error;
    tell({ type: 'error', error });
    return false;
  }
}

async function keepJob(store: Store, job: HarvestJob, slots: PQueue, options: HarvestOptions): Promise<void> {
  const { signal, once, onEvent } = options;
  for (let force = options.force ?? false; !signal?.aborted; force = false) {
    const isSettled = await slots.add(() => attend(store, job, force, options));
    if (!job.schedule || signal?.aborted) return;
    const until = isSettled ? dueTime(job, await lastRun(store.db, job.name)) : Date.now() + LOOK_AGAIN_MS;
    if (until === Infinity) return;
    if (isSettled) onEvent?.(job.name, { type: 'waiting', until: new Date(until) });
    if (once) return;
    while (Date.now() < until && !signal?.aborted) {
      await sleep(Math.min(until - Date.now(), LOOK_AGAIN_MS), undefined, { signal }).catch(() => undefined);
    }
  }
}

/** Keeps each job to its schedule until the signal fires. A job without a schedule runs once. */
export async function harvest(store: Store, config: HarvestConfig, options: HarvestOptions = {}): Promise<void> {
  await registerJobs(store, config);
  const slots = new PQueue({ concurrency: config.parallelJobs });
  const failure = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, failure.signal]) : failure.signal;
  setMaxListeners(0, signal);
  const faults: unknown[] = [];
  const stopAll = (error: unknown): void => {
    faults.push(error);
    failure.abort();
  };
  await Promise.all(config.jobs.map((job) => keepJob(store, job, slots, { ...options, signal }).catch(stopAll)));
  if (faults.length > 0) throw faults[0];
}
