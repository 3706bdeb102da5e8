import { dateParts } from '../csl-values.js';
import type { CslItem, CslName, CslType } from '../csl.js';
import { type Marks, marksOf } from './marks.js';
import { designationsOf, yearLetterOf } from './series.js';
import { digitsOf, majorWords, squashed, wordsOf } from './text.js';

/** What names a work: a reference, or a crawled page's own record, which has no text. */
export interface Mention {
  text?: string;
  csl: CslItem;
}

/**
 * A mention as it is compared. Lists of words are joined by spaces, and what is unknown is empty.
 * The store holds profiles, so any change but a new optional field needs a migration that makes all works stale.
 */
export interface Profile {
  /** All of it, squashed. A field that the parser got wrong is still found here. */
  whole: string;
  numbers: string;
  title: string;
  /** Family names, of the editors if there are no authors. */
  names: string;
  /** Of the first person's given name. */
  initial: string;
  year: number;
  container: string;
  publisher: string;
  volume: string;
  issue: string;
  firstPage: string;
  lastPage: string;
  /** Of a report, patent or standard. */
  number: string;
  url: string;
  /** The numbers, months and the like that place it in a series. */
  designations?: string;
  /** The "a" of "2020a". */
  yearLetter?: string;
  type: CslType;
  marks: Marks;
}

// These bound the cost of a comparison, also for a paper with thousands of authors.
const MOST_NAMES = 8;
const LONGEST_FIELD = 400;
const LONGEST_TEXT = 800;

const DIGIT_NINE = 0x39;

/** Identifiers are left out of text comparison, where they would match by chance. */
const IDENTIFIER = /(?:https?:\/\/|www\.|\b10\.\d{4,9}\/|\b(?:pmid|isbn|issn):?\s?)\S*/gi;
/** "https://www." and a closing slash. */
const URL_TRIMMINGS = /^(?:https?:\/\/)?(?:www\.)?|\/$/g;

const clipped = (text = '', length = LONGEST_FIELD): string => text.slice(0, length);

/** Without particles and first surnames, which styles keep, move or drop. */
export function familyKey({ family, literal }: CslName): string {
  const last = family?.slice(family.lastIndexOf(' ') + 1);
  return squashed(clipped(last && last.length > 2 ? last : (family ?? literal)));
}

/** The text, completed by what the record has from elsewhere: from the entry before, markup or a correction. */
function wholeWords({ text = '', csl }: Mention, names: readonly string[]): string[] {
  const ends = text.length > LONGEST_TEXT ? `${clipped(text)} ${text.slice(-LONGEST_FIELD)}` : text;
  const words = wordsOf(ends.replace(IDENTIFIER, ' '));
  const printed = words.join('');
  const stated = [csl.title, csl['container-title'], csl.volume, csl.page?.split('-')[0], dateParts(csl.issued)[0]];
  for (const value of stated) {
    if (value === undefined || ends.includes(String(value))) continue;
    const own = wordsOf(clipped(String(value)));
    if (!printed.includes(own.join(''))) words.push(...own);
  }
  words.unshift(...names.filter((name) => !printed.includes(name)));
  return words;
}

/** Text from PDF files often loses its dashes: "12131228" is 1213 to 1228. */
function pagesOf(pages = ''): string[] {
  const halves = [pages.slice(0, pages.length >> 1), pages.slice(pages.length >> 1)];
  const length = Number(halves[1]) - Number(halves[0]);
  const isRange =
    pages.length >= 4 && !halves[1].startsWith('0') && length > 0 && length < (pages.length > 4 ? 70 : 35);
  return isRange ? halves : pages.split('-');
}

/** The distinct numbers among the words, and then in the fields. */
function numbersOf(words: readonly string[], ...fields: (string | undefined)[]): string {
  const numbers: string[] = [];
  const add = (word?: string): void => {
    const number = digitsOf(word);
    if (number && !numbers.includes(number)) numbers.push(number);
  };
  for (let i = 0; i < words.length; i++) if (words[i].charCodeAt(0) <= DIGIT_NINE) add(words[i]);
  fields.forEach(add);
  return numbers.join(' ');
}

export function profileOf(mention: Mention): Profile {
  const { csl, text } = mention;
  const people = (csl.author ?? csl.editor ?? []).slice(0, MOST_NAMES);
  const names = people.map(familyKey).filter(Boolean);
  const words = wholeWords(mention, names);
  const [firstPage, lastPage] = pagesOf(csl.page);
  const url = clipped(csl.URL).toLowerCase().replace(URL_TRIMMINGS, '');
  const printed = clipped(text, LONGEST_TEXT);
  const marks = marksOf(csl, printed);
  // A site may give all of its pages one title and one author.
  if (text === undefined && csl.type === 'webpage') marks.page = url;
  return {
    whole: words.join(''),
    numbers: numbersOf(words, firstPage, csl.volume),
    title: wordsOf(clipped(csl.title)).join(' '),
    names: names.join(' '),
    initial: squashed(people[0]?.given?.[0]),
    year: dateParts(csl.issued)[0] ?? 0,
    container: majorWords(clipped(csl['container-title'])).join(' '),
    publisher: majorWords(clipped(csl.publisher)).join(' '),
    volume: digitsOf(csl.volume),
    issue: digitsOf(csl.issue),
    firstPage: digitsOf(firstPage),
    lastPage: digitsOf(lastPage),
    number: clipped(csl.number).replace(/\D/g, ''),
    url,
    designations: designationsOf(csl, printed),
    yearLetter: yearLetterOf(csl, printed),
    type: csl.type,
    marks,
  };
}

/** `a` with the pages of `b`, if its own are those without their dash: "35774" for 357 to 374. */
export function withPagesOf(a: Profile, b: Profile): Profile {
  const { firstPage, lastPage } = b;
  const tail = a.lastPage === '' && a.firstPage.startsWith(firstPage) ? a.firstPage.slice(firstPage.length) : '';
  if (firstPage === '' || tail === '' || !lastPage.endsWith(tail)) return a;
  const numbers = listOf(a.numbers).map((number) => (number === a.firstPage ? `${firstPage} ${tail}` : number));
  return { ...a, firstPage, lastPage, numbers: numbers.join(' ') };
}

/** On short strings, `split` spends most of its time in calling the runtime. */
export function listOf(words: string): string[] {
  const list: string[] = [];
  for (let start = 0, end; start < words.length; start = end + 1) {
    end = words.indexOf(' ', start);
    if (end < 0) end = words.length;
    list.push(words.slice(start, end));
  }
  return list;
}
