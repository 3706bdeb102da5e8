import type { Link } from '../discover/links.js';
import { MAX_LISTING_BYTES, listingLinks } from '../discover/listing.js';
import { RANK } from '../discover/rank.js';
import type { Scope } from '../discover/scope.js';
import { familyOf } from '../discover/traps.js';
import { cleanUrl, siteOf, urlKey } from '../discover/urls.js';
import { loginBarrier } from '../fetch/barriers.js';
import { FetchError } from '../fetch/failure.js';
import type { FetchResponse } from '../fetch/fetcher.js';
import { backOffMs } from '../fetch/retry.js';
import { checkStatus } from '../fetch/status.js';
import type { Entry } from '../store/frontier.js';
import { referenceCountAt } from '../store/pages.js';
import type { Db } from '../store/schema.js';
import { barrenCount } from '../store/shapes.js';
import { type Memory, recall } from '../store/urls.js';
import { digest } from '../store/values.js';
import type { PageReader } from './page-reader.js';
import type { PoliteClient } from './polite-client.js';
import { conditionalHeaders, isUnchangedByLastmod, isUsable } from './revisit.js';
import { Skip, type Visit } from './visit.js';

export interface VisitorParts {
  db: Db;
  jobId: number;
  scope: Scope;
  client: PoliteClient;
  pageReader: PageReader;
  /** Changes with whatever would make the same bytes give another result. */
  readerVersion: string;
}

const PAGE_TYPE = /^(?:text\/html|application\/xhtml\+xml)?$/;
const LISTING_TYPE = /[/+]xml$|gzip$|\/feed\+json$/;
/** What servers call "sitemap.txt", "sitemap.xml.gz" and "feed.json". Only a seed of these types is worth a look. */
const LOOSE_TYPE = /^text\/plain$|\/octet-stream$|\/json$/;

const isPage = ({ kind }: Entry): boolean => kind === 'seed' || kind === 'page';

/** "id.example.org" and "journals.example.org": publishers redirect through such a host to set a cookie. */
function areKin(one: URL, other: URL): boolean {
  const domain = ({ hostname }: URL): string => hostname.split('.').slice(-2).join('.');
  return domain(one) === domain(other);
}

/** Fetches and reads one frontier entry. It writes nothing of the outcome, so it can be cut short at any point. */
export class Visitor {
  constructor(private readonly parts: VisitorParts) {}

  async visit(entry: Entry): Promise<Visit> {
    const known = await recall(this.parts.db, entry.url);
    const reader = digest(`${this.parts.readerVersion} ${entry.lineage.site}`);
    const memory = known && isUsable(known.memory, reader) ? known.memory : undefined;
    try {
      if (entry.kind === 'site') return await this.locateSitemaps(entry);
      if (await this.isInTrap(entry)) throw new Skip('trap');
      if (memory && isUnchangedByLastmod(entry, memory, known?.fetchedAt ?? 0)) {
        return { outcome: 'skipped', cause: 'lastmod', leads: memory };
      }
      return await this.fetchAndRead(entry, reader, memory);
    } catch (error) {
      if (error instanceof Skip || error instanceof FetchError) return this.unsuccessful(entry, error, known?.memory);
      // A page that trips up our own code would stop every run at the same place. Other errors are the store's.
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      return this.unsuccessful(entry, new FetchError('extraction', error.message), known?.memory);
    }
  }

  private unsuccessful({ kind, failures }: Entry, error: Skip | FetchError, memory?: Memory): Visit {
    if (kind === 'guess' || kind === 'site') {
      // A site need not have a sitemap, so its absence is no failure; but a passing fault is tried again.
      const mayPass = error instanceof FetchError && backOffMs(error, failures + 1) !== undefined;
      return mayPass ? { outcome: 'failed', error } : { outcome: 'skipped', cause: 'no-sitemap', leads: memory };
    }
    if (error instanceof Skip) {
      if (kind === 'seed')
        return { outcome: 'failed', error: new FetchError('extraction', 'not a web page, sitemap or feed') };
      return { outcome: 'skipped', cause: error.reason };
    }
    if (error.reason === 'robots' && kind !== 'seed') return { outcome: 'skipped', cause: 'robots' };
    // A list that is down today should not hide the articles that it led to before.
    const isGone = error.reason === 'http-4xx' || error.reason === 'robots';
    return { outcome: 'failed', error, leads: isGone ? undefined : memory };
  }

  private async isInTrap({ url, rank, lineage }: Entry): Promise<boolean> {
    if (!lineage.suspect) return false;
    const { shape, patience } = familyOf(url, rank, lineage);
    return (await barrenCount(this.parts.db, this.parts.jobId, shape)) >= patience;
  }

  private async locateSitemaps({ url }: Entry): Promise<Visit> {
    const { origin } = new URL(url);
    const named = (await this.parts.client.robots.get(origin)).sitemaps.flatMap((href) => cleanUrl(href, url) ?? []);
    const links: Link[] = named.map((sitemap) => ({ url: sitemap, kind: 'sitemap', rank: RANK.listing }));
    if (links.length === 0) links.push({ url: `${origin}/sitemap.xml`, kind: 'guess', rank: RANK.listing });
    return { outcome: 'located', leads: { finalUrl: url, links, isListing: true } };
  }

