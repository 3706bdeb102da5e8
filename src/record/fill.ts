/** How the segment of each field goes into a record. */
import { isSingleSpaced, singleSpaced, trimPunctuation } from './clean.js';
import type { CslItem } from '../csl.js';
import { ACCESS_CUES, anyOf, EDITOR_CUES, LETTERS, TRANSLATOR_CUES } from './cues.js';
import { type DateReading, datePartsOf, readDate, STARTS_WITH_STATUS } from './dates.js';
import { endsInEtAl } from './names/words.js';
import { addNote, type PartialRecord, type Role } from './partial-record.js';
import {
  readEdition,
  readExtent,
  readGenre,
  readIssue,
  readPages,
  readVersion,
  readVolume,
  readVolumeCount,
} from './numbers.js';
import { all, type Segment, valueOf } from './segments.js';
import { meansSameNames } from './repeats.js';
import { TYPE_CODE } from './type.js';

type TextKey = { [K in keyof CslItem]-?: string extends CslItem[K] ? K : never }[keyof CslItem];

/** Puts a segment's value into the record. False means that some of it found no place. */
type Filler = (record: PartialRecord, value: string, segment: Segment) => boolean;

/** "In: " or "// ". Without a colon "In" may be a word of the name, as in "In Vitro". */
const IN_WITH_COLON = /^(?:in|em|en|dans|w|в)\s?:\s?/i;
const IN_BEFORE_BOOK = /^(?:[Ii]n|[Dd]ans)\s(?=[A-ZÀ-Þ\d])/;
const ENDS_WITH_IN = /\bin:?\s?$/i;
/** The medium or GB/T code that ends a title: "[Internet]", "[J]". */
const MEDIUM = new RegExp(
  `\\s?(?:\\[(?:internet|online|en ligne|текст|электронный ресурс)\\]?|${TYPE_CODE.source})$`,
  'i',
);
/** "J. Phys. Chem." ends with an abbreviation, as its other words do. */
const ABBREVIATED = /\p{L}\.\s?\p{L}[^.]{0,30}\.\W{0,2}$/u;
/** "(Eds.)" or "[trans.]" straight after a list of names. */
const roleCue = (cues: readonly string[]): RegExp => new RegExp(`^\\.?\\s?[([]${anyOf(cues)}\\.?[)\\]]`, 'i');
const ROLE_CUE = roleCue([...EDITOR_CUES, ...TRANSLATOR_CUES]);
const EDITOR_CUE = roleCue(EDITOR_CUES);
/** The "7b" of "2007b", when the labeller left the letter out of the date. */
const YEAR_SUFFIX = /^\d[a-z](?!\p{L})/u;
const LATER_DATE = /[[(]?(?:updated|cited|accessed|revised|epub|citado|atualizado)/i;
/** "Last modified 17 April 2017", with no date of access after it. */
const DATE_OF_CHANGE = /^(?:last )?(?:modified|updated|revised)\D*(?:\d\d?\D+)?\d{4}[^;,]*$/i;
/** "Washington, D.C.", "Frankfurt a. M." or "М." for Moscow. */
const ENDS_WITH_INITIAL = /(?:^|[ .])[A-ZА-Я]\.$/;
/** "Accessed 3 May 2020", which the labels of most corpora call a note. */
const ACCESS_DATE = new RegExp(`^\\W{0,2}(?=[${LETTERS}]{5})${anyOf(ACCESS_CUES)}.{0,25}\\d.{0,25}$`, 'i');
/** The stop is the initial's in "Doe, Jane A. 2001" and "Doe J. (2001)", and the sentence's in "Roe K, Doe J. 2001". */
const ENDS_WITH_DOTTED_INITIAL = /(?<! \p{Lu}{1,3}), \p{Lu}\p{Ll}{1,20} \p{Lu}\.[^.]{0,2}$| \p{Lu}\.(?: \(|,.?)$/u;
/** What follows the year of a first printing: "1908. Reprint, New York: Dover, 1971". */
const BEFORE_REPRINT = /^[.,;] (?:repr|rpt|facs|nachdr|neudr|réimpr|reimpr|rist)/i;
const ONLY_CODE = new RegExp(`^${TYPE_CODE.source}$`);
/** Of all identifiers, only PubMed's are printed as a bare number. */
const BARE_PMID = /^[1-4]?\d{7}$/;

export function fillFields(record: PartialRecord): void {
  const { text, segments } = record;
  const isTidy = isSingleSpaced(text);
  for (let i = 0; i < segments.length; i++) {
    const segment = segments[i];
    const printed = text.slice(segment.start, segment.end);
    const value = isTidy ? printed : singleSpaced(printed);
    if (!FILLERS[segment.field](record, value, segment)) addNote(record, value);
  }
}

const fillNames: Filler = (record, value, { field, start, end }) => {
  if (meansSameNames(value)) return false;
  const after = record.text.slice(end, end + 20);
  const role = ROLE_CUE.test(after) ? roleOfCue(after) : (field as Role);
  // The end of "Tides.org" is no cue for its organisers.
  if (after.startsWith('.org') && /^[\w-]+$/.test(value)) value += '.org';
  const hasDot = after.startsWith('.') && ENDS_WITH_DOTTED_INITIAL.test(value.slice(-40) + after.slice(0, 3));
  const isCut = endsInEtAl(value, after);
  record.nameLists.push({ role, text: hasDot ? `${value}.` : value, start, isCut });
  return true;
};

const fillContainer: Filler = (record, value, { field, start }) => {
  let name = cleanContainer(value, field === 'journal');
  if (field !== 'journal' && !ENDS_WITH_IN.test(record.text.slice(Math.max(0, start - 5), start)))
    name = name.replace(IN_BEFORE_BOOK, '');
  const isFirst = record.item['container-title'] === undefined;
  if (isFirst) record.isJournal = field === 'journal';
  return set(record, isFirst ? 'container-title' : 'collection-title', name);
};

const FILLERS: Readonly<Record<Segment['field'], Filler>> = {
  marker: () => true,
  author: fillNames,
  editor: fillNames,
  translator: fillNames,
  title: (record, value) => set(record, 'title', cleanTitle(value)),
  journal: fillContainer,
  container: fillContainer,
  series: (record, value) => set(record, 'collection-title', trimPunctuation(value)),
  date: fillIssued,
  accessed({ item }, value) {
    if (DATE_OF_CHANGE.test(value)) return false;
    const date = readDate(value);
    const parts = datePartsOf(date);
    if (!parts || item.accessed) return false;
    item.accessed = { 'date-parts': parts };
    return date.isComplete;
  },
  volume(record, value) {
    const { volume, issue } = readVolume(value);
    return set(record, 'volume', volume) && set(record, 'issue', issue);
  },
  // "Spring" or "Special issue" names an issue; a longer phrase without a number does not.
  issue: (record, value) =>
    (/\d/.test(value) || value.split(' ').length <= 3) && set(record, 'issue', readIssue(value)),
  pages: (record, value) => set(record, 'page', readPages(value)),
  extent(record, value) {
    const volumes = readVolumeCount(value);
    if (volumes) return set(record, 'number-of-volumes', volumes);
    const extent = readExtent(value);
    return extent !== undefined && set(record, 'number-of-pages', extent);
  },
  identifier(record, value) {
    const number = trimPunctuation(value);
    return BARE_PMID.test(number) && record.isJournal && set(record, 'PMID', number);
  },
  edition(record, value) {
    const software = readVersion(value);
    if (software) return set(record, 'version', software.version) && set(record, 'genre', software.kind);
    const { edition, isComplete } = readEdition(value);
    return set(record, 'edition', edition) && isComplete;
  },
  publisher: (record, value) => set(record, 'publisher', trimPunctuation(value)),
  place(record, value) {
    const place = trimPunctuation(value) + (ENDS_WITH_INITIAL.test(value) ? '.' : '');
    if (!set(record, 'publisher-place', place)) record.item['publisher-place'] += `; ${place}`;
    return true;
  },
  genre(record, value) {
    if (ONLY_CODE.test(`[${trimPunctuation(value)}]`)) return true;
    const { genre, number } = readGenre(cleanTitle(value));
    return set(record, 'genre', genre) && set(record, 'number', number);
  },
  note: (record, value, segment) => ACCESS_DATE.test(value) && FILLERS.accessed(record, value, segment),
  unlabelled(record, value, { start }) {
    addNote(record, start > 0 && YEAR_SUFFIX.test(record.text.slice(start - 1, start + 3)) ? value.slice(1) : value);
    return true;
  },
};

/** The first value of a field stands. False means that another was there. */
function set({ item }: PartialRecord, key: TextKey, value: string | undefined): boolean {
  return !value || (item[key] ??= value) === value;
}

function roleOfCue(cue: string): Role {
  return EDITOR_CUE.test(cue) ? 'editor' : 'translator';
}

export function cleanContainer(value: string, isJournal: boolean): string {
  return cleanTitle(value).replace(IN_WITH_COLON, '') + (isJournal && ABBREVIATED.test(value) ? '.' : '');
}

export function cleanTitle(value: string): string {
  const title = trimPunctuation(value);
  return title.includes('[') ? trimPunctuation(title.replace(MEDIUM, '')) : title;
}

/** In "2022 [updated 2023 Mar; cited 2024]" only the first is the date of issue. */
function fillIssued(record: PartialRecord, labelled: string, { start, end }: Segment): boolean {
  if (labelled.length === 4) {
    const date = readDate(labelled);
    if (!date.year || !isFirstPrinting(record, date.year, start, end)) return addToDate(record, date);
    record.item['original-date'] = { 'date-parts': [[date.year]] };
    return true;
  }
  // A labeller may take the "In" of "In press" for a cue.
  const widened = record.text.slice(Math.max(0, start - 3), end);
  const value = STARTS_WITH_STATUS.test(widened) ? widened : labelled;
  const aside = value.search(LATER_DATE);
  const isPlaced = addToDate(record, readDate(aside > 0 ? value.slice(0, aside) : value));
  if (aside > 0 && isPlaced) addNote(record, value.slice(aside));
  return isPlaced;
}

/** A year in square brackets or before "Reprint", where the entry has a later year too. */
function isFirstPrinting({ text, segments, item }: PartialRecord, year: number, start: number, end: number): boolean {
  const isMarked = (text[start - 1] === '[' && text[end] === ']') || BEFORE_REPRINT.test(text.slice(end, end + 10));
  if (!isMarked || item['original-date']) return false;
  return all(segments, 'date').some((other) => (readDate(valueOf(other, text)).year ?? 0) > year);
}

/** Styles print a date in two places, as in "2006 … Aug.", so a later segment may add to an earlier one. */
function addToDate(record: PartialRecord, date: DateReading): boolean {
  const known = record.date;
  if (date.status) record.item.status ??= date.status.toLowerCase();
  if (!known) {
    record.date = date;
    return date.isComplete;
  }
  const clashes = (part: 'year' | 'month' | 'day'): boolean =>
    !!known[part] && !!date[part] && known[part] !== date[part];
  if (clashes('year') || clashes('month') || clashes('day')) return false;
  known.year ??= date.year;
  known.month ??= date.month;
  known.day ??= date.day;
  return date.isComplete;
}
