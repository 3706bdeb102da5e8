import { dateParts, familyName, pageEnds } from '../../src/csl-values.js';
import { majorWords } from '../../src/link/text.js';
import type { Random } from '../../src/random.js';
import type { CslItem, CslName, CslType } from '../../src/csl.js';
import { between } from '../synthetic/chance.js';
import { guessLanguage } from '../synthetic/language.js';
import type { Kind, Name, Work } from '../synthetic/work.js';

const KINDS: Partial<Record<CslType, Kind>> = {
  'article-journal': 'article',
  book: 'book',
  chapter: 'chapter',
  'paper-conference': 'paper',
  thesis: 'thesis',
  report: 'report',
  webpage: 'web',
};
const TYPES = Object.fromEntries(Object.entries(KINDS).map(([type, kind]) => [kind, type as CslType]));
/** What the templates would read as their own marks, or a bibliography's markup. */
const UNPRINTABLE = /[\p{Co}\\{}<]/u;

function namesOf(names: readonly CslName[] = []): Name[] {
  return names
    .map((name) => ({
      family: name.literal ?? familyName(name),
      given: name.given
        ?.trim()
        .replace(/[\s-]{2,}|-$|^-/g, ' ')
        .trim(),
    }))
    .map(({ family, given }) => ({ family, given: given || undefined }))
    .filter(({ family }) => family !== '');
}

/** "J. Appl. Phys." */
function abbreviation(journal: string, random: Random): string {
  const kept = new Set(majorWords(journal));
  const words = journal.split(' ').filter((word) => majorWords(word).some((major) => kept.has(major)));
  const cut = (word: string): string => `${word.slice(0, word === 'Journal' ? 1 : between(3, 5, random))}.`;
  return words.length < 2 ? journal : words.map((word) => (word.length > 5 ? cut(word) : word)).join(' ');
}

/** A real record as a work that the house styles can print, if it is complete enough. It has no identifier. */
export function workOfRecord(record: CslItem, random: Random): Work | undefined {
  const kind = KINDS[record.type];
  const [year, month = between(1, 12, random), day = between(1, 28, random)] = dateParts(record.issued).map(Number);
  const { title, volume, 'container-title': container } = record;
  const [firstPage, lastPage] = pageEnds(record.page);
  const [authors, editors] = [namesOf(record.author), namesOf(record.editor)];
  const values = [title, container, record.publisher, ...authors.map(({ family }) => family)];
  if (!kind || !title || !(year > 1500 && month >= 1 && month <= 12) || UNPRINTABLE.test(values.join()))
    return undefined;
  if (authors.length + editors.length === 0 && kind !== 'web') return undefined;
  const language = guessLanguage(title) ?? 'en';
  return {
    kind,
    language: language === 'zh' && record.language === 'ja' ? 'ja' : language,
    authors,
    editors,
    translators: [],
    title: title.replace(/\.$/, ''),
    issued: [year, month, day],
    container,
    shortJournal: kind === 'article' && container ? abbreviation(container, random) : undefined,
    volume: /^\d+$/.test(volume ?? '') ? String(volume) : undefined,
    issue: record.issue && String(record.issue),
    pages: firstPage ? [firstPage, lastPage] : undefined,
    edition: Number(record.edition) > 1 ? Number(record.edition) : undefined,
    publisher: record.publisher,
    place: record['publisher-place'],
    number: kind === 'report' ? String(record.number ?? between(1, 999, random)) : undefined,
    url: kind === 'web' ? record.URL : undefined,
  };
}

/** The work as its own page would describe it. */
export function recordOfWork(work: Work): CslItem {
  const names = (people: readonly Name[]): CslName[] | undefined => (people.length > 0 ? [...people] : undefined);
  return {
    id: '',
    type: TYPES[work.kind],
    author: names(work.authors),
    editor: names(work.editors),
    title: work.title,
    'container-title': work.container,
    issued: { 'date-parts': [[work.issued[0]]] },
    volume: work.volume,
    issue: work.issue,
    page: work.pages?.filter(Boolean).join('-'),
    edition: work.edition?.toString(),
    publisher: work.publisher,
    URL: work.url,
  };
}
