import { printable } from './printable.js';
import { isoDate, namesIn, yearOf } from '../csl-values.js';
import { type CitingPage, listWriter, type Writable, type Writer } from './writer.js';

const COLUMNS: Record<string, (reference: Writable, page?: CitingPage) => string | number | undefined> = {
  source: (_, page) => page?.source,
  marker: ({ marker }) => marker,
  id: ({ csl }) => csl.id,
  type: ({ csl }) => csl.type,
  author: ({ csl }) => namesIn(csl, 'author'),
  editor: ({ csl }) => namesIn(csl, 'editor'),
  translator: ({ csl }) => namesIn(csl, 'translator'),
  year: ({ csl }) => yearOf(csl),
  date: ({ csl }) => isoDate(csl.issued) || csl.issued?.literal || csl.status,
  title: ({ csl }) => csl.title,
  container: ({ csl }) => csl['container-title'],
  series: ({ csl }) => csl['collection-title'],
  volume: ({ csl }) => csl.volume,
  issue: ({ csl }) => csl.issue,
  pages: ({ csl }) => csl.page,
  edition: ({ csl }) => csl.edition,
  publisher: ({ csl }) => csl.publisher ?? csl.authority,
  place: ({ csl }) => csl['publisher-place'],
  doi: ({ csl }) => csl.DOI,
  pmid: ({ csl }) => csl.PMID,
  arxiv: ({ csl }) => csl.custom?.arxiv,
  isbn: ({ csl }) => csl.ISBN,
  url: ({ csl }) => csl.URL,
  confidence: ({ confidence }) => confidence,
  text: ({ text }) => text,
  genre: ({ csl }) => csl.genre,
  number: ({ csl }) => csl.number,
  original_date: ({ csl }) => isoDate(csl['original-date']),
  language: ({ csl }) => csl.language,
  citing_title: (_, page) => page?.document.title,
  citing_doi: (_, page) => page?.document.DOI,
  locator: ({ locator }) => locator,
  mentions: ({ mentions }) => mentions?.map(({ marker, text }) => `${marker} ${text}`.trim()).join(' | '),
};

/** "=1+1" or "@SUM(A1)", also in full width: a spreadsheet would run it. */
const FORMULA_START = /^\s*[=+\-@＝＋－＠]/;
const NEEDS_QUOTES = /[",;]/;

function cell(value: string | number | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  let text = printable(value);
  if (FORMULA_START.test(text)) text = `'${text}`;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvRow(cells: readonly (string | number | undefined)[]): string {
  return `${cells.map(cell).join(',')}\n`;
}

export function csvWriter(): Writer {
  const columns = Object.values(COLUMNS);
  return listWriter((reference, page) => csvRow(columns.map((column) => column(reference, page))), {
    start: () => csvRow(Object.keys(COLUMNS)),
  });
}
