import type { CslItem } from '../csl.js';
import type { Reference } from '../reference.js';

export type Format = 'jsonl' | 'csl' | 'bibtex' | 'ris' | 'csv' | 'text';

export const FORMATS = ['jsonl', 'csl', 'bibtex', 'ris', 'csv', 'text'] as const satisfies Format[];

/** A reference, or a work, which has a record but was not itself parsed. */
export type Writable = Pick<Reference, 'csl'> & Partial<Reference>;

/** A page's references, or the reason why it has none. `source` is its path or URL. */
export type PageResult =
  { source: string; document: CslItem; references: readonly Reference[] } | { source: string; error: string };

/**
 * Turns records into text piece by piece, so that output of any size can be streamed.
 * A document is `start()`, any number of `page()` or `reference()` results, and `end()`. A writer serves one document.
 */
export interface Writer {
  start(): string;
  page(page: PageResult): string;
  reference(reference: Writable): string;
  end(): string;
}

/** A writer for a format that lists references and has no entry for a page. */
export function listWriter(
  entry: (reference: Writable, source: string) => string,
  frame: Partial<Pick<Writer, 'start' | 'end'>> = {},
): Writer {
  return {
    start: () => '',
    page: (page) => ('error' in page ? '' : page.references.map((item) => entry(item, page.source)).join('')),
    reference: (reference) => entry(reference, ''),
    end: () => '',
    ...frame,
  };
}
