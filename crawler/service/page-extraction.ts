import { AsyncLocalStorage } from 'node:async_hooks';
import PQueue from 'p-queue';
import { type Extraction, Extractor, type ExtractorOptions } from '../extract/extractor.js';
import { analyseSaved } from '../extract/frames.js';
import { livePage, type OpenPage } from '../extract/live-page.js';
import { checkFetchOptions, type FetchOptions } from '../fetch/options.js';
import { Downloader } from '../input/downloader.js';
import { isMhtml, mhtmlPage } from '../input/mhtml.js';
import type { SourcePage } from '../input/source-page.js';
import type { Workers } from './workers.js';

export type PageOptions = Pick<ExtractorOptions, 'render' | 'browser' | 'onWarning'> & Omit<FetchOptions, 'headers'>;

/** A page to fetch, or the bytes of a saved one and where it came from. */
export type PageRequest = { url: string; body?: undefined } | { url?: string; body: Buffer; charset?: string };

const MHTML_HEAD_BYTES = 16_384;
/** Each page under way is held in memory, and most of its time goes on waiting for its server. */
const PAGES_AT_ONCE = 8;

/** Extracts the pages that clients name or send. No client's URL is trusted, and none shares another's cookies. */
export class PageExtraction {
  private readonly extractor: Extractor;
  private readonly queue = new PQueue({ concurrency: PAGES_AT_ONCE });
  /** The signal of the request that an analysis is for, since all requests share the extractor. */
  private readonly signals = new AsyncLocalStorage<AbortSignal | undefined>();
  private readonly warn = (message: string): void => this.options.onWarning?.(message);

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
  extract(request: PageRequest, signal?: AbortSignal): Promise<Extraction> {
    const work = (): Promise<Extraction> =>
      request.body
        ? analyseSaved(savedPage(request), this.extractor, request.url ?? 'page', this.warn)
        : this.fetch(request.url, signal);
    return this.queue.add(() => this.signals.run(signal, work), { signal });
  }

  close(): Promise<void> {
    return this.extractor.close();
  }

  private async fetch(url: string, signal?: AbortSignal): Promise<Extraction> {
    const downloader = new Downloader([], this.options);
    signal?.addEventListener('abort', () => void downloader.close());
    try {
      const open: OpenPage = async (address) => {
        const page = await downloader.download(address);
        return { ...(await this.extractor.analyse(page)), url: page.url ?? address };
      };
      return await livePage(url, open, this.warn);
    } finally {
      await downloader.close();
    }
  }
}

function savedPage(page: Extract<PageRequest, { body: Buffer }>): SourcePage {
  return isMhtml(page.body.subarray(0, MHTML_HEAD_BYTES)) ? mhtmlPage(page.body) : page;
}