  private async fetchAndRead(entry: Entry, reader: string, old?: Memory): Promise<Visit> {
    const fetchedAt = Date.now();
    const response = await this.fetch(entry, old);
    const finalUrl = cleanUrl(response.url) ?? entry.address;
    const same = old?.finalUrl === finalUrl ? old : undefined;
    const { etag, 'last-modified': lastModified } = response.headers;
    if (response.status === 304) {
      if (same) return { outcome: 'unchanged', leads: same, memory: { ...same, lastmod: entry.lastmod }, fetchedAt };
      // The URL now redirects elsewhere, and that page was judged by another's date.
      if (old) return this.fetchAndRead(entry, reader);
      throw new FetchError('http-4xx', 'HTTP 304 Not Modified, for a page that was never fetched');
    }
    const facts = { reader, finalUrl, etag, lastModified, contentHash: digest(response.body), lastmod: entry.lastmod };
    if (same?.contentHash === facts.contentHash) {
      return { outcome: 'unchanged', leads: same, memory: { ...same, ...facts }, fetchedAt };
    }

    const site = entry.kind === 'seed' ? siteOf(finalUrl) : entry.lineage.site;
    const isOnSite = (url: string): boolean => this.parts.scope.isOnSite(url, site);
    const isLooseSeed = entry.kind === 'seed' && LOOSE_TYPE.test(response.mediaType);
    const listed = await listingLinks(response, !isPage(entry) || isLooseSeed);
    if (listed && (listed.length > 0 || !isLooseSeed)) {
      // A site may keep all of its sitemaps on another host.
      const links = listed.filter(
        ({ url, kind }) => isOnSite(url) || (kind === 'sitemap' && siteOf(url) === siteOf(finalUrl)),
      );
      const memory = { ...facts, links, isListing: true };
      return { outcome: 'read', leads: memory, memory, fetchedAt };
    }
    if (!isPage(entry)) throw new FetchError('listing', 'not a sitemap or a feed');
    if (!PAGE_TYPE.test(response.mediaType)) throw new Skip('not-html');
    if (!isOnSite(finalUrl)) throw loginBarrier(entry.url, finalUrl) ?? new Skip('off-site');
    return this.readPage(entry, response, facts, isOnSite, fetchedAt);
  }

  private async readPage(
    entry: Entry,
    response: FetchResponse,
    facts: Omit<Memory, 'links'>,
    isOnSite: (url: string) => boolean,
    fetchedAt: number,
  ): Promise<Visit> {
    const { finalUrl } = facts;
    const { links, page, signature, barrier, rendered, isPartial, isPreview } = await this.parts.pageReader.read(
      response,
      finalUrl,
      isOnSite,
    );
    if (!page?.references.length) {
      const wall = loginBarrier(entry.url, finalUrl) ?? barrier;
      if (wall?.reason === 'paywall' && finalUrl === entry.address)
        return { outcome: 'failed', error: wall, leads: { finalUrl, links } };
      if (wall) throw wall;
    }
    const count = page?.references.length ?? 0;
    if ((count === 0 || isPartial || isPreview) && count < (await referenceCountAt(this.parts.db, urlKey(finalUrl)))) {
      const gone = count === 0 ? 'no longer shows references' : 'now shows fewer references, behind a paywall';
      const loss = isPartial ? 'could not be rendered in full' : gone;
      const error = new FetchError('references-gone', `the page ${loss}; the stored references are kept`);
      return { outcome: 'failed', error, leads: { finalUrl, links } };
    }
    const memory = { ...facts, links, signature, renderedAt: rendered ? fetchedAt : undefined };
    return { outcome: 'read', leads: memory, memory: isPartial ? undefined : memory, page, fetchedAt };
  }

  private async fetch(entry: Entry, old?: Memory): Promise<FetchResponse> {
    const { client, scope } = this.parts;
    let reached = entry.address;
    const beforeRequest = async (hop: URL): Promise<void> => {
      reached = hop.href;
      if (entry.kind !== 'page') return;
      if (scope.excludes(hop.href)) throw new Skip('excluded');
      if (!scope.isOnSite(hop.href, entry.lineage.site) && !areKin(hop, new URL(entry.url))) throw new Skip('off-site');
    };
    const wantsBody = (type: string): boolean =>
      PAGE_TYPE.test(type) || LISTING_TYPE.test(type) || (entry.kind === 'seed' && LOOSE_TYPE.test(type));
    try {
      const response = await client.fetch(entry.address, {
        headers: conditionalHeaders(old),
        beforeRequest,
        wantsBody: isPage(entry) ? wantsBody : undefined,
        maxBytes: (type) => (isPage(entry) && PAGE_TYPE.test(type) ? undefined : MAX_LISTING_BYTES),
      });
      checkStatus(response);
      return response;
    } catch (error) {
      const isTurnedBack = error instanceof Skip || (error instanceof FetchError && error.reason === 'robots');
      throw (isTurnedBack && loginBarrier(entry.url, reached)) || error;
    }
  }
}
