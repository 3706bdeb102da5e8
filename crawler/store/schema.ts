/** The tables as they stand after the last migration. Times are milliseconds since 1970, and flags are 0 or 1. */
import type { Generated, Kysely } from 'kysely';
import type { WorkTables } from './work-schema.js';

export interface Tables extends WorkTables {
  migrations: { version: number; name: string; applied_at: number };

  /** One row for each article, under however many URLs it was met. */
  pages: {
    id: Generated<number>;
    /** Where the stored references were read. */
    url: string;
    is_canonical: number;
    /** The page's own CSL record as JSON, and where that was read. */
    document: string;
    document_url: string;
    reference_count: number;
    /** As JSON, the short citations in its notes whose work was not found. */
    unresolved: string | null;
    model_version: string;
    first_seen_at: number;
    changed_at: number;
    /** Since when the site no longer has it. */
    gone_at: number | null;
    /** The run that last changed its list or its record. */
    run_id: number | null;
  };
  /** A page's `copyKeys`. */
  page_keys: { key: string; page_id: number };
  /** The names that lead to a page: its URLs, its canonical URL and that of its full text. */
  page_aliases: { alias: string; page_id: number };
  /** A row, and so its `id`, lasts as long as the page prints the same text. */
  page_references: {
    id: Generated<number>;
    page_id: number;
    /** A digest of `text`. With `page_id` it also names a reference that went away and came back. */
    text_key: string;
    position: number;
    text: string;
    /** The rest of the `PageReference` as JSON. */
    record: string;
    /** As in `record`, for sorting. */
    confidence: number;
    /** The run that first found it. */
    run_id: number | null;
    first_seen_at: number;
  };
  /** What a page once printed, so that it is not new if it comes back. `run_id` is null if that run's export missed it. */
  former_references: { page_id: number; text_key: string; run_id: number | null; first_seen_at: number };
  /** See `Doubt`. `run_id` is the last run that had it. */
  doubts: { url: string; page_id: number | null; finding: string; message: string; run_id: number; since: number };

  /** A correction belongs to a text and not to a page, so it outlasts the rows above. */
  corrections: {
    /** A digest of `text`, as in `text_key`. */
    id: string;
    text: string;
    /** As JSON. */
    spans: string;
    /** The `Values` that were set by hand, as JSON. */
    field_values: string | null;
    /** The page or list in which it was made. */
    doc: string | null;
    corrected_at: number;
  };
  /** Texts that are no references, by their digests. */
  removals: { id: string; removed_at: number };
  /** The rows that `page_references` would have for those texts, with the id that each had there, if any. */
  removed_references: Tables['page_references'] & { reference_id: number | null };
  /** Parsers that were adapted to the corrections. At most one is in use. */
  models: {
    id: Generated<number>;
    /** The model's file. */
    content: Uint8Array;
    /** An `AdaptationReport` as JSON. */
    report: string;
    is_in_use: number;
    created_at: number;
  };

  /** What the last visit to each URL found, so that the next can be cheap. */
  urls: {
    url: string;
    /** A deflated `Memory`, from the last visit that succeeded. */
    memory: Uint8Array | null;
    /** 0 once the memory may no longer stand in for the page. */
    fetched_at: number | null;
    /** Set while the last visit to a page is a failed one. */
    error: string | null;
    failed_at: number | null;
  };
  hosts: { host: string; requested_at: number; paused_until: number };

  jobs: {
    id: Generated<number>;
    name: string;
    /** Seeds, depth and patterns as JSON. A frontier holds only for the scope that made it. */
    scope: string;
    schedule: string | null;
    time_zone: string | null;
    /** The path of the harvest config that last had it, and when that was first read without it. */
    config: string | null;
    left_config_at: number | null;
  };
  runs: {
    id: Generated<number>;
    job_id: number;
    state: RunState;
    started_at: number;
    finished_at: number | null;
    /** The crawl's settings as JSON, for workers. They may hold credentials, and are erased when the run stops. */
    settings: string | null;
    /** The file with its new references. */
    export_path: string | null;
    /** Why the last attempt at its exports failed. */
    export_error: string | null;
    /** When the steps that follow a harvest's crawl were done. */
    delivered_at: number | null;
  };
  /** A file that a run has written. While `staged_path` is set, it may still be there and not yet at `path`. */
  exports: { run_id: number; target: string; path: string; staged_path: string | null };
  run_counts: { run_id: number; name: string; count: number };
  failures: { run_id: number; url: string; cause: string; message: string };
  frontier: {
    id: Generated<number>;
    job_id: number;
    /** Normalised. */
    url: string;
    /** What to ask the server for, where its parameters stand in another order than in `url`. */
    address: string | null;
    host: string;
    kind: EntryKind;
    state: 'waiting' | 'taken' | 'done';
    /** Lower goes first. */
    rank: number;
    depth: number;
    lastmod: string | null;
    /** A `Route` as JSON. */
    lineage: string;
    failures: Generated<number>;
    not_before: Generated<number>;
  };
  /** How many pages of each URL shape have been visited since one last led to an article. */
  shapes: { job_id: number; shape: string; barren: number };
  /** The signatures of the articles that the present pass has met. */
  finds: { job_id: number; signature: string };
  /** `lineage` is a `Route` as JSON. */
  watched: { job_id: number; url: string; lineage: string; due_at: number; failing_since: number | null };
  oai_lists: { job_id: number; seed: string; listed_at: number };
  /** `key` is a digest of the seed and the record's identifier. */
  /** `page_url` is where `url` leads, as far as is known. */
  oai_records: { job_id: number; key: string; url: string; page_url: string; is_deleted: number };
  leases: { name: string; token: string; machine: string; pid: number; renewed_at: number };
}

/** A `limited` run met its page limit, and the next run goes on from there. */
export type RunState = 'running' | 'interrupted' | 'limited' | 'finished';

/** `site` is a site's robots.txt, read for its sitemaps; `guess` is a sitemap that nothing named; `oai` is a part of an OAI-PMH list. */
export type EntryKind = 'seed' | 'page' | 'site' | 'sitemap' | 'guess' | 'feed' | 'oai';

/** A connection or a transaction. */
export type Db = Kysely<Tables>;
export type Engine = 'sqlite' | 'postgres';
