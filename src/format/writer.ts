import type { CslItem } from '../csl.js';
import type { ExtractedPage, PageReference, Reference } from '../reference.js';

export type Format = 'jsonl' | 'csl' | 'bibtex' | 'ris' | 'csv' | 'jats' | 'text';

export const FORMATS = ['jsonl', 'csl', 'bibtex', 'ris', 'csv', 'jats', 'text'] as const satisfies Format[];

/** A reference, or a work, which has a record but was not itself parsed. */
export type Writable = Pick<Reference, 'csl'> & Partial<PageReference>;

/** A page's references, or the reason why it has none. `source` is its path or URL. */
export type PageResult = CitingPage | { source: string; error: string };

export interface CitingPage extends Pick<ExtractedPage, 'unresolved'> {
  source: string;
  document: CslItem;
  references: readonly Reference[];
}

/**
 * Turns records into text piece by piece, so that output of any size can be streamed.
 * A document is `start()`, any number of `page()` or `reference()` results, and `end()`. A writer serves one document.
 */
export interface Writer {
  start(): string;
  page(page: PageResult): string;
  /** The same text as `page`, from a writer whose pages can be too large to hold several times over. */
  pageInPieces?(page: PageResult): Iterable<string>;
  reference(reference: Writable): string;
  end(): string;
}

/** A writer for a format that lists references and has no entry for a page. */
export function listWriter(
  entry: (reference: Writable, page?: CitingPage) => string,
  frame: Partial<Pick<Writer, 'start' | 'end'>> = {},
): Writer {
  return {
    start: () => '',
    page: (page) => ('error' in page ? '' : page.references.map((item) => entry(item, page)).join('')),
    reference: (reference) => entry(reference),
    end: () => '',
    ...frame,
  };
}

export async function* pagesAsText(
  pages: AsyncIterable<PageResult>,
  writer: Omit<Writer, 'reference'>,
): AsyncGenerator<string> {
  yield writer.start();
  for await (const page of pages) yield* writer.pageInPieces?.(page) ?? [writer.page(page)];
  yield writer.end();
}

/** Without the mark, Excel reads a UTF-8 file in the system's legacy code page. */
export async function* withByteOrderMark(pieces: Iterable<string> | AsyncIterable<string>): AsyncGenerator<string> {
  yield '\ufeff';
  yield* pieces;
}
