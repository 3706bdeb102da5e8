/** The citation graph as it is exported. */
import type { CslItem } from '../csl.js';
import type { PageReference } from '../reference.js';

export interface StoredWork {
  /** Such as "W12". It is also the record's `id`. */
  id: string;
  csl: CslItem;
  /** How many other works cite it. */
  citedBy: number;
  /** The addresses of the crawled pages that are this work. */
  pages: string[];
  /** One reference to it as printed. Empty for a page that nothing cites. */
  text: string;
  /** The ids of works that were found to be this one. */
  formerIds?: string[];
  /** The fields of `csl` that came from Crossref. */
  fromCrossref?: string[];
}

/** One work cites another, in however many references and on however many of its pages. */
export interface Citation {
  citing: Pick<StoredWork, 'id' | 'csl'>;
  cited: Pick<StoredWork, 'id' | 'csl'>;
  /** The sentences that cite it. */
  contexts: string[];
  /** `source` is the citing page's address. */
  references: (PageReference & { source: string })[];
}
