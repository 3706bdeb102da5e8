/** The works that a document cites, and the search for the one that a citation means. */
import type { CslItem } from '../csl.js';
import type { PageReference } from '../reference.js';
import { YEAR } from '../words/years.js';
import { type ShortForm, tellingWords } from './short.js';

export interface CitedWork {
  reference: PageReference;
  /** The family names of its authors or, failing those, its editors. */
  names: string[];
  title: string[];
  /** The words of its short name, if it is given one. */
  alias: string[];
  /** All words and numbers of its full citation, and the words' stems. */
  words: Set<string>;
  /** The words that a short citation may start with. */
  heads: Set<string>;
  /** Its years as printed, also without their letters. */
  years: Set<string>;
  /** When it was last cited, by a count of citations; -1 for a bibliography's entry, and -2 if it is still to come. */
  lastCited: number;
}

export const NOT_YET = -2;

/** A document may cite one author a thousand times, and time must stay linear. */
const MOST_CANDIDATES = 200;
const LONGEST_TEXT = 1000;
/** The share of a short citation's words that its work must have. */
const LEAST_SHARE = 0.75;
const STEM = 5;
const LEADING_WORDS = 3;
const YEARS = new RegExp(`(?<!\\d)(${YEAR})(?:[a-z](?!\\p{L})|(?!\\d))`, 'gu');

const yearOf = ({ issued }: CslItem): number | undefined => issued?.['date-parts']?.[0]?.[0];
const stemOf = (word: string): string => `${word.slice(0, STEM)}-`;

export function describeWork(reference: PageReference, lastCited: number, shortName = ''): CitedWork {
  const { csl } = reference;
  const text = reference.text.slice(0, LONGEST_TEXT);
  const people = (csl.author ?? csl.editor ?? []).slice(0, 20);
  const names = people.flatMap(({ family, literal }) => tellingWords(family ?? literal ?? ''));
  const title = tellingWords(csl.title?.slice(0, LONGEST_TEXT) ?? '');
  const alias = tellingWords(shortName);
  const printed = tellingWords(text);
  const words = [...printed, ...names, ...alias];
  return {
    reference,
    names,
    title,
    alias,
    words: new Set([...words, ...words.map(stemOf), ...(`${text} ${shortName}`.match(/\d+/g) ?? [])]),
    heads: new Set([...names, ...alias, ...title.slice(0, LEADING_WORDS), ...printed.slice(0, LEADING_WORDS)]),
    years: new Set([...text.matchAll(YEARS)].flatMap(([lettered, year]) => [lettered, year])),
    lastCited,
  };
}

/** The share of the words that the work has. One with the same stem, such as a misspelt name, counts for less. */
function shareOf(words: readonly string[], work: CitedWork): number {
  const found = words.reduce(
    (sum, word) => sum + (work.words.has(word) ? 1 : work.words.has(stemOf(word)) ? 0.75 : 0),
    0,
  );
  return found / words.length;
}

/** How well a short citation fits a work, or 0. Names and titles count for more than the rest of a citation. */
function fit({ words, numbers, year }: ShortForm, work: CitedWork): number {
  const share = shareOf(words, work);
  if (share < LEAST_SHARE || (year !== undefined && !work.years.has(year) && !work.years.has(year.slice(0, 4))))
    return 0;
  const { names, title, alias, reference } = work;
  const hasNumbers = numbers.every((number) => work.words.has(number));
  // One word of a title says little.
  if (
    !hasNumbers &&
    new Set(words).size === 1 &&
    !names.includes(words[0]) &&
    title[0] === words[0] &&
    title.length > 2
  )
    return 0;
  const central = words.filter((word) => work.heads.has(word) || title.includes(word));
  const signs = [
    alias.length > 0 && alias.join() === words.join(),
    year !== undefined && work.years.has(year) && String(yearOf(reference.csl)) === year.slice(0, 4),
    hasNumbers,
    title.length > 0 && title.every((word) => words.includes(word)),
    names.length > 0 && words.includes(names[0]),
    names.length > 0 && names.every((name) => words.includes(name)),
  ];
  return 4 * share + (2 * central.length) / words.length + signs.filter(Boolean).length / 2;
}

function startsWith(longer: readonly string[], shorter: readonly string[]): boolean {
  return shorter.every((word, i) => longer[i] === word);
}

const numbersOf = ({ text, locator = '' }: PageReference): string[] =>
  (text.slice(0, LONGEST_TEXT).replace(locator, '').match(/\d+/g) ?? []).slice(0, 3);

const agree = <T>(x: T | undefined, y: T | undefined): boolean => x === undefined || y === undefined || x === y;
/** The "II" of "Tolls, Part II", or the "I" that is too short to be a telling word. */
const numeralOf = ({ title = '' }: CslItem): string | undefined => /\b[IVX]{1,4}\b/.exec(title)?.[0];

