import type { CslItem, CslName, CslType } from '../csl.js';
import { withSpacedInitials } from './initials.js';
import { escapeLatex, escapeTitle, escapeVerbatim } from './latex.js';
import { UniqueKeys } from './unique-keys.js';
import { dateParts, familyName, isoDate, joinPresent, lacksDescription, pageEnds, yearOf } from '../csl-values.js';
import { listWriter, type Writable, type Writer } from './writer.js';

/** A standard BibTeX entry type, with the names that it gives to the container and the publisher. */
interface EntryType {
  name: string;
  container?: string;
  publisher?: string;
}

const ARTICLE: EntryType = { name: 'article', container: 'journal' };
const IN_COLLECTION: EntryType = { name: 'incollection', container: 'booktitle' };
const MASTERS_THESIS: EntryType = { name: 'mastersthesis', publisher: 'school' };
const ENTRY_TYPES: Partial<Record<CslType, EntryType>> = {
  'article-journal': ARTICLE,
  'article-magazine': ARTICLE,
  'article-newspaper': ARTICLE,
  book: { name: 'book' },
  chapter: IN_COLLECTION,
  'entry-encyclopedia': IN_COLLECTION,
  manuscript: { name: 'unpublished' },
  'paper-conference': { name: 'inproceedings', container: 'booktitle' },
  report: { name: 'techreport', publisher: 'institution' },
  thesis: { name: 'phdthesis', publisher: 'school' },
};

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
/** "Master's thesis", "M.Sc. thesis", "Dissertação de Mestrado" */
const MASTERS_DEGREE = /master|mestrado|maestr[ií]a|magist|\bM\.? ?(?:Sc?|A|Phil|Eng)\b|硕士|修士/i;
/** A comma or an "and", at which BibTeX would cut a name. */
const NAME_SEPARATOR = /,|(?:^|\s)and(?:\s|$)/i;
const KEY_STOP_WORDS = new Set(
  'a an the on of in to for and der die das le la les el los las o os as un une'.split(' '),
);
/** Letters that Unicode does not take apart into an ASCII letter and an accent. */
const ASCII_SPELLINGS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', þ: 'th' };
const MAX_KEY_WORD_LENGTH = 24;

function entryType(item: CslItem): EntryType {
  if (item.type === 'thesis' && MASTERS_DEGREE.test(item.genre ?? '')) return MASTERS_THESIS;
  return ENTRY_TYPES[item.type] ?? { name: 'misc' };
}

function keyWord(word: string): string {
  return word
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[^a-z0-9]/g, (letter) => ASCII_SPELLINGS[letter] ?? '')
    .slice(0, MAX_KEY_WORD_LENGTH);
}

/** "lindner2013extraction". A work without a Latin name or title gets its CSL id. */
function citationKey(item: CslItem): string {
  const first = item.author?.[0] ?? item.editor?.[0] ?? {};
  const name = keyWord(first.literal?.split(' ', 1)[0] ?? familyName(first));
  const words = (item.title ?? '').split(' ', 6).map(keyWord);
  const word = words.find((candidate) => candidate && !KEY_STOP_WORDS.has(candidate)) ?? '';
  return name || word ? name + yearOf(item) + word : keyWord(item.id) || 'reference';
}

function namePart(part: string | undefined): string {
  return part && NAME_SEPARATOR.test(part) ? `{${escapeLatex(part)}}` : escapeLatex(part ?? '');
}

/** "van Gogh, Jr., Vincent". Braces keep an organisation or a lone name whole. */
function bibtexName(name: CslName): string {
  const family = joinPresent([name['dropping-particle'], familyName(name)], ' ');
  if (name.literal || !family || !name.given) {
    return `{${escapeLatex(name.literal ?? joinPresent([name.given, family, name.suffix], ' '))}}`;
  }
  return joinPresent([family, name.suffix, name.given].map(namePart), ', ');
}

function bibtexNames(names: readonly CslName[] = []): string {
  return names.map(withSpacedInitials).map(bibtexName).join(' and ');
}

function field(name: string, value: string | undefined, escape: (text: string) => string = escapeLatex): string {
  return value ? `  ${name} = {${escape(value)}},\n` : '';
}

function fields({ csl, text }: Writable, type: EntryType): string[] {
  const month = MONTHS[dateParts(csl.issued)[1] - 1];
  return [
    field('author', bibtexNames(csl.author), String),
    field('editor', bibtexNames(csl.editor), String),
    field('translator', bibtexNames(csl.translator), String),
    field('title', csl.title, escapeTitle),
    field(type.container ?? 'howpublished', csl['container-title']),
    field('series', csl['collection-title']),
    field('year', yearOf(csl) || csl.issued?.literal),
    month ? `  month = ${month},\n` : '',
    field('origdate', isoDate(csl['original-date'])),
    field('volume', csl.volume),
    field('number', csl.issue ?? csl.number),
    field('pages', pageEnds(csl.page).map(escapeLatex).join('--'), String),
    field('pagetotal', csl['number-of-pages']),
    field('edition', csl.edition),
    field('type', csl.genre),
    field(type.publisher ?? 'publisher', csl.publisher),
    field('address', csl['publisher-place']),
    field('doi', csl.DOI, escapeVerbatim),
    field('eprint', csl.custom?.arxiv, escapeVerbatim),
    field('archiveprefix', csl.custom?.arxiv && 'arXiv'),
    field('pmid', csl.PMID),
    field('pmcid', csl.PMCID),
    field('isbn', csl.ISBN),
    field('issn', csl.ISSN),
    field('url', csl.URL, escapeVerbatim),
    field('urldate', isoDate(csl.accessed)),
    field('language', csl.language),
    field('abstract', csl.abstract),
    field('note', lacksDescription(csl) ? text : joinPresent([csl.status, csl.note], '. ')),
  ];
}

/** `withText` adds the source text as the field `raw`. */
export function bibtexWriter({ withText = false } = {}): Writer {
  const keys = new UniqueKeys();
  return listWriter((reference) => {
    const type = entryType(reference.csl);
    const body = fields(reference, type).join('') + (withText ? field('raw', reference.text) : '');
    return `@${type.name}{${keys.claim(citationKey(reference.csl))},\n${body}}\n\n`;
  });
}
