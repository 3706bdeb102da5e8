import type { Random } from '../../../src/random.js';
import { withDigits } from '../chance.js';
import { isEastAsian } from '../language.js';
import type { Day, Kind, Name, Work } from '../work.js';
import type { Item } from './engine.js';

const TYPES: Readonly<Partial<Record<Kind, string>>> = {
  article: 'article-journal',
  paper: 'paper-conference',
  web: 'webpage',
  news: 'article-newspaper',
};

/** What the owner of a reference library has filled in, for all of one list. */
export interface Library {
  hasDois: boolean;
  hasMonths: boolean;
  hasCatalogueData: boolean;
  abbreviatesJournals: boolean;
}

/** `genre` is the kind of thesis or report, in the list's language. */
export function itemOf(work: Work, genre: string | undefined, library: Library, random: Random): Item {
  const names = (list: readonly Name[]): object[] | undefined =>
    list.length === 0
      ? undefined
      : list.map((name) => (name.given ? { ...name, 'parse-names': false } : { literal: name.family }));
  const date = (day: Day | undefined, parts: number): object | undefined =>
    day && { 'date-parts': [day.slice(0, parts)] };
  const isArticle = work.kind === 'article';
  const dateParts = work.kind === 'news' || work.kind === 'web' ? 3 : isArticle && library.hasMonths ? 2 : 1;
  const item = {
    type: TYPES[work.kind] ?? work.kind,
    language: work.language,
    author: names(work.authors),
    editor: names(work.editors),
    translator: names(work.translators),
    title: work.title,
    'container-title': (library.abbreviatesJournals && work.shortJournal) || work.container,
    'container-title-short': work.shortJournal,
    'collection-title': work.series,
    'collection-number': work.seriesNumber,
    issued: date(work.issued, dateParts),
    accessed: date(work.accessed, 3),
    volume: work.volume,
    issue: work.issue,
    page: work.pages?.join('-'),
    'number-of-pages': library.hasCatalogueData && !isEastAsian(work.language) ? work.pageCount : undefined,
    edition: work.edition?.toString(),
    publisher: work.publisher,
    'publisher-place': isArticle ? undefined : work.place,
    genre,
    DOI: library.hasDois ? work.doi : undefined,
    URL: work.url,
    ISBN: library.hasCatalogueData && work.kind === 'book' ? withDigits('978-%-###-#####-#', random) : undefined,
  };
  return Object.fromEntries(Object.entries(item).filter(([, value]) => value !== undefined));
}
