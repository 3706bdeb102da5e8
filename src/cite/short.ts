/** What a short citation says of the work that it means. */
import { tokenise } from '../label/tokens.js';
import { foldWord } from '../label/words.js';
import { SAME_AUTHORS, SAME_WORK } from '../words/ibid.js';
import { wordsOf } from '../words/notes.js';
import { YEAR } from '../words/years.js';
import { pinpointOfShort } from './pinpoint.js';
import { anyOf, LETTER } from './patterns.js';

export interface ShortForm {
  /** Names and words of the title, folded. */
  words: string[];
  /** Those that are neither a cited place nor a note's, such as the years in a title. */
  numbers: string[];
  /** With its letter: "1998a". */
  year?: string;
  /** The other years of "Doe 1998, 2001", each of which means another work. */
  laterYears: string[];
  /** The 11 of "supra note 11". */
  note?: number;
  /** "Ibid." or "Id." */
  sign?: 'sameWork' | 'sameAuthors';
  /** "op. cit." or "supra": the work has been cited before. */
  pointsBack: boolean;
  /** Whether it has a word with several capitals: "MLD" or "BVerfG". */
  isAbbreviation: boolean;
  locator?: string;
}

const WORD_START = `(?<!\\d|${LETTER})`;
const WORD_END = `(?!\\d|${LETTER})`;

const SAME_WORK_SIGN = new RegExp(`${WORD_START}${SAME_WORK}`, 'i');
const SAME_AUTHORS_SIGN = new RegExp(`^(?:${SAME_AUTHORS}|(?:id|ídem)${WORD_END})`, 'i');
const BACKWARD = new RegExp(
  `${WORD_START}(?:a\\. ?a\\. ?O|(?:art|ob|cited|as|o|s)(?=\\.? ?(?:cit|above|Fn|Anm))|id(?:em)?|préc(?:itée?)?|cité|infra|below|${anyOf(wordsOf('backward'))})${WORD_END}`,
  'gi',
);
/** "note 11" after a word that points back, or in brackets; not the note on a cited page, as in "p. 12, n. 3". */
const NOTE_NUMBER = new RegExp(`(?<!\\d,? \\(?)${WORD_START}${anyOf(wordsOf('note'))}\\.? ?(\\d{1,4})${WORD_END}`, 'i');
const LETTERED_YEAR = new RegExp(`(?<![\\d–-])${YEAR}[a-z]?(?![\\d–-]|${LETTER})`, 'g');
const AFTER_YEAR_WORD = /\d{4}.{0,40}\p{L}{4}/u;
/** These join names, or lead to a place, and need not stand in the full citation. */
const IDLE_WORDS = new Set([
  ...'and und et al others the ed eds hg hrsg dir vol vols bd in at of de la le der die das'.split(' '),
  ...wordsOf('locator').filter((word) => word.length < 4 && word !== 'art'),
  ...wordsOf('following'),
]);

/** The words that tell works apart: no initials, joining words or numbers. */
export function tellingWords(text: string): string[] {
  return tokenise(text)
    .map(({ start, end }) => foldWord(text.slice(start, end)))
    .filter((word) => (word.length > 1 || word > '\u2e80') && !IDLE_WORDS.has(word) && !/^\d/.test(word));
}

export function readShortForm(citation: string): ShortForm {
  const pinpoint = pinpointOfShort(citation);
  const text = citation.slice(0, pinpoint?.start);
  const note = NOTE_NUMBER.exec(text);
  const sign = SAME_WORK_SIGN.test(text) ? 'sameWork' : SAME_AUTHORS_SIGN.test(text) ? 'sameAuthors' : undefined;
  const named = text.replace(NOTE_NUMBER, ' ').replace(SAME_WORK_SIGN, ' ').replace(SAME_AUTHORS_SIGN, ' ');
  const bare = named.replace(BACKWARD, ' ');
  const [year, ...laterYears] = bare.match(LETTERED_YEAR) ?? [];
  return {
    words: tellingWords(bare),
    numbers: bare.match(/\d+/g) ?? [],
    year,
    laterYears: AFTER_YEAR_WORD.test(bare) ? [] : laterYears,
    note: note ? Number(note[1]) : undefined,
    sign,
    pointsBack: bare !== named || note !== null,
    isAbbreviation: /\p{Lu}\p{L}{0,9}\p{Lu}/u.test(bare),
    locator: pinpoint?.value,
  };
}
