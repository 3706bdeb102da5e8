import PQueue from 'p-queue';
import { RefsiftError } from '../../src/errors.js';
import { type Entry, putAllBack } from '../store/frontier.js';
import { type Store, storeError } from '../store/store.js';
import type { Visited } from './recorder.js';
import { type ProcessOptions, RunContext } from './run-context.js';
import { type Run, advanceRun, windowOf } from './run.js';
import { DEFAULT_CONCURRENCY } from './settings.js';

/** How often to look for retries that have come due. */
const POLL_MS = 250;

/** Works on a run in this process alone, until it is over or the signal fires. */
export async function workAlone(store: Store, run: Run, options: ProcessOptions): Promise<void> {
  const concurrency = run.settings.concurrency ?? DEFAULT_CONCURRENCY;
  const queue = new PQueue({ concurrency });
  // With a second batch waiting in the queue, the frontier is asked once for a batch and not once for a page.
  const window = windowOf(run.settings, concurrency * 2 - 1);
  const context = await RunContext.open(store, run, options);
  const faults: unknown[] = [];
  let wake = (): void => undefined;

  // The visits that end while more are waiting are stored together: a commit costs SQLite as much as the writing.
  const visited: Visited[] = [];
  const commit = async (): Promise<void> => void (visited.length > 0 && (await context.commit(visited.splice(0))));

  const visit = async (entry: Entry): Promise<void> => {
    try {
      const outcome = await context.visit(entry);
      if (outcome) visited.push({ entry, visit: outcome });
    } catch (error) {
      faults.push(error instanceof RefsiftError ? error : storeError(store.location, error));
    }
    if (queue.size === 0 || faults.length > 0) wake();
  };

  try {
    await store.write((db) => putAllBack(db, run.jobId));
    while (!options.signal?.aborted && faults.length === 0) {
      const woken = new Promise<void>((resolve) => (wake = resolve));
      if (visited.length > 0 && queue.size === 0) wake();
      const entries = await store.write((db) => advanceRun(store, db, run, window));
      if (!entries) break;
      for (const entry of entries) void queue.add(() => visit(entry));
      const timer = setTimeout(wake, POLL_MS);
      await woken;
      clearTimeout(timer);
      if (faults.length === 0) await commit();
      // Entries that need no request never wait for anything, and would keep signals and timers from being heard.
      await new Promise(setImmediate);
    }
    if (faults.length === 0) await commit();
  } finally {
    queue.clear();
    await Promise.all([context.close(), queue.onIdle()]);
  }
  if (faults.length > 0) throw faults[0];
}
