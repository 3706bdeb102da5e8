import type { CslDate, CslItem, CslName, CslType } from '../csl.js';
import { withSpacedInitials } from './initials.js';
import { printable } from './printable.js';
import { dateParts, invertedName, isoDate, lacksDescription, pageEnds, yearOf } from '../csl-values.js';
import { listWriter, type Writable, type Writer } from './writer.js';

/** None is GEN, which Zotero takes for a journal article. */
const RIS_TYPES: Record<CslType, string> = {
  article: 'MANSCPT',
  'article-journal': 'JOUR',
  'article-magazine': 'MGZN',
  'article-newspaper': 'NEWS',
  book: 'BOOK',
  chapter: 'CHAP',
  dataset: 'DATA',
  document: 'PAMP',
  'entry-encyclopedia': 'ENCYC',
  legal_case: 'CASE',
  legislation: 'STAT',
  manuscript: 'MANSCPT',
  'paper-conference': 'CONF',
  patent: 'PAT',
  report: 'RPRT',
  software: 'COMP',
  standard: 'STAND',
  thesis: 'THES',
  webpage: 'ELEC',
};

/** Where each type keeps its `number`. For the others no tag is safe: a web page's M1 is a date of access. */
const NUMBER_TAGS: Partial<Record<CslType, string>> = {
  book: 'M1',
  legal_case: 'SV',
  legislation: 'M1',
  patent: 'SN',
  report: 'SN',
  standard: 'SN',
};
/** The RIS types whose SP is the number of pages. */
const COUNT_PAGES = new Set(['BOOK', 'MANSCPT', 'PAMP', 'THES']);
/** The types that RIS has no name for, or that Zotero reads as another. */
const INEXACT_TYPES = new Set<CslType>(['article', 'dataset', 'document', 'standard']);

type Line = [tag: string, value: string | undefined];

function nameLines(tag: string, names: readonly CslName[] = []): Line[] {
  return names.map((name) => [tag, invertedName(withSpacedInitials(name))]);
}

/** "2007/04//": RIS keeps the slashes of the parts that are unknown. */
function risDate(date: CslDate | undefined): string {
  const [year, month = '', day = ''] = isoDate(date).split('-');
  return year && `${year}/${month}/${day}/`;
}

/** M2 goes to Zotero's Extra field, where a line "Name: value" counts as that field of the item. */
function extraLines(csl: CslItem, countsPages: boolean): Line[] {
  return Object.entries({
    Type: INEXACT_TYPES.has(csl.type) ? csl.type : undefined,
    PMID: csl.PMID,
    PMCID: csl.PMCID,
    arXiv: csl.custom?.arxiv,
    Number: NUMBER_TAGS[csl.type] ? undefined : csl.number,
    Page: countsPages ? csl.page : undefined,
    'Original Date': isoDate(csl['original-date']),
  }).map(([name, value]) => ['M2', value && `${name}: ${value}`]);
}

function lines({ csl, text }: Writable): Line[] {
  const type = RIS_TYPES[csl.type] ?? RIS_TYPES.document;
  const countsPages = COUNT_PAGES.has(type);
  const [firstPage, lastPage] = countsPages ? [csl['number-of-pages']] : pageEnds(csl.page);
  const numberTag = NUMBER_TAGS[csl.type];
  // A book's second level is its series, so its tags differ from those of a part of a book.
  const isBook = csl.type === 'book';
  const isPaper = csl.type === 'paper-conference';
  return [
    ['TY', type],
    ...nameLines('AU', csl.author),
    ...nameLines(isBook ? 'A3' : 'A2', csl.editor),
    ...nameLines('A4', csl.translator),
    ['TI', csl.title],
    [csl.type === 'legal_case' ? 'A2' : 'T2', csl['container-title'] ?? (isBook ? csl['collection-title'] : undefined)],
    ['T3', isBook && !csl['container-title'] ? undefined : csl['collection-title']],
    // Some readers take a conference paper's T2 and PY for the meeting's, and only C3 and DA for the proceedings'.
    ['C3', isPaper ? csl['container-title'] : undefined],
    ['PY', yearOf(csl)],
    ['DA', isPaper || dateParts(csl.issued).length > 1 ? risDate(csl.issued) : undefined],
    ['VL', csl.volume],
    ['IS', csl.issue],
    ['SP', firstPage],
    ['EP', lastPage],
    ['ET', csl.edition],
    ['SE', csl.section],
    ['PB', csl.publisher ?? csl.authority],
    [isPaper ? 'C1' : 'CY', csl['publisher-place']],
    ['M3', csl.genre],
    [numberTag ?? '', numberTag && csl.number],
    ['SN', csl.ISBN ?? csl.ISSN],
    ['DO', csl.DOI],
    ...extraLines(csl, countsPages),
    ['UR', csl.URL ?? (csl.custom?.arxiv && `https://arxiv.org/abs/${csl.custom.arxiv}`)],
    ['Y2', risDate(csl.accessed)],
    ['LA', csl.language],
    ['AB', csl.abstract],
    ['N1', csl.custom?.etAl?.map((role) => `The ${role}s end in "et al."`).join(' ')],
    ['N1', csl.status ?? csl.issued?.literal],
    ['N1', lacksDescription(csl) ? text : csl.note],
  ];
}

function entry(reference: Writable): string {
  const present = lines(reference).map(([tag, value]) => (value ? `${tag}  - ${printable(value)}\n` : ''));
  return `${present.join('')}ER  - \n\n`;
}

export function risWriter(): Writer {
  return listWriter(entry);
}
