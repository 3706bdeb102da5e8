import type { Metadata, WebMetadata } from '../../document/document.js';
import { combine, doiIn, type Statement } from '../../document/statement.js';
import { attribute } from './dom.js';
import type { Head } from './head.js';
import { hasType, jsonLdStatement, namesIn, textIn } from './json-ld.js';
import { listedReferences } from './listed.js';
import { highwireTags, scholarStatements } from './scholar-tags.js';

const WEB_ADDRESS = /^https?:\/\/(?:www\.)?([^/]*)/i;
const MOST_THINGS = 30;
const OPEN_GRAPH_BOOK = /^(?:books\.)?book$/i;
const AUTHOR_OR_DATE = /author|byl|creator|(?<!vali|up)date|publish|time$|created|modified|^twitter:data1$/;

function webMetadata(head: Head, work: Statement): WebMetadata {
  const titles = (source: 'work' | 'preview' | 'tab', ...texts: (string | undefined)[]): WebMetadata['titles'] =>
    texts.flatMap((text) => (text ? { source, text } : []));
  const canonical = head.links('canonical').map((link) => attribute(link, 'href'));
  const address = canonical.at(0) ?? head.first('og:url');
  const things = head.things.slice(0, MOST_THINGS);
  const sites = things.filter((thing) => hasType(thing, 'WebSite') || hasType(thing, 'Organization'));
  return {
    titles: [
      // A `headline` may be a summary, and the `name` the title.
      ...titles('work', work.title, textIn(head.work?.name)),
      ...titles('preview', head.first('og:title'), head.first('twitter:title')),
      ...titles('tab', head.title),
    ],
    siteNames: [
      head.first('og:site_name'),
      head.first('application-name'),
      work.journal,
      work.publisher,
      ...sites.map(textIn),
      WEB_ADDRESS.exec(address ?? '')?.[1],
    ].flatMap((name) => name || []),
    address,
    tags: [
      ...[...head.metas].flatMap(([name, [value]]) => (AUTHOR_OR_DATE.test(name) ? { name, value } : [])),
      // Things that are no works by their type, such as a web page, a recipe or a question.
      ...things.flatMap((thing) => [
        ...namesIn(thing.author)
          .slice(0, 1)
          .map((value) => ({ name: 'author', value })),
        ...['datePublished', 'dateCreated'].flatMap((name) => {
          const value = textIn(thing[name]);
          return value ? { name, value } : [];
        }),
      ]),
    ],
  };
}

/** What a page states about itself in its `meta` tags and JSON-LD. */
export function readMetadata(head: Head): Metadata {
  const work = combine([...scholarStatements(head), head.work ? jsonLdStatement(head.work) : {}]);
  const highwire = highwireTags(head);
  const hasScholarTitle = highwire('title').length > 0 || head.first('eprints.title') !== undefined;
  const titles = [head.first('og:title'), head.title].flatMap((title) => title || []);
  return {
    work,
    fallback: {
      author: head.all('author').filter((name) => !WEB_ADDRESS.test(name)),
      date: head.first('article:published_time'),
      type:
        hasScholarTitle || work.journal
          ? undefined
          : OPEN_GRAPH_BOOK.test(head.first('og:type') ?? '')
            ? 'book'
            : 'webpage',
    },
    titles,
    isScholarly: hasScholarTitle || doiIn(head.first('citation_doi', 'dc.identifier', 'prism.doi')).length > 0,
    abstract:
      head.first('citation_abstract', 'eprints.abstract', 'dcterms.abstract', 'dc.description') ??
      textIn(head.work?.abstract),
    language: head.first('citation_language', 'dc.language') ?? head.language,
    affiliations: highwire('author_institution'),
    references: listedReferences(head),
    web: webMetadata(head, work),
  };
}
