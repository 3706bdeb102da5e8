/** The life of a run: how it starts or resumes, what it hands out, and when it is over. */
import { urlKey } from '../discover/urls.js';
import { discountVanished } from '../store/doubts.js';
import {
  type Entry,
  type Window,
  addEntries,
  clearFrontier,
  countEntries,
  reopenListings,
  takeEntries,
  takenEntries,
} from '../store/frontier.js';
import { saveScope } from '../store/jobs.js';
import { forgetLists, lastListedAt } from '../store/oai.js';
import {
  addFailure,
  addRun,
  adoptCorrectedPages,
  lastRun,
  readCounts,
  runState,
  stopRun,
  updateRun,
} from '../store/runs.js';
import type { Db } from '../store/schema.js';
import { hasFinds } from '../store/shapes.js';
import type { Store } from '../store/store.js';
import { takeDue, unwatchAll, watchesArticles } from '../store/watched.js';
import { recheckEntry, seedEntry } from './next-entries.js';
import { type CrawlSettings, DEFAULT_DELAY_MS, scopeOf } from './settings.js';

export interface Run {
  id: number;
  jobId: number;
  settings: CrawlSettings;
}

/** Settings as a run stores them for workers. */
export interface StoredSettings {
  version: typeof SETTINGS_VERSION;
  settings: CrawlSettings;
}

export const SETTINGS_VERSION = 1;
/** A paced host has about this much of its time handed out, so that one visit can start while another is read. */
const LOOK_AHEAD_MS = 3000;

const RECHECKS_AT_ONCE = 5000;

export const NO_ARTICLES = {
  cause: 'no-articles',
  message: 'no article was found: the site may be down, or the crawl too narrow',
};

export function windowOf({ delayMs = DEFAULT_DELAY_MS }: CrawlSettings, total: number): Window {
  return { total, perHost: Math.min(total, Math.max(2, Math.ceil(LOOK_AHEAD_MS / delayMs))) };
}

/**
 * Resumes the job's unfinished run, or starts one. What was begun under another scope is dropped, but not what it found.
 * The caller holds the job's lease. That does not keep workers from finishing the run `resumeId`, which it saw unfinished:
 * if they have, that run is returned as it is.
 */
export function startRun(
  store: Store,
  name: string,
  settings: CrawlSettings,
  resumeId?: number,
): Promise<Run & { isResumed: boolean }> {
  return store.write(async (db) => {
    const { jobId, isSame } = await saveScope(db, name, JSON.stringify(scopeOf(settings)));
    const last = await lastRun(db, name);
    if (isSame && last?.finished_at && last.id === resumeId) return { id: last.id, jobId, settings, isResumed: true };
    const isResumed = isSame && last?.finished_at === null;
    if (last) await stopRun(db, last.id, 'interrupted');
    const id = isResumed ? last.id : await addRun(db, jobId);
    if (!isResumed) await adoptCorrectedPages(db, jobId, id);
    if (isSame && last?.state === 'limited') {
      await reopenListings(db, jobId);
    } else if (!isResumed) {
      await clearFrontier(db, jobId);
      if (!isSame) await Promise.all([unwatchAll(db, jobId), forgetLists(db, jobId)]);
      await addEntries(db, jobId, scopeOf(settings).seeds.map(seedEntry));
    }
    const stored: StoredSettings = { version: SETTINGS_VERSION, settings };
    const forWorkers = store.engine === 'postgres' ? JSON.stringify(stored) : null;
    await updateRun(db, id, { state: 'running', settings: forWorkers });
    return { id, jobId, settings, isResumed };
  });
}

/** Adds the watched URLs that nothing has led to in this pass. False if there are none. */
async function addRechecks(db: Db, { jobId }: Run): Promise<boolean> {
  const due = await takeDue(db, jobId, Date.now(), RECHECKS_AT_ONCE);
  await addEntries(
    db,
    jobId,
    due.map(({ url, route }) => recheckEntry(url, route)),
  );
  return due.length > 0;
}

/** Pages without a single article are a failure of the seeds: the site may be down, and say so in words that we do not know. */
async function finishPass(db: Db, run: Run): Promise<void> {
  const { pages, newArticles } = await readCounts(db, run.id);
  if (pages > 0 && newArticles === 0 && !(await hasFinds(db, run.jobId))) {
    await discountVanished(db, run.id);
    for (const url of scopeOf(run.settings).seeds.map(urlKey)) {
      // A repository that has led to articles lists only what changed, which may be none of them.
      const isIncremental =
        (await lastListedAt(db, run.jobId, url)) !== undefined && (await watchesArticles(db, run.jobId));
      if (!isIncremental) await addFailure(db, run.id, { url, ...NO_ARTICLES });
    }
  }
  await stopRun(db, run.id, 'finished');
  await clearFrontier(db, run.jobId);
}

/** Takes the entries to visit next, and ends the run if there will be none. Undefined once the run has stopped. */
export async function advanceRun(store: Store, db: Db, run: Run, window: Window): Promise<Entry[] | undefined> {
  if ((await runState(db, run.id)) !== 'running') return undefined;
  // Asked first: a visit that is stored meanwhile then counts twice against the limit, and never not at all.
  const taken = await takenEntries(db, run.jobId);
  const { maxPages } = run.settings;
  const budget = maxPages === undefined ? Infinity : maxPages - (await readCounts(db, run.id)).pages;
  const entries = await takeEntries(
    db,
    run.jobId,
    taken,
    { ...window, total: Math.min(window.total, budget) },
    store.now,
  );
  if (entries.length > 0 || taken.length > 0) return entries;
  const isExhausted = (await countEntries(db, run.jobId, ['waiting'], 1)) === 0;
  if (!isExhausted && budget > 0) return entries;
  const hasRechecks = isExhausted && (await addRechecks(db, run));
  if (hasRechecks && budget > 0) return advanceRun(store, db, run, window);
  if (isExhausted && !hasRechecks) await finishPass(db, run);
  else await stopRun(db, run.id, 'limited');
  return undefined;
}
