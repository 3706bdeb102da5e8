/** The tagged fields of JATS, as CSL. */
import type { CslName, CslType } from '../../csl.js';
import { pageRange, type Statement } from '../../document/statement.js';
import { exactStatement } from '../../record/exact.js';
import { childOf, contentOf, elementsOf, findAll, type XmlElement, type XmlNode } from '../xml.js';

/** By the start of a `publication-type`, whose values are only suggested. */
const TYPES: readonly [string, CslType][] = [
  ['journal', 'article-journal'],
  ['book', 'book'],
  ['chapter', 'chapter'],
  ['conf', 'paper-conference'],
  ['thesis', 'thesis'],
  ['report', 'report'],
  ['patent', 'patent'],
  ['web', 'webpage'],
  ['data', 'dataset'],
  ['software', 'software'],
  ['preprint', 'article'],
  ['newspaper', 'article-newspaper'],
  ['standard', 'standard'],
];
const NAME_ELEMENTS = ['name', 'string-name', 'collab', 'name-alternatives'];
/** What stands within a title or a group's name, and is no part of it. */
const ASIDES = new Set(['xref', 'fn', 'contrib-group', 'tex-math']);
const CLOSING_MARK = /[,;:]$|(?<=[\p{Ll}\d)]{2})\.$/u;
const QUOTED = /^["“„«]([^"“”«»]*)["”“»]$/;

function ownContent(node: XmlNode): string {
  if (typeof node === 'string') return node;
  return node.name === 'break' ? ' ' : ASIDES.has(node.name) ? '' : node.children.map(ownContent).join('');
}

export function valueOf(element: XmlElement | undefined): string | undefined {
  return (element && ownContent(element).replace(/\s+/g, ' ').trim()) || undefined;
}

function titleOf(element: XmlElement | undefined): string | undefined {
  return valueOf(element)?.replace(CLOSING_MARK, '').replace(QUOTED, '$1').replace(CLOSING_MARK, '');
}

function nameOf(element: XmlElement): CslName {
  if (element.name === 'collab') return { literal: valueOf(element) };
  if (element.name === 'name-alternatives') return elementsOf(element).map(nameOf).at(0) ?? {};
  const [family, given, suffix] = ['surname', 'given-names', 'suffix'].map((part) => valueOf(childOf(element, part)));
  return { family, given, suffix };
}

/** Nothing if a name has no tagged parts, since the parser then reads the whole list better. */
function namesIn(holders: readonly XmlElement[]): CslName[] {
  const names = holders.flatMap((holder) => elementsOf(holder, ...NAME_ELEMENTS)).map(nameOf);
  return names.every(({ family, literal }) => family ?? literal) ? names : [];
}

function dateIn(holder: XmlElement | undefined): unknown {
  const [year, month, day] = ['year', 'month', 'day'].map((part) => valueOf(childOf(holder, part)) ?? '');
  const digits = /\d{4}/.exec(year)?.[0];
  if (!digits) return undefined;
  return /^\d*$/.test(month) ? { 'date-parts': [[digits, month, day]] } : { raw: `${day} ${month} ${digits}` };
}

function identifiersIn(holder: XmlElement | undefined): Record<string, unknown> {
  const tagged = findAll(holder, 'pub-id', 'article-id', 'book-id', 'object-id', 'ext-link', 'uri');
  const find = (...types: (string | undefined)[]): string | undefined => {
    const element = tagged.find(({ name, attributes }) =>
      types.includes(attributes['pub-id-type'] ?? attributes['book-id-type'] ?? attributes['ext-link-type'] ?? name),
    );
    return element?.attributes.href ?? valueOf(element);
  };
  const address = find('uri', 'ext-link');
  const isDoi = /^https?:\/\/(?:dx\.)?doi\.org\//.test(address ?? '');
  return {
    DOI: find('doi') ?? (isDoi ? address : undefined),
    PMID: find('pmid', 'pubmed')?.match(/\d+/)?.[0],
    PMCID: find('pmcid', 'pmc')?.replace(/^(?=\d)/, 'PMC'),
    URL: isDoi ? undefined : address,
    custom: { arxiv: find('arxiv')?.replace(/^arxiv: ?/i, '') },
  };
}

function numbersIn(holder: XmlElement | undefined): Record<string, unknown> {
  const value = (name: string): string | undefined => valueOf(childOf(holder, name));
  return {
    volume: value('volume'),
    issue: value('issue'),
    page: value('page-range') ?? pageRange(value('fpage'), value('lpage')) ?? value('elocation-id'),
    ISBN: value('isbn'),
  };
}

/** What a `mixed-citation`, an `element-citation` or one of their forerunners tags. */
export function citationStatement(citation: XmlElement): Statement {
  const field = (...names: string[]): string | undefined => titleOf(findAll(citation, ...names).at(0));
  const groups = (...types: string[]): XmlElement[] =>
    elementsOf(citation, 'person-group').filter(({ attributes }) =>
      types.includes(attributes['person-group-type'] ?? 'author'),
    );
  const stated = (citation.attributes['publication-type'] ?? citation.attributes['citation-type'] ?? '').toLowerCase();
  const type = TYPES.find(([start]) => stated.startsWith(start))?.[1];
  const [part, source] = [field('article-title', 'chapter-title', 'part-title', 'data-title'), field('source')];
  // A book's title is its `source`.
  const isWhole = !part && type !== undefined && !['article-journal', 'paper-conference', 'chapter'].includes(type);
  const authors = namesIn(groups('author', 'allauthors', 'inventor', 'compiler'));
  return exactStatement({
    type: type === 'book' && part && source ? 'chapter' : type,
    author: authors.length > 0 ? authors : namesIn([citation]),
    editor: namesIn(groups('editor', 'guest-editor')),
    translator: namesIn(groups('translator')),
    title: isWhole ? source : part,
    'container-title': isWhole ? undefined : (source ?? field('conf-name')),
    'collection-title': field('series'),
    issued: dateIn(childOf(citation, 'date') ?? citation),
    edition: field('edition')?.replace(/^(\d+)\D.*/, '$1'),
    publisher: field('publisher-name'),
    'publisher-place': field('publisher-loc'),
    number: field('patent'),
    ...numbersIn(citation),
    ...identifiersIn(citation),
  });
}

/** The article's or the book's own record. */
export function ownStatement(root: XmlElement): Statement {
  const isBook = root.name !== 'article';
  const meta = isBook ? childOf(root, 'book-meta') : childOf(root, 'front', 'article-meta');
  const journal = childOf(root, 'front', 'journal-meta');
  const titles = childOf(meta, isBook ? 'book-title-group' : 'title-group');
  const contributors = elementsOf(meta, 'contrib-group').flatMap((group) => elementsOf(group, 'contrib'));
  const named = (role: string): CslName[] =>
    namesIn(contributors.filter(({ attributes }) => (attributes['contrib-type'] ?? 'author') === role));
  const identifiers = elementsOf(meta, 'article-id', 'book-id');
  return exactStatement({
    type: isBook ? 'book' : 'article-journal',
    author: named('author'),
    editor: isBook ? named('editor') : undefined,
    title: elementsOf(titles, 'article-title', 'book-title', 'subtitle').map(valueOf).filter(Boolean).join(': '),
    'container-title': valueOf(findAll(journal, 'journal-title').at(0)),
    issued: elementsOf(meta, 'pub-date').map(dateIn).find(Boolean),
    publisher: valueOf(childOf(journal ?? meta, 'publisher', 'publisher-name')),
    ISSN: contentOf(childOf(journal, 'issn')),
    ...numbersIn(meta),
    ...identifiersIn({ name: '', attributes: {}, children: identifiers }),
  });
}
