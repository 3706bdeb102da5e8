/** Crossref's JSON as CSL records. Any field may be missing or of another shape than documented, and is then left out. */
import type { CslDate, CslItem, CslName, CslType } from '../../src/csl.js';

export interface Hit {
  csl: CslItem;
  /** Citations often leave the subtitle out. */
  mainTitle?: string;
  /** Of the print and the online publication, which may differ. */
  years: number[];
  score?: number;
}

type Fields = Record<string, unknown>;

const TYPES = new Map<unknown, CslType>([
  ['journal-article', 'article-journal'],
  ['proceedings-article', 'paper-conference'],
  ['book-chapter', 'chapter'],
  ['book-section', 'chapter'],
  ['book-part', 'chapter'],
  ['reference-entry', 'entry-encyclopedia'],
  ['book', 'book'],
  ['monograph', 'book'],
  ['edited-book', 'book'],
  ['reference-book', 'book'],
  ['dissertation', 'thesis'],
  ['report', 'report'],
  ['dataset', 'dataset'],
  ['standard', 'standard'],
  ['posted-content', 'article'],
]);

/** Titles come with JATS markup, such as "<i>" and "&amp;". */
const TAG = /<\/?[a-z][^<>]{0,200}>/gi;
const ENTITY = /&(amp|lt|gt|quot|apos);/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? (value as Fields) : {});
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

function textOf(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  return (
    value
      .replace(TAG, '')
      .replace(ENTITY, (_, name: string) => ENTITIES[name])
      .replace(/\s+/g, ' ')
      .trim() || undefined
  );
}

const firstText = (value: unknown): string | undefined => textOf(listOf(value)[0]);

function namesOf(value: unknown): CslName[] | undefined {
  const names = listOf(value)
    .map(fieldsOf)
    .flatMap((person): CslName[] => {
      const [family, given, suffix, literal] = [person.family, person.given, person.suffix, person.name].map(textOf);
      return family ? [{ family, ...(given && { given }), ...(suffix && { suffix }) }] : literal ? [{ literal }] : [];
    });
  return names.length > 0 ? names : undefined;
}

/** An unknown date is `[[null]]`. */
function datePartsOf(value: unknown): number[] {
  return listOf(listOf(fieldsOf(value)['date-parts'])[0]).filter((part): part is number => Number.isInteger(part));
}

function hitOf(work: Fields): Hit[] {
  if (typeof work.DOI !== 'string') return [];
  const type = TYPES.get(work.type) ?? 'document';
  const dates = [work['published-print'], work.issued, work['published-online']]
    .map(datePartsOf)
    .filter(({ length }) => length > 0);
  const issued: CslDate | undefined = dates.length > 0 ? { 'date-parts': [dates[0]] } : undefined;
  const [mainTitle, subtitle] = [firstText(work.title), firstText(work.subtitle)];
  const csl: CslItem = {
    id: work.DOI,
    type,
    author: namesOf(work.author),
    editor: namesOf(work.editor),
    title: mainTitle && subtitle ? `${mainTitle}: ${subtitle}` : mainTitle,
    // A chapter has its series first and its book last.
    'container-title':
      type === 'book' ? undefined : textOf(listOf(work['container-title']).at(type === 'chapter' ? -1 : 0)),
    issued,
    volume: textOf(work.volume),
    issue: textOf(work.issue),
    page: textOf(work.page) ?? textOf(work['article-number']),
    publisher: textOf(work.publisher),
    DOI: work.DOI,
    ISBN: firstText(work.ISBN),
    ISSN: firstText(work.ISSN),
  };
  return [
    {
      csl,
      mainTitle,
      years: dates.map(([year]) => year),
      score: typeof work.score === 'number' ? work.score : undefined,
    },
  ];
}

/** The works in a reply of the type "work" or "work-list". Undefined if the body is not such a reply. */
export function hitsIn(body: string): Hit[] | undefined {
  let reply: Fields;
  try {
    reply = fieldsOf(JSON.parse(body));
  } catch {
    return undefined;
  }
  const message = fieldsOf(reply.message);
  if (Array.isArray(message.items)) return message.items.map(fieldsOf).flatMap(hitOf);
  return typeof message.DOI === 'string' ? hitOf(message) : undefined;
}
