import { checkOptions } from './arguments.js';
import { RefsiftError } from './errors.js';
import { shippedLabeller } from './label/shipped.js';
import { layOut, type Candidate, type Layout } from './locate/candidates.js';
import { MAX_LINE_LENGTH } from './locate/drafts.js';
import { PageFacts } from './locate/features/page-facts.js';
import { locateReferences } from './locate/locate.js';
import { shippedLocator } from './locate/locator-model.js';
import { describeReferences } from './locate/references.js';
import { needsRendering } from './locate/rendering.js';
import type { Model } from './model.js';
import { describeDocument } from './describe/describe.js';
import { Head } from './read/html/head.js';
import { checkLimit } from './read/html/limits.js';
import { linksOf, outlinePage, type PageLink, type PageOutline } from './read/html/outline.js';
import { blockIndexAt, lengthOf, overlap, textOf, type Page } from './read/html/page.js';
import { readPage } from './read/html/read.js';
import type { ExtractedPage } from './reference.js';
import { readHtml } from './read/encoding/decode-html.js';

export interface ExtractOptions {
  /** The page's address, for `document.URL`. */
  url?: string;
  /** The charset in the page's HTTP header. It is used for bytes only. */
  charset?: string;
  /** A parser from `loadModel`. It parses the references that are found. Default: the shipped one. */
  model?: Model;
}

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
  links: PageLink[];
  /** Whether a browser would see more: a list that a script builds, or entries that only CSS separates. */
  needsRendering: boolean;
  blocks?: TextBlock[];
  /** What was doubtful about the input, such as its encoding. */
  warnings: string[];
}

/** "https://example.org/article" or "saved/article.html". */
const ADDRESS = /^(?:https?:\/\/[^\s<]{1,2000}|[^\s<]{1,260}\.html?)$/i;

interface Reading {
  head: Head;
  layout: Layout;
  chosen: Candidate[];
  extracted: ExtractedPage;
}

function read(html: string | Uint8Array, options: ExtractOptions, warn?: (doubt: string) => void): Reading {
  if (typeof html !== 'string' && !(html instanceof Uint8Array))
    throw new RefsiftError('usage', 'a page must be a string or bytes');
  checkLimit('size', html.length);
  const page = readPage(typeof html === 'string' ? html : readHtml(html, options.charset, warn));
  const head = new Head(page);
  const layout = layOut(page, head);
  const facts = new PageFacts(layout, head);
  // The locator has learnt from the shipped parser's labels, which a user's model need not share.
  const located = locateReferences(facts, shippedLocator(), shippedLabeller());
  const references = describeReferences(located, facts, head, options.model);
  const extracted = { document: describeDocument(page, head, options.url), references };
  return { head, layout, chosen: located.map(({ candidate }) => candidate), extracted };
}

export function analysePage(html: string | Uint8Array, options: AnalyseOptions = {}): PageAnalysis {
  const warnings: string[] = [];
  const { head, layout, chosen, extracted } = read(html, options, (doubt) => warnings.push(doubt));
  if (hasOverlongBlock(layout.page, chosen)) {
    warnings.push(`a block of over ${MAX_LINE_LENGTH.toLocaleString('en-US')} characters is too long for a reference`);
  }
  const outline = outlinePage(layout.page, head);
  return {
    ...outline,
    links: options.withoutLinks ? [] : linksOf(layout.page, head),
    page: extracted,
    needsRendering: needsRendering(layout, head, chosen, outline.textLength),
    warnings,
    ...(options.withBlocks && { blocks: textBlocks(layout.page, chosen) }),
  };
}

function hasOverlongBlock(page: Page, chosen: readonly Candidate[]): boolean {
  return page.blocks.some((block) => lengthOf(block) > MAX_LINE_LENGTH && !chosen.some((one) => overlap(one, block)));
}

function textBlocks(page: Page, chosen: readonly Candidate[]): TextBlock[] {
  const blocks = page.blocks.map((block): TextBlock => ({
    text: textOf(page, block),
    hidden: block.firstBox.hiddenBy !== undefined,
    references: [],
  }));
  chosen.forEach(({ lines }, index) => {
    for (const line of lines) blocks[blockIndexAt(page, line.start)].references.push(index);
  });
  return blocks;
}

/** Finds and parses the references of an HTML page. It runs no script and fetches nothing. */
export function extractReferences(html: string | Uint8Array, options: ExtractOptions = {}): ExtractedPage {
  checkOptions(options, '{ url }');
  if (typeof html === 'string' && ADDRESS.test(html)) {
    throw new RefsiftError('usage', "extractReferences takes a page's HTML, not its URL or path");
  }
  return read(html, options).extracted;
}
