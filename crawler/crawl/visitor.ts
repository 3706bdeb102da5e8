import type { Link } from '../discover/links.js';
import { MAX_LISTING_BYTES, listingLinks } from '../discover/listing.js';
import { RANK } from '../discover/rank.js';
import type { Scope } from '../discover/scope.js';
import { familyOf } from '../discover/traps.js';
import { cleanUrl, siteOf } from '../discover/urls.js';
import { loginBarrier } from '../fetch/barriers.js';
import { FetchError } from '../fetch/failure.js';
import type { FetchResponse } from '../fetch/fetcher.js';
import { backOffMs } from '../fetch/retry.js';
import { checkStatus } from '../fetch/status.js';
import { beginList, identifyRequest, looksLikeEndpoint, partRequest, readPart } from '../oai/list.js';
import { isOaiReply } from '../oai/reply.js';
import type { Entry } from '../store/frontier.js';
import { lastListedAt } from '../store/oai.js';
import type { Db } from '../store/schema.js';
import { barrenCount } from '../store/shapes.js';
import { type FullTextMemory, type Memory, recall } from '../store/urls.js';
import { digest } from '../store/values.js';
import type { FullTexts } from './full-texts.js';
import type { PageReader } from './page-reader.js';
import type { PoliteClient } from './polite-client.js';
import { conditionalHeaders, isUnchangedByLastmod, isUsable } from './revisit.js';
import { type Sample, Sessions } from './sessions.js';
import { NotFound, Skip, type Visit } from './visit.js';

export interface VisitorParts {
  db: Db;
  jobId: number;
  scope: Scope;
  client: PoliteClient;
  pageReader: PageReader;
  fullTexts: FullTexts;
  /** Changes with whatever would make the same bytes give another result. */
  readerVersion: string;
}

const PAGE_TYPE = /^(?:text\/html|application\/xhtml\+xml)?$/;
const LISTING_TYPE = /[/+]xml$|gzip$|\/feed\+json$/;
/** What servers call "sitemap.txt", "sitemap.xml.gz" and "feed.json". Only a seed of these types is worth a look. */
const LOOSE_TYPE = /^text\/plain$|\/octet-stream$|\/json$/;

const ROBOTS_REMEDY =
  'EPrints\' default one does, with "Disallow: /cgi/". Ask the repository\'s manager for an "Allow" line, or seed its home page';

const isPage = ({ kind }: Entry): boolean => kind === 'seed' || kind === 'page';

/** "id.example.org" and "journals.example.org": publishers redirect through such a host to set a cookie. */
function areKin(one: URL, other: URL): boolean {
  const domain = ({ hostname }: URL): string => hostname.split('.').slice(-2).join('.');
  return domain(one) === domain(other);
}

function checkPageStatus(response: FetchResponse): void {
  try {
    checkStatus(response);
  } catch (error) {
    const isNotFound =
      error instanceof FetchError && error.reason === 'http-4xx' && [404, 410].includes(response.status);
    throw isNotFound ? new NotFound(error, response.status === 410) : error;
  }
}

/** Fetches and reads one frontier entry. It writes nothing of the outcome, so it can be cut short at any point. */
export class Visitor {
  private readonly sessions = new Sessions((url) => this.sample(url));

  constructor(private readonly parts: VisitorParts) {}

