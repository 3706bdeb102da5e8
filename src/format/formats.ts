import { hasRecord, listOf } from '../arguments.js';
import { RefsiftError } from '../errors.js';
import type { Reference } from '../reference.js';
import { bibtexWriter } from './bibtex.js';
import { csvWriter } from './csv.js';
import { jatsWriter } from './jats.js';
import { cslWriter, jsonLinesWriter } from './json.js';
import { risWriter } from './ris.js';
import { textWriter } from './text.js';
import { FORMATS, type Format, type Writer } from './writer.js';

const WRITERS: Record<Format, () => Writer> = {
  jsonl: jsonLinesWriter,
  csl: cslWriter,
  bibtex: bibtexWriter,
  ris: risWriter,
  csv: csvWriter,
  jats: jatsWriter,
  text: textWriter,
};

const FORMAT_OF_EXTENSION = new Map<string, Format>([
  ['jsonl', 'jsonl'],
  ['ndjson', 'jsonl'],
  ['json', 'csl'],
  ['csl', 'csl'],
  ['bib', 'bibtex'],
  ['bibtex', 'bibtex'],
  ['ris', 'ris'],
  ['csv', 'csv'],
  ['jats', 'jats'],
  ['txt', 'text'],
]);

export function createWriter(format: Format): Writer {
  if (!Object.hasOwn(WRITERS, format)) {
    throw new RefsiftError('usage', `unknown format "${format}": use one of ${FORMATS.join(', ')}`);
  }
  return WRITERS[format]();
}

/** The format that a file's extension stands for, if any. */
export function formatOfPath(path: string): Format | undefined {
  const dot = path.lastIndexOf('.');
  return dot < 0 ? undefined : FORMAT_OF_EXTENSION.get(path.slice(dot + 1).toLowerCase());
}

/** Writes references or works as one document: JSON lines, a CSL-JSON array, BibTeX, RIS, CSV, JATS or readable text. */
export function formatReferences(
  references: Iterable<Pick<Reference, 'csl'> & Partial<Reference>>,
  format: Format,
): string {
  const writer = createWriter(format);
  const all = listOf(references, hasRecord, 'formatReferences');
  return writer.start() + all.map((reference) => writer.reference(reference)).join('') + writer.end();
}
