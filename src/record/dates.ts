import { ANY_YEAR, MODERN_YEAR } from '../words/years.js';
import { isOnlyCues } from './cues.js';
import { monthOf } from './months.js';

export interface DateReading {
  year?: number;
  month?: number;
  day?: number;
  /** The last year of a range such as "1990-92". */
  endYear?: number;
  /** The first printing in "1867/1990" or "1990 [1867]". */
  originalYear?: number;
  /** "in press", "forthcoming" and the like, as printed. */
  status?: string;
  /** False when the text says more than these parts hold: a season, a second month, or "5/6" in either order. */
  isComplete: boolean;
}

/** "2007", "2007b" or "(2007)." */
const PLAIN_YEAR = new RegExp(`^\\(?(${ANY_YEAR})[a-z]?\\)?\\.?$`);
export const STATUS =
  /\b(?:in[ -]press|forthcoming|to appear|to be published|in print|submitted|accepted|under review|in review|in prep(?:aration)?|unpublished|im (?:druck|erscheinen)|(?:e-?pub |online )?ahead of print|advance online publication|in vorbereitung|sous presse|no prelo|en prensa|in (?:corso di )?stampa)\b|à paraître|в печати|印刷中|待刊/i;
export const STARTS_WITH_STATUS = new RegExp(`^(?:${STATUS.source})`, 'i');
/** German "i. E.", which its capital tells from "i.e.". */
const SHORT_STATUS = /^i\. ?E\b\.?/;
/** "n.d.", "s.d.", "o. J.", "sine anno" or "б. г.". */
const NO_DATE =
  /(?<![a-zà-ÿа-я])(?:n\.?\s?d|s[./]?\s?[daf]|o\.\s?j|б\.\s?г|no date|undated|ohne jahr|sans date|sine anno|sin fecha|sem data)(?![a-zà-ÿа-я])\.?(?:-[a-z])?/i;
/** "平成20年" counts from the start of a reign; "民國95年" from the founding of the republic. */
const ERA_YEAR = /(明治|大正|昭和|平成|令和|民國|民国)\s?(\d{1,3}|元)/;
const YEAR_BEFORE_ERA: Readonly<Record<string, number>> = {
  明治: 1867,
  大正: 1911,
  昭和: 1925,
  平成: 1988,
  令和: 2018,
  民國: 1911,
  民国: 1911,
};
const HAN_DIGITS = '〇一二三四五六七八九';
const HAN_YEAR = /[一二][〇○零一二三四五六七八九]{3}/;
/** A year, also with the raised edition number that German lists glue on: "19992" or "21999". */
const YEAR = new RegExp(
  `(?<!\\d)(?:(${ANY_YEAR})|(${MODERN_YEAR})\\d\\d?|\\d(${MODERN_YEAR}))(?!\\d)(?:[a-z](?!\\p{L}))?`,
  'u',
);
/** "-92", "/1993", " [1867]" or "] 1990" after a year. */
const SECOND_YEAR = new RegExp(
  `^\\s?([-–—/[(]|[\\])](?=\\s?\\d{4}))\\s?(${ANY_YEAR}|\\d\\d?(?![-–./]?\\d| ?\\p{L}{3}))[a-z]?(?!\\d)`,
  'u',
);
/** "20190314" */
const COMPACT_DATE = new RegExp(`(?<!\\d)(${MODERN_YEAR})([01]\\d)([0-3]\\d)(?!\\d)`);
const FOREIGN_OR_COMPACT = /[^ -~]|\d{8}/;
const TOKEN = /\d+|[\p{L}\p{M}]+/gu;
const FILLER = /^(?:[a-z]|de|del|da|of|st|nd|rd|th|er|ca|гг?|года?|[年月日년월일版])$/i;

/** Every reading has every key, so that V8 gives all one hidden class. */
export function dateIn(year: number | undefined): DateReading {
  const unknown = undefined;
  return {
    year,
    month: unknown,
    day: unknown,
    endYear: unknown,
    originalYear: unknown,
    status: unknown,
    isComplete: true,
  };
}

