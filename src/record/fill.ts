/** How the piece of each field goes into a draft. */
import { isSingleSpaced, singleSpaced, trimPunctuation } from './clean.js';
import type { CslItem } from '../csl.js';
import { anyOf, EDITOR_CUES, TRANSLATOR_CUES } from './cues.js';
import { type DateReading, datePartsOf, PLAIN_YEAR, plainYear, readDate, STARTS_WITH_STATUS } from './dates.js';
import { addNote, type Draft, type Role } from './draft.js';
import { readEdition, readExtent, readGenre, readIssue, readPages, readVolume } from './numbers.js';
import type { Piece } from './pieces.js';
import { meansSameNames } from './repeats.js';
import { TYPE_CODE } from './type.js';

type TextKey = { [K in keyof CslItem]-?: string extends CslItem[K] ? K : never }[keyof CslItem];

/** Puts a piece's value into the draft. False means that some of it found no place. */
type Filler = (draft: Draft, value: string, piece: Piece) => boolean;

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
const ONLY_CODE = new RegExp(`^${TYPE_CODE.source}$`);
/** Of all identifiers, only PubMed's are printed as a bare number. */
const BARE_PMID = /^[1-4]?\d{7}$/;

export function fillFields(draft: Draft): void {
  const { text, pieces } = draft;
  const isTidy = isSingleSpaced(text);
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    const printed = text.slice(piece.start, piece.end);
    const value = isTidy ? printed : singleSpaced(printed);
    if (!FILLERS[piece.field](draft, value, piece)) addNote(draft, value);
  }
}

const fillNames: Filler = (draft, value, { field, start, end }) => {
  if (meansSameNames(value)) return false;
  const after = draft.text.slice(end, end + 20);
  const role = ROLE_CUE.test(after) ? roleOfCue(after) : (field as Role);
  draft.nameLists.push({ role, text: value, start });
  return true;
};

const fillContainer: Filler = (draft, value, { field, start }) => {
  let name = cleanContainer(value, field === 'journal');
  if (field !== 'journal' && !ENDS_WITH_IN.test(draft.text.slice(Math.max(0, start - 5), start)))
    name = name.replace(IN_BEFORE_BOOK, '');
  const isFirst = draft.item['container-title'] === undefined;
  if (isFirst) draft.isJournal = field === 'journal';
  return set(draft, isFirst ? 'container-title' : 'collection-title', name);
};

const FILLERS: Readonly<Record<Piece['field'], Filler>> = {
  marker: () => true,
  author: fillNames,
  editor: fillNames,
  translator: fillNames,
  title: (draft, value) => set(draft, 'title', cleanTitle(value)),
  journal: fillContainer,
  container: fillContainer,
  series: (draft, value) => set(draft, 'collection-title', trimPunctuation(value)),
  date(draft, value, piece) {
    if (draft.date !== undefined || !PLAIN_YEAR.test(value)) return fillIssued(draft, value, piece);
    draft.date = plainYear(value);
    return true;
  },
  accessed({ item }, value) {
    if (DATE_OF_CHANGE.test(value)) return false;
    const date = readDate(value);
    const parts = datePartsOf(date);
    if (!parts || item.accessed) return false;
    item.accessed = { 'date-parts': parts };
    return date.isComplete;
  },
  volume(draft, value) {
    const { volume, issue } = readVolume(value);
    return set(draft, 'volume', volume) && set(draft, 'issue', issue);
  },
  // "Spring" or "Special issue" names an issue; a longer phrase without a number does not.
  issue: (draft, value) => (/\d/.test(value) || value.split(' ').length <= 3) && set(draft, 'issue', readIssue(value)),
  pages: (draft, value) => set(draft, 'page', readPages(value)),
  extent(draft, value) {
    const extent = readExtent(value);
    return extent !== undefined && set(draft, 'number-of-pages', extent);
  },
  identifier(draft, value) {
    const number = trimPunctuation(value);
    return BARE_PMID.test(number) && draft.isJournal && set(draft, 'PMID', number);
  },
  edition(draft, value) {
    const { edition, isComplete } = readEdition(value);
    return set(draft, 'edition', edition) && isComplete;
  },
  publisher: (draft, value) => set(draft, 'publisher', trimPunctuation(value)),
  place(draft, value) {
    const place = trimPunctuation(value) + (ENDS_WITH_INITIAL.test(value) ? '.' : '');
    if (!set(draft, 'publisher-place', place)) draft.item['publisher-place'] += `; ${place}`;
    return true;
  },
  genre(draft, value) {
    if (ONLY_CODE.test(`[${trimPunctuation(value)}]`)) return true;
    const { genre, number } = readGenre(cleanTitle(value));
    return set(draft, 'genre', genre) && set(draft, 'number', number);
  },
  note: () => false,
  unlabelled(draft, value, { start }) {
    addNote(draft, start > 0 && YEAR_SUFFIX.test(draft.text.slice(start - 1, start + 3)) ? value.slice(1) : value);
    return true;
  },
};

/** The first value of a field stands. False means that another was there. */
function set({ item }: Draft, key: TextKey, value: string | undefined): boolean {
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
function fillIssued(draft: Draft, labelled: string, { start, end }: Piece): boolean {
  // A labeller may take the "In" of "In press" for a cue.
  const widened = draft.text.slice(Math.max(0, start - 3), end);
  const value = STARTS_WITH_STATUS.test(widened) ? widened : labelled;
  const aside = value.search(LATER_DATE);
  const isPlaced = addToDate(draft, readDate(aside > 0 ? value.slice(0, aside) : value));
  if (aside > 0 && isPlaced) addNote(draft, value.slice(aside));
  return isPlaced;
}

/** Styles print a date in two places, as in "2006 … Aug.", so a later piece may add to an earlier one. */
function addToDate(draft: Draft, date: DateReading): boolean {
  const known = draft.date;
  if (date.status) draft.item.status ??= date.status.toLowerCase();
  if (!known) {
    draft.date = date;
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
