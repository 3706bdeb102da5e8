import type { Span } from '../reference.js';
import { trimPunctuation } from './clean.js';
import { appendNote, type CslItem } from '../csl.js';
import { isOnlyCues } from './cues.js';
import { type DateReading, STATUS } from './dates.js';
import type { Identifier } from './identifiers.js';
import type { ReadNames } from './names/assemble.js';
import type { NameForm } from './names/labels.js';
import type { Segment } from './segments.js';
import { meansSameNames, type Repeat } from './repeats.js';
import { TYPE_CODE } from './type.js';

export type Role = 'author' | 'editor' | 'translator';

/** A record in the making. Each step of `entry.ts` reads what the steps before it have filled in. */
export interface PartialRecord {
  text: string;
  spans: readonly Span[];
  /** The sign that opens an entry which refers to the one before. */
  repeat: Repeat | undefined;
  /** The form of the names that open the list's other entries, once that is known. */
  usual: NameForm | undefined;
  identifiers: readonly Identifier[];
  segments: Segment[];
  /** Where a second work starts, or the text's length. */
  endOfWork: number;
  /** Has every key, so that V8 gives all items one hidden class, which is many times faster. */
  item: CslItem;
  /** The names as printed, and the reading of the first list. One that `isCut` ends in "et al.". */
  nameLists: { role: Role; text: string; start: number; isCut: boolean }[];
  firstNames: ReadNames | undefined;
  isJournal: boolean;
  editedByAuthors: boolean;
  date: DateReading | undefined;
}

const CODES = new RegExp(TYPE_CODE.source, 'g');
const FIRST_PUBLISHED =
  /^(?:(?:original work|originally|first) published(?: in)?|zuerst|orig\.|1re éd\.|ed\. or\.|(?:obra|trabalho) original publicad[ao] e[mn]) \d{4}$/i;
const ONLY_STATUS = new RegExp(`^(?:${STATUS.source})$`, 'i');

export function emptyRecord(text: string, spans: readonly Span[], repeat?: Repeat, usual?: NameForm): PartialRecord {
  const item: CslItem = {
    id: '',
    type: 'document',
    author: undefined,
    editor: undefined,
    translator: undefined,
    title: undefined,
    'container-title': undefined,
    'collection-title': undefined,
    issued: undefined,
    'original-date': undefined,
    status: undefined,
    volume: undefined,
    issue: undefined,
    page: undefined,
    'number-of-pages': undefined,
    'number-of-volumes': undefined,
    edition: undefined,
    version: undefined,
    publisher: undefined,
    'publisher-place': undefined,
    genre: undefined,
    number: undefined,
    authority: undefined,
    section: undefined,
    DOI: undefined,
    PMID: undefined,
    PMCID: undefined,
    ISBN: undefined,
    ISSN: undefined,
    URL: undefined,
    accessed: undefined,
    language: undefined,
    custom: undefined,
    note: undefined,
  };
  return {
    text,
    spans,
    repeat,
    usual,
    identifiers: [],
    segments: [],
    endOfWork: text.length,
    item,
    nameLists: [],
    firstNames: undefined,
    isJournal: false,
    editedByAuthors: false,
    date: undefined,
  };
}

/** Keeps text that fits no field, unless it is only cues. */
export function addNote(record: PartialRecord, value: string): void {
  if (!isOnlyCues(value)) keepNote(record, value.replace(CODES, ''));
}

function keepNote(record: PartialRecord, note: string): void {
  if (isOnlyCues(note)) return;
  const { item } = record;
  const trimmed = trimPunctuation(note);
  if (meansSameNames(note)) record.editedByAuthors = true;
  else if (!item.status && ONLY_STATUS.test(trimmed)) item.status = trimmed.toLowerCase();
  else if (!item['original-date'] && FIRST_PUBLISHED.test(trimmed)) {
    item['original-date'] = { 'date-parts': [[Number(trimmed.slice(-4))]] };
  } else appendNote(item, trimmed);
}