/** Reads a date in any order and language: "2007 Mar 5", "5 de março de 2007", "05.03.2007", "2007年3月5日". */
export function readDate(printed: string): DateReading {
  const plain = PLAIN_YEAR.exec(printed);
  if (plain) return dateIn(Number(plain[1]));

  const full = printed.replace(SHORT_STATUS, 'im Erscheinen');
  const status = STATUS.exec(full)?.[0];
  const text = inWesternDigits((status ? full.replace(STATUS, ' ') : full).replace(NO_DATE, ' '));
  const found = YEAR.exec(text);
  const date = dateIn(undefined);
  date.status = status;
  if (!found) {
    readMonthAndDay(date, text, false);
    return date;
  }
  date.year = Number(found[1] ?? found[2] ?? found[3]);
  const before = text.slice(0, found.index);
  const after = withoutSecondYear(date, date.year, text.slice(found.index + found[0].length));
  readMonthAndDay(date, `${before} ${after}`, !/\d/.test(before));
  if (!found[1]) date.isComplete = false;
  return date;
}

function inWesternDigits(text: string): string {
  if (!FOREIGN_OR_COMPACT.test(text)) return text;
  return text
    .replace(/[⁰¹²³⁴-⁹]/g, ' ')
    .normalize('NFKC')
    .replace(COMPACT_DATE, '$1-$2-$3')
    .replace(ERA_YEAR, (_, era: string, year: string) => String(YEAR_BEFORE_ERA[era] + (Number(year) || 1)))
    .replace(HAN_YEAR, (year) => [...year].map((digit) => Math.max(0, HAN_DIGITS.indexOf(digit))).join(''));
}

function withoutSecondYear(date: DateReading, first: number, after: string): string {
  const match = SECOND_YEAR.exec(after);
  if (!match) return after;
  const [, joiner, digits] = match;
  const second = digits.length === 4 ? Number(digits) : first - (first % 10 ** digits.length) + Number(digits);
  // "2007-03" is a month, and "2007-08" may be one. With a dash it is a range.
  const mayBeMonth = Number(digits) <= 12 && !'–—'.includes(joiner);
  if (digits.length < 4 && (mayBeMonth || second <= first)) {
    // "2001-4" is as likely a range as a month, and is left unread.
    if (digits.length === 1 && joiner === '-' && second > first) date.isComplete = false;
    return after;
  }
  if (second < first) date.originalYear = second;
  else if (second > first + 1 && '/[()]'.includes(joiner)) Object.assign(date, { originalYear: first, year: second });
  else if (second > first) date.endYear = second;
  return after.slice(match[0].length);
}

function readMonthAndDay(date: DateReading, text: string, isYearFirst: boolean): void {
  const numbers: number[] = [];
  for (const token of text.match(TOKEN) ?? []) {
    if (/^\d/.test(token)) numbers.push(Number(token));
    else if (!FILLER.test(token)) readWord(date, token);
  }
  if (date.month) date.day = numbers.shift();
  // Beside an unknown word, which may be a month, a lone number may be the day.
  else if (numbers.length === 1 && date.year && date.isComplete) date.month = numbers.pop();
  else if (numbers.length === 2) {
    const [a, b] = numbers;
    const isDayFirst = a > 12 || (b <= 12 && !isYearFirst);
    const isAmbiguous = a <= 12 && b <= 12 && a !== b && !isYearFirst && text.includes('/');
    if (!isAmbiguous) [date.day, date.month] = isDayFirst ? numbers.splice(0) : numbers.splice(0).reverse();
  }
  if (numbers.length > 0) date.isComplete = false;
  if (date.month !== undefined && (date.month < 1 || date.month > 12)) {
    Object.assign(date, { month: undefined, day: undefined, isComplete: false });
  } else if (date.month && date.day !== undefined && !isDayOf(date.year ?? 2000, date.month, date.day)) {
    Object.assign(date, { day: undefined, isComplete: false });
  }
}

function readWord(date: DateReading, word: string): void {
  const month = monthOf(word);
  if (month && !date.month) date.month = month;
  else if (month || !isOnlyCues(word)) date.isComplete = false;
}

function isDayOf(year: number, month: number, day: number): boolean {
  return day >= 1 && day <= new Date(Date.UTC(year, month, 0)).getUTCDate();
}

/** `[[year, month?, day?], [endYear]?]`, or nothing without a year. */
export function datePartsOf({ year, month, day, endYear }: DateReading): number[][] | undefined {
  if (!year) return undefined;
  if (endYear) return [[year], [endYear]];
  return [month ? (day ? [year, month, day] : [year, month]) : [year]];
}
