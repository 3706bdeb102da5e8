import { availableParallelism } from 'node:os';
import type { Reference } from '../../src/reference.js';
import { Crossref, type CrossrefOptions } from '../crossref/crossref.js';
import { deleteCorrection, type NewCorrection, saveCorrection } from '../store/corrections.js';
import type { StoredCorrection } from '../store/read-corrections.js';
import { Store } from '../store/store.js';
import { KnownCorrections } from './known-corrections.js';
import { Linking } from './linking.js';
import { type Output, write, type Written } from './output.js';
import { PageExtraction, type PageOptions } from './page-extraction.js';
import { ParserModels } from './parser-models.js';
import type { ListTask } from './tasks.js';
import { Workers } from './workers.js';

export interface ServiceOptions extends PageOptions {
  /** A SQLite file or a `postgres://` URL. Default: `REFSIFT_DB`, else "refsift.db". */
  db?: string;
  /** The path of the base parser model. Default: the shipped one. */
  model?: string;
  /** Threads that parse and extract. Default: one a core, at most 2. */
  threads?: number;
  /** Lets clients ask for enrichment. Default: Crossref is never asked. */
  crossref?: CrossrefOptions;
}

/** Which of Crossref's fields to add, where a record lacks them. */
export type Enrichment = 'all' | 'doi';

/** Each thread holds the models. Two keep a server's memory small, and one slow page from holding up all else. */
const MOST_DEFAULT_THREADS = 2;

/** All that `refsift serve` does, apart from HTTP. */
export class Service {
  readonly workers: Workers;
  readonly pages: PageExtraction;
  readonly models: ParserModels;
  readonly linking: Linking;
  /** Those that a correction may use. */
  labels: readonly string[] = [];
  private readonly corrections: KnownCorrections;
  private readonly crossref: Crossref | undefined;

  private constructor(
    readonly store: Store,
    options: ServiceOptions,
  ) {
    const { threads = Math.min(availableParallelism(), MOST_DEFAULT_THREADS) } = options;
    this.corrections = new KnownCorrections(store.db);
    this.workers = new Workers(threads, this.corrections);
    this.pages = new PageExtraction(this.workers, options);
    this.models = new ParserModels(store, this.workers, options.model);
    this.linking = new Linking(store.location);
    this.crossref = options.crossref && new Crossref(options.crossref);
  }

  static async open(options: ServiceOptions): Promise<Service> {
    const store = await Store.open(options.db);
    let service: Service | undefined;
    try {
      service = new Service(store, options);
      await service.corrections.reload();
      service.labels = await service.workers.run('labels', options.model);
      await service.models.resume(options.onWarning);
      return service;
    } catch (error) {
      await (service ?? store).close();
      throw error;
    }
  }

  /** `signal` drops the work, when nobody waits for it any more. */
  async parse(task: ListTask, output: Output, signal?: AbortSignal, enrichment?: Enrichment): Promise<Written> {
    if (!enrichment || !this.crossref) return this.workers.run('parseAndWrite', { ...task, output }, signal);
    const list = await this.workers.run('parse', task, signal);
    return write({ ...list, references: await this.enrich(list.references, enrichment, signal) }, output);
  }

  async enrich(given: Reference[], enrichment?: Enrichment, signal?: AbortSignal): Promise<Reference[]> {
    if (!enrichment || !this.crossref) return given;
    const references: Reference[] = [];
    for (const parsed of given) {
      signal?.throwIfAborted();
      const [enriched] = await this.crossref.enrich([parsed]);
      const { DOI } = enriched.csl;
      references.push(enrichment === 'all' ? enriched : { ...parsed, csl: { ...parsed.csl, ...(DOI && { DOI }) } });
    }
    return references;
  }

  async correct(given: NewCorrection): Promise<StoredCorrection> {
    const { correction, pages } = await this.store.write((db) => saveCorrection(db, given));
    await this.noteChange(pages);
    return correction;
  }

  /** Returns how many stored pages it changed, or undefined if there is no such correction. */
  async takeBack(correctionId: string): Promise<number | undefined> {
    const pages = await this.store.write((db) => deleteCorrection(db, correctionId));
    await this.noteChange(pages ?? 0);
    return pages;
  }

  async close(): Promise<void> {
    await Promise.all([
      this.pages.close(),
      this.models.close(),
      this.workers.close(),
      this.linking.close(),
      this.crossref?.close(),
    ]);
    await this.store.close();
  }

  private async noteChange(pages: number): Promise<void> {
    await this.corrections.reload();
    if (pages > 0) this.linking.start();
  }
}
