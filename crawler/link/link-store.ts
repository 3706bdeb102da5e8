import { setTimeout as sleep } from 'node:timers/promises';
import { labellerFor } from '../../src/link/link.js';
import type { Model } from '../../src/model.js';
import type { Crossref } from '../crossref/crossref.js';
import { withLargeCache } from '../store/bulk.js';
import { dropDeleted, readWaitingPages } from '../store/citations.js';
import type { Db } from '../store/schema.js';
import type { Store } from '../store/store.js';
import { countWorks } from '../store/works.js';
import { assign } from './assign.js';
import { lookUpWorks } from './enrich-works.js';
import { joinCopies } from './join-copies.js';
import { refreshSome } from './refresh.js';

export interface LinkProgress {
  /** The new and changed ones that this run has linked. */
  pages: number;
  references: number;
  /** The works that this run asked Crossref about, and those that it knew. */
  lookedUp: number;
  enriched: number;
}

export interface LinkSummary extends LinkProgress {
  /** In the whole store. */
  works: number;
  /** `interrupted` if the signal stopped it. */
  state: 'finished' | 'interrupted';
}

export interface StoreLinkOptions {
  model?: Model;
  crossref?: Crossref;
  signal?: AbortSignal;
  onProgress?: (progress: LinkProgress) => void;
  /** References in one transaction. */
  batchSize?: number;
}

const BATCH_SIZE = 16_000;
/** Long enough for a crawl that waits for SQLite's lock to get it. */
const PAUSE_MS = 25;
const FOUND_PER_REFRESH = 100;

/**
 * Brings the works up to date with the pages. Each transaction takes whole pages and leaves whole works, so it can be
 * stopped anywhere, and may run beside a crawl or another link.
 */
export function linkStore(store: Store, options: StoreLinkOptions = {}): Promise<LinkSummary> {
  return withLargeCache(store.db, () => link(store, options));
}

async function link(store: Store, options: StoreLinkOptions): Promise<LinkSummary> {
  const { crossref, signal, onProgress, batchSize = BATCH_SIZE } = options;
  const labeller = labellerFor(options.model);
  const progress: LinkProgress = { pages: 0, references: 0, lookedUp: 0, enriched: 0 };
  async function repeat(step: (db: Db) => Promise<boolean>): Promise<void> {
    while (!signal?.aborted && (await store.write(step))) {
      onProgress?.({ ...progress });
      await sleep(PAUSE_MS);
    }
  }
  const refresh = (): Promise<void> => repeat((db) => refreshSome(db, labeller));

  await store.write(dropDeleted);
  let lastPage = 0;
  await repeat(async (db) => {
    const waiting = await readWaitingPages(db, lastPage, batchSize);
    if (waiting.pages.length === 0) return false;
    await assign(db, waiting);
    await joinCopies(
      db,
      waiting.pages.map(({ id }) => id),
    );
    lastPage = waiting.pages[waiting.pages.length - 1].id;
    progress.pages += waiting.pages.length;
    progress.references += waiting.mentions.filter(({ reference }) => reference).length;
    return true;
  });
  await refresh();

  if (crossref && !signal?.aborted) {
    for await (const { isFound } of lookUpWorks(store, crossref)) {
      progress.lookedUp++;
      if (isFound && ++progress.enriched % FOUND_PER_REFRESH === 0) await refresh();
      onProgress?.({ ...progress });
      if (signal?.aborted) break;
    }
    await refresh();
  }
  const works = await countWorks(store.db);
  return { ...progress, works, state: signal?.aborted ? 'interrupted' : 'finished' };
}
