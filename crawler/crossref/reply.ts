/** Crossref's JSON as CSL records. Any field may be missing or of another shape than documented, and is then left out. */
import type { CslDate, CslItem, CslName, CslType } from '../../src/csl.js';
import { plainText } from './markup.js';

export interface Hit {
  csl: CslItem;
  /** Citations often leave the subtitle out. */
  mainTitle?: string;
  /** Every name of what it appeared in: a journal and its abbreviation, or a volume and its series. */
  containers: string[];
  /** Of the print and the online publication, which may differ. Failing those, of its meeting and the year after. */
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

/** The fields that are read here. Crossref refuses a search that names one which is not on its own list. */
export const FIELDS_READ =
  `DOI type score title subtitle author editor container-title short-container-title event volume
  issue page article-number publisher ISBN ISSN issued published-print published-online approved posted`.split(/\s+/);

/** "Lecture Notes in Physics", "NATO Science Series", "Studies in Logic". */
const SERIES_NAME =
  /\b(?:lecture notes|series|reihe|monographs|tracts)\b|^(?:advances|communications|studies|methods|topics) in /i;
const YEAR_IN_NAME = /\b(?:19|20)\d\d\b/;

export const isSeriesName = (name: string): boolean => SERIES_NAME.test(name);

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? (value as Fields) : {});
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

function textOf(value: unknown): string | undefined {
  return (typeof value === 'string' && plainText(value)) || undefined;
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

/** The volume and its series. Most records have the series first, but publishers differ. */
function volumeAndSeries(names: readonly string[]): [volume?: string, series?: string] {
  const volume = names.findLast((name) => !isSeriesName(name)) ?? names.at(-1);
  return [volume, names.find((name) => name !== volume)];
}

function yearsOfMeeting(event: Fields, volume = ''): number[] {
  const year = datePartsOf(event.start).at(0) ?? Number(YEAR_IN_NAME.exec(`${volume} ${textOf(event.name)}`)?.[0]);
  return year ? [year, year + 1] : [];
}

function hitOf(work: Fields): Hit[] {
  if (typeof work.DOI !== 'string') return [];
  const type = TYPES.get(work.type) ?? 'document';
  const dates = [work['published-print'], work.issued, work['published-online'], work.approved, work.posted]
    .map(datePartsOf)
    .filter(({ length }) => length > 0);
  const issued: CslDate | undefined = dates.length > 0 ? { 'date-parts': [dates[0]] } : undefined;
  const [mainTitle, subtitle] = [firstText(work.title), firstText(work.subtitle)];
  const containers = type === 'book' ? [] : listOf(work['container-title']).flatMap((name) => textOf(name) ?? []);
  const isInVolume = type === 'chapter' || type === 'paper-conference' || type === 'entry-encyclopedia';
  const [container, series] = isInVolume ? volumeAndSeries(containers) : [containers.at(0)];
  const event = fieldsOf(work.event);
  const otherNames = [...listOf(work['short-container-title']), event.name, event.acronym].flatMap(
    (name) => textOf(name) ?? [],
  );
  const meetingYears = type === 'paper-conference' ? yearsOfMeeting(event, container) : [];
  const csl: CslItem = {
    id: work.DOI,
    type,
    author: namesOf(work.author),
    // An article's editor is the one who handled it, whom nobody cites.
    editor: type.startsWith('article') ? undefined : namesOf(work.editor),
    title: mainTitle && subtitle ? `${mainTitle}: ${subtitle}` : mainTitle,
    'container-title': container,
    'collection-title': series,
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
      containers: container ? [...containers, ...otherNames] : [],
      years: dates.length > 0 ? dates.map(([year]) => year) : meetingYears,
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
