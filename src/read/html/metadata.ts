import type { Metadata } from '../../document/document.js';
import { combine, doiIn, pageRange, type Statement } from '../../document/statement.js';
import { highwireStatement } from '../markup/highwire.js';
import type { Head } from './head.js';
import { jsonLdStatement, textIn } from './json-ld.js';
import { listedReferences } from './listed.js';

const WEB_ADDRESS = /^https?:\/\//i;

function dublinCore(head: Head): Statement {
  const all = (...terms: string[]): string[] => head.all(...terms.flatMap((term) => [`dc.${term}`, `dcterms.${term}`]));
  return {
    author: all('creator', 'creator.personalname', 'contributor'),
    title: all('title').at(0),
    journal: head.first('prism.publicationname'),
    date: all('issued', 'date.issued', 'date', 'created').at(0) ?? head.first('prism.publicationdate'),
    volume: head.first('prism.volume'),
    issue: head.first('prism.number'),
    pages: pageRange(head.first('prism.startingpage'), head.first('prism.endingpage')),
    publisher: all('publisher').at(0),
    identifier: [...all('identifier'), ...all('identifier.doi'), ...head.all('prism.doi')].flatMap(doiIn),
  };
}

/** What a page states about itself in its `meta` tags and JSON-LD. */
export function readMetadata(head: Head): Metadata {
  const work = combine([
    highwireStatement((...keys) => head.all(...keys.map((key) => `citation_${key}`))),
    dublinCore(head),
    head.work ? jsonLdStatement(head.work) : {},
  ]);
  const hasHighwire = head.first('citation_title') !== undefined;
  const titles = [head.first('og:title'), head.title].flatMap((title) => title || []);
  return {
    work,
    fallback: {
      title: titles.at(0),
      author: head.all('author').filter((name) => !WEB_ADDRESS.test(name)),
      date: head.first('article:published_time'),
      type: hasHighwire || work.journal ? undefined : 'webpage',
    },
    titles,
    isScholarly: hasHighwire || doiIn(head.first('citation_doi', 'dc.identifier', 'prism.doi')).length > 0,
    abstract: head.first('citation_abstract', 'dcterms.abstract', 'dc.description') ?? textIn(head.work?.abstract),
    language: head.first('citation_language', 'dc.language') ?? head.language,
    affiliations: head.all('citation_author_institution'),
    references: listedReferences(head),
  };
}
