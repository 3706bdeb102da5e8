/** References as TEI `biblStruct`, in the shape that readers of GROBID's output expect. */
import type { CslDate, CslItem, CslName } from '../csl.js';
import type { Reference } from '../reference.js';
import { familyName, isInPeriodical, isoDate, joinPresent, pageEnds } from '../csl-values.js';
import { type Attributes, leaf, openTag, parent } from './xml.js';

export interface TeiOptions {
  /** Adds the source text as `<note type="raw_reference">`. Default: false. */
  withText?: boolean;
}

/** "M. K.", "M.K." and "Mary Kay" are each two forenames, and "J.-P." is one. */
const BETWEEN_FORENAMES = /\s+|\.(?!-)/;

function nameOf(name: CslName): string {
  if (name.literal) return leaf('orgName', name.literal);
  const forenames = (name.given ?? '').split(BETWEEN_FORENAMES).filter(Boolean);
  const parts = [
    ...forenames.map((forename, i) => leaf('forename', forename, { type: i === 0 ? 'first' : 'middle' })),
    leaf('surname', joinPresent([name['dropping-particle'], familyName(name)], ' ')),
    leaf('genName', name.suffix),
  ];
  return `<persName>${parts.join('')}</persName>`;
}

function people(tag: string, names: readonly CslName[] = [], attributes: Attributes = {}): string[] {
  return names.map((name) => `${openTag(tag, attributes)}>${nameOf(name)}</${tag}>`);
}

function dateOf(type: string, date: CslDate | undefined): string {
  return leaf('date', isoDate(date) || date?.literal, { type, when: isoDate(date) });
}

function imprintOf(item: CslItem, depth: number): string {
  const [from, to] = pageEnds(item.page);
  return parent('imprint', depth, [
    leaf('publisher', item.publisher),
    leaf('pubPlace', item['publisher-place']),
    leaf('biblScope', item.volume, { unit: 'volume' }),
    leaf('biblScope', item.issue, { unit: 'issue' }),
    to ? parent('biblScope', 0, [], { unit: 'page', from, to }) : leaf('biblScope', from, { unit: 'page' }),
    dateOf('published', item.issued),
    dateOf('original', item['original-date']),
    dateOf('accessed', item.accessed),
  ]);
}

function identifiersOf(item: CslItem): string[] {
  return [
    leaf('idno', item.DOI, { type: 'DOI' }),
    leaf('idno', item.custom?.arxiv && `arXiv:${item.custom.arxiv}`, { type: 'arXiv' }),
    leaf('idno', item.PMID, { type: 'PMID' }),
    leaf('idno', item.PMCID, { type: 'PMCID' }),
    leaf('idno', item.number),
    item.URL ? parent('ptr', 0, [], { target: item.URL }) : '',
  ];
}

function partsOf({ csl: item, text }: Reference, depth: number, { withText }: TeiOptions): string[] {
  const container = item['container-title'];
  const title = leaf('title', item.title, { level: container ? 'a' : 'm', type: 'main' }) || '<title/>';
  const work = [title, ...people('author', item.author), ...identifiersOf(item)];
  const level = isInPeriodical(item) ? 'j' : 'm';
  return [
    container ? parent('analytic', depth, work) : '',
    parent('monogr', depth, [
      ...(container ? [leaf('title', container, { level })] : work),
      leaf('title', item['collection-title'], { level: 's' }),
      leaf('idno', item.ISBN, { type: 'ISBN' }),
      leaf('idno', item.ISSN, { type: 'ISSN' }),
      ...people('editor', item.editor),
      ...people('editor', item.translator, { role: 'translator' }),
      leaf('edition', item.edition),
      imprintOf(item, depth + 1),
      leaf('extent', item['number-of-pages']),
    ]),
    leaf('note', item.genre, { type: 'report_type' }),
    leaf('note', joinPresent([item.status, item.note], '. ')),
    withText ? leaf('note', text, { type: 'raw_reference' }) : '',
  ];
}

/** One `biblStruct`, with no declaration and no namespace. */
export function teiEntry(reference: Reference, options: TeiOptions = {}): string {
  return `${parent('biblStruct', 0, partsOf(reference, 1, options))}\n`;
}

/** A TEI document whose `listBibl` has the entries "b0", "b1" and so on. A gap in the list gives an empty entry. */
export function teiDocument(references: readonly (Reference | undefined)[], options: TeiOptions = {}): string {
  const empty = parent('monogr', 6, ['<title/>', '<imprint/>']);
  const entries = references.map((reference, i) =>
    parent('biblStruct', 5, reference ? partsOf(reference, 6, options) : [empty], { 'xml:id': `b${i}` }),
  );
  const back = parent('back', 2, [parent('div', 3, [parent('listBibl', 4, entries)], { type: 'references' })]);
  return teiRoot(['<teiHeader/>', parent('text', 1, ['<front/>', '<body/>', back])]);
}

/** A TEI document that is all header: a work's own record and its abstract. */
export function teiHeader(work: Reference): string {
  const { title, publisher, issued, abstract } = work.csl;
  const file = parent('fileDesc', 2, [
    parent('titleStmt', 3, [leaf('title', title, { level: 'a', type: 'main' }) || '<title/>']),
    parent('publicationStmt', 3, [leaf('publisher', publisher) || '<publisher/>', dateOf('published', issued)]),
    parent('sourceDesc', 3, [parent('biblStruct', 4, ownPartsOf(work.csl, 5))]),
  ]);
  const profile = parent('profileDesc', 2, [parent('abstract', 3, [leaf('p', abstract)])]);
  return teiRoot([parent('teiHeader', 1, [file, profile]), '<text/>']);
}

/** Clients look for a header's authors under `analytic`, and for its identifiers beside it. */
function ownPartsOf(item: CslItem, depth: number): string[] {
  return [
    parent('analytic', depth, [
      ...people('author', item.author),
      leaf('title', item.title, { level: 'a', type: 'main' }),
    ]),
    parent('monogr', depth, [
      leaf('title', item['container-title'], { level: 'j', type: 'main' }),
      imprintOf(item, depth + 1),
    ]),
    ...identifiersOf(item),
  ];
}

/** With an XML declaration, lxml refuses the reply as a string. */
function teiRoot(content: readonly string[]): string {
  return `${parent('TEI', 0, content, { xmlns: 'http://www.tei-c.org/ns/1.0' })}\n`;
}
