/** The record of a work whose fields are stated, and need no labelling. */
import { appendNote, withoutBlanks, type CslItem, type CslName } from '../csl.js';
import { TEXT_FIELDS, type Statement } from '../document/statement.js';
import type { Span } from '../reference.js';
import { singleSpaced, trimPunctuation } from './clean.js';
import { datePartsOf, readDate } from './dates.js';
import { cleanContainer, cleanTitle } from './fill.js';
import { idOf } from './id.js';
import { findIdentifiers } from './identifiers.js';
import { shippedNameReader } from './names/reader.js';
import { readIssue, readPages, readVolume } from './numbers.js';
import { typeOf } from './type.js';

const MAX_FIELD_LENGTH = 2000;
/** The "T09:30:00Z" of a time stamp. */
const TIME_OF_DAY = /(?<=\d)[T ]\d\d:\d\d.*/;
/** A wiki's markup can leave a link's address in a name. */
const ADDRESS = /\[?https?:\/\/\S+ ?/g;

function valueOf(statement: Statement, field: (typeof TEXT_FIELDS)[number]): string | undefined {
  const value = statement[field]?.slice(0, MAX_FIELD_LENGTH);
  return field === 'date' ? value?.replace(TIME_OF_DAY, '') : value;
}

/** The text to show for a work that is not printed anywhere. */
export function displayText(statement: Statement): { text: string; spans: Span[] } {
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
  for (const field of TEXT_FIELDS) add(field, valueOf(statement, field));
  for (const identifier of new Set(statement.identifier)) add('identifier', identifier);
  return { text, spans };
}

/** They are read as one list, since each name shows how the others are written. */
function readNames(written: readonly string[] = []): CslName[] | undefined {
  const list = written.join('; ').replace(ADDRESS, '');
  const names = list ? shippedNameReader().read(singleSpaced(list)).names : [];
  return names.length > 0 ? names : undefined;
}

/** The first of each kind stands, and the others are noted. */
function addIdentifiers(item: CslItem, identifiers: readonly string[] = []): void {
  for (const written of new Set(identifiers)) {
    for (const { kind, value, start, end } of findIdentifiers(written)) {
      const kept = kind === 'arXiv' ? (item.custom ??= { arxiv: value }).arxiv : (item[kind] ??= value);
      if (kept !== value) appendNote(item, written.slice(start, end));
    }
  }
}

export function recordOf(statement: Statement): CslItem {
  const read = <T>(field: (typeof TEXT_FIELDS)[number], reader: (value: string) => T): T | undefined => {
    const value = valueOf(statement, field);
    return (value && reader(singleSpaced(value))) || undefined;
  };
  const journal = read('journal', (value) => cleanContainer(value, true));
  const container = read('container', (value) => cleanContainer(value, false));
  const date = read('date', (value) => datePartsOf(readDate(value)));
  const volume = read('volume', readVolume);
  const item: CslItem = {
    id: idOf(displayText(statement).text),
    type: 'document',
    author: statement.csl?.author ?? readNames(statement.author),
    editor: statement.csl?.editor ?? readNames(statement.editor),
    title: read('title', cleanTitle),
    'container-title': journal ?? container,
    'collection-title': journal && journal !== container ? container : undefined,
    issued: date && { 'date-parts': date },
    volume: volume?.volume || undefined,
    issue: volume?.issue ?? read('issue', readIssue),
    page: read('pages', readPages),
    publisher: read('publisher', trimPunctuation),
    'publisher-place': read('place', trimPunctuation),
    DOI: undefined,
    PMID: undefined,
    PMCID: undefined,
    ISBN: undefined,
    ISSN: undefined,
    URL: undefined,
    custom: undefined,
  };
  addIdentifiers(item, statement.identifier);
  item.type = statement.type ?? typeOf(item, { text: item.title ?? '', isJournal: journal !== undefined });
  return withoutBlanks(Object.assign(item, statement.csl));
}
