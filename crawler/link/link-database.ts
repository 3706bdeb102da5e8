import { checkOptions } from '../../src/arguments.js';
import { type CrossrefOptions, withCrossref } from '../crossref/crossref.js';
import { modelAt } from '../extract/models.js';
import { withStore } from '../store/store.js';
import { type LinkProgress, linkStore, type LinkSummary } from './link-store.js';

export interface LinkDatabaseOptions {
  /** A SQLite file or a `postgres://` URL. Default: `REFSIFT_DB`, else "refsift.db". */
  db?: string;
  /** The path of the parser model that the crawl used, for the references' other parses. Default: the shipped one. */
  model?: string;
  /** Given, even as `{}`, it has Crossref add DOIs and missing fields. Default: no request is made. */
  crossref?: CrossrefOptions;
  /** Stops it after the transaction in hand. The next call goes on from there. */
  signal?: AbortSignal;
  onProgress?: (progress: LinkProgress) => void;
}

/** Clusters a database's new and changed references and pages into works. */
export async function linkDatabase(options: LinkDatabaseOptions = {}): Promise<LinkSummary> {
  checkOptions(options, '{ db }');
  const { db, crossref, signal, onProgress } = options;
  const linking = { model: modelAt(options.model), signal, onProgress };
  return withStore(
    db,
    (store) =>
      crossref
        ? withCrossref({ signal, ...crossref }, (client) => linkStore(store, { ...linking, crossref: client }))
        : linkStore(store, linking),
    { create: false },
  );
}
