/** A page on the web often only points at the article: by a meta refresh, a frame, or as the landing page of a full text. */
import type { PartOptions } from '../../src/extract.js';
import { messageOf, RefsiftError } from '../../src/errors.js';
import { siteOf } from '../discover/urls.js';
import { barrierOf, loginBarrier } from '../fetch/barriers.js';
import { FetchError } from '../fetch/failure.js';
import type { Downloader } from '../input/downloader.js';
import type { SourcePage } from '../input/source-page.js';
import type { Extractor } from './extractor.js';
import { otherUrl, withFrames, type Opened } from './frames.js';
import { findFullText, leadsOf, type EmptyCause, type Opener } from './full-text.js';

/** Fetches and analyses one URL. */
export type OpenPage = (address: string) => Promise<Opened>;

type Warn = (message: string) => void;

interface Problem {
  cause: EmptyCause;
  error: RefsiftError;
}

/** These are failures, so that nobody takes the article for one that cites nothing. */
const HIDES_LIST: readonly EmptyCause[] = ['blocked', 'needs-ocr', 'paywall', 'unreadable'];
/** A page with less text than this is only a viewer. */
const VIEWER_CHARACTERS = 500;
const MAX_REFRESHES = 5;
/** A later refresh ends a session or reloads the news; it is no redirect. */
const MAX_REFRESH_SECONDS = 10;

export function openerOf(downloader: Downloader, extractor: Extractor, parts?: PartOptions): Opener<SourcePage> {
  return { download: (url) => downloader.download(url), analyse: (page) => extractor.analyseFollowed(page, parts) };
}

function refreshTarget(opened: Opened): string | undefined {
  const { refresh, page, isWork } = opened;
  if (!refresh || refresh.seconds > MAX_REFRESH_SECONDS || isWork || page.references.length > 0) return undefined;
  // To follow a challenge's refresh would be to evade it.
  return barrierOf(opened) ? undefined : otherUrl(refresh.url, opened);
}

async function openRefreshed(address: string, open: OpenPage): Promise<Opened> {
  let opened = await open(address);
  for (let count = 0, next = refreshTarget(opened); next; count++, next = refreshTarget(opened)) {
    if (count === MAX_REFRESHES) throw new FetchError('redirects', `more than ${MAX_REFRESHES} meta refreshes`);
    opened = await open(next);
  }
  return opened;
}

async function openFramed(address: string, open: OpenPage, warn: Warn): Promise<Opened> {
  const outer = await openRefreshed(address, open);
  if (barrierOf(outer)?.reason === 'blocked') return outer;
  const pdfs = (outer.fullTextLinks ?? []).flatMap(({ href, source }) =>
    source === 'link' ? [] : otherUrl(href, outer),
  );
  const openFrame = async (frame: string): Promise<Opened | undefined> => {
    if (pdfs.includes(frame)) return undefined;
    if (siteOf(frame) === siteOf(outer.url)) return unlessBarred(frame, await openRefreshed(frame, open));
    // An `iframe` from elsewhere is an advertisement or a player, and not worth a warning.
    if (outer.isFrameset) throw new FetchError('refused', 'not followed to another site');
    return undefined;
  };
  return withFrames(outer, openFrame, warn);
}

function unlessBarred(address: string, opened: Opened): Opened {
  const barrier = opened.page.references.length === 0 && (barrierOf(opened) ?? loginBarrier(address, opened.url));
  if (barrier) throw barrier;
  return opened;
}

/** The page with the references of its full text as HTML, or why that could not be had. */
async function withHtmlText(landing: Opened, open: OpenPage, warn: Warn): Promise<Opened | FetchError> {
  const fullText = landing.page.references.length === 0 && otherUrl(landing.fullTextUrl, landing);
  if (!fullText) return landing;
  try {
    if (siteOf(fullText) !== siteOf(landing.url)) throw new FetchError('refused', 'not followed to another site');
    const full = unlessBarred(fullText, await openFramed(fullText, open, warn));
    return { ...full, page: { ...full.page, document: { ...full.page.document, ...landing.page.document } } };
  } catch (error) {
    const reason = error instanceof FetchError ? error.reason : 'extraction';
    return new FetchError(reason, `its full text at ${fullText}: ${messageOf(error)}`);
  }
}

/** The page with the references of its PDF, or why that could not be had. */
async function withPdf(page: Opened, opener: Opener<SourcePage>): Promise<Opened | Problem | undefined> {
  const leads = leadsOf(page);
  if (leads.length === 0) return undefined;
  const found = await findFullText(page, leads, opener);
  if (!found.file) {
    const message = `its full text at ${found.url}: ${found.message}`;
    return {
      error: found.error ? new FetchError(found.error.reason, message) : new RefsiftError('input', message),
      cause: found.cause,
    };
  }
  const { file } = found;
  if (file.page.references.length === 0) return undefined;
  const own = page.page.document;
  const isViewer = !page.isWork && page.textLength < VIEWER_CHARACTERS && !own.author;
  const document = isViewer ? { ...file.page.document, URL: own.URL } : own;
  return { ...page, page: { ...file.page, document }, blocks: file.blocks, shortfalls: [] };
}

async function openArticle(address: string, open: OpenPage, warn: Warn, pdfs?: Opener<SourcePage>): Promise<Opened> {
  const landing = await openFramed(address, open, warn);
  const problems: Problem[] = [];
  const html = await withHtmlText(landing, open, warn);
  if (html instanceof FetchError) problems.push({ error: html, cause: html.reason });
  const article = html instanceof FetchError ? landing : html;
  if (article.page.references.length > 0) return article;
  if (pdfs && barrierOf(landing)?.reason !== 'blocked') {
    const offering = leadsOf(landing).length > 0 ? landing : article;
    const pdf = await withPdf(offering, pdfs);
    if (pdf && 'page' in pdf) return pdf;
    if (pdf) problems.push(pdf);
  }
  const fatal = problems.find(({ cause }) => HIDES_LIST.includes(cause));
  if (fatal) throw fatal.error;
  if (article === landing) unlessBarred(address, landing);
  for (const { error } of problems) warn(error.message);
  return article;
}

/**
 * The analysis of the article at a URL. A block page, a paywall or a scan in place of its references is thrown.
 * Without `pdfs`, no link to a PDF is followed.
 */
export async function livePage(
  address: string,
  open: OpenPage,
  warn: Warn,
  pdfs?: Opener<SourcePage>,
): Promise<Opened> {
  const article = await openArticle(address, open, warn, pdfs);
  article.shortfalls.forEach((message) => warn(message));
  return article;
}
