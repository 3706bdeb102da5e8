import type { Field } from '../../src/label/fields.js';
import { pick, type Random } from '../../src/random.js';
import { favouringFirst, withDigits } from './chance.js';
import { printDate } from './dates.js';
import { isEastAsian, type Language } from './language.js';
import { markField } from './marked.js';
import { printNames, type NameStyle } from './names.js';
import type { Values } from './template.js';
import type { Work } from './work.js';

/** How one list prints its values. */
export interface ValueStyle {
  language: Language;
  names: NameStyle;
  dayPattern: string;
  monthPattern: string;
  dash: string;
  shortensRanges: boolean;
  titleCase: 'asIs' | 'capitalised' | 'upper';
  /** What stands before a subtitle. */
  subtitle: string;
  journalStops: boolean;
}

const MINOR_WORD = /^(?:an?|the|of|and|or|in|on|for|to|with|from|by|at|as)$/;
const ROMAN = ['I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX'];

function printTitle(title: string, work: Work, style: ValueStyle): string {
  if (style.titleCase === 'upper') return title.toUpperCase();
  const text = title.replace(/ ?: (?=\p{Lu})/u, style.subtitle);
  if (style.titleCase === 'asIs' || work.language !== 'en') return text;
  return text.replace(/(?<= )\p{Ll}+/gu, (word) =>
    MINOR_WORD.test(word) ? word : word[0].toUpperCase() + word.slice(1),
  );
}

function printPages([first, last]: NonNullable<Work['pages']>, style: ValueStyle): string {
  if (last === undefined) return first;
  if (!style.shortensRanges || first.length !== last.length) return first + style.dash + last;
  return first + style.dash + last.slice([...last].findIndex((digit, i) => digit !== first[i]));
}

function roman(number: number): string {
  const tens = ['', 'X', 'XX', 'XXX', 'XL', 'L', 'LX', 'LXX', 'LXXX', 'XC'];
  return number < 100 ? tens[Math.floor(number / 10)] + (ROMAN[(number % 10) - 1] ?? '') : String(number);
}

function englishOrdinal(number: number): string {
  return number + (number === 2 ? 'nd' : number === 3 ? 'rd' : 'th');
}

