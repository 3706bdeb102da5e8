/** Extraction, with what a crawler and the web page need besides. */
import type { Cited } from './cite-works.js';
import { blockIndexAt, textOf, type Document } from './document/document.js';
import { lengthOf, overlap, type Range } from './document/range.js';
import { extract, read, type ExtractOptions } from './extract.js';
import { extractFormat } from './extract-file.js';
import { needsRendering } from './locate/rendering.js';
import { MAX_LINE_LENGTH } from './locate/segment/trim.js';
import { formatOf, type FileFormat } from './read/file-format.js';
import { linksOf, outlinePage, type PageLink, type PageOutline } from './read/html/outline.js';
import type { ExtractedPage } from './reference.js';

export interface AnalyseOptions extends ExtractOptions {
  /** Also return `blocks`. Default: false. */
  withBlocks?: boolean;
  /** Leave `links` empty. Default: false. */
  withoutLinks?: boolean;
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
  /** Whether a browser would see more: a list that a script builds, or entries that only CSS separates. */
  needsRendering: boolean;
  blocks?: TextBlock[];
  /** What was doubtful about the input, such as its encoding. */
  warnings: string[];
}

export function analysePage(html: string | Uint8Array, options: AnalyseOptions = {}): PageAnalysis {
  const warnings: string[] = [];
  const source = read(html, options.charset, (doubt) => warnings.push(doubt));
  const { document, head } = source;
  const { page, citations, layout } = extract(document, options);
  const places = citations.flatMap(({ place }) => place ?? []);
  if (hasOverlongBlock(document, places)) {
    warnings.push(`a block of over ${MAX_LINE_LENGTH.toLocaleString('en-US')} characters is too long for a reference`);
  }
  const outline = outlinePage(source);
  const { hasScripts, hasStyleSheets } = head;
  return {
    ...outline,
    links: options.withoutLinks ? [] : linksOf(source),
    page,
    needsRendering: needsRendering(layout, places, { hasScripts, hasStyleSheets, textLength: outline.textLength }),
    warnings,
    ...(options.withBlocks && { blocks: textBlocks(document, citations) }),
  };
}

/** As `analysePage`, for any format. A file that is not HTML is a work, and leads a crawler nowhere. */
export async function analyseFile(file: string | Uint8Array, options: AnalyseOptions = {}): Promise<PageAnalysis> {
  const format = typeof file === 'string' ? undefined : formatOf(file);
  if (typeof file === 'string' || !format) return analysePage(file, options);
  const { page, citations, document, problem } = await extractFormat(file, format, options);
  return {
    title: page.document.title ?? '',
    frames: [],
    isFrameset: false,
    feeds: [],
    robots: [],
    isWork: true,
    textLength: document.text.length,
    textStart: '',
    links: [],
    page,
    format,
    needsRendering: false,
    warnings: problem ? [`references may be missing: ${problem}`] : [],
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
