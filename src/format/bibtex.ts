import type { CslItem, CslName, CslType, NameRole } from '../csl.js';
import { LANGUAGES } from '../words/languages.js';
import { withSpacedInitials } from './initials.js';
import { escapeLatex, escapeTitle, escapeVerbatim, withWholeInitials } from './latex.js';
import { UniqueKeys } from './unique-keys.js';
import {
  dateParts,
  familyName,
  hasEtAl,
  isoDate,
  joinPresent,
  lacksDescription,
  pageEnds,
  yearOf,
} from '../csl-values.js';
import { listWriter, type Writable, type Writer } from './writer.js';

/** An entry type, with the names that it gives to the container and the publisher. */
interface EntryType {
  name: string;
  container?: string;
  publisher?: string;
}

const ARTICLE: EntryType = { name: 'article', container: 'journal' };
const IN_COLLECTION: EntryType = { name: 'incollection', container: 'booktitle' };
const MASTERS_THESIS: EntryType = { name: 'mastersthesis', publisher: 'school' };
const REPORT: EntryType = { name: 'techreport', publisher: 'institution' };
const ENTRY_TYPES: Partial<Record<CslType, EntryType>> = {
  'article-journal': ARTICLE,
  'article-magazine': ARTICLE,
  'article-newspaper': ARTICLE,
  book: { name: 'book' },
  chapter: IN_COLLECTION,
  'entry-encyclopedia': IN_COLLECTION,
  manuscript: { name: 'unpublished' },
  'paper-conference': { name: 'inproceedings', container: 'booktitle' },
  report: REPORT,
  standard: REPORT,
  thesis: { name: 'phdthesis', publisher: 'school' },
  // biblatex, pandoc and Zotero know these. A classic style warns, and prints them as misc.
  legal_case: { name: 'jurisdiction' },
  legislation: { name: 'legislation' },
  patent: { name: 'patent' },
  software: { name: 'software' },
};
/** The kinds that their entry type does not tell. Zotero would drop a `@dataset` or a `@standard`. */
const GENRES: Partial<Record<CslType, string>> = { dataset: 'Data set', standard: 'Standard' };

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

/** Only the separators go in braces, since an initial's command counts at the top level alone. */
function givenNames(given: string): string {
  return withWholeInitials(escapeLatex(given)).replace(new RegExp(NAME_SEPARATOR, 'gi'), (mark) =>
    mark.replace(/\S+/, '{$&}'),
  );
}

/** "van Gogh, Jr., Vincent". Braces keep an organisation or a lone name whole. */
function bibtexName(name: CslName): string {
  const family = joinPresent([name['dropping-particle'], familyName(name)], ' ');
  if (name.literal || !family || !name.given) {
    return `{${escapeLatex(name.literal ?? joinPresent([name.given, family, name.suffix], ' '))}}`;
  }
  return joinPresent([namePart(family), namePart(name.suffix), givenNames(name.given)], ', ');
}

function names(csl: CslItem, role: NameRole): string {
  const list = (csl[role] ?? []).map(withSpacedInitials).map(bibtexName);
  return field(role, [...list, ...(list.length > 0 && hasEtAl(csl, role) ? ['others'] : [])].join(' and '), String);
}

/** "347 U.S. 483": the styles that lack a type print none of its own fields, but they do print `howpublished`. */
function howPublished(csl: CslItem): string | undefined {
  const isLegal = csl.type === 'legal_case' || csl.type === 'legislation';
  const section = csl.section && `§ ${csl.section}`;
  return isLegal ? joinPresent([csl.volume, csl['container-title'], csl.page, section], ' ') : csl['container-title'];
}

function field(name: string, value: string | undefined, escape: (text: string) => string = escapeLatex): string {
  return value ? `  ${name} = {${escape(value)}},\n` : '';
}

function fields({ csl, text }: Writable, type: EntryType): string[] {
  const [, month, day] = dateParts(csl.issued);
  const babel = LANGUAGES[csl.language?.slice(0, 3).replace(/[-_]$/, '').toLowerCase() ?? '']?.babel;
  return [
    names(csl, 'author'),
    names(csl, 'editor'),
    names(csl, 'translator'),
    field('title', csl.title, escapeTitle),
    type.container
      ? field(type.container, csl['container-title'], type === ARTICLE ? escapeLatex : escapeTitle)
      : field('howpublished', howPublished(csl)),
    field('series', csl['collection-title'], escapeTitle),
    field('year', yearOf(csl) || csl.issued?.literal),
    MONTHS[month - 1] ? `  month = ${MONTHS[month - 1]},\n` : '',
    field('date', day ? isoDate(csl.issued) : undefined),
    field('origdate', isoDate(csl['original-date'])),
    field('volume', csl.volume),
    field('number', csl.issue ?? csl.number),
    field('pages', pageEnds(csl.page).map(escapeLatex).join('--'), String),
    field('pagetotal', csl['number-of-pages']),
    field('edition', csl.edition),
    field('type', csl.genre ?? GENRES[csl.type], escapeTitle),
    field(type.publisher ?? 'publisher', csl.publisher),
    field('institution', csl.publisher ? undefined : csl.authority),
    field('address', csl['publisher-place']),
    field('doi', csl.DOI, escapeVerbatim),
    field('eprint', csl.custom?.arxiv, escapeVerbatim),
    field('archiveprefix', csl.custom?.arxiv && 'arXiv'),
    field('eprinttype', csl.custom?.arxiv && 'arxiv'),
    field('pmid', csl.PMID),
    field('pmcid', csl.PMCID),
    field('isbn', csl.ISBN),
    field('issn', csl.ISSN),
    field('url', csl.URL, escapeVerbatim),
    field('urldate', isoDate(csl.accessed)),
    field('language', csl.language),
    field('langid', babel),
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
