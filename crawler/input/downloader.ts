import PQueue from 'p-queue';
import { RefsiftError } from '../../src/errors.js';
import { fetchPage } from '../fetch/fetch-page.js';
import { Fetcher } from '../fetch/fetcher.js';
import type { FetchOptions } from '../fetch/options.js';
import type { SourcePage } from './source-page.js';

const DOWNLOADS_PER_HOST = 2;
/** Types that are not worth downloading to find out that they are no page. */
const OTHER_KINDS: readonly [RegExp, string][] = [
  [/^image\//, 'an image'],
  [/^(?:audio|video)\//, 'a recording'],
  [/^application\/(?:[\w.-]+\+)?json$/, 'JSON'],
  [/^application\/(?:rss|atom)\+xml$/, 'a feed (crawl reads feeds)'],
];

function otherKind(mediaType: string): string | undefined {
  return OTHER_KINDS.find(([type]) => type.test(mediaType))?.[1];
}

/** Fetches the pages that a user named. Their hosts are trusted, and share one cookie jar. */
export class Downloader {
  private readonly fetcher: Fetcher;
  private readonly queues = new Map<string, PQueue>();

  constructor(urls: readonly string[], options: FetchOptions) {
    this.fetcher = new Fetcher(options);
    for (const url of urls) if (URL.canParse(url)) this.fetcher.trust(url);
  }

  async download(address: string): Promise<SourcePage> {
    if (!URL.canParse(address)) throw new RefsiftError('input', 'not a valid URL');
    const { host } = new URL(address);
    const queue = this.queues.get(host) ?? new PQueue({ concurrency: DOWNLOADS_PER_HOST });
    this.queues.set(host, queue);
    const wantsBody = (mediaType: string): boolean => !otherKind(mediaType);
    const response = await queue.add(() => fetchPage(this.fetcher, address, { wantsBody }));
    const { body, url, charset, mediaType, headers } = response;
    if (!wantsBody(mediaType)) throw new RefsiftError('input', `this is ${otherKind(mediaType)}, not a web page`);
    return { body, url, charset, refresh: headers.refresh, client: this.fetcher };
  }

  close(): Promise<void> {
    return this.fetcher.close();
  }
}
