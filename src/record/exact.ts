/** Records that a file holds field by field, as JATS and a reference manager's field codes do. They outrank a parse. */
import { withoutBlanks, type CslDate, type CslItem, type CslName, type CslType } from '../csl.js';
import { invertedName, isoDate } from '../csl-values.js';
import type { Statement } from '../document/statement.js';
import type { Reference } from '../reference.js';
import { squash } from '../squash.js';
import { singleSpaced } from './clean.js';
import { datePartsOf, readDate } from './dates.js';
import { findIdentifiers } from './identifiers.js';
import { readPages } from './numbers.js';

type Fields = Record<string, unknown>;
type ExactRecord = NonNullable<Statement['csl']>;

const TEXT_VARIABLES = [
  'title',
  'container-title',
  'collection-title',
  'volume',
  'issue',
  'number-of-pages',
  'edition',
  'publisher',
  'publisher-place',
  'genre',
  'number',
  'status',
  'PMID',
  'PMCID',
  'ISBN',
  'ISSN',
  'URL',
] as const;
const NAME_PARTS = ['family', 'given', 'non-dropping-particle', 'dropping-particle', 'suffix', 'literal'] as const;
const OWN_TYPES: readonly CslType[] = [
  'article',
  'article-journal',
  'article-magazine',
  'article-newspaper',
  'book',
  'chapter',
  'dataset',
  'entry-encyclopedia',
  'legal_case',
  'legislation',
  'manuscript',
  'paper-conference',
  'patent',
  'report',
  'software',
  'standard',
  'thesis',
  'webpage',
];
/** CSL's other types, where one of ours is near. */
const NEAR_TYPES = new Map<unknown, CslType>([
  ['post', 'webpage'],
  ['post-weblog', 'webpage'],
  ['entry-dictionary', 'entry-encyclopedia'],
]);
/** Zotero keeps italics and superscripts as tags in its titles. */
const STYLE_TAG = /<\/?(?:i|b|sup|sub|sc|span)(?: [^<>]{0,80})?>/g;
const LONGEST_VALUE = 2000;

export const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value ? (value as Fields) : {});
export const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function textOf(value: unknown): string | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  return singleSpaced(String(value).slice(0, LONGEST_VALUE).replace(STYLE_TAG, '')).trim().normalize() || undefined;
}

function textsOf<Key extends string>(fields: Fields, keys: readonly Key[]): Partial<Record<Key, string>> {
  const texts: Partial<Record<Key, string>> = {};
  for (const key of keys) {
    const text = textOf(fields[key]);
    if (text) texts[key] = text;
  }
  return texts;
}

function namesOf(value: unknown): CslName[] | undefined {
  const names = itemsOf(value)
    .map((name): CslName => textsOf(fieldsOf(name), NAME_PARTS))
    .filter(({ family, literal }) => family ?? literal);
  return names.length > 0 ? names : undefined;
}

function dateOf(value: unknown): CslDate | undefined {
  const { 'date-parts': given, raw, literal } = fieldsOf(value);
  const parts = itemsOf(given)
    .slice(0, 2)
    .map((date) => {
      const numbers = itemsOf(date).slice(0, 3).map(textOf).map(Number);
      const end = numbers.findIndex((number) => !Number.isInteger(number) || number === 0);
      return end < 0 ? numbers : numbers.slice(0, end);
    })
    .filter((date) => date.length > 0);
  const read = parts.length > 0 ? parts : datePartsOf(readDate(textOf(raw ?? literal) ?? ''));
  return read && { 'date-parts': read };
}

/** What a CSL-JSON item states. Whatever else the value holds, or holds in the wrong shape, is left out. */
export function exactStatement(item: unknown): Statement {
  const fields = fieldsOf(item);
  const page = textOf(fields.page);
  const arxiv = textOf(fieldsOf(fields.custom).arxiv);
  const csl: ExactRecord = withoutBlanks({
    type: OWN_TYPES.find((type) => type === fields.type) ?? NEAR_TYPES.get(fields.type),
    author: namesOf(fields.author),
    editor: namesOf(fields.editor),
    translator: namesOf(fields.translator),
    ...textsOf(fields, TEXT_VARIABLES),
    issued: dateOf(fields.issued),
    accessed: dateOf(fields.accessed),
    'original-date': dateOf(fields['original-date']),
    page: page && (readPages(page) || page),
    DOI: findIdentifiers(textOf(fields.DOI) ?? '').find(({ kind }) => kind === 'DOI')?.value,
    custom: arxiv ? { arxiv } : undefined,
  } as CslItem);
  return {
    csl,
    author: csl.author?.map(invertedName),
    editor: csl.editor?.map(invertedName),
    title: csl.title,
    [csl.type === 'article-journal' ? 'journal' : 'container']: csl['container-title'],
    date: isoDate(csl.issued) || undefined,
    volume: csl.volume,
    issue: csl.issue,
    pages: csl.page,
    publisher: csl.publisher,
    place: csl['publisher-place'],
    identifier: [csl.DOI ? `doi:${csl.DOI}` : (csl.URL ?? [])].flat(),
    type: csl.type,
  };
}

/** The letters of a text, of a name, or of the first of several. */
function wordsOf(value: unknown): string {
  const first: unknown = Array.isArray(value) ? value[0] : value;
  const { family, literal } = fieldsOf(first);
  return squash(textOf(family ?? literal ?? first) ?? '');
}

/** The stated fields, and those of the parse that are not the same words under another name. */
export function withExactRecord<R extends Reference>(reference: R, stated: ExactRecord): R & { fromMarkup?: string[] } {
  const fromMarkup = Object.keys(stated).filter((key) => key !== 'type');
  if (fromMarkup.length === 0) return reference;
  const { URL, DOI, ...described } = stated;
  const taken = Object.values(described).flat().map(wordsOf).filter(Boolean);
  const isTaken = (words: string): boolean =>
    words !== '' &&
    taken.some(
      (value) =>
        value === words || (words.length > 4 && value.includes(words)) || (value.length > 12 && words.includes(value)),
    );
  const kept = Object.entries(reference.csl).filter(
    ([key, value]) => ['id', 'type', 'URL', 'DOI'].includes(key) || key in stated || !isTaken(wordsOf(value)),
  );
  const csl = { ...(Object.fromEntries(kept) as CslItem), ...described, ...(URL && { URL }), ...(DOI && { DOI }) };
  const isWhole = stated.title !== undefined && stated.issued !== undefined;
  return { ...reference, csl, confidence: isWhole ? 1 : reference.confidence, fromMarkup };
}
