/** Many journals show only an abstract, and keep the references in a PDF. This finds it from the article's page. */
import type { PageAnalysis } from '../../src/analyse.js';
import { messageOf, RefsiftError } from '../../src/errors.js';
import { squashed } from '../../src/link/text.js';
import { formatOf, NEEDS_OCR } from '../../src/read/file-format.js';
import { viewedFile, type FullTextLink } from '../../src/read/html/full-text-links.js';
import { ABSTRACT_LINE } from '../../src/words/full-text.js';
import { cleanUrl, siteOf } from '../discover/urls.js';
import { barrierOf, loginBarrier } from '../fetch/barriers.js';
import { FetchError, type FailureCause } from '../fetch/failure.js';
import type { SourcePage } from '../input/source-page.js';

export type PdfMode = 'auto' | 'never';

/** `url` is where its redirects ended. */
export type Fetched = PageAnalysis & { url: string };

/** Why an article has no references. These words are stored, and shown by `refsift status`. */
export type EmptyCause =
  | FailureCause
  | 'excluded'
  | 'needs-ocr'
  | 'no-list'
  | 'no-pdf'
  | 'not-pdf'
  | 'other-work'
  | 'pdf-never'
  | 'unreadable';

/** How the caller fetches a URL, and analyses what it got. */
export interface Opener<Download extends SourcePage> {
  download(url: string): Promise<Download>;
  analyse(download: Download): Promise<PageAnalysis>;
}

/** `url` is the address that was asked for last. `download` is missing if that gave neither a file nor references. */
export type FullText<Download = never> = { url: string; download?: Download } & (
  | { file: PageAnalysis; cause?: undefined }
  | { file?: undefined; cause: EmptyCause; message: string; error?: FetchError }
);

export interface Lead extends Omit<FullTextLink, 'href'> {
  url: string;
  /** Whether the metadata names it as the full text in HTML. */
  isHtml?: boolean;
}

/** A page that is no work by its metadata, and offers more files than this, is a table of contents. */
const MOST_LEADS = 3;
/** A viewer, the frame in it, and the file. */
const MOST_STEPS = 3;
/** So many letters of a title tell it from others, and survive a subtitle that is worded otherwise. */
const TITLE_LETTERS = 40;
const LEAST_TITLE_LETTERS = 12;
/** After these, another address of the file is worth a try. After a paywall or an overload it is not. */
const WRONG_ADDRESS: readonly EmptyCause[] = ['dns', 'excluded', 'http-4xx', 'not-pdf', 'other-work', 'refused', 'tls'];

/** The addresses at which a page offers its full text, the surest first. A plain link counts only within the site. */
export function leadsOf({ fullTextLinks = [], base = '', url: pageUrl, isWork }: Fetched): Lead[] {
  const leads = new Map<string, Lead>();
  const baseUrl = cleanUrl(base, pageUrl) ?? pageUrl;
  for (const { href, ...link } of fullTextLinks) {
    const [named, viewed] = [cleanUrl(href, baseUrl), viewedFile(href)];
    const url = named && viewed ? cleanUrl(viewed, named) : named;
    if (!url || url === cleanUrl(pageUrl) || leads.has(url)) continue;
    if (link.source !== 'link' || siteOf(url) === siteOf(pageUrl)) leads.set(url, { ...link, url });
  }
  const all = [...leads.values()];
  const isContents = !isWork && all.length > MOST_LEADS;
  return all.filter(({ source }) => !isContents || source === 'metadata').slice(0, MOST_LEADS);
}

/** Whether a page that a crawl meets is about one article. */
export function isLandingPage({ isWork, textStart, fullTextLinks = [] }: PageAnalysis): boolean {
  return isWork || fullTextLinks[0]?.source === 'metadata' || ABSTRACT_LINE.test(textStart);
}

function shows({ textStart }: PageAnalysis, title?: string): boolean {
  const letters = squashed(title).slice(0, TITLE_LETTERS);
  return letters.length >= LEAST_TITLE_LETTERS && squashed(textStart).includes(letters);
}

