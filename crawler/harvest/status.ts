import { redact } from '../fetch/redact.js';
import { dueTime } from './schedule.js';
import { type ReportedPage, readDoubts, readGone } from '../store/doubts.js';
import { countEntries } from '../store/frontier.js';
import { readJobs } from '../store/jobs.js';
import { WORKER_LEASE, jobLease, readLeases } from '../store/leases.js';
import { countArticles } from '../store/read-pages.js';
import { readExports } from '../store/run-exports.js';
import { type CrawlFailure, type RunCounts, type RunRow, readCounts, readFailures, recentRuns } from '../store/runs.js';
import type { Db, RunState } from '../store/schema.js';
import type { Store } from '../store/store.js';

/** Times are in ISO 8601. */
export interface RunStatus extends RunCounts {
  id: number;
  state: RunState;
  startedAt: string;
  finishedAt: string | null;
  /** The file with its new references. */
  exportedTo: string | null;
  /** All the files that it has written. */
  exports: string[];
  /** Why its exports failed, until they are made good. */
  exportError: string | null;
}

export interface JobStatus {
  name: string;
  seeds: string[];
  schedule: string | null;
  timeZone: string | null;
  /** In the past if a run is due. While one is under way, the next scheduled time. */
  nextRunAt: string | null;
  /** When its harvest config was first read without it. */
  leftConfigAt: string | null;
  /** URLs that are known and not yet visited. */
  waiting: number;
  /** The newest first. */
  runs: RunStatus[];
  /** Those of the newest run. */
  failures: CrawlFailure[];
}

export interface Status {
  articles: number;
  references: number;
  /** Stored articles that their sites no longer have. They count among `articles`. */
  gone: { total: number; items: ReportedPage[] };
  /** Visits that would lose something, and wait for a later run to confirm them. */
  doubtful: { total: number; items: (ReportedPage & { message: string })[] };
  workers: number;
  jobs: JobStatus[];
}

export interface StatusLimits {
  /** How many runs of each job. Default: 5. */
  runs?: number;
  /** How many failed URLs of each job, and how many gone and doubtful ones. Default: 20. */
  failures?: number;
}

const isoTime = (time: number): string => new Date(time).toISOString();

async function runStatus(db: Db, run: RunRow, isAttended: boolean): Promise<RunStatus> {
  const exportedTo = run.delivered_at === null ? null : run.export_path;
  const files = (await readExports(db, run.id)).flatMap(({ path, staged_path }) => (staged_path === null ? path : []));
  return {
    id: run.id,
    // A process that is killed has no chance to say so.
    state: run.state === 'running' && !isAttended ? 'interrupted' : run.state,
    startedAt: isoTime(run.started_at),
    finishedAt: run.finished_at === null ? null : isoTime(run.finished_at),
    exportedTo,
    exports: files.length === 0 && exportedTo !== null ? [exportedTo] : files,
    exportError: run.export_error,
    ...(await readCounts(db, run.id)),
  };
}

export async function readStatus(store: Store, limits: StatusLimits = {}): Promise<Status> {
  const { db } = store;
  const limit = limits.failures ?? 20;
  const { live } = await readLeases(store);
  const workers = live.filter((name) => name.startsWith(WORKER_LEASE)).length;
  const jobs: JobStatus[] = [];
  for (const job of await readJobs(db)) {
    const runs = await recentRuns(db, job.id, limits.runs ?? 5);
    const last = runs.at(0);
    const times = { schedule: job.schedule, timeZone: job.time_zone };
    const isAttended = workers > 0 || live.includes(jobLease(job.name));
    const isRunning = isAttended && last?.state === 'running';
    const isScheduled = job.schedule && job.left_config_at === null;
    const due = isScheduled ? dueTime(times, isRunning ? { finished_at: Date.now() } : last) : Infinity;
    const failures = last ? await readFailures(db, last.id, { limit }) : [];
    jobs.push({
      name: job.name,
      seeds: ((JSON.parse(job.scope) as { seeds?: string[] }).seeds ?? []).map(redact),
      ...times,
      nextRunAt: due === Infinity ? null : isoTime(due || (last?.started_at ?? Date.now())),
      leftConfigAt: job.left_config_at === null ? null : isoTime(job.left_config_at),
      waiting: await countEntries(db, job.id, ['waiting', 'taken']),
      runs: await Promise.all(runs.map((run) => runStatus(db, run, isAttended))),
      failures: failures.map((failure) => ({ ...failure, url: redact(failure.url) })),
    });
  }
  const [gone, doubtful] = [await readGone(db, limit), await readDoubts(db, limit)];
  return { ...(await countArticles(db)), gone, doubtful, workers, jobs };
}
