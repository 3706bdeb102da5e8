import type { Scope } from '../discover/scope.js';
import { familyOf, lineageAfter } from '../discover/traps.js';
import { siteOf, urlKey } from '../discover/urls.js';
import type { FailureCause, FetchError } from '../fetch/failure.js';
import { backOffMs } from '../fetch/retry.js';
import { looksLikeEndpoint } from '../oai/list.js';
import {
  type Entry,
  type NewEntry,
  type Route,
  addEntries,
  addVisited,
  finishEntry,
  retryEntry,
} from '../store/frontier.js';
import { saveRedirect } from '../store/oai.js';
import { articleAt, namesOf } from '../store/pages.js';
import { addCounts, addFailure } from '../store/runs.js';
import type { Db } from '../store/schema.js';
import { addFind, countBarren, resetBarren } from '../store/shapes.js';
import type { Store } from '../store/store.js';
import { expireMemories, remember, rememberFailure } from '../store/urls.js';
import { RECHECK_MS, unwatch, watch, watchFailing } from '../store/watched.js';
import { type Counts, Keeper, type Kept } from './keeper.js';
import { entryForLink, placeOf, siteEntry } from './next-entries.js';
import { HostGivenUp } from './polite-client.js';
import { recordList } from './record-list.js';
import type { Run } from './run.js';
import { scopeOf } from './settings.js';
import { type Leads, NotFound, type Visit } from './visit.js';

type Place = Pick<NewEntry, 'depth' | 'rank'>;

/** How many links are kept in mind as already added. Most links are a site's navigation, over and over. */
const RECENT_LINKS = 5000;
/** An article clears the families of the few pages that led to it. */
const CREDITED_ANCESTORS = 3;
/** Faults of a seed that leave no hope for its site's sitemaps. */
const SITE_FAULTS: readonly FailureCause[] = ['connection', 'dns', 'robots-unreachable', 'tls'];

/** What stays of a route for a URL that is watched. */
function watchedRoute({ site, isRecord, fallback }: Route): Route {
  return { site, shapes: [], isRecord, fallback };
}

export interface Visited {
  entry: Entry;
  visit: Visit;
}

/** The names of all that visits may store or look up an article by. Undefined for a part of a list, which names many. */
export function namesTouchedBy(visits: readonly Visited[]): string[] | undefined {
  if (visits.some(({ visit }) => visit.outcome === 'listed')) return undefined;
  return visits.flatMap(({ entry: { url, lineage }, visit }) => {
    const { aliases = [], keys = [] } = visit.outcome === 'read' && visit.page ? namesOf(visit.page) : {};
    return [url, lineage.formerUrl ?? url, urlKey(visit.leads?.finalUrl ?? url), ...aliases, ...keys];
  });
}

/** What `Recorder.record` did. */
export interface Recorded {
  /** Set if the entry has failed for good in this run. */
  failure?: FetchError;
  /** Call once the transaction is committed. */
  onCommit?: () => void;
}

/** Writes all that a visit brought, and the end of its entry, in the transaction that it is given. */
export class Recorder {
  /** The depth and rank at which each was added. */
  private readonly recent = new Map<string, Place>();

  constructor(
    private readonly store: Store,
    private readonly run: Run,
    private readonly scope: Scope,
  ) {}

  /** Does nothing if another worker has finished the entry. */
  async record(db: Db, taken: Entry, visit: Visit): Promise<Recorded> {
    const { jobId } = this.run;
    if (visit.outcome === 'failed' && (await this.retryLater(db, taken, visit.error))) return {};
    const depth = await finishEntry(db, taken.id);
    if (depth === undefined) return {};
    const entry = { ...taken, depth };
    const kept = await this.keep(db, entry, visit);
    const failure = kept.refusal ?? (visit.outcome === 'failed' ? visit.error : undefined);
    const failed = failure && (await this.noteFailure(db, entry, failure));
    if (entry.kind === 'page') await this.updateWatch(db, entry, visit, kept);

    const hasSitemaps =
      visit.outcome !== 'listed' &&
      !(failure && (SITE_FAULTS.includes(failure.reason) || looksLikeEndpoint(entry.url)));
    if (entry.kind === 'seed' && this.scope.maxDepth > 0 && hasSitemaps) {
      await addEntries(db, jobId, [siteEntry(visit.leads?.finalUrl ?? entry.url)]);
    }
    // A notice in an article's place is no find, whatever it lists.
    const isArticle = failure === undefined || failure.reason === 'doubtful';
    const added = visit.leads && (await this.follow(db, entry, visit.leads, isArticle));
    if (failure && !visit.leads) await countBarren(db, jobId, familyOf(entry.url, entry.rank, entry.lineage).shape);
    const empty = !failure && visit.leads ? await this.countIfEmpty(db, visit.leads) : {};
    await addCounts(db, this.run.id, { ...kept.counts, ...failed, ...empty });
    return { failure, onCommit: added && (() => this.keepInMind(added)) };
  }

  /** An article without references counts once in a run, whichever of its URLs are visited. */
  private async countIfEmpty(db: Db, { finalUrl, emptyCause }: Leads): Promise<Counts> {
    if (!emptyCause) return {};
    const stored = await articleAt(db, urlKey(finalUrl), { orAlias: true });
    const counts = !stored || (stored.references.length === 0 && (await addFind(db, this.run.jobId, `${stored.id}`)));
    return { [`withoutReferences:${emptyCause}`]: Number(counts) };
  }

  private async retryLater(db: Db, entry: Entry, error: FetchError): Promise<boolean> {
    const failures = entry.failures + 1;
    const waitMs = backOffMs(error, failures);
    if (waitMs === undefined) return false;
    await retryEntry(db, entry.id, { failures, waitMs }, this.store.now);
    return true;
  }