/** A plain link may be that of a related article. The page may give the title in another language than the file. */
function isSameWork(landing: PageAnalysis, file: PageAnalysis, isFirstLink: boolean): boolean {
  const [stated, printed] = [landing.page.document, file.page.document];
  if (stated.DOI && stated.DOI.toLowerCase() === printed.DOI?.toLowerCase()) return true;
  if (shows(file, stated.title)) return true;
  if (!isFirstLink) return false;
  const names = (stated.author ?? []).map(({ family, literal }) => squashed(family ?? literal));
  const opening = squashed(file.textStart);
  return (names.length > 0 && names.every((name) => opening.includes(name))) || shows(landing, printed.title);
}

/** Thrown by an `Opener` for an address that the crawl's settings rule out. */
export class Excluded extends Error {}

function failureOf(url: string, error: unknown, isFile = false): FullText {
  const message = messageOf(error);
  if (error instanceof Excluded) return { url, cause: 'excluded', message: 'the crawl excludes it' };
  if (error instanceof FetchError) return { url, cause: error.reason, message, error };
  if (!(error instanceof RefsiftError) || !['input', 'limit'].includes(error.code)) throw error;
  return { url, cause: !isFile ? 'not-pdf' : message.endsWith(NEEDS_OCR) ? 'needs-ocr' : 'unreadable', message };
}

const isWrongAddress = ({ cause }: FullText<unknown>): boolean => cause !== undefined && WRONG_ADDRESS.includes(cause);

class Search<Download extends SourcePage> {
  readonly asked = new Set<string>();

  constructor(private readonly opener: Opener<Download>) {}

  /** Goes through viewers to a file, or to a page that has references. */
  async reach(url: string, step = 1): Promise<FullText<Download>> {
    this.asked.add(url);
    let download: Download | undefined;
    let file: Fetched;
    try {
      download = await this.opener.download(url);
      file = { ...(await this.opener.analyse(download)), url: download.url ?? url };
    } catch (error) {
      return download && formatOf(download.body) ? { ...failureOf(url, error, true), download } : failureOf(url, error);
    }
    if (file.format || file.page.references.length > 0) return { url, download, file };
    const barrier = loginBarrier(url, file.url) ?? barrierOf(file);
    if (barrier) return failureOf(url, barrier);
    const onward = [...leadsOf(file).map((lead) => lead.url), file.refresh && cleanUrl(file.refresh.url, file.url)];
    const next = onward.find((address) => address && !this.asked.has(address));
    if (next && step < MOST_STEPS) return this.reach(next, step + 1);
    return { url, cause: 'not-pdf', message: 'it leads to a page without a PDF' };
  }
}

/** The first of a page's `leads` that has references, or why the surest has none. There must be a lead. */
export async function findFullText<Download extends SourcePage>(
  landing: Fetched,
  leads: readonly Lead[],
  opener: Opener<Download>,
): Promise<FullText<Download>> {
  const search = new Search(opener);
  search.asked.add(landing.url);
  const firstLink = leads.find(({ source }) => source === 'link');
  const tried: FullText<Download>[] = [];
  for (const lead of leads) {
    // A plain link is most likely another address of what was just tried.
    if (tried.length > 0 && (search.asked.has(lead.url) || (lead.source === 'link' && !tried.every(isWrongAddress))))
      continue;
    const found = await search.reach(lead.url);
    const { url, download, file } = found;
    // A link to a missing PDF may redirect to some other page of the site.
    if (
      file &&
      (lead.source === 'link' || !(file.format ?? lead.isHtml)) &&
      !isSameWork(landing, file, lead === firstLink)
    ) {
      tried.push({ url, download, cause: 'other-work', message: "it shows neither the page's title nor its authors" });
    } else if (file?.page.references.length) return found;
    else tried.push(found);
  }
  return tried.find((one) => !isWrongAddress(one)) ?? tried.find(({ cause }) => cause !== 'not-pdf') ?? tried[0];
}
