import { YEAR } from '../../words/years.js';

export interface Entry {
  text: string;
  /** The entry's number or key as printed, such as "[12]". A bullet is dropped, and is no marker. */
  marker?: string;
}

/** "•", "* " or "- ", but not the "- (1994)" or "-, and" that stands for the authors of the entry before. */
const BULLET = /^(?:[•◦▪▫■□●○‣⁃∙·►▶➢➤✓❖◆◇・\uf0a7\uf0b7]\s*|[*+]\s+|[-–—]\s+(?=[\p{L}"“„«[]|\d{1,3}[.)]\s))/u;
/** What follows a dash that stands for authors: "– and J. Doe", "– (ed.)". */
const JOINS_NAMES = /^[-–—]\s+(?:and|und|et|with|eds?\.|hrsg\.)\s/;
/** "[12]", "[12a]", "(12)", "【12】", "<12>" or Markdown's "[^12]:". */
const BRACKETED_NUMBER = /^[[［【〔(（<]\s?[A-Z^]?\d{1,4}[a-z]?\.?\s?[\]］】〕)）>][.:]?/;
/** "[Knu84]", "[ABC+99]", "[RFC 2119]", "[HTML]", "[La]" or "[Smith et al., 2004]"; not "[Anonymous]" or "[2004]". */
const BRACKETED_KEY =
  /^\[(?:\p{L}[^[\]]{0,40}\d[a-z]?|\p{Lu}[\p{Lu}\d+.-]{1,20}|(?:\p{Lu}\p{Ll}{0,2}){1,4})\](?=\s*[\p{L}"“])/u;
/** "12.", "12)", "12.-" or "１２．"; not the "10." of a DOI or the "1." of "1.5 million". */
const PUNCTUATED_NUMBER = /^[\d０-９]{1,5}[a-z]?\s?(?:\.\)|\.-|[.)．）、:])(?=\s|[^\d\s])/;
/** "12 Smith" or "12Smith". Only its neighbours' numbers can tell it from the start of "12 Angry Men". */
const BARE_NUMBER = /^\d{1,5}(?:\s?[-–](?=\s?\p{Lu}))?(?=\s+[^\d\s]|\p{Lu}[\p{Ll}.]|[\p{sc=Han}\p{sc=Hangul}])/u;
/** "12 Smith J," or "12 J. Smith": here a name follows the number. */
const NUMBER_BEFORE_NAME =
  /^\d{1,3}(?=\s?(?:\p{Lu}\.\s?\p{Lu}|\p{Lu}[\p{L}'’-]{1,30}(?:,\s\p{Lu}|\s\p{Lu}{1,3}[,.])))/u;
/** The number of "42 U.S.C. § 1983" or "347 U.S. 483" is a volume, though initials seem to follow. */
const LEGAL_VOLUME = /^\d{1,3} (?:U\.? ?S\.?(?: ?C\.?(?:A\.)?)?|C\.? ?F\.? ?R\.?) ?[§\d]/;
const SYMBOLIC_NUMBER = /^(?:[①-⑳]|[⁰¹²³⁴-⁹]{1,4})/;
/** "b)", "(b)", "iv.", "#12", "^", or the "o" of Word's bullets. Only a list in which most entries have one shows it. */
const WEAK_MARKER = /^(?:(\(?(?:[a-z]|[ivxl]{2,7})[.)]|#\d{1,4}[.:]?)|[o^↑]) (?=\S)/;
/** No other marker starts with a letter. */
const UNMARKED = /^[A-Za-z]/;
const LIKE_A_YEAR = new RegExp(`^\\D?${YEAR}`);

/**
 * Takes the number, key or bullet off the front of an entry.
 * In a list that is known to be `numbered`, a bare number or one that looks like a year is a marker too.
 */
export function splitMarker(entry: string, numbered = false): Entry {
  const whole = entry.trim();
  return UNMARKED.test(whole) || LEGAL_VOLUME.test(whole) ? { text: whole } : withoutMarker(whole, numbered);
}

function withoutMarker(whole: string, numbered: boolean): Entry {
  const text = hasBullet(whole) ? whole.replace(BULLET, '') || whole : whole;
  const marker = (BRACKETED_NUMBER.exec(text) ??
    BRACKETED_KEY.exec(text) ??
    PUNCTUATED_NUMBER.exec(text) ??
    SYMBOLIC_NUMBER.exec(text) ??
    (numbered ? BARE_NUMBER : NUMBER_BEFORE_NAME).exec(text))?.[0];
  if (!marker || marker.length === text.length || (!numbered && LIKE_A_YEAR.test(marker))) return { text };
  return { text: text.slice(marker.length).trimStart(), marker };
}

/** The 12 of "[12]" or "１２．". NaN if the marker has no number. */
export function numberOf(marker = ''): number {
  return Number(/^\D?\s?(\d+)/.exec(marker.normalize('NFKC'))?.[1]);
}

/** The number that an entry starts with, if it could be a marker. */
function leadingNumber(entry: string): number | undefined {
  if (UNMARKED.test(entry)) return undefined;
  const number = numberOf(splitMarker(entry, true).marker);
  return Number.isNaN(number) ? undefined : number;
}

/** Takes the markers off a list's entries. A doubtful number is a marker when it counts on from a neighbour's. */
export function splitMarkers(entries: readonly string[]): Entry[] {
  const weak = entries.map((entry) => WEAK_MARKER.exec(entry));
  // The same letter again is a name's: "v. Humboldt".
  const found = weak.filter((match, i) => match && (!match[1] || match[1] !== weak[i - 1]?.[1])).length;
  if (found >= 2 && found > entries.length * 0.8) {
    return entries.map((entry, i) => {
      const [whole = '', marker] = weak[i] ?? [];
      return { text: entry.slice(whole.length), ...(marker && { marker }) };
    });
  }
  const numbers = entries.map(leadingNumber);
  const widestStep = numbers.filter((number) => number !== undefined).length > entries.length / 2 ? 20 : 1;
  const rises = (from = NaN, to = NaN): boolean => to > from && to - from <= widestStep;
  return entries.map((entry, i) => {
    const number = numbers[i];
    if (number === undefined) return splitMarker(entry);
    const counts = rises(numbers[i - 1], number) || rises(number, numbers[i + 1]);
    // A list by date counts too, but has fewer entries than its numbers say.
    return splitMarker(entry, counts && (number < 1500 || number <= i + 100));
  });
}

export function hasBullet(entry: string): boolean {
  return BULLET.test(entry) && !JOINS_NAMES.test(entry);
}
