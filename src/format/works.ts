import type { StoredWork } from '../link/graph.js';
import { formatCounted } from './counted.js';
import { shortName } from './edges.js';
import { printable } from './printable.js';
import { joinPresent, namesIn, yearOf } from '../csl-values.js';
import type { Format } from './writer.js';

const COLUMNS: Record<string, (work: StoredWork) => string | number | undefined> = {
  id: ({ id }) => id,
  cited_by: ({ citedBy }) => citedBy,
  type: ({ csl }) => csl.type,
  author: ({ csl }) => namesIn(csl, 'author'),
  editor: ({ csl }) => namesIn(csl, 'editor'),
  year: ({ csl }) => yearOf(csl),
  title: ({ csl }) => csl.title,
  container: ({ csl }) => csl['container-title'],
  volume: ({ csl }) => csl.volume,
  issue: ({ csl }) => csl.issue,
  pages: ({ csl }) => csl.page,
  edition: ({ csl }) => csl.edition,
  publisher: ({ csl }) => csl.publisher,
  doi: ({ csl }) => csl.DOI,
  pmid: ({ csl }) => csl.PMID,
  url: ({ csl }) => csl.URL,
  crawled_pages: ({ pages }) => pages.join(' '),
  former_ids: ({ formerIds }) => formerIds?.join(' '),
  from_crossref: ({ fromCrossref }) => fromCrossref?.join(' '),
  text: ({ text }) => text,
};

function textLine(work: StoredWork): string {
  const { id, csl, citedBy, text } = work;
  const description = joinPresent([shortName(work), csl.title ?? text, csl.title && csl['container-title']], '. ');
  return `${String(citedBy).padStart(6)}  ${id.padEnd(8)} ${printable(description)}\n`;
}

export function formatWorks(works: AsyncIterable<StoredWork>, format: Format): AsyncGenerator<string> {
  return formatCounted(works, format, {
    columns: COLUMNS,
    line: textLine,
    record: ({ csl, text, citedBy, fromCrossref }) => ({
      csl,
      text,
      custom: { citedBy, fromCrossref },
      note: `Cited by ${citedBy}`,
    }),
  });
}
