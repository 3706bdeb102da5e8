/** The values that a user sets in a record, where labelling its words is not enough. */
import type { CslItem, CslType } from '../../csl.js';

export type CslField = Exclude<keyof CslItem, 'id'>;

/** Null takes a field out of the record. A record always has a type. */
export type Values = { [Field in Exclude<CslField, 'type'>]?: CslItem[Field] | null } & { type?: CslType };

export type ValueKind = 'type' | 'names' | 'date' | 'text' | 'custom';

/** In the order in which a record is shown. */
export const VALUE_KINDS: Record<CslField, ValueKind> = {
  type: 'type',
  author: 'names',
  title: 'text',
  'container-title': 'text',
  editor: 'names',
  translator: 'names',
  issued: 'date',
  volume: 'text',
  issue: 'text',
  page: 'text',
  publisher: 'text',
  'publisher-place': 'text',
  edition: 'text',
  'collection-title': 'text',
  'number-of-pages': 'text',
  'number-of-volumes': 'text',
  version: 'text',
  genre: 'text',
  number: 'text',
  authority: 'text',
  section: 'text',
  status: 'text',
  'original-date': 'date',
  accessed: 'date',
  DOI: 'text',
  URL: 'text',
  PMID: 'text',
  PMCID: 'text',
  ISBN: 'text',
  ISSN: 'text',
  custom: 'custom',
  language: 'text',
  abstract: 'text',
  note: 'text',
};

export const TYPE_NAMES: Record<CslType, string> = {
  'article-journal': 'Journal article',
  book: 'Book',
  chapter: 'Book chapter',
  'paper-conference': 'Conference paper',
  webpage: 'Web page',
  report: 'Report',
  thesis: 'Thesis',
  article: 'Preprint',
  'article-magazine': 'Magazine article',
  'article-newspaper': 'Newspaper article',
  'entry-encyclopedia': 'Encyclopedia entry',
  dataset: 'Data set',
  software: 'Software',
  standard: 'Standard',
  patent: 'Patent',
  legal_case: 'Case',
  legislation: 'Statute',
  manuscript: 'Manuscript',
  document: 'Other document',
};

export function withValues(csl: CslItem, values: Values = {}): CslItem {
  const fields = Object.entries({ ...csl, ...values }).filter(([, value]) => value !== null && value !== undefined);
  return Object.fromEntries(fields) as unknown as CslItem;
}

/** What must be set in `before` to give `after`. */
export function valuesBetween(before: CslItem, after: CslItem): Values {
  const fields = Object.keys({ ...before, ...after }).filter((field) => field !== 'id') as CslField[];
  const changed = fields.filter((field) => JSON.stringify(before[field]) !== JSON.stringify(after[field]));
  return Object.fromEntries(changed.map((field) => [field, after[field] ?? null]));
}
