/** What one entry says by itself. */
import type { Span } from '../reference.js';
import type { CslItem } from './csl.js';
import { dateIn, datePartsOf } from './dates.js';
import { addNote, appendNote, type Draft, emptyDraft, withoutBlanks } from './draft.js';
import { fillDraft } from './fill.js';
import { findIdentifiers, type Identifier } from './identifiers.js';
import { endOfFirstWork, mendPieces } from './mend.js';
import type { NameForm } from './names/labels.js';
import { type ReadNames, shippedNameReader } from './names/reader.js';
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

/** `repeat` is the sign that opens the entry, and `usual` is the form of the names that open the other entries. */
export function readEntry({ text, spans }: LabelledText, repeat?: Repeat, usual?: NameForm): Entry {
  const draft = emptyDraft(text);
  const identifiers = findIdentifiers(text);
  const claimed = repeat ? withSign(identifiers, repeat) : identifiers;
  const pieces = cutIntoPieces(text, spans, claimed);
  const end = endOfFirstWork(pieces, text);
  const own = end < text.length ? cutIntoPieces(text.slice(0, end), spans, claimed) : pieces;
  fillDraft(draft, mendPieces(own, text));
  if (identifiers.length > 0) addIdentifiers(draft, identifiers, end);
  if (end < text.length) addNote(draft, text.slice(end));
  const names = addNames(draft, usual);
  addIssued(draft);
  draft.item.type = typeOf(draft.item, draft);
  return {
    item: withoutBlanks(draft.item),
    form: names?.form,
    isOpenToDoubt: names !== undefined && !names.isCertain,
    namesStart: names ? draft.nameLists[0].start : -1,
    editedByAuthors: draft.editedByAuthors,
  };
}

function withSign(identifiers: readonly Range[], { end }: Repeat): Range[] {
  return [{ start: 0, end }, ...identifiers];
}

function addIdentifiers({ item, text }: Draft, identifiers: readonly Identifier[], endOfWork: number): void {
  for (const { kind, value, start, end } of identifiers) {
    if (start >= endOfWork) return;
    const kept = kind === 'arXiv' ? (item.custom ??= { arxiv: value }).arxiv : (item[kind] ??= value);
    if (kept !== value) appendNote(item, text.slice(start, end));
  }
}

/** Returns the reading of the first list of names. */
function addNames(draft: Draft, usual: NameForm | undefined): ReadNames | undefined {
  const { item, nameLists } = draft;
  let first: ReadNames | undefined;
  for (let i = 0; i < nameLists.length; i++) {
    const { role, text } = nameLists[i];
    if (item[role]) {
      addNote(draft, text);
      continue;
    }
    const list = shippedNameReader().read(text, first ? undefined : usual);
    first ??= list;
    if (list.names.length > 0) item[role] = list.names;
    for (let j = 0; j < list.asides.length; j++) addNote(draft, list.asides[j]);
  }
  return first;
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
