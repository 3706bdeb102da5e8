import { pick, type Random } from '../../src/random.js';
import { brandOf } from './brands.js';
import { between, mostlySmall, weighted, withDigits, type Weights } from './chance.js';
import { isEastAsian, type Language } from './language.js';
import type { Pools } from './pools.js';
import type { PoolName } from './tidy-value.js';

export type Kind =
  | 'article'
  | 'book'
  | 'chapter'
  | 'paper'
  | 'thesis'
  | 'report'
  | 'web'
  | 'news'
  | 'preprint'
  | 'dataset'
  | 'software'
  | 'patent'
  | 'standard'
  | 'case'
  | 'statute';

/** An organisation has no `given`. */
export interface Name {
  family: string;
  given?: string;
  suffix?: string;
}

export type Day = readonly [year: number, month: number, day: number];

/** An invented work: real values, recombined. */
export interface Work {
  kind: Kind;
  language: Language;
  authors: readonly Name[];
  editors: readonly Name[];
  translators: readonly Name[];
  title: string;
  issued: Day;
  /** The journal, newspaper, book, proceedings or site. */
  container?: string;
  shortJournal?: string;
  series?: string;
  seriesNumber?: string;
  volume?: string;
  issue?: string;
  /** The first page or article number, and the last page. */
  pages?: readonly [string, string?];
  pageCount?: string;
  edition?: number;
  publisher?: string;
  place?: string;
  /** An organisation that holds the work, such as a patent's assignee. */
  owner?: string;
  /** Of a report, patent, standard or preprint; the version of software. */
  number?: string;
  doi?: string;
  url?: string;
  accessed?: Day;
}

/** What the works of one list have in common. */
export interface Subject {
  kinds: Weights<Kind>;
  languages: Weights<Language>;
  /** The most authors that a work has. */
  team: number;
}

export const SHORTEST_LIST = 8;
const LONGEST_LIST = 30;

/** Where two titles can be spliced into a new one. */
const JOINT = / (?:de|da|do|di|en|em|la|und|der|и|в|на) |[的の与と]|(?<=\p{Script=Hangul}) /u;
const SMALL_POOL = 1500;

const ARTICLE_NUMBERS = [
  'e%####',
  'e0%#####',
  '0%####',
  '%#####',
  '%###',
  '19##',
  '%#',
  'eaa%###',
  'L%#',
  'A%#',
  'CD00%###',
];
const ARCHIVES = 'Zenodo|Dryad|figshare|Harvard Dataverse|PANGAEA|Mendeley Data|UK Data Service|ICPSR'.split('|');
const YEARS_IN_TITLES = [', 19##', ', 201#', ' (199#-)', ' (19##-200#)', ', 18##–19##', ' 201#'];
const NUMBERS: Readonly<Partial<Record<Kind, readonly string[]>>> = {
  report: ['%#', '%##', '%###', '%', '%#-%#', '0%/201#', '200#-0%', 'TR-%#-%##'],
  preprint: ['1#0%.0####', '2#0%.#####', '1#1#.####'],
  software: ['%.#', '%.#.#', '0.%.%#', '%.#-%'],
  patent: ['%######', '201#0######', '%#######.#'],
  standard: ['%###', '%####-%', '%##.%#', '%###:201#', '%##-200#'],
};

class Inventor {
  constructor(
    private readonly pools: Pools,
    private readonly language: Language,
    private readonly random: Random,
  ) {}

  value(name: PoolName): string {
    const own = this.pools[this.language][name];
    const pool = own?.length ? own : this.pools.en[name];
    if (!pool?.length) throw new Error(`The training data has no usable value for "${name}".`);
    const value = pick(pool, this.random);
    return name === 'meeting' ? withDigits(value, this.random) : value;
  }

  maybe<T>(chance: number, value: T): T | undefined {
    return this.random() < chance ? value : undefined;
  }

