/** Extraction, with what a crawler and the web page need besides. */
import type { Cited } from './cite-works.js';
import { blockIndexAt, textOf, type Document } from './document/document.js';
import { lengthOf, overlap, type Range } from './document/range.js';
import { extract, extractSelected, read, type ExtractOptions } from './extract.js';
import { extractFormat } from './extract-file.js';
import { hasSelectors, nothingWithinMessage, unmatchedMessage } from './extract-selection.js';
import { needsRendering } from './locate/rendering.js';
import { MAX_LINE_LENGTH } from './locate/segment/trim.js';
import { formatOf, type FileFormat } from './read/file-format.js';
import { fullTextLinksOf, type FullTextLink } from './read/html/full-text-links.js';
import { linksOf, outlinePage, type PageLink, type PageOutline } from './read/html/outline.js';
import type { Selectors } from './read/html/select/match.js';
import { findWithheld, type Withheld } from './read/html/withheld.js';
import type { ExtractedPage } from './reference.js';

export interface AnalyseOptions extends ExtractOptions {
  /** Also return `blocks`. Default: false. */
  withBlocks?: boolean;
  /** Leave `links` empty. Default: false. */
  withoutLinks?: boolean;
  /** Whether a crawl met the page, where otherwise the user named it. Default: false. */
  isCrawled?: boolean;
}

/** A line or paragraph of the page. */
export interface TextBlock {
  text: string;
  hidden: boolean;
  /** The indexes in `page.references` of the references that were taken from it. */
  references: number[];
}

/** All that one reading of a page gives, as plain data. */
export interface PageAnalysis extends PageOutline {
  page: ExtractedPage;
  /** Set for a file that is not HTML. */
  format?: FileFormat;
  links: PageLink[];
  /** Where a page without references offers its full text. */
  fullTextLinks?: FullTextLink[];
  /** Whether a browser would see more: a list that a script builds, or entries that only CSS separates. */
  needsRendering: boolean;
  blocks?: TextBlock[];
  /** What was doubtful about the input, such as its encoding. */
  warnings: string[];
  /** Set if the page announces references that it does not show. */
  withheld?: Withheld;
  /** The selectors that match nothing in an HTML page. */
  unmatched?: (keyof Selectors)[];
  /** Why references may be missing. These are warnings only if no rendering, frame or full text brings them. */
  shortfalls: string[];
}

/** Enough to hold a file's title and authors, behind a repository's cover page. */
const FILE_OPENING = 6000;

export function analysePage(html: string | Uint8Array, options: AnalyseOptions = {}): PageAnalysis {
  const warnings: string[] = [];
  const source = read(html, options.charset, (doubt) => warnings.push(doubt));
  const { document, head } = source;
  const whole = extract(document, options);
  const places = whole.citations.flatMap(({ place }) => place ?? []);
  if (hasOverlongBlock(document, places)) {
    warnings.push(`a block of over ${MAX_LINE_LENGTH.toLocaleString('en-US')} characters is too long for a reference`);
  }
  const outline = outlinePage(source);
  const { page, citations, layout, unmatched } = hasSelectors(options)
    ? extractSelected(html, options)
    : { ...whole, unmatched: [] };
  const found = Math.max(whole.page.references.length, page.references.length);
  const withheld = findWithheld(source, places, found);
  const { hasScripts, hasStyleSheets } = head;
  const hasListComponent = found === 0 && head.hasListComponent;
  const signs = { hasScripts, hasStyleSheets, hasListComponent, textLength: outline.textLength };
  // A crawl meets many pages that are no articles, and that no selector is meant for.
  const isMeant = !options.isCrawled || outline.isWork || found > 0;
  const isSelectionEmpty = isMeant && options.within !== undefined && page.references.length === 0;
  const shortfalls = unmatched
    .filter((name) => !options.isCrawled || (isMeant && name === 'within'))
    .map((name) => unmatchedMessage(name, options));
  if (isSelectionEmpty && !unmatched.includes('within')) {
    shortfalls.push(nothingWithinMessage(options));
  }
  if (withheld?.isCertain) {
    const count = found === 0 ? 'none was' : found === 1 ? 'only 1 was' : `only ${found} were`;
    shortfalls.push(`references may be missing: the page says "${withheld.label}", and ${count} found`);
  }
  return {
    ...outline,
    links: options.withoutLinks ? [] : linksOf(source),
    fullTextLinks: found === 0 ? fullTextLinksOf(source, whole.page.document.title) : undefined,
    page: { ...page, document: whole.page.document },
    needsRendering:
      withheld?.isScripted || (isSelectionEmpty && hasScripts) || needsRendering(whole.layout, places, signs),
    warnings,
    withheld,
    unmatched,
    shortfalls,
    ...(options.withBlocks && { blocks: textBlocks(layout.document, citations) }),
  };
}

/** As `analysePage`, for any format. A file that is not HTML is a work, and leads a crawler nowhere. */
export async function analyseFile(file: string | Uint8Array, options: AnalyseOptions = {}): Promise<PageAnalysis> {
  const format = typeof file === 'string' ? undefined : formatOf(file);
  if (typeof file === 'string' || !format) return analysePage(file, options);
  // A crawl's selectors are meant for its pages.
  const own = options.isCrawled ? { ...options, within: undefined, ignore: undefined } : options;
  const { page, citations, document, warnings } = await extractFormat(file, format, own);
  return {
    title: page.document.title ?? '',
    frames: [],
    isFrameset: false,
    feeds: [],
    robots: [],
    isWork: true,
    textLength: document.text.length,
    textStart: document.text.slice(0, FILE_OPENING),
    links: [],
    page,
    format,
    needsRendering: false,
    shortfalls: [],
    warnings,
    ...(options.withBlocks && { blocks: textBlocks(document, citations) }),
  };
}

function hasOverlongBlock({ blocks }: Document, places: readonly Range[]): boolean {
  return blocks.some((block) => lengthOf(block) > MAX_LINE_LENGTH && !places.some((place) => overlap(place, block)));
}

function textBlocks(document: Document, citations: Cited['citations']): TextBlock[] {
  const blocks = document.blocks.map((block): TextBlock => ({
    text: textOf(document, block),
    hidden: block.firstGroup.hiddenBy !== undefined,
    references: [],
  }));
  citations.forEach(({ place }, index) => {
    for (const line of place?.lines ?? []) blocks[blockIndexAt(document, line.start)].references.push(index);
  });
  return blocks;
}
