import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Logger, type Runner, type WorkerEvents, run as startRunner, runMigrations } from 'graphile-worker';
import { RefsiftError } from '../../src/errors.js';
import type { ProcessOptions } from '../crawl/run-context.js';
import type { Run } from '../crawl/run.js';
import { DEFAULT_CONCURRENCY } from '../crawl/settings.js';
import type { Visit } from '../crawl/visit.js';
import { FetchError } from '../fetch/failure.js';
import { putBack, takenEntry } from '../store/frontier.js';
import { type Lease, WORKER_LEASE, takeLease } from '../store/leases.js';
import { postgresPool } from '../store/postgres.js';
import { QUEUE_SCHEMA } from '../store/queue.js';
import { type Store, storeError } from '../store/store.js';
import { Contexts } from './contexts.js';
import { VISIT_TASK, type VisitPayload, dispatch, flagOf, releaseDeadWorkers, runningRuns } from './jobs.js';
import { reportFaults } from './report-faults.js';

export interface WorkerOptions extends ProcessOptions {
  /** How many pages this worker has in hand at one time. Default: 8. */
  concurrency?: number;
  /** Called after each visit that this worker has stored. */
  onVisit?: () => void;
}

const TICK_MS = 500;
/** A page that so many workers have died on is taken to be the cause. */
const FATAL_ATTEMPTS = 25;
const FATAL_VISIT: Visit = { outcome: 'failed', error: new FetchError('extraction', 'every worker that took it died') };
const SILENT = new Logger(() => () => undefined);

/** Visits queued pages. No process leads: each one queues further pages, ends runs, and frees the work of the dead. */
class Worker {
  private readonly contexts: Contexts;
  private readonly faults: unknown[] = [];
  private runs: Run[] = [];
  private runner?: Runner;
  private lease?: Promise<Lease | undefined>;
  private isStopping = false;
  private readonly dueRuns = new Set<number>();
  private dispatching = Promise.resolve();

  constructor(
    private readonly store: Store,
    private readonly options: WorkerOptions,
    private readonly only?: Run,
  ) {
    this.contexts = new Contexts(store, options);
  }

  async work(): Promise<void> {
    const pool = postgresPool(this.store.location);
    try {
      await this.start(pool);
      while (this.hasWork()) {
        await sleep(TICK_MS);
        (await this.lease)?.lost.throwIfAborted();
        await this.tick();
      }
    } catch (error) {
      this.faults.push(error);
    }
    this.isStopping = true;
    await Promise.allSettled([this.runner?.stop(), this.contexts.close()]);
    await this.dispatching;
    await this.lease?.then(
      (lease) => lease?.release(),
      () => undefined,
    );
    await pool.end();
    const [fault] = this.faults;
    if (fault) throw fault instanceof RefsiftError ? fault : storeError(this.store.location, fault);
  }

  private async start(pgPool: ReturnType<typeof postgresPool>): Promise<void> {
    const shared = { pgPool, schema: QUEUE_SCHEMA, logger: SILENT };
    // Under the write lock, since workers that start together would race to create the queue's tables.
    await this.store.write(() => runMigrations(shared));
    if (this.only) await this.contexts.of(this.only);
    await this.tick();
    const events = new EventEmitter() as WorkerEvents;
    events.once('pool:create', ({ workerPool }) => (this.lease = takeLease(this.store, WORKER_LEASE + workerPool.id)));
    this.runner = await startRunner({
      ...shared,
      events,
      concurrency: this.options.concurrency ?? DEFAULT_CONCURRENCY,
      pollInterval: 2 * TICK_MS,
      noHandleSignals: true,
      parsedCronItems: [],
      // Asked before each job is taken, so a worker has its lease before it holds anything.
      forbiddenFlags: async () => {
        await this.lease;
        return this.runs.filter((run) => !this.isOurs(run)).map((run) => flagOf(run.jobId));
      },
      taskList: { [VISIT_TASK]: (payload, { job }) => this.task(payload as VisitPayload, job.attempts) },
    });
    reportFaults(pgPool, (error) => void (this.isStopping || this.faults.push(error)));
    const onEnd = (): unknown => this.isStopping || this.faults.push(new Error('the connection to the queue was lost'));
    this.runner.promise.then(onEnd, onEnd);
    await this.lease;
  }

  private isOurs(run: Run): boolean {
    return this.only === undefined || this.only.id === run.id;
  }

  private hasWork(): boolean {
    if (this.options.signal?.aborted || this.faults.length > 0) return false;
    return this.only === undefined || this.runs.some((run) => this.isOurs(run));
  }

  private async tick(): Promise<void> {
    const { store } = this;
    await store.writeBeside([WORKER_LEASE], (db) => releaseDeadWorkers(store, db), 'queue');
    for (const run of await runningRuns(store.db)) await dispatch(store, run);
    this.runs = await runningRuns(store.db);
    await this.contexts.closeAllBut(this.runs);
  }

  /** Queues what a stored visit has led to. One dispatch serves all the visits that are stored while it waits its turn. */
  private dispatchSoon(run: Run): void {
    if (this.dueRuns.has(run.id)) return;
    this.dueRuns.add(run.id);
    this.dispatching = this.dispatching
      .then(() => {
        this.dueRuns.delete(run.id);
        return dispatch(this.store, run);
      })
      .catch((error: unknown) => void this.faults.push(error));
  }

  /** A job may be run twice, or after its entry is done: the entry's state decides, never the job's. */
  private async task({ jobId, entryId }: VisitPayload, attempts: number): Promise<void> {
    const { store } = this;
    try {
      const entry = await takenEntry(store.db, entryId);
      if (!entry) return;
      if (!this.runs.some((run) => run.jobId === jobId)) this.runs = await runningRuns(store.db);
      const run = this.runs.find((run) => run.jobId === jobId && this.isOurs(run));
      const context = run && this.faults.length === 0 ? await this.contexts.of(run) : undefined;
      const visit = attempts > FATAL_ATTEMPTS ? FATAL_VISIT : await context?.visit(entry);
      if (!context || !visit) return await store.writeBeside([], (db) => putBack(db, entryId));
      await context.commit([{ entry, visit }]);
      this.dispatchSoon(context.run);
      this.options.onVisit?.();
    } catch (error) {
      // The fault is this worker's and not the page's. It stops, and the job goes to another.
      this.faults.push(error);
      throw error;
    }
  }
}

/** Works on the crawls in a PostgreSQL store until the signal fires; with `only`, on that run until it is over. */
export function workShared(store: Store, options: WorkerOptions, only?: Run): Promise<void> {
  return new Worker(store, options, only).work();
}
