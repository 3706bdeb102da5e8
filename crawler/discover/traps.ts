/**
 * A trap is a family of URLs that leads to ever more of itself and to no article. URLs are put in families by their
 * shape. A URL is suspect if it was reached through its own family with no article on the way, and suspects are
 * dropped once their family has gone too many pages without leading to one.
 */
import { RANK } from './rank.js';
import { pathOf } from './urls.js';

/** How the crawl came to a URL. */
export interface Lineage {
  /** The site that it counts as part of. */
  site: string;
  /** The shapes of the pages on the way here since the last article, the nearest last. */
  shapes: string[];
  suspect?: boolean;
}

export interface Family {
  shape: string;
  /** How many fruitless pages in a row it is allowed. */
  patience: number;
}

/** For calendars, queries and long chains, which are often endless; and for plain paths, which seldom are. */
const SHORT_PATIENCE = 50;
const LONG_PATIENCE = 500;
const LONG_CHAIN = 10;
const MAX_SEGMENTS = 20;
const MAX_PARAMETERS = 12;
const MAX_REPEATS = 3;

const CALENDAR = /(?<![a-z])(?:[ck]alend[ae]r(?:io)?|calendrier|agenda|events?)(?![a-z]).{0,200}\d/i;
/** "/2031/05", "2031-05-17". */
const DATE = /(?<!\d)[12]\d{3}[/-][01]?\d(?!\d)/;
/** "id=12": the way that some sites name every page. */
const LONE_ID = /^(?:\w{0,20}id|p|title)=[^&]*$/i;
/** A number, or a token such as a session id. */
const VARIABLE_PART = /(?<![a-z\d])(?=[a-z]{0,19}\d|[a-z]{20})[a-z\d]{8,}|\d+/gi;

function mostRepeats(items: string[]): number {
  return Math.max(0, ...items.map((item) => items.filter((other) => other === item).length));
}

/** Whether a URL has grown as only a loop makes it: "/a/b/a/b/a/b/a", "?page=1&page=2&page=3&page=4". */
export function isOvergrown(url: string): boolean {
  const [path, query = ''] = pathOf(url).split('?');
  const segments = path.split('/').slice(1);
  const names = query.split('&').map((parameter) => parameter.split('=', 1)[0]);
  if (segments.length > MAX_SEGMENTS || names.length > MAX_PARAMETERS) return true;
  // Numbers repeat in honest paths, such as volume 1, issue 1, part 1, page 1.
  const words = segments.filter((segment) => Number.isNaN(Number(segment)));
  return mostRepeats(words) > MAX_REPEATS || mostRepeats(names) > MAX_REPEATS;
}

export function familyOf(url: string, rank: number, { site, shapes }: Lineage): Family {
  const short = (shape: string): Family => ({ shape: `${site} ${shape}`, patience: SHORT_PATIENCE });
  const pathAndQuery = pathOf(url);
  const [path, query] = pathAndQuery.split('?');
  const kind = rank <= RANK.article ? 'article' : 'page';
  if (kind === 'page' && CALENDAR.test(pathAndQuery)) return short('calendar');
  if (kind === 'page' && shapes.length >= LONG_CHAIN) return short('chain');
  const segments = path.slice(1, 200).replace(VARIABLE_PART, '#').split('/');
  const folder = `${kind} /${segments.length > 1 ? segments[0] : ''}`;
  if (query !== undefined && !LONE_ID.test(query)) return short(`${folder} ${segments.at(-1)}?`);
  if (kind === 'page' && DATE.test(path)) return short(`${folder} date`);
  return { shape: `${site} ${folder}`, patience: LONG_PATIENCE };
}

/** The lineage that a page hands on. `isFind` says that it is an article that the crawl had not yet met. */
export function lineageAfter(lineage: Lineage, shape: string, isFind: boolean): Lineage {
  if (isFind) return { site: lineage.site, shapes: [] };
  return { ...lineage, shapes: [...lineage.shapes, shape].slice(-LONG_CHAIN) };
}

/** The lineage of one link, from that which its page hands on. */
export function lineageOfLink(handedOn: Lineage, url: string, rank: number): Lineage {
  const { shapes, suspect } = handedOn;
  const isOwnOffspring = shapes.includes(familyOf(url, rank, handedOn).shape);
  // A likely article is not blamed for the list that it stands in.
  const inherits = rank > RANK.article && (suspect === true || shapes.length >= LONG_CHAIN);
  return { ...handedOn, suspect: isOwnOffspring || inherits || undefined };
}
