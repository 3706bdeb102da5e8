import type { CslItem, CslType } from '../../csl.js';
import { buildRecords } from '../../record/records.js';
import type { Span } from '../../reference.js';

/** What markup states of a work, as written. The keys are the parser's labels. */
export interface Statement {
  author?: string[];
  editor?: string[];
  title?: string;
  journal?: string;
  container?: string;
  date?: string;
  volume?: string;
  issue?: string;
  pages?: string;
  publisher?: string;
  place?: string;
  /** Each in a form that tells its kind: "doi:10.1000/1", "PMID: 1", "https://…". */
  identifier?: string[];
  type?: CslType;
}

const TEXT_FIELDS = [
  'title',
  'journal',
  'container',
  'date',
  'volume',
  'issue',
  'pages',
  'publisher',
  'place',
] as const;
const MAX_FIELD_LENGTH = 2000;
/** The "T09:30:00Z" of a time stamp. */
const TIME_OF_DAY = /(?<=\d)[T ]\d\d:\d\d.*/;

/** A value with a prefix that names its kind, or nothing. */
export function prefixed(prefix: string, value: string | undefined): string[] {
  return value ? [`${prefix}${value}`] : [];
}

export function pageRange(first: string | undefined, last: string | undefined): string | undefined {
  return first && last && last !== first ? `${first}-${last}` : first;
}

/** Each field from the first statement that has it. */
export function combine(statements: readonly Statement[]): Statement {
  // With every field named, all results have one shape.
  const combined: Statement = {
    author: undefined,
    editor: undefined,
    title: undefined,
    journal: undefined,
    container: undefined,
    date: undefined,
    volume: undefined,
    issue: undefined,
    pages: undefined,
    publisher: undefined,
    place: undefined,
    identifier: [],
    type: undefined,
  };
  for (const statement of statements) {
    if (statement.author?.length) combined.author ??= statement.author;
    if (statement.editor?.length) combined.editor ??= statement.editor;
    for (const field of TEXT_FIELDS) if (statement[field]) combined[field] ??= statement[field];
    if (statement.identifier?.length) combined.identifier = combined.identifier?.concat(statement.identifier);
    combined.type ??= statement.type;
  }
  return combined;
}

/** Writes a statement out as a reference with its fields labelled. */
export function writeOut(statement: Statement): { text: string; spans: Span[] } {
  let text = '';
  const spans: Span[] = [];
  const add = (label: string, value: string | undefined): void => {
    if (!value) return;
    if (text !== '') text += /[.?!]$/.test(text) ? ' ' : '. ';
    spans.push({ label, start: text.length, end: text.length + value.length });
    text += value;
  };
  add('author', statement.author?.join('; '));
  add('editor', statement.editor?.join('; '));
  for (const field of TEXT_FIELDS) {
    const value = statement[field]?.slice(0, MAX_FIELD_LENGTH);
    add(field, field === 'date' ? value?.replace(TIME_OF_DAY, '') : value);
  }
  for (const identifier of new Set(statement.identifier)) add('identifier', identifier);
  return { text, spans };
}

/** Stated values are read by the same rules as parsed ones. */
export function recordOf(statement: Statement): CslItem {
  const [record] = buildRecords([writeOut(statement)]);
  return statement.type ? { ...record, type: statement.type } : record;
}
