import type { Scope } from '../discover/scope.js';
import type { Extractor } from '../extract/extractor.js';
import { Excluded, type Fetched, findFullText, type Lead, leadsOf, type PdfMode } from '../extract/full-text.js';
import { barrierOf } from '../fetch/barriers.js';
import { FetchError } from '../fetch/failure.js';
import type { FetchRequest, FetchResponse } from '../fetch/fetcher.js';
import { redact } from '../fetch/redact.js';
import { backOffMs } from '../fetch/retry.js';
import { checkStatus } from '../fetch/status.js';
import type { FullTextMemory } from '../store/urls.js';
import { digest } from '../store/values.js';
import type { PoliteClient } from './polite-client.js';

/** What a page's visit knows that bears on its full text. */
export interface Occasion {
  /** From the last visit. */
  known?: FullTextMemory;
  /** How often this visit has failed so far. */
  failures: number;
}

export interface LandingPage extends Fetched {
  isOnSite: (url: string) => boolean;
  /** Whether it bids robots not to follow its links. */
  isNofollow: boolean;
  /** Its full text as HTML, which the crawl is going to visit. */
  htmlVersion?: string;
}

/** A file without a date or a tag cannot be asked whether it has changed, so it is fetched again after this long. */
const UNDATED_TRUST_MS = 30 * 86_400_000;
const MOST_KEPT_PAGES = 32;
const MEDIA_TYPE = /^(?:image|audio|video)\//;

/** Reads the PDFs of a crawl's articles, and knows when that is needless. */
export class FullTexts {
  /** Pages that were looked at for their references, and wait for their own visit. */
  private readonly fetched = new Map<string, FetchResponse>();

  constructor(
    private readonly client: PoliteClient,
    private readonly extractor: Extractor,
    private readonly scope: Scope,
    private readonly mode: PdfMode,
    private readonly warn: (message: string) => void,
  ) {}

  /** Gives nothing for a page that offers no PDF. Throws a fault that may pass, while the visit has tries left. */
  async of(page: LandingPage, { known, failures }: Occasion): Promise<FullTextMemory | undefined> {
    const offered = leadsOf(page);
    if (offered.length === 0 || barrierOf(page)?.reason === 'blocked') return undefined;
    const leads: Lead[] = page.isNofollow ? [] : offered.filter(({ nofollow }) => !nofollow);
    const subject = digest(JSON.stringify([page.page.document, page.htmlVersion, leads]));
    const none = { subject, url: offered[0].url, readAt: Date.now(), references: [] };
    if (this.mode === 'never') return page.htmlVersion ? undefined : { ...none, cause: 'pdf-never' };
    if (leads.length === 0) return { ...none, cause: 'robots' };
    if (known?.subject === subject && (await this.isCurrent(known))) return known;

    if (page.htmlVersion) leads.unshift({ url: page.htmlVersion, source: 'metadata', isHtml: true });
    const found = await findFullText(page, leads, {
      download: (url) => this.download(url),
      analyse: (response) => this.extractor.analyseFollowed(response),
    });
    const { url, download } = found;
    // Only what the bytes themselves caused holds until they change.
    const dates = download
      ? { etag: download.headers.etag, lastModified: download.headers['last-modified'] }
      : { readAt: 0 };
    if (!found.file) {
      const { cause, error } = found;
      const message = redact(`its full text at ${url}: ${found.message}`);
      if (error && backOffMs(error, failures + 1) !== undefined) {
        throw new FetchError(error.reason, message, error.retryAfterMs);
      }
      if (cause !== 'excluded') this.warn(`${redact(page.url)}: ${message}`);
      return { ...none, url, ...dates, cause };
    }
    if (download && !found.file.format && page.isOnSite(url)) {
      this.keep(url, download);
      return { ...none, url, isVersion: true };
    }
    const { references, unresolved } = found.file.page;
    return { ...none, url, ...dates, references, unresolved, cause: references.length > 0 ? undefined : 'no-list' };
  }

  /** Whether what was read still stands. It asks the server where it can, but downloads nothing. */
  async isCurrent({ url, readAt, etag, lastModified }: FullTextMemory): Promise<boolean> {
    if (!etag && !lastModified) return Date.now() - readAt < UNDATED_TRUST_MS;
    const headers = {
      ...(etag && { 'if-none-match': etag }),
      ...(lastModified && { 'if-modified-since': lastModified }),
    };
    try {
      const reply = await this.fetch(url, { headers, wantsBody: () => false });
      const isSame = reply.headers.etag === etag && reply.headers['last-modified'] === lastModified;
      return reply.status === 304 || (reply.status === 200 && isSame);
    } catch (error) {
      if (error instanceof FetchError || error instanceof Excluded) return false;
      throw error;
    }
  }

  /** The response for a page that was just looked at, which saves asking for it twice. */
  take(url: string): FetchResponse | undefined {
    const response = this.fetched.get(url);
    this.fetched.delete(url);
    return response;
  }

  private keep(url: string, response: FetchResponse): void {
    this.fetched.set(url, response);
    if (this.fetched.size > MOST_KEPT_PAGES) this.take([...this.fetched.keys()][0]);
  }

  private fetch(url: string, request: FetchRequest): Promise<FetchResponse> {
    const beforeRequest = async ({ href }: URL): Promise<void> => {
      if (this.scope.excludes(href)) throw new Excluded();
    };
    return this.client.fetch(url, { ...request, beforeRequest });
  }

  private async download(url: string): Promise<FetchResponse> {
    const response = await this.fetch(url, { wantsBody: (type) => !MEDIA_TYPE.test(type) });
    checkStatus(response);
    return response;
  }
}
