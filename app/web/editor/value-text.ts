/** A record's values as the text that a user reads and types. */
import { hasEtAl, invertedName } from '../../../src/csl-values.js';
import type { CslDate, CslItem, CslName, NameRole } from '../../../src/csl.js';
import { type CslField, VALUE_KINDS, type Values } from '../../../src/learn/correct/values.js';

/** What was typed into each field that was edited. An empty text clears its field. */
export type Typed = Partial<Record<CslField, string>>;

const FIELD_NAMES: Typed = {
  'container-title': 'published in',
  'collection-title': 'series',
  'publisher-place': 'place',
  issued: 'date',
  page: 'pages',
  custom: 'arXiv',
};

export const NAME_FORM = 'Family, Given; "An organisation"; et al.';
export const DATE_FORM = '2019, 2019-04-30, 2019/2020 or "other words"';

const ET_AL = 'et al.';
const ENDS_IN_ET_AL = /[\s,;]{1,3}et al\.?$/i;
/** One name of a list: what stands in quotes, or up to a semicolon. */
const NAME = /"[^"]*"|[^\s;][^;]*/g;
const QUOTED = /^"(?<inner>.+)"$/;
const ISO_DATE = /^\d{1,4}(?:-(?:0?[1-9]|1[0-2])(?:-(?:0?[1-9]|[12]\d|3[01]))?)?$/;
const DOI_PREFIX = /^(?:https?:\/\/(?:dx\.)?doi\.org\/|doi: ?)/i;

export function fieldName(field: CslField): string {
  return FIELD_NAMES[field] ?? field.replaceAll('-', ' ');
}

function nameText(name: CslName): string {
  return /[,;]/.test(name.literal ?? '') ? `"${name.literal}"` : invertedName(name);
}

function dateText({ 'date-parts': ends, literal = '' }: CslDate): string {
  const days = ends?.map((parts) => parts.map((part) => String(part).padStart(2, '0')).join('-'));
  return days?.join('/') ?? (/\d/.test(literal) ? `"${literal}"` : literal);
}

export function valueText(csl: CslItem, field: CslField): string {
  const value = csl[field];
  if (typeof value !== 'object') return value ?? '';
  if (Array.isArray(value))
    return [...value.map(nameText), ...(hasEtAl(csl, field as NameRole) ? [ET_AL] : [])].join('; ');
  return field === 'custom' ? (csl.custom?.arxiv ?? '') : dateText(value as CslDate);
}

function readName(text: string): CslName {
  const quoted = QUOTED.exec(text)?.groups?.inner;
  const [family, given, ...rest] = text.split(/ ?, ?/).filter(Boolean);
  if (quoted !== undefined || !text.includes(',')) return { literal: quoted ?? text };
  return { family, given, suffix: rest.join(', ') || undefined };
}

function readDate(text: string, field: CslField): CslDate {
  const literal = /\d/.test(text) ? QUOTED.exec(text)?.groups?.inner : text;
  if (literal) return { literal };
  const ends = text.split(/ ?\/ ?/);
  // "04/2019" is no range.
  const isRange = ends.length === 2 && ends.every((end) => /^\d{4}/.test(end));
  if ((ends.length === 1 || isRange) && ends.every((end) => ISO_DATE.test(end))) {
    return { 'date-parts': ends.map((end) => end.split('-').map(Number)) };
  }
  throw new Error(`write the ${fieldName(field)} as ${DATE_FORM}`);
}

function readValue(text: string, field: CslField, known: readonly CslItem[]): Values[CslField] {
  if (!text) return null;
  switch (VALUE_KINDS[field]) {
    case 'names': {
      // A name that was left alone keeps its particles apart.
      const names = known.flatMap((csl) => (csl[field] as CslName[] | undefined) ?? []);
      const typed = (text.replace(ENDS_IN_ET_AL, '').match(NAME) ?? []).map((one) => one.trim());
      return typed.map((one) => names.find((name) => nameText(name) === one) ?? readName(one));
    }
    case 'date':
      return readDate(text, field);
    default:
      if (field === 'page') return text.replace(/ ?– ?/g, '-');
      return field === 'DOI' ? text.replace(DOI_PREFIX, '') : text;
  }
}

/** CSL has no variables for an arXiv id or an "et al.", so they share `custom`. */
function readCustom(texts: ReadonlyMap<CslField, string>, record: CslItem): Values['custom'] {
  const roles = (Object.keys(VALUE_KINDS) as NameRole[]).filter((field) => VALUE_KINDS[field] === 'names');
  const etAl = roles.filter((role) => ENDS_IN_ET_AL.test(texts.get(role) ?? valueText(record, role)));
  const arxiv = texts.get('custom') ?? record.custom?.arxiv;
  if (!texts.has('custom') && roles.every((role) => etAl.includes(role) === hasEtAl(record, role))) return undefined;
  return arxiv || etAl.length > 0 ? { arxiv: arxiv || undefined, etAl: etAl.length > 0 ? etAl : undefined } : null;
}

/** `record` is what the labels give, and `saved` what was shown before. It throws for a date that it cannot read. */
export function readValues(typed: Typed, record: CslItem, saved: CslItem): Values {
  const entries = Object.entries(typed) as [CslField, string][];
  const texts = new Map(entries.map(([field, text]) => [field, text.replace(/\s+/g, ' ').trim()]));
  const values = [...texts].map(([field, text]) => [field, readValue(text, field, [saved, record])]);
  return { ...Object.fromEntries(values), custom: readCustom(texts, record) };
}
