import { readHeader } from './header/read-header.js';
import type { CslItem } from '../csl.js';
import { statesWork, type Head } from '../read/html/head.js';
import { highwireStatement } from '../read/html/highwire.js';
import { doiIn, jsonLdStatement, textIn } from '../read/html/json-ld.js';
import type { Page } from '../read/html/page.js';
import { combine, pageRange, prefixed, recordOf, type Statement } from '../read/html/statement.js';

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

/** For what the page's bibliographic metadata leaves out. */
function fallback(head: Head): Statement {
  return {
    title: head.first('og:title') ?? head.title,
    author: head.all('author').filter((name) => !WEB_ADDRESS.test(name)),
    date: head.first('article:published_time'),
  };
}

/** The citing page's own record. */
export function describeDocument(page: Page, head: Head, url: string | undefined): CslItem {
  const header = statesWork(head) ? undefined : readHeader(page, head);
  const stated = combine([
    highwireStatement((...keys) => head.all(...keys.map((key) => `citation_${key}`))),
    dublinCore(head),
    head.work ? jsonLdStatement(head.work) : {},
    { title: header?.title, author: header?.author, date: header?.date },
    fallback(head),
  ]);
  const address = url !== undefined && WEB_ADDRESS.test(url) ? url : undefined;
  const record = recordOf({ ...stated, identifier: [...prefixed('', address), ...(stated.identifier ?? [])] });
  const affiliations = [...new Set(header?.affiliations ?? head.all('citation_author_institution'))];
  const abstract =
    head.first('citation_abstract', 'dcterms.abstract', 'dc.description') ??
    textIn(head.work?.abstract) ??
    header?.abstract;
  const language = head.first('citation_language', 'dc.language') ?? head.language;
  const isPublished = stated.type ?? stated.journal ?? head.first('citation_title');
  return {
    ...record,
    ...(!isPublished && { type: 'webpage' }),
    ...(address && { URL: address }),
    ...(abstract && { abstract }),
    ...(language && { language }),
    ...(affiliations.length > 0 && { custom: { ...record.custom, affiliations } }),
  };
}
