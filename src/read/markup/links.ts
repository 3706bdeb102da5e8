import { unescape } from 'node:querystring';
import type { Link } from '../../document/group.js';
import { combine, prefixed, type Statement } from '../../document/statement.js';
import { highwireStatement } from './highwire.js';
import { addValue, lookupIn } from './values.js';

/** The addresses of the registries whose identifiers CSL holds, each with the prefix that names the kind. */
const REGISTRIES: readonly [prefix: string, address: RegExp][] = [
  ['doi:', /\bdoi\.org\/(?:doi:)?(10\.\d{4,9}\/[^\s?&]+)/i],
  ['PMID: ', /\b(?:pubmed\.ncbi\.nlm\.nih\.gov|ncbi\.nlm\.nih\.gov\/pubmed)\/(\d{1,9})(?:$|[/?#])/i],
  ['PMID: ', /ncbi\.nlm\.nih\.gov\/[^?]{0,40}\?.{0,120}\blist_uids=(\d{1,9})/i],
  ['PMCID: ', /\/articles\/(PMC\d{1,9})/],
  ['arXiv:', /\barxiv\.org\/(?:abs|pdf)\/(\d{4}\.\d{4,5}|[a-z.-]{2,20}\/\d{7})/i],
];
const REGISTRY_NAME = /doi\.org|ncbi\.|PMC\d|arxiv\./i;
const TAG = /<\/?[a-z]{1,10}>/g;
const UNTIDY = /<|\s\s|[^\S ]/;
const LOOK_UP = 'scholar_lookup';
const MAX_ADDRESS_LENGTH = 8000;

/** The values of a URL's query, by key in lower case. */
export function queryLookup(query: string): (...keys: string[]) => string[] {
  const values = new Map<string, string[]>();
  for (const [written, value] of new URLSearchParams(query.slice(0, MAX_ADDRESS_LENGTH).replaceAll('&amp;', '&'))) {
    // "author[0]" and "author[1]" are one key.
    const key = written.toLowerCase().split('[')[0];
    const text = (UNTIDY.test(value) ? value.replace(TAG, '').replace(/\s+/g, ' ') : value).trim();
    if (text !== '') addValue(values, key, text);
  }
  return lookupIn(values);
}

/** A Google Scholar look-up link spells out the reference's fields, also when a redirect wraps it. */
function lookUpStatement(href: string): Statement {
  const rest = href.slice(href.indexOf(LOOK_UP) + LOOK_UP.length);
  const query = rest.startsWith('%3') ? unescape(rest.split('&')[0]) : rest;
  return highwireStatement(queryLookup(query.slice(1)));
}

function identifiersIn(href: string): string[] {
  const address = href.includes('%') ? unescape(href) : href;
  return REGISTRIES.flatMap(([prefix, pattern]) => prefixed(prefix, pattern.exec(address)?.[1]));
}

/** What the links in and after a reference state of it. */
export function linkStatement(links: readonly Link[]): Statement {
  const hrefs = links.map(({ href }) => href).filter((href) => href.length < MAX_ADDRESS_LENGTH);
  const lookUp = hrefs.find((href) => href.includes(LOOK_UP));
  const identifier = hrefs.filter((href) => REGISTRY_NAME.test(href) && !href.includes(LOOK_UP)).flatMap(identifiersIn);
  return lookUp ? combine([{ identifier }, lookUpStatement(lookUp)]) : { identifier };
}
