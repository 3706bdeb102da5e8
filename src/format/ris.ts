import type { CslDate, CslName, CslType } from '../csl.js';
import { withSpacedInitials } from './initials.js';
import { printable } from './printable.js';
import { dateParts, invertedName, isoDate, lacksDescription, pageEnds, yearOf } from '../csl-values.js';
import { listWriter, type Writable, type Writer } from './writer.js';

const RIS_TYPES: Record<CslType, string> = {
  article: 'GEN',
  'article-journal': 'JOUR',
  'article-magazine': 'MGZN',
  'article-newspaper': 'NEWS',
  book: 'BOOK',
  chapter: 'CHAP',
  dataset: 'DATA',
  document: 'GEN',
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

type Line = [tag: string, value: string | undefined];

function nameLines(tag: string, names: readonly CslName[] = []): Line[] {
  return names.map((name) => [tag, invertedName(withSpacedInitials(name))]);
}

/** "2007/04//": RIS keeps the slashes of the parts that are unknown. */
function risDate(date: CslDate | undefined): string {
  const [year, month = '', day = ''] = isoDate(date).split('-');
  return year && `${year}/${month}/${day}/`;
}

function lines({ csl, text }: Writable): Line[] {
  const [firstPage, lastPage] = pageEnds(csl.page);
  // A book's second level is its series, so its tags differ from those of a part of a book.
  const isBook = csl.type === 'book';
  const isPaper = csl.type === 'paper-conference';
  return [
    ['TY', RIS_TYPES[csl.type] ?? 'GEN'],
    ...nameLines('AU', csl.author),
    ...nameLines(isBook ? 'A3' : 'A2', csl.editor),
    ...nameLines('A4', csl.translator),
    ['TI', csl.title],
    ['T2', csl['container-title'] ?? (isBook ? csl['collection-title'] : undefined)],
    ['T3', isBook && !csl['container-title'] ? undefined : csl['collection-title']],
    // Some readers take a conference paper's T2 and PY for the meeting's, and only C3 and DA for the proceedings'.
    ['C3', isPaper ? csl['container-title'] : undefined],
    ['PY', yearOf(csl)],
    ['DA', isPaper || dateParts(csl.issued).length > 1 ? risDate(csl.issued) : undefined],
    ['VL', csl.volume],
    ['IS', csl.issue],
    ['SP', firstPage ?? (isBook ? csl['number-of-pages'] : undefined)],
    ['EP', lastPage],
    ['ET', csl.edition],
    ['PB', csl.publisher],
    [isPaper ? 'C1' : 'CY', csl['publisher-place']],
    ['M3', csl.genre],
    [csl.type === 'report' || csl.type === 'patent' ? 'SN' : 'M1', csl.number],
    ['SN', csl.ISBN ?? csl.ISSN],
    ['DO', csl.DOI],
    ['AN', csl.PMID],
    ['C2', csl.type === 'article-journal' ? csl.PMCID : undefined],
    ['UR', csl.URL ?? (csl.custom?.arxiv && `https://arxiv.org/abs/${csl.custom.arxiv}`)],
    ['Y2', risDate(csl.accessed)],
    ['LA', csl.language],
    ['AB', csl.abstract],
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
