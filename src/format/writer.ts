import type { CslItem } from '../record/csl.js';
import type { Reference } from '../reference.js';

export type Format = 'jsonl' | 'csl' | 'bibtex' | 'ris' | 'csv' | 'text';

export const FORMATS = ['jsonl', 'csl', 'bibtex', 'ris', 'csv', 'text'] as const satisfies Format[];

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
  reference(reference: Reference): string;
  end(): string;
}

/** A writer for a format that lists references and has no entry for a page. */
export function listWriter(
  entry: (reference: Reference, source: string) => string,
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
