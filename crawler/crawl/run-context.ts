import { setMaxListeners } from 'node:events';
import { hasSelectors, unmatchedMessage } from '../../src/extract-selection.js';
import { Scope } from '../discover/scope.js';
import { Extractor } from '../extract/extractor.js';
import { defaultThreadCount } from '../extract/threads.js';
import { redact } from '../fetch/redact.js';
import type { Entry } from '../store/frontier.js';
import type { CrawlFailure } from '../store/runs.js';
import type { Db } from '../store/schema.js';
import type { Store } from '../store/store.js';
import { FullTexts } from './full-texts.js';
import { modelVersion } from './model-version.js';
import { PageReader } from './page-reader.js';
import { HostGivenUp, PoliteClient } from './polite-client.js';
import { type Recorded, Recorder, type Visited, namesTouchedBy } from './recorder.js';
import { TRUST_RULES } from './revisit.js';
import type { Run } from './run.js';
import { scopeOf } from './settings.js';
import { Subrequests } from './subrequests.js';
import type { Visit } from './visit.js';
import { Visitor } from './visitor.js';

/** What belongs to the process that does the work, and not to the job. */
export interface ProcessOptions {
  /** How many pages are analysed at once. Default: one a core, from 2 to 8. */
  threads?: number;
  /** The browser's program. Default: `REFSIFT_BROWSER`, else the first found on this machine. */
  browser?: string;
  /** Hears of doubts and of renderings that failed, a line at a time. */
  onWarning?: (message: string) => void;
  /** Stops the work, leaving it ready to be resumed. */
  signal?: AbortSignal;
  /** Hears of each URL that this process has given up on. */
  onFailure?: (failure: CrawlFailure) => void;
}

/** One process's means of working on a run: its HTTP client, its threads and its browser. */
export class RunContext {
  private readonly closing = new AbortController();
  private readonly client: PoliteClient;
  private readonly extractor: Extractor;
  private readonly visitor: Visitor;
  private readonly recorder: Recorder;
  private closed?: Promise<unknown>;

  private constructor(
    private readonly store: Store,
    readonly run: Run,
    private readonly options: ProcessOptions,
  ) {
    const { settings } = run;
    const { render = 'auto', pdf = 'auto', model, notes, within, ignore } = settings;
    // Even on one core, a long page must not stop the thread that keeps the pace and the leases.
    const { threads = Math.max(2, defaultThreadCount()), browser, onWarning } = options;
    const version = modelVersion(model);
    const scope = new Scope(scopeOf(settings));
    setMaxListeners(0, this.closing.signal);
    const warn = (message: string): void => onWarning?.(message);
    this.client = new PoliteClient(store, settings, this.closing.signal, warn);
    this.extractor = new Extractor({
      render,
      model,
      threads,
      browser,
      notes,
      within,
      ignore,
      isCrawled: true,
      onWarning,
    });
    this.recorder = new Recorder(store, run, scope);
    const fullTexts = new FullTexts(this.client, this.extractor, scope, pdf, warn);
    this.visitor = new Visitor({
      db: store.db,
      jobId: run.jobId,
      scope,
      client: this.client,
      fullTexts,
      pageReader: new PageReader(this.extractor, new Subrequests(this.client, warn), fullTexts, version, warn),
      readerVersion: [
        TRUST_RULES,
        version,
        render,
        pdf,
        ...scope.sites,
        ...(notes === 'never' ? ['without notes'] : []),
        ...(hasSelectors(settings) ? [JSON.stringify({ within, ignore })] : []),
      ].join(' '),
    });
  }

  /** Fails at once for a model or a browser that would fail every page. */
  static async open(store: Store, run: Run, options: ProcessOptions): Promise<RunContext> {
    const context = new RunContext(store, run, options);
    try {
      const { model, render } = run.settings;
      if (model || render === 'always')
        await context.extractor.analyse({ body: Buffer.from('<p>A trial page.') }, 'page', {});
      return context;
    } catch (error) {
      await context.close();
      throw error;
    }
  }

  /** Undefined if the visit was cut short by `close`. */
  async visit(entry: Entry): Promise<Visit | undefined> {
    const { signal } = this.closing;
    try {
      const visit = await this.visitor.visit(entry);
      return signal.aborted ? undefined : visit;
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    }
  }

  /** Stores visits in one transaction. On PostgreSQL, those of different articles do not wait for each other. */
  async commit(visits: readonly Visited[]): Promise<void> {
    const { store, recorder } = this;
    const record = async (db: Db): Promise<Recorded[]> => {
      const records: Recorded[] = [];
      for (const { entry, visit } of visits) records.push(await recorder.record(db, entry, visit));
      return records;
    };
    const names = store.engine === 'postgres' ? namesTouchedBy(visits) : undefined;
    const records = await (names ? store.writeBeside(names, record) : store.write(record));
    for (const [index, { failure, onCommit }] of records.entries()) {
      onCommit?.();
      // The client has said so once for the whole host.
      if (!failure || failure instanceof HostGivenUp) continue;
      const { entry } = visits[index];
      const url = redact(entry.lineage.list?.seed ?? entry.url);
      this.options.onFailure?.({ url, cause: failure.reason, message: failure.message });
    }
  }

  async close(): Promise<void> {
    for (const name of this.closed ? [] : this.extractor.idleSelectors) {
      this.options.onWarning?.(`${unmatchedMessage(name, this.run.settings)} on any page that was read`);
    }
    this.closing.abort();
    await (this.closed ??= Promise.all([this.client.close(), this.extractor.close()]));
  }
}
