import { RefsiftError, messageOf } from '../../src/errors.js';
import type { ExtractedPage } from '../../src/reference.js';
import { type Link, pageLinks } from '../discover/links.js';
import { siteOf, urlKey } from '../discover/urls.js';
import type { Extraction, Extractor } from '../extract/extractor.js';
import { barrierOf, offersAccess } from '../fetch/barriers.js';
import { FetchError } from '../fetch/failure.js';
import type { FetchRequest, FetchResponse } from '../fetch/fetcher.js';
import { redact } from '../fetch/redact.js';
import type { PageToSave } from '../store/pages.js';
import { digest } from '../store/values.js';
import { namesWork } from './losses.js';
import { endingOf, noticeOf } from './notices.js';
import type { Subrequests } from './subrequests.js';
import { type Flaw, Skip } from './visit.js';

export interface Reading {
  title: string;
  links: Link[];
  /** Only an article is stored: a page with references, or one whose metadata is that of a published work. */
  page?: PageToSave;
  signature?: string;
  /** Whether it is surely an article, and no notice in words that we do not know. */
  isWork?: boolean;
  barrier?: FetchError;
  /** Set if the page says that it is not what was asked for. */
  notice?: FetchError;
  flaw?: Flaw;
  rendered: boolean;
}

/** "/7", "/7/" and "/7/index.html" are one place. */
const FOLDER_ENDING = /\/(?:index\.\w{3,5})?$/;

function isArticle({ document, references }: ExtractedPage, isWork: boolean): boolean {
  return references.length > 0 || (isWork && Boolean(document.DOI ?? document.author));
}

function flawOf(analysis: Extraction, body: Buffer): Flaw | undefined {
  if (offersAccess(analysis) || analysis.withheld?.isCertain) return 'preview';
  return analysis.rendered ? undefined : endingOf(body, analysis.page.references.at(-1)?.text);
}

/** Turns a fetched page into what is stored of it and the links that it offers. */
export class PageReader {
  constructor(
    private readonly extractor: Extractor,
    private readonly subrequests: Subrequests,
    private readonly modelVersion: string,
    private readonly warn: (message: string) => void,
  ) {}

  /** `address` is the response's clean URL. `learn` may find session ids in its links, for `strip` to remove. */
  async read(
    response: FetchResponse,
    address: string,
    isOnSite: (url: string) => boolean,
    sessions?: { learn: (links: readonly Link[]) => Promise<void>; strip: (url: string) => string },
  ): Promise<Reading> {
    let isPartial = false;
    const analysis = await this.analyse({ ...response, url: address }, () => (isPartial = true));
    const found = pageLinks(analysis, address, response.headers['x-robots-tag']);
    await sessions?.learn(found.links);
    const strip = sessions?.strip ?? ((url: string) => url);
    if (strip(address) !== address) return this.read(response, strip(address), isOnSite, sessions);
    const url = urlKey(address);
    const [canonical, fullText] = [found.canonical, found.fullText].map((name) => name && strip(name));
    const onSite = found.links.flatMap((link) => (isOnSite(link.url) ? { ...link, url: strip(link.url) } : []));
    const flaw = isPartial || analysis.renderingFailed ? 'unrendered' : flawOf(analysis, response.body);
    const reading = { title: analysis.title, links: onSite, rendered: analysis.rendered, flaw } as const;
    const notice = noticeOf(analysis);
    if (notice) return { ...reading, notice };
    // A landing page is not judged by its offers when the full text can be asked for itself.
    const barrier = onSite.some((link) => link.url === fullText) ? undefined : barrierOf(analysis);
    // The references may be on a page that the crawl has yet to visit.
    const leadsOn = onSite.some((link) => link.url === fullText) || analysis.isFrameset;
    if (!barrier && !leadsOn) for (const message of analysis.shortfalls) this.warn(redact(`${address}: ${message}`));
    if (barrier || !isArticle(analysis.page, analysis.isWork)) return { ...reading, barrier };

    const { document, references } = analysis.page;
    const signature = digest(references.map(({ text }) => text).join('\n') || (document.title ?? ''));
    // What a page says of another site holds only among its own site's pages, or it could take that site's place.
    const names = [canonical, fullText].flatMap((name) =>
      name ? [isOnSite(name) ? urlKey(name) : `${siteOf(url)} ${urlKey(name)}`] : [],
    );
    // The same title and references at the same path, whatever the query, or under the same DOI are one article.
    const places = [new URL(url).pathname.replace(FOLDER_ENDING, ''), ...(document.DOI ? [document.DOI] : [])];
    const contents = places.map((place) => `${siteOf(url)} ${digest(`${place} ${document.title} ${signature}`)}`);
    const isCanonical = canonical === undefined || urlKey(canonical) === url;
    const page = {
      url,
      isCanonical,
      aliases: [...names, ...contents],
      document,
      references,
      modelVersion: this.modelVersion,
    };
    return { ...reading, page, signature, isWork: analysis.isWork || namesWork(document) };
  }

  private async analyse(
    { body, url, charset, headers }: FetchResponse,
    onPassingFault: () => void,
  ): Promise<Extraction> {
    const fetch = async (address: string, request?: FetchRequest): Promise<FetchResponse> => {
      try {
        const response = await this.subrequests.fetch(address, request);
        if (response.status >= 500 || response.status === 429) onPassingFault();
        return response;
      } catch (error) {
        if (error instanceof FetchError && ['timeout', 'connection'].includes(error.reason)) onPassingFault();
        throw error;
      }
    };
    try {
      return await this.extractor.analyse({ body, url, charset, refresh: headers.refresh, client: { fetch } });
    } catch (error) {
      const code = error instanceof RefsiftError ? error.code : undefined;
      if (code === 'model') throw error;
      if (code === 'input') throw new Skip('not-html');
      throw new FetchError(code === 'limit' ? 'too-large' : 'extraction', messageOf(error));
    }
  }
}
