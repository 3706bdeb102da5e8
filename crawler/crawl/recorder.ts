import type { Scope } from '../discover/scope.js';
import { familyOf, lineageAfter } from '../discover/traps.js';
import { siteOf, urlKey } from '../discover/urls.js';
import type { FailureCause, FetchError } from '../fetch/failure.js';
import { backOffMs } from '../fetch/retry.js';
import { type Entry, type NewEntry, addEntries, addVisited, finishEntry, retryEntry } from '../store/frontier.js';
import { savePage } from '../store/pages.js';
import { addCounts, addFailure } from '../store/runs.js';
import type { Db } from '../store/schema.js';
import { countBarren, resetBarren } from '../store/shapes.js';
import type { Store } from '../store/store.js';
import { remember, rememberFailure } from '../store/urls.js';
import { entryForLink, placeOf, siteEntry } from './next-entries.js';
import type { Run } from './run.js';
import type { Leads, Visit } from './visit.js';

/** How many links are kept in mind as already added. Most links are a site's navigation, over and over. */
const RECENT_LINKS = 5000;
/** An article clears the families of the few pages that led to it. */
const CREDITED_ANCESTORS = 3;
/** Faults of a seed that leave no hope for its site's sitemaps. */
const SITE_FAULTS: readonly FailureCause[] = ['connection', 'dns', 'robots-unreachable', 'tls'];

/** Writes all that a visit brought, and the end of its entry, in the transaction that it is given. */
export class Recorder {
  /** The depth and rank at which each was added. A failed write ends the run, so this is never ahead of the store. */
  private readonly recent = new Map<string, { depth: number; rank: number }>();

  constructor(
    private readonly store: Store,
    private readonly run: Run,
    private readonly scope: Scope,
  ) {}

  /** Returns false if the entry is to be tried again, or another worker has finished it. */
  async record(db: Db, taken: Entry, visit: Visit): Promise<boolean> {
    if (visit.outcome === 'failed' && (await this.retryLater(db, taken, visit.error))) return false;
    const depth = await finishEntry(db, taken.id);
    if (depth === undefined) return false;
    const entry = { ...taken, depth };
    await addCounts(db, this.run.id, await this.keep(db, entry, visit));
    const isSiteDown = visit.outcome === 'failed' && SITE_FAULTS.includes(visit.error.reason);
    if (entry.kind === 'seed' && this.scope.maxDepth > 0 && !isSiteDown) {
      await addEntries(db, this.run.jobId, [siteEntry(visit.leads?.finalUrl ?? entry.url)]);
    }
    if (visit.leads) await this.follow(db, entry, visit.leads);
    else if (visit.outcome === 'failed')
      await countBarren(db, this.run.jobId, familyOf(entry.url, entry.rank, entry.lineage).shape);
    return true;
  }

  private async retryLater(db: Db, entry: Entry, error: FetchError): Promise<boolean> {
    const failures = entry.failures + 1;
    const waitMs = backOffMs(error, failures);
    if (waitMs === undefined) return false;
    await retryEntry(db, entry.id, { failures, waitMs }, this.store.now);
    return true;
  }

  /** Stores the outcome, and returns what it adds to the run's counts. */
  private async keep(db: Db, { url, kind }: Entry, visit: Visit): Promise<Record<string, number>> {
    if (visit.outcome === 'located') return {};
    if (visit.outcome === 'skipped') return visit.cause === 'no-sitemap' ? {} : { [`skipped:${visit.cause}`]: 1 };
    if (visit.outcome === 'failed') {
      const { reason, message } = visit.error;
      const isPage = kind === 'seed' || kind === 'page';
      await addFailure(db, this.run.id, { url, cause: reason, message });
      if (isPage) await rememberFailure(db, url, message);
      return { pages: Number(isPage), [`failed:${reason}`]: 1 };
    }
    await remember(db, url, visit.memory, visit.fetchedAt);
    if (visit.leads.isListing) return { listings: 1 };
    if (visit.outcome === 'unchanged') return { pages: 1, unchanged: 1 };
    const saved = visit.page && (await savePage(db, { ...visit.page, movedFrom: url, runId: this.run.id }));
    return { pages: 1, extracted: 1, newArticles: saved?.addedPages ?? 0, newReferences: saved?.addedReferences ?? 0 };
  }

  private async follow(db: Db, entry: Entry, leads: Leads): Promise<void> {
    const { jobId } = this.run;
    const { finalUrl, signature } = leads;
    const lineage = entry.kind === 'seed' ? { ...entry.lineage, site: siteOf(finalUrl) } : entry.lineage;
    if (urlKey(finalUrl) !== entry.url) await addVisited(db, jobId, { ...entry, address: finalUrl, lineage });

    const { shape } = familyOf(entry.url, entry.rank, lineage);
    const isFind = signature !== undefined && signature !== lineage.signature;
    if (isFind) await resetBarren(db, jobId, [shape, ...lineage.shapes.slice(-CREDITED_ANCESTORS)]);
    else if (entry.kind === 'page') await countBarren(db, jobId, shape);

    const handedOn = lineageAfter(lineage, shape, isFind, signature);
    const entries: NewEntry[] = [];
    for (const link of leads.links) {
      const place = placeOf(link, entry);
      const added = this.recent.get(link.url);
      if (added && added.depth <= place.depth && added.rank <= place.rank && !link.lastmod) continue;
      const next = entryForLink(link, entry, leads, handedOn, this.scope);
      if (!next) continue;
      entries.push(next);
      if (this.recent.size >= RECENT_LINKS) this.recent.clear();
      this.recent.set(link.url, place);
    }
    await addEntries(db, jobId, entries, this.scope.maxDepth < Infinity);
  }
}
