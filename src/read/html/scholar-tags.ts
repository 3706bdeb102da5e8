/** The `meta` tags that Google Scholar accepts: those of Highwire, bepress, EPrints, PRISM and Dublin Core. */
import type { CslType } from '../../csl.js';
import { doiIn, pageRange, prefixed, type Statement } from '../../document/statement.js';
import { highwireStatement, type Lookup } from '../markup/highwire.js';
import type { Head } from './head.js';

/** Repositories use their own words, as well as "info:eu-repo/semantics/doctoralThesis". The first row wins. */
const TYPE_WORDS: readonly (readonly [CslType, RegExp])[] = [
  ['thesis', /th[eè]s[ei]s?\b|\btes[ei]s?\b|dissert|(?:diplom|master|bachelor|doktor)arbeit|диссерт|[学學]位[论論]文/i],
  ['chapter', /book[ _]?(?:section|part|item)|chapter|cap[ií]tulo|chapitre/i],
  ['paper-conference', /conference|proceedings|konferenz/i],
  ['report', /(?<!case[ -]|brief[ -])report|working[ _]?paper|relatório|rapport/i],
  ['article', /preprint/i],
  ['dataset', /data ?set/i],
  ['patent', /patent/i],
  ['book', /(?:^|\/)(?:book|buch|livr[eo]|libro)$/i],
  // A bare "Article" is also what a content management system calls any page.
  ['article-journal', /journal|(?:semantics\/|research[ -])article/i],
];
/** A parent that is given by an identifier has no name. */
const IDENTIFIER = /^(?:https?|urn|info|doi|issn)\b|^[\dX-]+$/i;

function typeIn(values: readonly string[]): CslType | undefined {
  return TYPE_WORDS.find(([, words]) => values.some((value) => words.test(value)))?.[0];
}

function lookup(head: Head, ...prefixes: string[]): Lookup {
  return (...keys) => head.all(...keys.flatMap((key) => prefixes.map((prefix) => prefix + key)));
}

export const highwireTags = (head: Head): Lookup => lookup(head, 'citation_', 'bepress_citation_');

function eprints(all: Lookup): Statement {
  const first = (...keys: string[]): string | undefined => all(...keys).at(0);
  return {
    author: all('creators_name', 'corp_creators'),
    editor: all('editors_name'),
    title: first('title'),
    journal: first('publication'),
    container: first('book_title', 'event_title'),
    date: first('date'),
    volume: first('volume'),
    issue: first('number'),
    pages: first('pagerange'),
    publisher: first('publisher', 'institution'),
    place: first('place_of_pub'),
    identifier: [
      ...['doi', 'id_number', 'official_url'].flatMap((key) => doiIn(first(key))).slice(0, 1),
      ...prefixed('ISBN ', first('isbn')),
      ...prefixed('ISSN ', first('issn')),
    ],
    type: first('type') === 'article' ? 'article-journal' : typeIn([...all('type'), ...all('monograph_type')]),
  };
}

function prism(all: Lookup): Statement {
  const first = (...keys: string[]): string | undefined => all(...keys).at(0);
  return {
    title: first('title'),
    journal: first('publicationname'),
    date: first('publicationdate', 'coverdate'),
    volume: first('volume'),
    issue: first('number'),
    pages: pageRange(first('startingpage'), first('endingpage')) ?? first('pagerange'),
    identifier: doiIn(first('doi')),
  };
}

function dublinCore(all: Lookup): Statement {
  const first = (...keys: string[]): string | undefined => all(...keys).at(0);
  const author = all('creator', 'creator.personalname', 'contributor.author', 'contributor');
  const volume = first('citation.volume', 'source.volume');
  const type = typeIn(all('type'));
  const parents = [...all('relation.ispartof', 'ispartof'), ...(first('source.volume') ? all('source') : [])];
  // An unsigned page is part of a section of its site, and a thesis or a report is part of a collection.
  const parent = author.length > 0 || volume ? parents.find((name) => !IDENTIFIER.test(name)) : undefined;
  return {
    author,
    title: first('title'),
    journal: type === undefined || type === 'article-journal' ? parent : undefined,
    container: type === 'chapter' || type === 'paper-conference' ? parent : undefined,
    date: first('issued', 'date.issued', 'date', 'created', 'date.created'),
    volume,
    issue: first('citation.issue', 'source.issue'),
    pages: pageRange(first('citation.spage'), first('citation.epage')) ?? first('identifier.pagenumber'),
    publisher: first('publisher'),
    identifier: [...all('identifier'), ...all('identifier.doi')].flatMap(doiIn),
    type,
  };
}

/** What each set of tags states, the most trusted first. */
export function scholarStatements(head: Head): Statement[] {
  const names = [...head.metas.keys()];
  const read = (statementOf: (all: Lookup) => Statement, ...prefixes: string[]): Statement =>
    names.some((name) => prefixes.some((prefix) => name.startsWith(prefix)))
      ? statementOf(lookup(head, ...prefixes))
      : {};
  const highwire = highwireStatement(highwireTags(head));
  const [repository, serial, core] = [
    read(eprints, 'eprints.'),
    read(prism, 'prism.'),
    read(dublinCore, 'dc.', 'dcterms.'),
  ];
  // Beside a journal's name, "Report" is a section of the journal.
  if (highwire.journal ?? serial.journal) core.type = undefined;
  if (highwire.container ?? highwire.type) core.journal = undefined;
  return [highwire, repository, serial, core];
}
