/** What the pairwise score sees. The features are symmetric, and none depends on a field of study. */
import type { CslType } from '../csl.js';
import { listOf, type Profile } from './profile.js';
import { coverage, hasNearly, hasWord, nameLikeness } from './text.js';

/** Monotone constraints: the score rises with the feature (1), falls (-1), or is free. NaN is "not known". */
export const FEATURES = {
  titleLeast: 1,
  titleMost: 1,
  titleStart: 1,
  titleLength: 0,
  titleInTextLeast: 1,
  titleInTextMost: 1,
  strangeWordsLeast: -1,
  strangeWordsMost: -1,
  strangeNumeralsLeast: -1,
  strangeNumeralsMost: -1,
  strangeShare: -1,
  titles: 0,
  oneNotice: -1,
  onePart: -1,
  oneEdition: -1,
  firstName: 1,
  initial: 1,
  namesInTextLeast: 1,
  namesInTextMost: 1,
  fewestNames: 0,
  yearGap: -1,
  yearInText: 1,
  container: 1,
  containerInText: 1,
  publisher: 1,
  volume: 1,
  issue: 1,
  firstPage: 1,
  lastPage: 1,
  pageInText: 1,
  pageInRange: 1,
  volumeInText: 1,
  number: 1,
  sharedNumbers: 1,
  strangeNumbers: -1,
  textLeast: 1,
  textMost: 1,
  restLeast: 1,
  restMost: 1,
  url: 1,
  sameType: 1,
  articles: 0,
  books: 0,
  contributions: 0,
  theses: 0,
  reports: 0,
} as const;

export const FEATURE_NAMES = Object.keys(FEATURES) as (keyof typeof FEATURES)[];

/** How a text about another text begins, or ends: "Comment on …", "…: a reply". */
const NOTICE_WORDS =
  '(?:errat(?:um|a)|corrigendum|correction|addendum|retraction|comments?|commentary|reply|response|rejoinder)';
const NOTICE = new RegExp(`^(?:(?:a|authors?) )?${NOTICE_WORDS} |(?: a |errat)${NOTICE_WORDS}$| erratum$`);
/** "2", "1990", "iv", or the "b" of "hepatitis B": short, and yet all that tells two titles apart. */
const NUMERAL = /^(?:\d+|[ivx]{1,4}|[b-z])$/;
const SHORTEST_WORD = 4;
const SHORTEST_REST = 10;

interface Side {
  title: string;
  names: string[];
  titleInText: number;
  strangeWords: number;
  strangeNumerals: number;
  namesInText: number;
  containerInText: number;
  yearInText: number;
  pageInText: number;
  pageInRange: number;
  volumeInText: number;
  sharedNumbers: number;
  strangeNumbers: number;
  text: number;
  /** Of what follows the title: where the work appeared, however that was parsed. */
  rest: number;
  isNotice: boolean;
}

function count<T>(items: readonly T[], test: (item: T) => boolean): number {
  let total = 0;
  for (const item of items) if (test(item)) total++;
  return total;
}

/** The words of a title that a text lacks. Ideographs are taken in twos, as words mostly are. */
function strangeWords(words: readonly string[], text: string): number {
  let total = 0;
  words.forEach((word, i) => {
    if (word >= '\u3000' && word.length === 1) total += text.includes(word + (words[i + 1] ?? '')) ? 0 : 0.5;
    else if ((word.length >= SHORTEST_WORD || word >= '\u3000') && !hasNearly(text, word)) total++;
  });
  return total;
}

/** What `other` has of `own`. */
function sideOf(own: Profile, other: Profile): Side {
  const words = listOf(own.title);
  const names = listOf(own.names);
  const numbers = listOf(own.numbers);
  const title = words.join('');
  const rest = title ? own.whole.slice(own.whole.indexOf(title) + title.length) : '';
  const hasTitles = own.title !== '' && other.title !== '';
  const amongNumbers = (value: string): number => (value ? Number(hasWord(other.numbers, value)) : NaN);
  const isStrangeNumeral = (word: string): boolean =>
    NUMERAL.test(word) && !hasWord(other.title, word) && !hasWord(other.numbers, word);
  const sharedNumbers = count(numbers, (number) => hasWord(other.numbers, number));
  const page = Number(own.firstPage || NaN);
  const hasPart = own.marks.part !== undefined && own.marks.part === other.marks.part;
  return {
    title,
    names,
    titleInText: title ? coverage(title, other.whole) : NaN,
    strangeWords: hasTitles ? strangeWords(words, other.whole) : NaN,
    strangeNumerals: hasTitles ? Math.max(0, count(words, isStrangeNumeral) - Number(hasPart)) : NaN,
    namesInText: count(names, (name) => hasNearly(other.whole, name)) / names.length,
    containerInText: own.container ? coverage(own.container.replaceAll(' ', ''), other.whole) : NaN,
    yearInText: amongNumbers(own.year ? String(own.year) : ''),
    pageInText: amongNumbers(own.firstPage),
    pageInRange:
      page && other.lastPage ? Number(page >= Number(other.firstPage) && page <= Number(other.lastPage)) : NaN,
    volumeInText: amongNumbers(own.volume),
    sharedNumbers,
    strangeNumbers: numbers.length - sharedNumbers,
    text: coverage(own.whole, other.whole),
    rest: rest.length >= SHORTEST_REST ? coverage(rest, other.whole) : NaN,
    isNotice: NOTICE.test(own.title),
  };
}

