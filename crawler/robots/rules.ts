/** The Robots Exclusion Protocol, RFC 9309, with the customary `Crawl-delay` and `Sitemap` lines. */
import { uniformEscapes } from '../discover/urls.js';
import { PRODUCT_TOKEN } from '../fetch/options.js';
import { wildcard } from '../discover/wildcard.js';

export interface Robots {
  /** `path` is a URL's path and query. */
  allows(path: string): boolean;
  crawlDelayMs: number;
  sitemaps: string[];
}

interface Rule {
  allow: boolean;
  length: number;
  matches: (path: string) => boolean;
}

interface Group {
  agents: string[];
  rules: Rule[];
  /** By agent: a delay holds for the agents named above it, not for those that join its group afterwards. */
  delays: Map<string, number>;
}

/** A character that a URL must escape. */
const UNSAFE = /[^\w.~:/?#[\]@!$&()*+,;=%-]/gu;
/** The "refsift" of "refsift/1.0". */
const AGENT_NAME = /^(?:\*(?!\S)|[a-z_-]+)/i;

/** One spelling for all equal paths: unreserved characters bare, and the rest in upper-case escapes (section 2.2.2). */
function uniform(path: string): string {
  return uniformEscapes(path.replace(UNSAFE, (sign) => Buffer.from(sign).toString('hex').replace(/../g, '%$&')));
}

function ruleOf(allow: boolean, value: string): Rule {
  const pattern = uniform(value.startsWith('/') || value.startsWith('*') ? value : `/${value}`);
  const open = pattern.endsWith('$') ? pattern.slice(0, -1) : `${pattern}*`;
  return { allow, length: pattern.length, matches: wildcard(open.replaceAll('$', '%24')) };
}

function readGroups(text: string): { groups: Group[]; sitemaps: string[] } {
  const groups: Group[] = [];
  const sitemaps: string[] = [];
  // Only a rule ends the list of a group's agents; other lines between them do not (section 2.2.4).
  let hasRules = true;
  for (const line of text.split(/[\r\n]/)) {
    const [record] = line.split('#', 1);
    const colon = record.indexOf(':');
    if (colon < 0) continue;
    const key = record.slice(0, colon).trim().toLowerCase();
    const value = record.slice(colon + 1).trim();
    if (key === 'user-agent' && hasRules) groups.push({ agents: [], rules: [], delays: new Map() });
    const group = groups.at(-1);
    if (key === 'sitemap' && value) sitemaps.push(value);
    if (!group) continue;
    if (key === 'user-agent') {
      const agent = AGENT_NAME.exec(value)?.[0].toLowerCase();
      if ((agent === '*' || agent === PRODUCT_TOKEN) && !group.agents.includes(agent)) group.agents.push(agent);
      hasRules = false;
    } else if (key === 'allow' || key === 'disallow') {
      if (value) group.rules.push(ruleOf(key === 'allow', value));
      hasRules = true;
    } else if (key === 'crawl-delay' && parseFloat(value) >= 0) {
      for (const agent of group.agents) if (!group.delays.has(agent)) group.delays.set(agent, parseFloat(value));
    }
  }
  return { groups, sitemaps };
}

const MAX_CRAWL_DELAY_SECONDS = 86_400;

/** The rules that a robots.txt has for us: those of the groups that name us, or else those for `*`. */
export function parseRobots(text: string): Robots {
  const { groups, sitemaps } = readGroups(text);
  const agent = groups.some(({ agents }) => agents.includes(PRODUCT_TOKEN)) ? PRODUCT_TOKEN : '*';
  const ours = groups.filter(({ agents }) => agents.includes(agent));
  // The longest match decides, and Allow wins a tie.
  const rules = ours.flatMap((group) => group.rules).sort((a, b) => b.length - a.length || +b.allow - +a.allow);
  const delay = ours.reduce((longest, { delays }) => Math.max(longest, delays.get(agent) ?? 0), 0);
  return {
    sitemaps,
    crawlDelayMs: Math.ceil(Math.min(delay, MAX_CRAWL_DELAY_SECONDS) * 1000),
    allows(path) {
      const subject = uniform(path).replaceAll('*', '%2A').replaceAll('$', '%24');
      return subject === '/robots.txt' || (rules.find((rule) => rule.matches(subject))?.allow ?? true);
    },
  };
}
