/** What is stored, for users of the library, who name a database and hold no store. */
import { checkOptions } from '../../src/arguments.js';
import { RefsiftError } from '../../src/errors.js';
import type { Citation, StoredWork } from '../../src/link/graph.js';
import { readCitations } from './read-citations.js';
import { type FailedPage, readAllPages, type StoredPage } from './read-pages.js';
import { readWorks } from './read-works.js';
import type { Db } from './schema.js';
import { Store } from './store.js';

export interface ExportOptions {
  /** A SQLite file or a `postgres://` URL. Default: `REFSIFT_DB`, else "refsift.db". */
  db?: string;
  /** Only the articles and references that were first found at or after this time, and the failures since. */
  since?: Date;
}

async function* reading<T>(
  options: ExportOptions,
  read: (db: Db, filter: { since?: Date }) => AsyncIterable<T>,
): AsyncGenerator<T> {
  checkOptions(options, '{ db }');
  const { db, since } = options;
  if (since !== undefined && !(since instanceof Date && !Number.isNaN(since.getTime()))) {
    throw new RefsiftError('usage', 'since must be a valid Date');
  }
  const store = await Store.open(db, { create: false });
  try {
    yield* read(store.db, { since });
  } finally {
    await store.close();
  }
}

/** Streams a store's articles in the order of their URLs, and then the pages that could not be read. */
export function exportPages(options: ExportOptions = {}): AsyncGenerator<StoredPage | FailedPage> {
  return reading(options, readAllPages);
}

/** Streams the works as of the last link, the most cited first. */
export function exportWorks(options: Pick<ExportOptions, 'db'> = {}): AsyncGenerator<StoredWork> {
  return reading(options, (db) => readWorks(db));
}

/** Streams the edges as of the last link, by citing work. */
export function exportCitations(options: ExportOptions = {}): AsyncGenerator<Citation> {
  return reading(options, readCitations);
}
