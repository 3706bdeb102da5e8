import type { CslItem, CslType } from '../csl.js';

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
  /** The same as CSL, where the format leaves no doubt of any field. It outranks a parse. */
  csl?: Partial<Omit<CslItem, 'id'>>;
}

export const TEXT_FIELDS = [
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

/** A value with a prefix that names its kind, or nothing. */
export function prefixed(prefix: string, value: string | undefined): string[] {
  return value ? [`${prefix}${value}`] : [];
}

/** The identifier, if it holds a DOI. */
export function doiIn(identifier: string | undefined): string[] {
  return prefixed('doi:', /\b10\.\d{4,9}\/\S+/.exec(identifier ?? '')?.[0]);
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
    csl: undefined,
  };
  for (const statement of statements) {
    if (statement.author?.length) combined.author ??= statement.author;
    if (statement.editor?.length) combined.editor ??= statement.editor;
    for (const field of TEXT_FIELDS) if (statement[field]) combined[field] ??= statement[field];
    if (statement.identifier?.length) combined.identifier = combined.identifier?.concat(statement.identifier);
    combined.type ??= statement.type;
    combined.csl ??= statement.csl;
  }
  return combined;
}