const least = (a: number, b: number): number => (Number.isNaN(a) || b < a ? b : a);
const most = (a: number, b: number): number => (Number.isNaN(a) || b > a ? b : a);
const same = (a: string, b: string): number => (a && b ? Number(a === b) : NaN);

function alike(a: string, b: string): number {
  if (!a || !b) return NaN;
  if (a === b) return 1;
  const [x, y] = [listOf(a), listOf(b)];
  return x.length === y.length ? Math.max(nameLikeness(x, y), nameLikeness(y, x)) : nameLikeness(x, y);
}

function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length / Math.min(a.length, b.length);
}

export function pairFeatures(a: Profile, b: Profile): Record<keyof typeof FEATURES, number> {
  const [x, y] = [sideOf(a, b), sideOf(b, a)];
  const [forth, back] = x.title && y.title ? [coverage(x.title, y.title), coverage(y.title, x.title)] : [NaN, NaN];
  const ofType = (...types: CslType[]): number => Number(types.includes(a.type)) + Number(types.includes(b.type));
  return {
    titleLeast: Math.min(forth, back),
    titleMost: Math.max(forth, back),
    titleStart: sharedStart(x.title, y.title),
    titleLength: Math.min(x.title.length, y.title.length),
    titleInTextLeast: least(x.titleInText, y.titleInText),
    titleInTextMost: most(x.titleInText, y.titleInText),
    strangeWordsLeast: least(x.strangeWords, y.strangeWords),
    strangeWordsMost: most(x.strangeWords, y.strangeWords),
    strangeNumeralsLeast: least(x.strangeNumerals, y.strangeNumerals),
    strangeNumeralsMost: most(x.strangeNumerals, y.strangeNumerals),
    strangeShare: (x.strangeWords + y.strangeWords) / (x.title.length + y.title.length),
    titles: Number(x.title !== '') + Number(y.title !== ''),
    oneNotice: Number(x.isNotice !== y.isNotice),
    onePart: Number(a.marks.part !== b.marks.part),
    oneEdition: Number((a.marks.edition ?? '1') !== (b.marks.edition ?? '1')),
    firstName:
      a.names && b.names ? Number(hasNearly(x.names[0], y.names[0]) || hasNearly(y.names[0], x.names[0])) : NaN,
    initial: same(a.initial, b.initial),
    namesInTextLeast: least(x.namesInText, y.namesInText),
    namesInTextMost: most(x.namesInText, y.namesInText),
    fewestNames: Math.min(x.names.length, y.names.length),
    yearGap: a.year && b.year ? Math.abs(a.year - b.year) : NaN,
    yearInText: most(x.yearInText, y.yearInText),
    container: alike(a.container, b.container),
    containerInText: most(x.containerInText, y.containerInText),
    publisher: alike(a.publisher, b.publisher),
    volume: same(a.volume, b.volume),
    issue: same(a.issue, b.issue),
    firstPage: same(a.firstPage, b.firstPage),
    lastPage: same(a.lastPage, b.lastPage),
    pageInText: most(x.pageInText, y.pageInText),
    pageInRange: most(x.pageInRange, y.pageInRange),
    volumeInText: most(x.volumeInText, y.volumeInText),
    number: same(a.number, b.number),
    sharedNumbers: x.sharedNumbers,
    strangeNumbers: Math.min(x.strangeNumbers, y.strangeNumbers),
    textLeast: Math.min(x.text, y.text),
    textMost: Math.max(x.text, y.text),
    restLeast: least(x.rest, y.rest),
    restMost: most(x.rest, y.rest),
    url: same(a.url, b.url),
    sameType: Number(a.type === b.type),
    articles: ofType('article-journal'),
    books: ofType('book'),
    contributions: ofType('paper-conference', 'chapter'),
    theses: ofType('thesis'),
    reports: ofType('report'),
  };
}

/** In the order of `FEATURE_NAMES`, which `pairFeatures` keeps to. */
export function featureVector(a: Profile, b: Profile): number[] {
  return Object.values(pairFeatures(a, b));
}