  private async keep(db: Db, entry: Entry, visit: Visit): Promise<Kept> {
    const { url } = entry;
    const keeper = new Keeper(db, this.run.id);
    if (visit.outcome === 'located') return { counts: {} };
    if (visit.outcome === 'listed') {
      if (entry.kind === 'seed') await remember(db, url, undefined, Date.now());
      return { counts: await recordList(db, this.run, this.scope, visit.part) };
    }
    if (visit.outcome === 'skipped')
      return { counts: visit.cause === 'no-sitemap' ? {} : { [`skipped:${visit.cause}`]: 1 } };
    if (visit.outcome === 'failed') return keeper.keepFailure(url, visit.error);
    const kept =
      visit.outcome === 'read' && !visit.leads.isListing
        ? await keeper.keepPage(url, visit, entry.lineage.formerUrl)
        : undefined;
    if (kept?.refusal || kept?.standing) await expireMemories(db, url);
    else await remember(db, url, visit.memory, visit.fetchedAt);
    if (kept?.refusal) return kept;
    if (kept) return { ...kept, counts: { ...kept.counts, pages: 1, extracted: 1 } };
    return { counts: visit.leads.isListing ? { listings: 1 } : { pages: 1, unchanged: 1 } };
  }

  private async noteFailure(db: Db, entry: Entry, error: FetchError): Promise<Counts> {
    const { reason: cause, message } = error;
    const isPage = entry.kind === 'seed' || entry.kind === 'page';
    // A list that is not read to its end, and a host that is given up, are failures of their seeds.
    const seeds = error instanceof HostGivenUp ? this.seeds.filter((seed) => siteOf(seed) === siteOf(entry.url)) : [];
    for (const url of [entry.lineage.list?.seed ?? entry.url, ...seeds])
      await addFailure(db, this.run.id, { url, cause, message });
    if (isPage) await rememberFailure(db, entry.url, message);
    return { pages: Number(isPage), [`failed:${cause}`]: 1 };
  }

  private get seeds(): string[] {
    return scopeOf(this.run.settings).seeds.map(urlKey);
  }

  /** Says when the page is to be asked for again if nothing leads to it. */
  private async updateWatch(db: Db, { url, lineage }: Entry, visit: Visit, { refusal, standing }: Kept): Promise<void> {
    const { jobId } = this.run;
    const now = Date.now();
    const route = watchedRoute(lineage);
    if (standing === 'gone') return watch(db, jobId, url, route, now + RECHECK_MS);
    const hasFailed = visit.outcome === 'failed' && !(visit.error instanceof NotFound);
    const leads = visit.outcome === 'failed' ? undefined : visit.leads;
    // A repository names a record only once, so its page is asked for until it shows an article.
    const isAwaited = lineage.isRecord === true && visit.outcome !== 'skipped' && leads?.signature === undefined;
    if (refusal || standing || hasFailed || isAwaited)
      return watchFailing(db, jobId, url, { ...route, formerUrl: lineage.formerUrl }, now);
    if (leads?.signature === undefined) return lineage.isRecheck ? unwatch(db, jobId, [url]) : undefined;
    const finalUrl = urlKey(leads.finalUrl);
    if (finalUrl !== url) await unwatch(db, jobId, [url]);
    if (finalUrl !== url && lineage.isRecord) await saveRedirect(db, jobId, url, finalUrl);
    const isUnlinked = lineage.isRecord === true || lineage.isRecheck === true;
    await watch(db, jobId, finalUrl, { ...route, site: siteOf(finalUrl) }, isUnlinked ? now + RECHECK_MS : 0);
  }

  /** Returns the links that it added. */
  private async follow(db: Db, entry: Entry, leads: Leads, isArticle: boolean): Promise<Map<string, Place>> {
    const { jobId } = this.run;
    const { finalUrl, signature } = leads;
    const { isRecord, isRecheck } = entry.lineage;
    const site = entry.kind === 'seed' || isRecord ? siteOf(finalUrl) : entry.lineage.site;
    const lineage = { site, shapes: entry.lineage.shapes, suspect: entry.lineage.suspect };
    if (urlKey(finalUrl) !== entry.url) await addVisited(db, jobId, { ...entry, address: finalUrl, lineage });

    const { shape } = familyOf(entry.url, entry.rank, lineage);
    const isFind = isArticle && signature !== undefined && (await addFind(db, jobId, signature));
    if (isFind) await resetBarren(db, jobId, [shape, ...lineage.shapes.slice(-CREDITED_ANCESTORS)]);
    else if (entry.kind === 'page') await countBarren(db, jobId, shape);

    const handedOn: Route = { ...lineageAfter(lineage, shape, isFind), isRecord, isRecheck };
    const entries: NewEntry[] = [];
    const places = new Map<string, Place>();
    for (const link of leads.links) {
      // Such a page was asked for by name, and leads only to its own other versions.
      if ((isRecord || isRecheck) && link.kind !== 'version') continue;
      const place = placeOf(link, entry);
      const added = this.recent.get(link.url);
      if (added && added.depth <= place.depth && added.rank <= place.rank && !link.lastmod) continue;
      const next = entryForLink(link, entry, leads, handedOn, this.scope);
      if (!next) continue;
      entries.push(next);
      places.set(link.url, place);
    }
    await addEntries(db, jobId, entries, this.scope.maxDepth < Infinity);
    return places;
  }

  private keepInMind(places: ReadonlyMap<string, Place>): void {
    for (const [url, place] of places) {
      if (this.recent.size >= RECENT_LINKS) this.recent.clear();
      this.recent.set(url, place);
    }
  }
}
