import { wildcard } from './wildcard.js';
import { pathOf, siteOf } from './urls.js';

export interface ScopeSettings {
  /** Clean URLs. */
  seeds: string[];
  depth?: number;
  include: string[];
  exclude: string[];
}

/** A glob matches the whole URL, or its path and query. One without a `*` matches any URL that contains it. */
function globMatcher(glob: string): (url: string) => boolean {
  // URLs are held with their escapes, but people write "/artículo/*". Between slashes, "**" may stand for no folder.
  const escaped = glob.replace(/[^\x21-\x7e]+/g, encodeURIComponent);
  const spellings = [escaped, escaped.replaceAll('/**/', '/')];
  const matchers = spellings.map((pattern) => wildcard(pattern.includes('*') ? pattern : `*${pattern}*`));
  return (url) => {
    const path = pathOf(url);
    const subjects = [url, url.slice(url.indexOf('//') + 2), path, path.slice(1)];
    return matchers.some((matches) => subjects.some(matches));
  };
}

/** Which URLs belong to a crawl. */
export class Scope {
  readonly sites: ReadonlySet<string>;
  readonly maxDepth: number;
  private readonly included: ((url: string) => boolean)[];
  private readonly excluded: ((url: string) => boolean)[];

  constructor({ seeds, depth, include, exclude }: ScopeSettings) {
    this.sites = new Set(seeds.map(siteOf));
    this.maxDepth = depth ?? Infinity;
    this.included = include.map(globMatcher);
    this.excluded = exclude.map(globMatcher);
  }

  /** `adopted` is the site that a seed redirected to, if it did. */
  isOnSite(url: string, adopted: string): boolean {
    const site = siteOf(url);
    return site === adopted || this.sites.has(site);
  }

  includes(url: string): boolean {
    return this.included.length === 0 || this.included.some((matches) => matches(url));
  }

  excludes(url: string): boolean {
    return this.excluded.some((matches) => matches(url));
  }
}
