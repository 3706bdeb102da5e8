/** The crawled articles' own records. */
import { isoDate, joinPresent, namesIn, yearOf } from '../csl-values.js';
import type { CslItem } from '../csl.js';
import { formatCounted } from './counted.js';
import { shortName } from './edges.js';
import { printable } from './printable.js';
import type { Format } from './writer.js';

export interface Article {
  /** Its URL. */
  source: string;
  document: CslItem;
  referenceCount: number;
  /** Since when its site no longer has it. */
  goneSince?: string;
}

export function formatArticles(articles: AsyncIterable<Article>, format: Format): AsyncGenerator<string> {
  return formatCounted(articles, format, {
    columns: {
      source: ({ source }) => source,
      reference_count: ({ referenceCount }) => referenceCount,
      type: ({ document }) => document.type,
      author: ({ document }) => namesIn(document, 'author'),
      year: ({ document }) => yearOf(document),
      date: ({ document }) => isoDate(document.issued),
      title: ({ document }) => document.title,
      container: ({ document }) => document['container-title'],
      volume: ({ document }) => document.volume,
      issue: ({ document }) => document.issue,
      pages: ({ document }) => document.page,
      publisher: ({ document }) => document.publisher,
      doi: ({ document }) => document.DOI,
      issn: ({ document }) => document.ISSN,
      language: ({ document }) => document.language,
      gone_since: ({ goneSince }) => goneSince,
    },
    line({ source, document, referenceCount }) {
      const name = document.author && shortName({ id: '', csl: document });
      return `${String(referenceCount).padStart(6)}  ${printable(joinPresent([name, document.title, source], '. '))}\n`;
    },
    record: ({ source, document, referenceCount }) => ({
      csl: { URL: source, ...document },
      custom: { referenceCount },
      note: `References: ${referenceCount}`,
    }),
  });
}
