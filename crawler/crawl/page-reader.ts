import { RefsiftError, messageOf } from '../../src/errors.js';
import type { ExtractedPage } from '../../src/reference.js';
import { type Link, pageLinks } from '../discover/links.js';
import { RANK } from '../discover/rank.js';
import { siteOf, urlKey } from '../discover/urls.js';
import type { Extraction, Extractor } from '../extract/extractor.js';
import { isLandingPage } from '../extract/full-text.js';
import { barrierOf, offersAccess } from '../fetch/barriers.js';
import { FetchError } from '../fetch/failure.js';
import type { FetchRequest, FetchResponse } from '../fetch/fetcher.js';
import { redact } from '../fetch/redact.js';
import type { PageToSave } from '../store/pages.js';
import type { FullTextMemory } from '../store/urls.js';
import { digest } from '../store/values.js';
import type { FullTexts, Occasion } from './full-texts.js';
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
  fullText?: FullTextMemory;
  /** Why it is an article without references. */
  emptyCause?: string;
}

/** What a visit gives beside the page. Without it, a page is only sampled. */
interface Visiting extends Occasion {
  /** May find session ids in the page's links, for `strip` to remove. */
  learn: (links: readonly Link[]) => Promise<void>;
  strip: (url: string) => string;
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
    private readonly fullTexts: FullTexts,
    private readonly modelVersion: string,
    private readonly warn: (message: string) => void,
  ) {}

  /** `address` is the response's clean URL. */
  async read(
    response: FetchResponse,
    address: string,
    isOnSite: (url: string) => boolean,
    visit?: Visiting,
  ): Promise<Reading> {
    let isPartial = false;
    const analysis = await this.analyse({ ...response, url: address }, () => (isPartial = true));
    const found = pageLinks(analysis, address, response.headers['x-robots-tag']);
    await visit?.learn(found.links);
    const strip = visit?.strip ?? ((url: string) => url);
    if (strip(address) !== address) return this.read(response, strip(address), isOnSite, visit);
    const url = urlKey(address);
    const [canonical, fullText] = [found.canonical, found.fullText].map((name) => name && strip(name));
    const onSite = found.links.flatMap((link) => (isOnSite(link.url) ? { ...link, url: strip(link.url) } : []));
    const flaw = isPartial || analysis.renderingFailed ? 'unrendered' : flawOf(analysis, response.body);
    const shown = { title: analysis.title, links: onSite, rendered: analysis.rendered, flaw } as const;
    const notice = noticeOf(analysis);
    if (notice) return { ...shown, notice };

    const htmlVersion = onSite.find((link) => link.url === fullText)?.url;
    const landing = { ...analysis, url: address, isOnSite, isNofollow: found.isNofollow === true, htmlVersion };
    const followed = visit && isLandingPage(analysis) ? await this.fullTexts.of(landing, visit) : undefined;
    const version = followed?.isVersion ? strip(followed.url) : htmlVersion;
    const links = onSite.filter((link) => link.url !== followed?.url);
    if (followed?.isVersion) links.unshift({ url: strip(followed.url), kind: 'version', rank: RANK.fullText });
    const { document } = analysis.page;
    const references = followed?.references ?? analysis.page.references;
    const hasPdfList = Boolean(followed?.references.length);
    // A landing page is not judged by its offers when the full text can be asked for itself.
    const barrier = version || hasPdfList ? undefined : barrierOf(analysis);
    // The references may be on a page that the crawl has yet to visit.
    const leadsOn = version !== undefined || analysis.isFrameset;
    if (!barrier && !leadsOn && !hasPdfList) {
      for (const message of analysis.shortfalls) this.warn(redact(`${address}: ${message}`));
    }
    const reading = {
      ...shown,
      links,
      flaw: hasPdfList ? undefined : flaw,
      fullText: followed,
      emptyCause: followed?.cause,
    };
    if (barrier || !isArticle({ document, references }, analysis.isWork)) return { ...reading, barrier };
    if (references.length === 0 && !leadsOn) reading.emptyCause ??= 'no-pdf';

    const signature = digest(references.map(({ text }) => text).join('\n') || (document.title ?? ''));
    // What a page says of another site holds only among its own site's pages, or it could take that site's place.
    const names = [canonical, fullText, version].flatMap((name) =>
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
      unresolved: (followed ?? analysis.page).unresolved,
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