/** What templates can ask for. Flags that are true by chance let a habit show in only some entries of a list. */
export function valuesOf(work: Work, style: ValueStyle, repeatsAuthors: boolean, random: Random): Values {
  const as = (label: Field, text: string | undefined): string | undefined => text && markField(label, text);
  const flag = (isSet: boolean): string | undefined => (isSet ? '' : undefined);
  const date = (pattern: string): string => printDate(work.issued, pattern, style.language);
  const opening = (words: number): string =>
    work.title
      .replace(/^(?:The|An?) |[:.?(,].*/g, '')
      .trim()
      .split(' ', words)
      .join(' ')
      .replace(/(?: \p{Ll}{1,3}){1,3}$/u, '');
  const year = String(work.issued[0]);
  const short = work.shortJournal ?? work.container;
  const isPeriodical = work.kind === 'article' || work.kind === 'news';
  const hasVagueDate = work.kind === 'web' ? random() < 0.25 : random() < 0.012;
  return {
    author: as('author', printNames(work.authors, style.names, 'head')),
    firstAuthor: as('author', printNames(work.authors.slice(0, 1), style.names, 'head')),
    surname: (work.authors.at(0) ?? work.editors.at(0))?.family,
    otherSurname: work.editors.at(0)?.family,
    owner: work.owner,
    city: work.place?.split(',')[0],
    subject: opening(1 + (work.issued[2] % 4)).replace(/(?<=^| )\p{Ll}(?=\p{L}{3})/gu, (letter) =>
      letter.toUpperCase(),
    ),
    topic: work.language === 'de' ? opening(8) : opening(12).toLowerCase(),
    siglum: (work.title.toUpperCase().match(/(?<!\S)\p{Lu}/gu) ?? ['R']).slice(0, 2 + (work.issued[2] % 3)).join(''),
    program: opening(2).toLowerCase().replace(/\P{L}/gu, '').slice(0, 10),
    upperTitle: as('title', work.title.toUpperCase()),
    lowerNames: as(
      'author',
      printNames(
        work.authors.map((name) => ({ ...name, given: name.given?.toLowerCase() })),
        { ...style.names, inner: 'Doe Jane Ann' },
        'inner',
      ),
    ),
    innerAuthor: as('author', printNames(work.authors, style.names, 'inner')),
    headEditor: as('editor', printNames(work.editors, style.names, 'head')),
    editor: as('editor', printNames(work.editors, style.names, 'inner')),
    translator: as('translator', printNames(work.translators, style.names, 'inner')),
    title: as('title', printTitle(work.title, work, style)),
    container: as(isPeriodical ? 'journal' : 'container', work.container),
    upperContainer: as(isPeriodical ? 'journal' : 'container', work.container?.toUpperCase()),
    shortJournal: as('journal', style.journalStops ? short : short?.replace(/\.(?= |$)/g, '')),
    series: as('series', work.series),
    seriesNumber: as('volume', work.seriesNumber),
    year: as('date', year),
    citedYear: as('date', random() < 0.07 ? year + favouringFirst(['a', 'b', 'c'], random) : year),
    earlierYear: String(work.issued[0] - 5 - work.issued[2] * 2),
    years: as(
      'date',
      `${year}${style.dash}${String(work.issued[0] + 1 + (work.issued[2] % 7)).slice(-pick([1, 2, 2, 4], random))}`,
    ),
    month: as('date', date('Mon')),
    monthYear: as('date', date(style.monthPattern)),
    day: as('date', date(style.dayPattern)),
    dayOfYear: as('date', date('Month D')),
    isoDay: as('date', date('YYYY-MM-DD')),
    accessed: as('accessed', work.accessed && printDate(work.accessed, style.dayPattern, style.language)),
    isoAccessed: as('accessed', work.accessed && printDate(work.accessed, 'YYYY-MM-DD', style.language)),
    volume: as('volume', work.volume),
    romanVolume: as('volume', work.volume && roman(Number(work.volume))),
    issue: as('issue', work.issue),
    paddedIssue: as('issue', work.issue?.padStart(2, '0')),
    pages: as('pages', work.pages && printPages(work.pages, style)),
    firstPage: as('pages', work.pages?.[0]),
    pageCount: work.pageCount,
    edition: work.edition?.toString(),
    nthEdition: work.edition ? englishOrdinal(work.edition) : undefined,
    publisher: as('publisher', work.publisher),
    place: as('place', work.place),
    number: work.number,
    plainNumber: work.number?.replace(/\D/g, ''),
    doi: as('identifier', work.doi),
    url: as('identifier', random() < 0.08 ? work.url?.replace(/^https?:\/\/(?=www)/, '') : work.url),
    pmid: withDigits('%#######', random),
    isbn: withDigits(pick(['978-%-###-#####-#', '978%#########', '%-####-####-X'], random), random),
    issn: withDigits('####-####', random),
    eprint: withDigits('1#0%.0####', random),
    digits: withDigits('%#####', random),
    latin: flag(!isEastAsian(work.language) && work.language !== 'ru'),
    online: flag(work.url !== undefined),
    oneEditor: flag(work.editors.length === 1),
    repeated: flag(repeatsAuthors),
    anonymous: flag(work.authors.length === 0 && work.editors.length === 0),
    undated: flag(hasVagueDate && work.kind !== 'article'),
    unpublished: flag(work.kind === 'article' && !work.volume && !work.issue && random() < 0.7),
    articleNumber: flag(work.kind === 'article' && work.pages?.length === 1),
    often: flag(random() < 0.6),
    sometimes: flag(random() < 0.25),
    rarely: flag(random() < 0.04),
  };
}
