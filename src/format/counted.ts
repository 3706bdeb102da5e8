import { joinPresent } from '../csl-values.js';
import { csvRow } from './csv.js';
import { createWriter } from './formats.js';
import { jsonLine } from './json.js';
import type { Format, Writable } from './writer.js';

/** How to write records that come with a count, such as works with their citations. */
export interface CountedLayout<Item> {
  columns: Record<string, (item: Item) => string | number | undefined>;
  /** For `text`. */
  line(item: Item): string;
  /** CSL-JSON has the count under `custom`. BibTeX, RIS and JATS have no field for it, and get the `note`. */
  record(item: Item): Writable & { custom: object; note: string };
}

export async function* formatCounted<Item>(
  items: AsyncIterable<Item>,
  format: Format,
  { columns, line, record }: CountedLayout<Item>,
): AsyncGenerator<string> {
  const writer = createWriter(format);
  const asReference = (item: Item): string => {
    const { csl, text, custom, note } = record(item);
    const counted =
      format === 'csl' ? { custom: { ...csl.custom, ...custom } } : { note: joinPresent([csl.note, note], '; ') };
    return writer.reference({ text, csl: { ...csl, ...counted } });
  };
  const asRow = (item: Item): string => csvRow(Object.values(columns).map((column) => column(item)));
  const own: Partial<Record<Format, (item: Item) => string>> = { jsonl: jsonLine, csv: asRow, text: line };
  const write = own[format] ?? asReference;
  yield format === 'csv' ? csvRow(Object.keys(columns)) : writer.start();
  for await (const item of items) yield write(item);
  yield writer.end();
}
