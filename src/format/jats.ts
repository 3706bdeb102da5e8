/** A JATS `ref-list`. Each `ref` has the text as a `mixed-citation`, and the fields as an `element-citation`. */
import { dateParts, familyName, hasEtAl, isInPeriodical, isoDate, joinPresent, pageEnds } from '../csl-values.js';
import type { CslItem, CslName, CslType, NameRole } from '../csl.js';
import type { CitingPage, Writable, Writer } from './writer.js';
import { escapeXml, leaf, parent, XML_DECLARATION } from './xml.js';

const PUBLICATION_TYPES: Record<CslType, string> = {
  article: 'preprint',
  'article-journal': 'journal',
  'article-magazine': 'magazine',
  'article-newspaper': 'newspaper',
  book: 'book',
  chapter: 'book',
  dataset: 'data',
  document: 'other',
  'entry-encyclopedia': 'book',
  legal_case: 'legal-doc',
  legislation: 'legal-doc',
  manuscript: 'other',
  'paper-conference': 'confproc',
  patent: 'patent',
  report: 'report',
  software: 'software',
  standard: 'standard',
  thesis: 'thesis',
  webpage: 'webpage',
};

const XLINK = 'http://www.w3.org/1999/xlink';

function nameOf(name: CslName): string {
  if (name.literal) return leaf('collab', name.literal);
  const surname = leaf('surname', joinPresent([name['dropping-particle'], familyName(name)], ' '));
  const parts = surname + leaf('given-names', name.given);
  return parts && `<name>${parts}${leaf('suffix', name.suffix)}</name>`;
}

function people(csl: CslItem, role: NameRole, depth: number): string {
  const names = (csl[role] ?? []).map(nameOf);
  if (names.length === 0) return '';
  return parent('person-group', depth, [...names, hasEtAl(csl, role) ? '<etal/>' : ''], { 'person-group-type': role });
}

/** A work that stands alone is its own `source`. */
function titles(csl: CslItem): string[] {
  const { type, title, 'container-title': container } = csl;
  if (type === 'dataset') return [leaf('data-title', title), leaf('source', container)];
  if (!container && !isInPeriodical(csl) && type !== 'article') return [leaf('source', title)];
  const isChapter = type === 'chapter' || type === 'entry-encyclopedia';
  return [leaf(isChapter ? 'chapter-title' : 'article-title', title), leaf('source', container)];
}

function dates({ issued, accessed, 'original-date': original }: CslItem): string[] {
  const [year, month, day] = dateParts(issued).map(String);
  const other = (type: string, iso: string): string =>
    leaf('date-in-citation', iso, { 'content-type': type, 'iso-8601-date': iso });
  return [
    leaf('year', year ?? issued?.literal, { 'iso-8601-date': isoDate(issued) }),
    leaf('month', month?.padStart(2, '0')),
    leaf('day', day?.padStart(2, '0')),
    other('original-date', isoDate(original)),
    other('access-date', isoDate(accessed)),
  ];
}

function fieldsOf(csl: CslItem, depth: number): string[] {
  const [first, last] = pageEnds(csl.page);
  const ids = { doi: csl.DOI, pmid: csl.PMID, pmcid: csl.PMCID, arxiv: csl.custom?.arxiv };
  return [
    people(csl, 'author', depth),
    ...titles(csl),
    people(csl, 'editor', depth),
    people(csl, 'translator', depth),
    leaf('series', csl['collection-title']),
    leaf('edition', csl.edition),
    leaf('publisher-loc', csl['publisher-place']),
    leaf('publisher-name', csl.publisher),
    ...dates(csl),
    leaf('volume', csl.volume),
    leaf('issue', csl.issue),
    leaf(first?.includes(',') ? 'page-range' : 'fpage', first),
    leaf('lpage', last),
    leaf('size', csl['number-of-pages'], { units: 'pages' }),
    csl.type === 'patent' ? leaf('patent', csl.number) : leaf('pub-id', csl.number, { 'pub-id-type': 'other' }),
    leaf('isbn', csl.ISBN),
    leaf('issn', csl.ISSN),
    ...Object.entries(ids).map(([type, id]) => leaf('pub-id', id, { 'pub-id-type': type })),
    leaf('ext-link', csl.URL, { 'ext-link-type': 'uri', 'xmlns:xlink': XLINK, 'xlink:href': csl.URL }),
    leaf('comment', joinPresent([csl.genre, csl.status, csl.note], '. ')),
  ];
}

/** One page gives a flat list, ready for an article's `back`. Several give a titled `ref-list` each, within the outer. */
export function jatsWriter(): Writer {
  let count = 0;
  let pages = 0;
  let firstPage: CitingPage | undefined;

  function ref({ csl, text, marker }: Writable, depth: number): string {
    const type = { 'publication-type': PUBLICATION_TYPES[csl.type] ?? 'other' };
    const fields = parent('element-citation', depth + 1, fieldsOf(csl, depth + 2), type);
    const children = [leaf('label', marker), leaf('mixed-citation', text, type), fields];
    return `${'\t'.repeat(depth)}${parent('ref', depth, children, { id: `B${++count}` })}\n`;
  }

  function nested({ source, document, references }: CitingPage): string {
    const id = document.DOI ? leaf('object-id', document.DOI, { 'pub-id-type': 'doi' }) : leaf('object-id', source);
    const head = `\t<ref-list>\n\t\t${id}\n\t\t<title>${escapeXml(document.title ?? source)}</title>\n`;
    return `${head}${references.map((reference) => ref(reference, 2)).join('')}\t</ref-list>\n`;
  }

  return {
    start: () => `${XML_DECLARATION}<ref-list>\n`,
    reference: (reference) => ref(reference, 1),
    page(page) {
      if ('error' in page) return '';
      const held = firstPage ? nested(firstPage) : '';
      firstPage = ++pages === 1 ? page : undefined;
      return firstPage ? '' : held + nested(page);
    },
    end: () => `${(firstPage?.references ?? []).map((reference) => ref(reference, 1)).join('')}</ref-list>\n`,
  };
}