  title(wanted: 'title' | 'bookTitle' | 'webTitle'): string {
    const own = this.pools[this.language];
    const name = (own[wanted]?.length ?? 0) > 20 ? wanted : 'title';
    const [first, second] = [this.value(name), this.value(name)];
    if ((own[name]?.length ?? 0) > SMALL_POOL || /[(“"'‘«《「（]/.test(first + second)) return first;
    const [cut, resume] = [first.search(JOINT), second.search(JOINT)];
    return cut > 0 && resume > 0 && this.random() < 0.6 ? first.slice(0, cut) + second.slice(resume) : first;
  }

  person(): Name {
    const { language, random } = this;
    let [family, given] = [this.value('family'), this.value('given')];
    if (isEastAsian(language)) return { family, given };
    if (language === 'es' && random() < 0.4) family += pick([' ', ' ', '-'], random) + this.value('family');
    if (!given.includes(' ') && random() < (language === 'ru' ? 0.9 : language === 'en' ? 0.3 : 0.08)) {
      given += ` ${this.value('given')[0]}.`;
    } else if (language === 'en' && random() < 0.06) given += ` ${this.value('family')}`;
    return { family, given, suffix: this.maybe(language === 'en' ? 0.008 : 0, pick(['Jr.', 'Jr', 'III'], random)) };
  }

  people(most: number): Name[] {
    const count = 1 + Math.floor(this.random() ** 2 * most);
    return Array.from({ length: count }, () => this.person());
  }

  brand(): string {
    return brandOf(/\b[a-z]{4,9}\b/.exec(this.value('title'))?.[0] ?? 'tide', this.random);
  }

  /** "TideNet: " and "2017 " look like the end of the names and like a date. */
  titleOpening(): string {
    const draw = this.language === 'en' ? this.random() : 1;
    if (draw < 0.008) return `${between(1995, 2024, this.random)} `;
    if (draw > 0.05) return '';
    return `${draw < 0.025 ? this.brand() : this.value('family')}: `;
  }

  authors(kind: Kind, team: number): Name[] {
    const isGrey = ['report', 'web', 'dataset', 'software', 'standard'].includes(kind);
    if (['web', 'news', 'standard'].includes(kind) && this.random() < 0.3) return [];
    if (this.random() < (kind === 'standard' ? 0.6 : isGrey ? 0.5 : kind === 'book' ? 0.06 : 0.01)) {
      return [
        {
          family: isGrey && this.language === 'en' && this.random() < 0.25 ? this.brand() : this.value('organisation'),
        },
      ];
    }
    if (kind === 'thesis' || kind === 'news') return [this.person()];
    const people = this.people(kind === 'book' || kind === 'chapter' ? Math.min(team, 3) : team);
    const hasConsortium = people.length > 3 && this.random() < 0.03;
    return hasConsortium ? [...people, { family: this.value('organisation') }] : people;
  }

  day(oldest: number): Day {
    const { random } = this;
    return [
      2026 - Math.floor(Math.min(random(), random()) * (2026 - oldest)),
      between(1, 12, random),
      between(1, 28, random),
    ];
  }

  range(prefix = '', highest = pick([200, 500, 900, 2000, 14000], this.random)): [string, string] {
    const first = mostlySmall(1, highest, this.random);
    return [prefix + first, prefix + (first + between(1, 28, this.random))];
  }

  numbering(): Partial<Work> {
    const { random } = this;
    const volume = String(mostlySmall(1, random() < 0.06 ? 3000 : pick([60, 130, 700], random), random));
    const issue = 1 + Math.floor(random() ** 1.6 * (random() < 0.9 ? 8 : 40));
    const shapes: Record<string, Partial<Work>> = {
      usual: { volume, issue: String(issue), pages: this.range() },
      noIssue: { volume, pages: this.range() },
      noVolume: { issue: String(mostlySmall(1, 200, random)), pages: this.range() },
      noPages: { volume, issue: this.maybe(0.7, String(issue)) },
      double: { volume, issue: `${issue}${pick(['-', '–', '/'], random)}${issue + 1}`, pages: this.range() },
      lettered: { volume, pages: this.range(pick(['S', 'R', 'D', 'E', 'e', 'H'], random)) },
      suffixed: { volume, pages: [`${issue}S`, `${issue + 7}S`] },
      byYear: { volume: String(between(2000, 2024, random)), pages: this.range() },
      supplement: {
        volume,
        issue: withDigits(pick(['Suppl %', 'Suppl. %', '% Suppl', 'suppl_%', 'Pt %', 'S%'], random), random),
        pages: this.range(pick(['S', 'S', '', 'vi'], random)),
      },
      numbered: {
        volume,
        issue: this.maybe(0.4, String(issue)),
        pages: [withDigits(pick(ARTICLE_NUMBERS, random), random)],
      },
      early: {},
    };
    const common = { usual: 55, noIssue: 14, noPages: 4, double: 3 };
    const english = { noVolume: 2, lettered: 2, suffixed: 1, byYear: 1, supplement: 2, numbered: 9, early: 2 };
    return shapes[weighted({ ...common, ...(this.language === 'en' ? english : { noVolume: 20 }) }, random)];
  }

  imprint(): Partial<Work> {
    const series = this.maybe(0.15, this.value('series'));
    return {
      publisher: this.maybe(series ? 0.7 : 0.94, this.value('publisher')),
      place: this.maybe(0.9, this.value('place')),
      edition: this.maybe(0.13, mostlySmall(2, 12, this.random)),
      series,
      seriesNumber: series && this.maybe(0.8, String(mostlySmall(1, 400, this.random))),
      volume: series ? undefined : this.maybe(0.06, String(mostlySmall(1, 12, this.random))),
    };
  }

  details(kind: Kind): Partial<Work> {
    const pageCount = String(between(24, 780, this.random));
    const place = this.maybe(0.65, this.value('place'));
    switch (kind) {
      case 'article': {
        const shortJournal = this.language === 'en' ? this.value('shortJournal') : undefined;
        return { container: this.value('journal'), shortJournal, place, ...this.numbering() };
      }
      case 'book': {
        const edited = this.maybe(0.16, { authors: [], editors: this.people(3) });
        const translators = this.maybe(this.language === 'pt' ? 0.25 : 0.1, this.people(2)) ?? [];
        return { title: this.title('bookTitle'), ...this.imprint(), pageCount, ...(edited ?? { translators }) };
      }
      case 'chapter': {
        const editors = this.maybe(0.88, this.people(4)) ?? [];
        return {
          container: this.title('bookTitle'),
          editors,
          translators: this.maybe(this.language === 'pt' ? 0.25 : 0, this.people(1)) ?? [],
          ...this.imprint(),
          pages: this.maybe(0.9, this.range('', 600)),
        };
      }
      case 'paper': {
        const publisher = this.maybe(0.35, this.value('publisher'));
        return { container: this.value('meeting'), place, publisher, pages: this.maybe(0.75, this.range()) };
      }
      case 'thesis':
        return { publisher: this.value('university'), place, pageCount };
      case 'web': {
        const own = this.brand() + pick(['', ' Blog', ' News', ' Docs'], this.random);
        const site = pick([this.value('site'), this.value('site'), own], this.random);
        return { title: this.title('webTitle'), container: this.maybe(0.55, site) };
      }
      case 'news': {
        const pages = this.maybe(0.35, [String(between(1, 24, this.random))] as const);
        return { title: this.title('webTitle'), container: this.value('newspaper'), pages };
      }
      case 'dataset':
        return { publisher: this.maybe(0.7, pick(ARCHIVES, this.random)) ?? this.value('organisation') };
      case 'case':
      case 'statute':
        return { authors: [this.person()], editors: [this.person()], place: this.value('place') };
      case 'report':
      case 'standard':
      case 'software':
        return { publisher: this.maybe(0.7, this.value('organisation')), place };
      default:
        return {};
    }
  }
}

const URL_CHANCE: Weights<Kind> = { web: 1, software: 0.8, news: 0.6, report: 0.4, dataset: 0.4, thesis: 0.15 };
const DOI_CHANCE: Weights<Kind> = { article: 0.75, dataset: 0.8, paper: 0.4, chapter: 0.2, book: 0.08 };

export function inventWork(pools: Pools, subject: Subject, random: Random): Work {
  const kind = weighted(subject.kinds, random);
  const language = weighted(subject.languages, random);
  const invent = new Inventor(pools, language, random);
  const url = invent.maybe(URL_CHANCE[kind] ?? 0.04, invent.value('url'));
  const numbers = NUMBERS[kind];
  return {
    kind,
    language,
    authors: invent.authors(kind, subject.team),
    editors: [],
    translators: [],
    title:
      invent.titleOpening() +
      invent.title('title') +
      (invent.maybe(0.03, withDigits(pick(YEARS_IN_TITLES, random), random)) ?? ''),
    owner: invent.value('organisation'),
    issued: invent.day(url || kind === 'preprint' ? 1998 : random() < 0.08 ? 1820 : 1955),
    number: numbers && withDigits(pick(numbers, random), random),
    doi: url ? undefined : invent.maybe((DOI_CHANCE[kind] ?? 0) * (language === 'en' ? 1 : 0.4), invent.value('doi')),
    url,
    accessed: url ? invent.maybe(0.7, invent.day(2003)) : undefined,
    ...invent.details(kind),
  };
}

/** The works of one list. Now and then an author has several in a row. */
export function inventWorks(pools: Pools, subject: Subject, random: Random): Work[] {
  const works: Work[] = [];
  for (let left = between(SHORTEST_LIST, LONGEST_LIST, random); left > 0; left--) {
    const work = inventWork(pools, subject, random);
    const previous = works.at(-1);
    const follows = previous?.language === work.language && previous.authors.length > 0 && work.authors.length > 0;
    works.push(follows && random() < 0.1 ? { ...work, authors: previous.authors } : work);
  }
  return works;
}
