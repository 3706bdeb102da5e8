import type { Link } from '../discover/links.js';
import { RANK } from '../discover/rank.js';
import type { Scope } from '../discover/scope.js';
import { type Lineage, isOvergrown, lineageOfLink } from '../discover/traps.js';
import { siteOf } from '../discover/urls.js';
import type { Entry, NewEntry, Route } from '../store/frontier.js';
import type { Leads } from './visit.js';

/** robots.txt, an index, an index within it, and a little to spare. */
const MAX_LISTING_NESTING = 5;

export function seedEntry(address: string): NewEntry {
  return { address, kind: 'seed', rank: RANK.seed, depth: 0, lineage: { site: siteOf(address), shapes: [] } };
}

/** A seed's sitemaps are those of the site where it ends up: a DOI's are its publisher's. */
export function siteEntry(seedUrl: string): NewEntry {
  return { ...seedEntry(`${new URL(seedUrl).origin}/robots.txt`), kind: 'site', rank: RANK.listing };
}

export function recheckEntry(address: string, route: Route): NewEntry {
  return { address, kind: 'page', rank: RANK.article, depth: 1, lineage: { ...route, isRecheck: true } };
}

/** Where a link stands in the crawl, before any question of scope. */
export function placeOf(link: Link, from: Entry): Pick<NewEntry, 'kind' | 'rank' | 'depth'> {
  if (link.kind === 'version') return { kind: 'page', rank: link.rank, depth: from.depth };
  // Deeper in a site, a feed is mostly that of one page's comments.
  if (link.kind === 'feed' && from.kind !== 'seed') return { kind: 'page', rank: RANK.unlikely, depth: from.depth + 1 };
  return { kind: link.kind, rank: link.rank, depth: from.depth + (link.kind === 'page' ? 1 : 0) };
}

/** The entry for a link, if it belongs to the crawl. `handedOn` is the lineage that its page hands on. */
export function entryForLink(
  link: Link,
  from: Entry,
  leads: Leads,
  handedOn: Lineage,
  scope: Scope,
): NewEntry | undefined {
  const { url: address, lastmod } = link;
  const { kind, rank, depth } = placeOf(link, from);
  const { site, shapes } = handedOn;
  if (scope.excludes(address)) return undefined;
  if (kind !== 'page') {
    const isOfUse = depth < scope.maxDepth && shapes.length < MAX_LISTING_NESTING;
    return isOfUse ? { address, kind, rank, depth, lineage: handedOn } : undefined;
  }
  const isIncluded = rank === RANK.fullText || scope.includes(address);
  if (depth > scope.maxDepth || !scope.isOnSite(address, site) || !isIncluded) return undefined;
  // What a site's own sitemaps and feeds list is finite. A feed met along the way may be part of a trap.
  const isListed = leads.isListing && from.kind !== 'page';
  if (!isListed && isOvergrown(address)) return undefined;
  const lineage = isListed ? { site, shapes: [] } : lineageOfLink(handedOn, address, rank);
  return { address, kind, rank, depth, lastmod, lineage };
}
