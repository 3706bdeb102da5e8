import { dateParts } from '../csl-values.js';
import type { CslItem, CslName, CslType } from '../csl.js';
import { type Marks, marksOf } from './marks.js';
import { digitsOf, majorWords, squashed, wordsOf } from './text.js';

/** What names a work: a reference, or a crawled page's own record, which has no text. */
export interface Mention {
  text?: string;
  csl: CslItem;
}

/**
 * A mention as it is compared. Lists of words are joined by spaces, and what is unknown is empty.
 * The store holds profiles, so a change to them needs a migration that makes all works stale.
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
  type: CslType;
  marks: Marks;
}

// These bound the cost of a comparison, also for a paper with thousands of authors.
const MOST_NAMES = 8;
const LONGEST_FIELD = 400;
const LONGEST_TEXT = 800;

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
  const missing = stated
    .map((value) => String(value ?? ''))
    .filter((value) => !ends.includes(value))
    .map((value) => wordsOf(clipped(value)))
    .filter((value) => !printed.includes(value.join('')));
  return [...names.filter((name) => !printed.includes(name)), ...words, ...missing.flat()];
}

/** Text from PDF files often loses its dashes: "12131228" is 1213 to 1228. */
function pagesOf(pages = ''): string[] {
  const halves = [pages.slice(0, pages.length >> 1), pages.slice(pages.length >> 1)];
  const length = Number(halves[1]) - Number(halves[0]);
  const isRange =
    pages.length >= 4 && !halves[1].startsWith('0') && length > 0 && length < (pages.length > 4 ? 70 : 35);
  return isRange ? halves : pages.split('-');
}

export function profileOf(mention: Mention): Profile {
  const { csl, text } = mention;
  const people = (csl.author ?? csl.editor ?? []).slice(0, MOST_NAMES);
  const names = people.map(familyKey).filter(Boolean);
  const words = wholeWords(mention, names);
  const [firstPage, lastPage] = pagesOf(csl.page);
  const url = clipped(csl.URL).toLowerCase().replace(URL_TRIMMINGS, '');
  const marks = marksOf(csl, clipped(text, LONGEST_TEXT));
  // A site may give all of its pages one title and one author.
  if (text === undefined && csl.type === 'webpage') marks.page = url;
  return {
    whole: words.join(''),
    numbers: [...new Set([...words.filter((word) => word < ':'), firstPage, csl.volume].map(digitsOf))]
      .filter(Boolean)
      .join(' '),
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
    type: csl.type,
    marks,
  };
}

export function listOf(words: string): string[] {
  return words === '' ? [] : words.split(' ');
}