  async visit(entry: Entry): Promise<Visit> {
    const known = await recall(this.parts.db, entry.url);
    const reader = digest(`${this.parts.readerVersion} ${entry.lineage.site}`);
    const memory = known && isUsable(known.memory, known.fetchedAt, reader) ? known.memory : undefined;
    try {
      if (entry.kind === 'site') return await this.locateSitemaps(entry);
      const { list } = entry.lineage;
      if (list) return { outcome: 'listed', part: readPart(list, (await this.askRepository(partRequest(list))).body) };
      if (await this.isInTrap(entry)) throw new Skip('trap');
      if (memory && isUnchangedByLastmod(entry, memory, known?.fetchedAt ?? 0)) {
        return { outcome: 'skipped', cause: 'lastmod', leads: memory };
      }
      const listed =
        entry.kind === 'seed' && looksLikeEndpoint(entry.url) ? await this.tryRepository(entry) : undefined;
      const visit = listed ?? (await this.fetchAndRead(entry, reader, memory));
      if (visit.outcome === 'read') {
        const wasArticle = known?.memory.signature !== undefined || known?.memory.wasArticle;
        return { ...visit, wasArticle, memory: visit.memory && { ...visit.memory, wasArticle } };
      }
      // What the page led to before the notice may still be there.
      const isNotice = visit.outcome === 'failed' && visit.error.reason === 'unavailable';
      return isNotice && known ? { ...visit, leads: known.memory } : visit;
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
    if (error.reason === 'robots' && kind !== 'seed' && kind !== 'oai') return { outcome: 'skipped', cause: 'robots' };
    // A list that is down today should not hide the articles that it led to before.
    const isGone = ['http-4xx', 'not-found', 'robots'].includes(error.reason);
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

  /** Some repositories send the protocol's errors with a status of 400 or more. */
  private async askRepository(url: string): Promise<FetchResponse> {
    try {
      const response = await this.parts.client.fetch(url, { maxBytes: MAX_LISTING_BYTES });
      if (response.status === 429 || response.status >= 500 || !isOaiReply(response.body)) checkStatus(response);
      return response;
    } catch (error) {
      if (!(error instanceof FetchError) || error.reason !== 'robots') throw error;
      throw new FetchError('robots', `robots.txt disallows this OAI-PMH endpoint. ${ROBOTS_REMEDY}`);
    }
  }

  private async beginList({ url, address }: Entry, identify?: FetchResponse): Promise<Visit> {
    const response = identify ?? (await this.askRepository(identifyRequest(address)));
    const listedAt = await lastListedAt(this.parts.db, this.parts.jobId, url);
    return { outcome: 'listed', part: beginList(url, response.url, response.body, listedAt) };
  }

  /** Undefined if the seed only looks like a base URL. */
  private async tryRepository(seed: Entry): Promise<Visit | undefined> {
    const identify = await this.askRepository(identifyRequest(seed.address));
    const wasRepository = (await lastListedAt(this.parts.db, this.parts.jobId, seed.url)) !== undefined;
    return isOaiReply(identify.body) || wasRepository ? this.beginList(seed, identify) : undefined;
  }

  private async fetchAndRead(entry: Entry, reader: string, old?: Memory): Promise<Visit> {
    const fetchedAt = Date.now();
    const response = await this.fetchOrFallBack(entry, old);
    if (entry.kind === 'seed' && isOaiReply(response.body)) return this.beginList(entry);
    const address = cleanUrl(response.url) ?? entry.address;
    const finalUrl = this.sessions.strip(address);
    const last = old?.finalUrl === finalUrl ? old : undefined;
    const contentHash = digest(response.body);
    const isPageSame = response.status === 304 || last?.contentHash === contentHash;
    // A PDF may be corrected, or come within reach, behind a page that stays as it is.
    const isStale = isPageSame && last?.fullText && !(await this.parts.fullTexts.isCurrent(last.fullText));
    const same = isStale ? undefined : last;
    const { etag, 'last-modified': lastModified } = response.headers;
    if (response.status === 304) {
      if (same) return { outcome: 'unchanged', leads: same, memory: { ...same, lastmod: entry.lastmod }, fetchedAt };
      // Its PDF has changed, or the URL now redirects elsewhere, and that page was judged by another's date.
      if (old) return this.fetchAndRead(entry, reader);
      throw new FetchError('http-4xx', 'HTTP 304 Not Modified, for a page that was never fetched');
    }
    const facts = { reader, finalUrl, etag, lastModified, contentHash, lastmod: entry.lastmod };
    if (same?.contentHash === contentHash) {
      return { outcome: 'unchanged', leads: same, memory: { ...same, ...facts }, fetchedAt };
    }

    const site = entry.kind === 'seed' || entry.lineage.isRecord ? siteOf(finalUrl) : entry.lineage.site;
    const isOnSite = (url: string): boolean => this.parts.scope.isOnSite(url, site);
    const isLooseSeed = entry.kind === 'seed' && LOOSE_TYPE.test(response.mediaType);
    const listed = await listingLinks(response, !isPage(entry) || isLooseSeed);
    if (listed && (listed.length > 0 || !isLooseSeed)) {
      // A site may keep all of its sitemaps on another host.
      const links = listed.filter(
        ({ url, kind }) => isOnSite(url) || (kind === 'sitemap' && siteOf(url) === siteOf(finalUrl)),
      );
      // A list without entries may be one that failed to be built.
      const memory = { ...facts, links, isListing: true, isUnsure: links.length === 0 || undefined };
      return { outcome: 'read', leads: memory, memory, fetchedAt };
    }
    if (!isPage(entry)) throw new FetchError('listing', 'not a sitemap or a feed');
    if (!PAGE_TYPE.test(response.mediaType)) throw new Skip('not-html');
    if (!isOnSite(finalUrl)) throw loginBarrier(entry.url, finalUrl) ?? new Skip('off-site');
    return this.readPage(entry, response, facts, isOnSite, fetchedAt, same?.fullText);
  }

  private async readPage(
    entry: Entry,
    response: FetchResponse,
    facts: Omit<Memory, 'links'>,
    isOnSite: (url: string) => boolean,
    fetchedAt: number,
    known?: FullTextMemory,
  ): Promise<Visit> {
    const address = cleanUrl(response.url) ?? entry.address;
    const { strip } = this.sessions;
    const learn = (links: readonly Link[]): Promise<void> => this.sessions.learn(entry.address, address, links);
    const reading = await this.parts.pageReader.read(response, strip(address), isOnSite, {
      learn,
      strip,
      known,
      failures: entry.failures,
    });
    const { links, page, signature, barrier, notice, flaw, rendered, fullText, emptyCause } = reading;
    const finalUrl = strip(address);
    // A page that redirects to a notice says nothing of where it leads.
    if (notice && (notice instanceof NotFound || finalUrl !== entry.address)) throw notice;
    if (notice) return { outcome: 'failed', error: notice, leads: { finalUrl, links } };
    if (!page?.references.length) {
      const wall = loginBarrier(entry.url, finalUrl) ?? barrier;
      if (wall?.reason === 'paywall' && finalUrl === entry.address)
        return { outcome: 'failed', error: wall, leads: { finalUrl, links } };
      if (wall) throw wall;
    }
    const isUnsure =
      fullText?.readAt === 0 || flaw === 'cut' || flaw === 'unclosed' || (page ? !reading.isWork : links.length === 0);
    const renderedAt = rendered ? fetchedAt : undefined;
    const memory = {
      ...facts,
      finalUrl,
      links,
      signature,
      renderedAt,
      fullText,
      emptyCause,
      isUnsure: isUnsure || undefined,
    };
    return {
      outcome: 'read',
      leads: memory,
      memory: flaw === 'unrendered' ? undefined : memory,
      page,
      flaw,
      fetchedAt,
    };
  }

  /** A page as it is now, for an experiment on the site's URLs. */
  private async sample(url: string): Promise<Sample> {
    const { client, scope, pageReader } = this.parts;
    const isOnSite = (other: string): boolean => siteOf(other) === siteOf(url);
    const beforeRequest = async ({ href }: URL): Promise<void> => {
      if (scope.excludes(href) || !isOnSite(href)) throw new Skip('excluded');
    };
    const response = await client.fetch(url, { beforeRequest, wantsBody: (type) => PAGE_TYPE.test(type) });
    checkStatus(response);
    const reading = await pageReader.read(response, cleanUrl(response.url) ?? url, isOnSite);
    if (reading.notice) throw reading.notice;
    return reading;
  }

  private async fetchOrFallBack(entry: Entry, old?: Memory): Promise<FetchResponse> {
    const { fallback } = entry.lineage;
    try {
      return await this.fetch(entry, old);
    } catch (error) {
      if (!fallback || !(error instanceof NotFound) || error.isFinal) throw error;
      return this.fetch({ ...entry, address: fallback }, old);
    }
  }

  private async fetch(entry: Entry, old?: Memory): Promise<FetchResponse> {
    const { client, scope, fullTexts } = this.parts;
    const fetched = fullTexts.take(entry.address);
    if (fetched) return fetched;
    let reached = entry.address;
    const beforeRequest = async (hop: URL): Promise<void> => {
      reached = hop.href;
      if (entry.kind !== 'page') return;
      if (scope.excludes(hop.href)) throw new Skip('excluded');
      // Like a seed, a record may name a resolver.
      if (entry.lineage.isRecord) return;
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
      if (entry.kind !== 'seed' || !isOaiReply(response.body)) checkPageStatus(response);
      return response;
    } catch (error) {
      const isTurnedBack = error instanceof Skip || (error instanceof FetchError && error.reason === 'robots');
      throw (isTurnedBack && loginBarrier(entry.url, reached)) || error;
    }
  }
}
