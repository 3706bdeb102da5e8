/** Where an article's page says that its PDF is. */
import { FULL_TEXT_OFFER, OFFER_FILLER, OTHER_DOWNLOAD } from '../../words/full-text.js';
import { attribute } from './dom.js';
import type { Head } from './head.js';
import { linksOf, type PageLink } from './outline.js';
import type { HtmlPage } from './read.js';

export interface FullTextLink {
  /** As written: resolve it against `base`, and that against the page's URL. */
  href: string;
  /** Whether the page's metadata names it, the page shows it, or a link only seems to offer it. */
  source: 'metadata' | 'embedded' | 'link';
  nofollow?: boolean;
}

const PDF_METAS = ['citation_pdf_url', 'bepress_citation_pdf_url', 'eprints.document_url'];
const PDF_TYPE = /^application\/pdf/i;
/** "/7.pdf", "/7.pdf?download=1" or "/get?name=7.pdf". */
const PDF_ADDRESS = /\.pdf(?:$|[?#&;])/i;
/** PDF.js and the viewers like it are told their file in the query. */
const VIEWED_FILE = /viewer[^?]{0,40}\?(?:[^#]{0,500}&)?(?:file|url)=([^&#]+)|ViewerJS\/(?:index\.html)?#(.+)/i;
/** A size or a language: "(312 KB)", "[Español]". */
const BRACKETED = /[([][^()[\]]{0,40}[)\]]/g;
const MOST_LINKS = 20;

/** The file that a viewer's address names. */
export function viewedFile(address: string): string | undefined {
  const [, inQuery, inFragment] = VIEWED_FILE.exec(address) ?? [];
  const file = (inQuery ?? inFragment) as string | undefined;
  return file && (new URLSearchParams(`file=${file.replaceAll('+', '%2B')}`).get('file') ?? undefined);
}

function declared(head: Head): string[] {
  const typed = [...head.links('alternate'), ...head.links('item')].filter((link) =>
    PDF_TYPE.test(attribute(link, 'type') ?? ''),
  );
  return [...head.all(...PDF_METAS), ...typed.flatMap((link) => attribute(link, 'href') ?? [])];
}

function embedded(head: Head): string[] {
  return ['iframe', 'frame', 'embed', 'object']
    .flatMap((tag) => head.elements(tag))
    .flatMap((element) => {
      const address = attribute(element, 'src') ?? attribute(element, 'data');
      if (!address || OTHER_DOWNLOAD.test(address)) return [];
      const isPdf = PDF_TYPE.test(attribute(element, 'type') ?? '') || PDF_ADDRESS.test(address) || viewedFile(address);
      return isPdf ? address : [];
    });
}

/** "PDF", "Download full text (312 KB)", but not "Call for papers (PDF)". */
function isOffer(label: string): boolean {
  if (label.search(FULL_TEXT_OFFER) < 0) return false;
  const rest = label.replace(BRACKETED, '').replace(BRACKETED, '').replace(FULL_TEXT_OFFER, ' ');
  return (rest.toLowerCase().match(/\p{L}+/gu) ?? []).every((word) => OFFER_FILLER.has(word));
}

/** Such a link leads to a file or its viewer, whatever its address looks like. */
export function isPdfLabel(label: string): boolean {
  return /\bpdf\b/i.test(label) && !/html/i.test(label) && isOffer(label);
}

function offersFullText({ href, text }: PageLink, titles: readonly string[]): boolean {
  const label = text.trim();
  // An icon, the file's name or the article's title.
  const isNamed = (): boolean => label === '' || /\.pdf\b/i.test(label) || titles.includes(label);
  return (isOffer(label) || (PDF_ADDRESS.test(href) && isNamed())) && !OTHER_DOWNLOAD.test(`${label} ${href}`);
}

/** The surest first, and each address once. `title` is that of the page's own record. */
export function fullTextLinksOf(page: HtmlPage, title = ''): FullTextLink[] {
  const links = new Map<string, FullTextLink>();
  const add = (address: string, source: FullTextLink['source'], nofollow?: boolean): void => {
    const href = address.trim();
    if (href && !links.has(href) && links.size < MOST_LINKS) links.set(href, { href, source, nofollow });
  };
  for (const href of declared(page.head)) add(href, 'metadata');
  for (const href of embedded(page.head)) add(href, 'embedded');
  const titles = [title, ...page.document.metadata.titles];
  for (const link of linksOf(page)) if (offersFullText(link, titles)) add(link.href, 'link', link.nofollow);
  return [...links.values()];
}
