import type { StoredWork } from '../link/graph.js';
import { csvRow } from './csv.js';
import { shortName } from './edges.js';
import { createWriter } from './formats.js';
import { jsonLine } from './json.js';
import { printable } from './printable.js';
import { joinPresent, nameList, yearOf } from '../csl-values.js';
import type { Format } from './writer.js';

const COLUMNS: Record<string, (work: StoredWork) => string | number | undefined> = {
  id: ({ id }) => id,
  cited_by: ({ citedBy }) => citedBy,
  type: ({ csl }) => csl.type,
  author: ({ csl }) => nameList(csl.author),
  editor: ({ csl }) => nameList(csl.editor),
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

/** BibTeX and RIS have no field for a count, and get it in the note. CSL-JSON has it as `custom.citedBy`. */
export async function* formatWorks(works: AsyncIterable<StoredWork>, format: Format): AsyncGenerator<string> {
  const writer = createWriter(format);
  const asReference = ({ csl, citedBy, text, fromCrossref }: StoredWork): string => {
    const note = joinPresent([csl.note, `Cited by ${citedBy}`], '; ');
    const counted = format === 'csl' ? { custom: { ...csl.custom, citedBy, fromCrossref } } : { note };
    return writer.reference({ text, csl: { ...csl, ...counted } });
  };
  const asRow = (work: StoredWork): string => csvRow(Object.values(COLUMNS).map((column) => column(work)));
  const own: Partial<Record<Format, (work: StoredWork) => string>> = { jsonl: jsonLine, csv: asRow, text: textLine };
  const write = own[format] ?? asReference;
  yield format === 'csv' ? csvRow(Object.keys(COLUMNS)) : writer.start();
  for await (const work of works) yield write(work);
  yield writer.end();
}
