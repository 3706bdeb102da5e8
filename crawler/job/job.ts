/** Runs one named job, for `crawl` and for a harvest alike. */
import { RefsiftError } from '../../src/errors.js';
import { urlKey } from '../discover/urls.js';
import { redact } from '../fetch/redact.js';
import { countEntries } from '../store/frontier.js';
import { jobLease, takeLease } from '../store/leases.js';
import { type CrawlFailure, type RunCounts, readCounts, readFailures, runState, stopRun } from '../store/runs.js';
import type { Store } from '../store/store.js';
import type { ProcessOptions } from '../crawl/run-context.js';
import { NO_ARTICLES, type Run, startRun } from '../crawl/run.js';
import { type CrawlSettings, scopeOf } from '../crawl/settings.js';
import { workAlone } from '../crawl/work-alone.js';

/** A run so far, over all the processes that have worked on it. */
export interface CrawlProgress extends RunCounts {
  job: string;
  run: number;
  /** Whether it goes on from a run that was stopped. */
  resumed: boolean;
  /** URLs that are known and not yet visited. */
  waiting: number;
}

export interface CrawlSummary extends CrawlProgress {
  /** `limited` if it stopped at `maxPages`, and `interrupted` if the signal stopped it. */
  state: 'finished' | 'limited' | 'interrupted';
  failedSeeds: CrawlFailure[];
}

export interface RunOptions extends ProcessOptions {
  /** Called at the start, and about twice a second. */
  onProgress?: (progress: CrawlProgress) => void;
}

const PROGRESS_MS = 500;

/** Runs `work` unless another process is at this job; returns undefined then. The signal also fires if one takes over. */
export async function holdingJob<T>(
  store: Store,
  name: string,
  outer: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  const lease = await takeLease(store, jobLease(name));
  if (!lease) return undefined;
  try {
    return await work(outer ? AbortSignal.any([outer, lease.lost]) : lease.lost);
  } finally {
    await lease.release();
  }
}

async function work(store: Store, run: Run, options: ProcessOptions): Promise<void> {
  if (store.engine === 'sqlite') return workAlone(store, run, options);
  const { workShared } = await import('../queue/worker.js');
  return workShared(store, { ...options, concurrency: run.settings.concurrency }, run);
}

/** Starts or resumes a job's run, and works until it is over or stopped. The caller is `holdingJob`. */
export async function runJob(
  store: Store,
  job: string,
  settings: CrawlSettings,
  options: RunOptions,
  resumeId?: number,
): Promise<CrawlSummary> {
  const run = await startRun(store, job, settings, resumeId);
  const progress = async (): Promise<CrawlProgress> => ({
    job: redact(job),
    run: run.id,
    resumed: run.isResumed,
    ...(await readCounts(store.db, run.id)),
    waiting: await countEntries(store.db, run.jobId, ['waiting', 'taken']),
  });
  const { onProgress, signal } = options;
  // A store that cannot be read fails the work too, with a better message.
  const timer = onProgress && setInterval(() => void progress().then(onProgress, () => undefined), PROGRESS_MS);
  try {
    onProgress?.(await progress());
    await work(store, run, options);
  } finally {
    clearInterval(timer);
    // If another process has taken over, the run is not ours to stop. On a full disk it stays "running", and resumes.
    if (!(signal?.reason instanceof RefsiftError))
      await stopRun(store.db, run.id, 'interrupted').catch(() => undefined);
  }
  if (signal?.reason instanceof RefsiftError) throw signal.reason;
  const state = await runState(store.db, run.id);
  const failedSeeds = await readFailures(store.db, run.id, { urls: scopeOf(settings).seeds.map(urlKey) });
  for (const failure of failedSeeds) if (failure.cause === NO_ARTICLES.cause) options.onFailure?.(failure);
  return {
    ...(await progress()),
    state: state === 'finished' || state === 'limited' ? state : 'interrupted',
    failedSeeds,
  };
}
