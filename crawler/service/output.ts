import { bibtexWriter } from '../../src/format/bibtex.js';
import { createWriter } from '../../src/format/formats.js';
import { teiDocument, teiEntry } from '../../src/format/tei.js';
import type { Format } from '../../src/format/writer.js';
import type { Reference } from '../../src/reference.js';

export interface Output {
  /** `json` is `{references}`. `tei` is a document, and `tei-entry` the bare entries. */
  format: Format | 'json' | 'tei' | 'tei-entry';
  /** Adds each reference's source text to TEI and BibTeX. */
  withText?: boolean;
  /** The places of blank entries in the list that was given, which a TEI document keeps. */
  blanks?: readonly number[];
}

export interface ParsedList {
  references: Reference[];
  /** What was doubtful about its file, such as the encoding. */
  warnings: string[];
}

export interface Written {
  body: Uint8Array<ArrayBuffer>;
  references: number;
  /** Whether any of them has a field. */
  hasFields: boolean;
  warnings: string[];
}

function withGaps(references: readonly Reference[], blanks: readonly number[]): (Reference | undefined)[] {
  const gaps = new Set(blanks);
  let next = 0;
  return Array.from({ length: references.length + gaps.size }, (_, i) =>
    gaps.has(i) ? undefined : references[next++],
  );
}

function textOf({ references, warnings }: ParsedList, { format, withText, blanks = [] }: Output): string {
  if (format === 'json') return JSON.stringify({ references, ...(warnings.length > 0 && { warnings }) });
  if (format === 'tei') return teiDocument(withGaps(references, blanks), { withText });
  if (format === 'tei-entry') return references.map((reference) => teiEntry(reference, { withText })).join('');
  const writer = format === 'bibtex' ? bibtexWriter({ withText }) : createWriter(format);
  return writer.start() + references.map((reference) => writer.reference(reference)).join('') + writer.end();
}

/** Bytes pass between threads many times faster than records, so a thread writes what it has parsed. */
export function write(list: ParsedList, output: Output): Written {
  const { references, warnings } = list;
  return {
    body: new TextEncoder().encode(textOf(list, output)),
    warnings,
    references: references.length,
    hasFields: references.some(({ csl }) => Object.keys(csl).some((key) => !['id', 'type', 'note'].includes(key))),
  };
}
