import { AsyncLocalStorage } from 'node:async_hooks';
import PQueue from 'p-queue';
import type { PartOptions } from '../../src/extract.js';
import { type Extraction, Extractor, type ExtractorOptions } from '../extract/extractor.js';
import { analyseSaved } from '../extract/frames.js';
import { livePage, openerOf, type OpenPage } from '../extract/live-page.js';
import { checkFetchOptions, type FetchOptions } from '../fetch/options.js';
import { redact } from '../fetch/redact.js';
import { Downloader } from '../input/downloader.js';
import { isMhtml, mhtmlPage } from '../input/mhtml.js';
import type { SourcePage } from '../input/source-page.js';
import type { Workers } from './workers.js';

export type PageOptions = Pick<ExtractorOptions, 'render' | 'browser' | 'onWarning'> & Omit<FetchOptions, 'headers'>;

/** A page to fetch, or the bytes of a saved one and where it came from. */
export type PageRequest = { url: string; body?: undefined } | { url?: string; body: Buffer; charset?: string };

type Warn = (message: string) => void;

const MHTML_HEAD_BYTES = 16_384;
/** Each page under way is held in memory, and most of its time goes on waiting for its server. */
const PAGES_AT_ONCE = 8;

/** Extracts the pages that clients name or send. No client's URL is trusted, and none shares another's cookies. */
export class PageExtraction {
  private readonly extractor: Extractor;
  private readonly queue = new PQueue({ concurrency: PAGES_AT_ONCE });
  /** The signal of the request that an analysis is for, since all requests share the extractor. */
  private readonly signals = new AsyncLocalStorage<AbortSignal | undefined>();

  constructor(
    workers: Workers,
    private readonly options: PageOptions,
  ) {
    checkFetchOptions(options);
    const { render, browser, onWarning } = options;
    const analyser: ExtractorOptions['analyser'] = (task) =>
      workers.run('analyse', { ...task, withBlocks: true }, this.signals.getStore());
    this.extractor = new Extractor({ render, browser, onWarning, analyser, threads: 1 });
  }

  /** `signal` drops the work, when nobody waits for it any more. */
  extract(request: PageRequest, signal?: AbortSignal, parts: PartOptions = {}): Promise<Extraction> {
    if (request.body) return this.extractSaved(savedPage(request), signal, parts);
    return this.inTurn((warn) => this.fetch(request.url, parts, warn, signal), signal);
  }

  extractSaved(page: SourcePage, signal?: AbortSignal, parts: PartOptions = {}): Promise<Extraction> {
    const analyse: Extractor['analyse'] = (each, name) => this.extractor.analyse(each, name, parts);
    return this.inTurn((warn) => analyseSaved(page, { analyse }, page.url ?? 'page', warn), signal);
  }

  close(): Promise<void> {
    return this.extractor.close();
  }

  /** What went wrong on the way is among the result's warnings, since the client does not see the server's log. */
  private async inTurn(work: (warn: Warn) => Promise<Extraction>, signal?: AbortSignal): Promise<Extraction> {
    const warnings: string[] = [];
    const warn: Warn = (message) => {
      warnings.push(redact(message));
      this.options.onWarning?.(message);
    };
    const result = await this.queue.add(() => this.signals.run(signal, work, warn), { signal });
    if (result.renderingFailed) warnings.push('it could not be rendered in a browser, so references may be missing');
    return { ...result, warnings: [...result.warnings, ...warnings] };
  }

  private async fetch(url: string, parts: PartOptions, warn: Warn, signal?: AbortSignal): Promise<Extraction> {
    const downloader = new Downloader([], this.options);
    signal?.addEventListener('abort', () => void downloader.close());
    try {
      const open: OpenPage = async (address) => {
        const page = await downloader.download(address);
        return { ...(await this.extractor.analyse(page, undefined, parts)), url: page.url ?? address };
      };
      return await livePage(url, open, warn, openerOf(downloader, this.extractor, parts));
    } finally {
      await downloader.close();
    }
  }
}

function savedPage(page: Extract<PageRequest, { body: Buffer }>): SourcePage {
  return isMhtml(page.body.subarray(0, MHTML_HEAD_BYTES)) ? mhtmlPage(page.body) : page;
}