/** Whether they have other addresses, or journals or publishers without a word in common. A volume vouches for an abbreviation. */
function areApart(a: CitedWork, b: CitedWork): boolean {
  const [first, second] = [a.reference.csl, b.reference.csl];
  const isElsewhere = (csl: CslItem, { words }: CitedWork): boolean => {
    const venue = tellingWords(csl['container-title'] ?? csl.publisher ?? '');
    return venue.length > 0 && !venue.some((word) => words.has(stemOf(word)));
  };
  if (!agree(first.URL, second.URL)) return true;
  return !(first.volume && second.volume) && isElsewhere(first, b) && isElsewhere(second, a);
}

/** Whether the shorter title is the longer one, with or without its subtitle. */
function isWholeTitle(shorter: CitedWork, longer: CitedWork): boolean {
  const [main] = (longer.reference.csl.title ?? '').slice(0, LONGEST_TEXT).split(/[:.?!,;(]| [-–—] /, 1);
  return shorter.title.length === longer.title.length || shorter.title.length === tellingWords(main).length;
}

/** Whether two full citations are of one work. Cases and statutes share their names, and differ by their numbers. */
function isSameWork(a: CitedWork, b: CitedWork): boolean {
  const [first, second] = [a.reference.csl, b.reference.csl];
  if (first.DOI && second.DOI) return first.DOI.toLowerCase() === second.DOI.toLowerCase();
  const [date, otherDate] = [first, second].map(({ issued }) => issued?.['date-parts']?.[0] ?? []);
  if (!date.every((part, i) => agree(part, otherDate.at(i))) || !agree(first.volume, second.volume)) return false;
  if (!agree(first.issue?.match(/\d+/)?.[0], second.issue?.match(/\d+/)?.[0])) return false;
  if (!agree(numeralOf(first), numeralOf(second))) return false;
  const [shorter, longer] = [a, b].sort((x, y) => x.title.length - y.title.length);
  if (a.names.length > 0 && b.names.length > 0 && shorter.title.length > 0) {
    const isDated = yearOf(first) !== undefined && yearOf(second) !== undefined;
    const sharesNames = a.names.every((name) => b.words.has(name)) || b.names.every((name) => a.words.has(name));
    const digits = ({ title = '' }: CslItem): string | undefined => title.match(/\d+/g)?.join();
    return (
      b.words.has(a.names[0]) &&
      a.words.has(b.names[0]) &&
      startsWith(longer.title, shorter.title) &&
      (isWholeTitle(shorter, longer) || !areApart(a, b)) &&
      agree(digits(first), digits(second)) &&
      (isDated || (sharesNames && agree(first.DOI ?? first.URL, second.DOI ?? second.URL)))
    );
  }
  const [own, other] = [numbersOf(a.reference), numbersOf(b.reference)];
  return (
    a.title.join() === b.title.join() && a.names[0] === b.names[0] && own.join() === other.join() && !areApart(a, b)
  );
}

export class WorkIndex {
  private readonly byHead = new Map<string, CitedWork[]>();

  add(work: CitedWork, heads: Iterable<string> = work.heads): void {
    for (const head of new Set([...heads].flatMap((word) => [word, stemOf(word)]))) {
      const works = this.byHead.get(head);
      if (works) works.push(work);
      else this.byHead.set(head, [work]);
    }
  }

  /** A later citation may give a work its short name. */
  rename(work: CitedWork, alias: string[]): void {
    work.alias = alias;
    for (const word of alias) {
      work.words.add(word);
      work.heads.add(word);
    }
    this.add(work, alias);
  }

  hasHead(word: string): boolean {
    return this.byHead.has(word);
  }

  /** The work that a full citation repeats. */
  repeated(work: CitedWork): CitedWork | undefined {
    return this.startingWith([...work.heads]).find((other) => isSameWork(work, other));
  }

  /** The work of which a citation says nothing but its names and title, as a short one that looks full does. */
  named(form: ShortForm): CitedWork | undefined {
    const work = this.meant(form);
    const isNamed = (word: string): boolean =>
      work !== undefined && (work.heads.has(word) || work.title.includes(word));
    return form.words.every(isNamed) && form.numbers.every((number) => work?.words.has(number)) ? work : undefined;
  }

  /** The work that a short citation means, among `works` or else among all. */
  meant(form: ShortForm, works = this.startingWith(form.words)): CitedWork | undefined {
    const fits = works.map((work) => fit(form, work));
    const best = Math.max(0, ...fits);
    const tied = works.filter((_, i) => best > 0 && fits[i] === best).sort((a, b) => b.lastCited - a.lastCited);
    // "Doe, op. cit." means the work of Doe's that was cited last. A year that fits two works settles nothing.
    const isSettled = tied.length === 1 || (form.year === undefined && tied[0]?.lastCited >= 0);
    return isSettled ? tied[0] : undefined;
  }

  private startingWith(words: readonly string[]): CitedWork[] {
    const lists = words
      .slice(0, LEADING_WORDS)
      .map((word) => this.byHead.get(word) ?? this.byHead.get(stemOf(word)) ?? []);
    return [...new Set(lists.flatMap((works) => works.slice(-MOST_CANDIDATES)))];
  }
}
