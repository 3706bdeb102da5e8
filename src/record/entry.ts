/** What one entry says by itself. */
import type { Span } from '../reference.js';
import { appendNote, type CslItem, withoutBlanks } from '../csl.js';
import { dateIn, datePartsOf } from './dates.js';
import { addNote, type Draft, emptyDraft } from './draft.js';
import { fillFields } from './fill.js';
import { findIdentifiers } from './identifiers.js';
import { endOfFirstWork, mendPieces } from './mend.js';
import type { NameForm } from './names/labels.js';
import { shippedNameReader } from './names/reader.js';
import { cutIntoPieces, type Range } from './pieces.js';
import type { Repeat } from './repeats.js';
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
const YEAR_IN_NAME = /(?<![\d-])(?:19|20)\d\d(?![\d-])/;

const STEPS: readonly ((draft: Draft) => void)[] = [
  cut,
  mendPieces,
  fillFields,
  addRest,
  addNames,
  addIssued,
  addType,
  dropBlanks,
];

/** `repeat` is the sign that opens the entry, and `usual` is the form of the names that open the other entries. */
export function readEntry({ text, spans }: LabelledText, repeat?: Repeat, usual?: NameForm): Entry {
  const draft = emptyDraft(text, spans, repeat, usual);
  for (let i = 0; i < STEPS.length; i++) STEPS[i](draft);
  const names = draft.firstNames;
  return {
    item: draft.item,
    form: names?.form,
    isOpenToDoubt: names !== undefined && !names.isCertain,
    namesStart: names ? draft.nameLists[0].start : -1,
    editedByAuthors: draft.editedByAuthors,
  };
}

function cut(draft: Draft): void {
  const { text, spans, repeat } = draft;
  draft.identifiers = findIdentifiers(text);
  const claimed = repeat ? withSign(draft.identifiers, repeat) : draft.identifiers;
  draft.pieces = cutIntoPieces(text, spans, claimed);
  draft.endOfWork = endOfFirstWork(draft.pieces, text);
  if (draft.endOfWork < text.length) draft.pieces = cutIntoPieces(text.slice(0, draft.endOfWork), spans, claimed);
}

function withSign(identifiers: readonly Range[], { end }: Repeat): Range[] {
  return [{ start: 0, end }, ...identifiers];
}

/** Adds what no piece covers: the identifiers, and any further works. */
function addRest(draft: Draft): void {
  const { item, text, identifiers, endOfWork } = draft;
  for (let i = 0; i < identifiers.length && identifiers[i].start < endOfWork; i++) {
    const { kind, value, start, end } = identifiers[i];
    const kept = kind === 'arXiv' ? (item.custom ??= { arxiv: value }).arxiv : (item[kind] ??= value);
    if (kept !== value) appendNote(item, text.slice(start, end));
  }
  if (endOfWork < text.length) addNote(draft, text.slice(endOfWork));
}

function addNames(draft: Draft): void {
  const { item, nameLists } = draft;
  for (let i = 0; i < nameLists.length; i++) {
    const { role, text } = nameLists[i];
    if (item[role]) {
      addNote(draft, text);
      continue;
    }
    const list = shippedNameReader().read(text, i === 0 ? draft.usual : undefined);
    draft.firstNames ??= list;
    if (list.names.length > 0) item[role] = list.names;
    for (let j = 0; j < list.asides.length; j++) addNote(draft, list.asides[j]);
  }
}

function addType(draft: Draft): void {
  draft.item.type = typeOf(draft.item, draft);
}

function dropBlanks(draft: Draft): void {
  draft.item = withoutBlanks(draft.item);
}

function addIssued({ item, date = dateIn(undefined) }: Draft): void {
  date.year ||= yearOfMeeting(item);
  const parts = datePartsOf(date);
  if (parts) item.issued = { 'date-parts': parts };
  if (date.originalYear) item['original-date'] = { 'date-parts': [[date.originalYear]] };
}

function yearOfMeeting(item: CslItem): number | undefined {
  const year = YEAR_IN_NAME.exec(item['container-title'] ?? '');
  return year && !item.status && !item.volume ? Number(year[0]) : undefined;
}
