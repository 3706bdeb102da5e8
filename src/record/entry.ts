/** What one entry says by itself. */
import type { Span } from '../reference.js';
import { hasEtAl } from '../csl-values.js';
import { appendNote, type CslItem, withoutBlanks } from '../csl.js';
import { MODERN_YEAR } from '../words/years.js';
import { dateIn, datePartsOf } from './dates.js';
import { addNote, type PartialRecord, emptyRecord } from './partial-record.js';
import { fillFields } from './fill.js';
import { findIdentifiers } from './identifiers.js';
import { languageOf } from './language.js';
import { addLegalVariables, findCodeSection } from './law.js';
import { endOfFirstWork, mendSegments } from './mend.js';
import type { NameForm } from './names/labels.js';
import { shippedNameReader } from './names/reader.js';
import { type Range, segmentEntry } from './segments.js';
import { mendIbidArticle, type Repeat } from './repeats.js';
import { typeOf } from './type.js';

export interface LabelledText {
  text: string;
  spans: readonly Span[];
}

export interface Entry {
  item: CslItem;
  /** How its first list of names is written, and whether the list's usual form could change that reading. */
  form: NameForm | undefined;
  isOpenToDoubt: boolean;
  /** Where its first list of names starts, or -1. */
  namesStart: number;
  editedByAuthors: boolean;
}

/** The "2019" of "In CVPR 2019", which may be all that an entry says of its date. */
const YEAR_IN_NAME = new RegExp(`(?<![\\d-])${MODERN_YEAR}(?![\\d-])`);

/** `repeat` is the sign that opens the entry, and `usual` is the form of the names that open the other entries. */
export function readEntry({ text, spans }: LabelledText, repeat?: Repeat, usual?: NameForm): Entry {
  const record = emptyRecord(text, spans, repeat, usual);
  cut(record);
  mendSegments(record.segments, text);
  mendIbidArticle(record.segments, text);
  fillFields(record);
  addRest(record);
  addNames(record);
  addIssued(record);
  record.item.type = typeOf(record.item, record);
  addLegalVariables(record.item);
  if (record.item.title) record.item.language = languageOf(record.item.title);
  const names = record.firstNames;
  return {
    item: withoutBlanks(record.item),
    form: names?.form,
    isOpenToDoubt: names !== undefined && !names.isCertain,
    namesStart: names ? record.nameLists[0].start : -1,
    editedByAuthors: record.editedByAuthors,
  };
}

function cut(record: PartialRecord): void {
  const { text, spans, repeat } = record;
  record.identifiers = findIdentifiers(text);
  let claimed = repeat ? withSign(repeat, record.identifiers) : record.identifiers;
  const section = findCodeSection(text, spans);
  if (section) {
    record.item.section = section.value;
    claimed = [...claimed, section].sort((a, b) => a.start - b.start);
  }
  record.segments = segmentEntry(text, spans, claimed);
  record.endOfWork = endOfFirstWork(record.segments, text);
  if (record.endOfWork < text.length) record.segments = segmentEntry(text.slice(0, record.endOfWork), spans, claimed);
}

function withSign({ end }: Repeat, identifiers: readonly Range[]): Range[] {
  return [{ start: 0, end }, ...identifiers];
}

/** Adds what no segment covers: the identifiers, and any further works. */
function addRest(record: PartialRecord): void {
  const { item, text, identifiers, endOfWork } = record;
  for (let i = 0; i < identifiers.length && identifiers[i].start < endOfWork; i++) {
    const { kind, value, start, end } = identifiers[i];
    const kept = kind === 'arXiv' ? (item.custom ??= { arxiv: value }).arxiv : (item[kind] ??= value);
    if (kept !== value) appendNote(item, text.slice(start, end));
  }
  if (endOfWork < text.length) addNote(record, text.slice(endOfWork));
}

function addNames(record: PartialRecord): void {
  const { item, nameLists } = record;
  for (let i = 0; i < nameLists.length; i++) {
    const { role, text, isCut } = nameLists[i];
    const list = shippedNameReader().read(text, i === 0 ? record.usual : undefined);
    record.firstNames ??= list;
    const known = item[role];
    // GOST heads an entry with its first author, and names them all after the title: "Doe, J. Salt / J. Doe, K. Roe".
    if (known && !(known.length === 1 && known[0].family && known[0].family === list.names[0]?.family)) {
      addNote(record, text);
      continue;
    }
    if (list.names.length > 0) item[role] = list.names;
    if (isCut && item[role] && !hasEtAl(item, role)) ((item.custom ??= {}).etAl ??= []).push(role);
    for (let j = 0; j < list.asides.length; j++) addNote(record, list.asides[j]);
  }
}

function addIssued({ item, date = dateIn(undefined) }: PartialRecord): void {
  date.year ||= yearOfMeeting(item);
  const parts = datePartsOf(date);
  if (parts) item.issued = { 'date-parts': parts };
  if (date.originalYear) item['original-date'] = { 'date-parts': [[date.originalYear]] };
}

function yearOfMeeting(item: CslItem): number | undefined {
  const year = YEAR_IN_NAME.exec(item['container-title'] ?? '');
  return year && !item.status && !item.volume ? Number(year[0]) : undefined;
}
