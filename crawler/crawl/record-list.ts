/** Stores a part of an OAI-PMH list: its records become entries, and its deletions mark articles as gone. */
import { RANK } from '../discover/rank.js';
import type { Scope } from '../discover/scope.js';
import { siteOf, urlKey } from '../discover/urls.js';
import type { ListPart, ListedRecord } from '../oai/list.js';
import { markGone } from '../store/doubts.js';
import { type NewEntry, addEntries, cancelEntry, hasEntry } from '../store/frontier.js';
import { deleteRecord, listedAmong, saveListedAt, saveRecords } from '../store/oai.js';
import { type StoredArticle, aliasesOf, articleAt } from '../store/pages.js';
import { addFailure } from '../store/runs.js';
import type { Db } from '../store/schema.js';
import { expireMemories, recall } from '../store/urls.js';
import { batches } from '../store/values.js';
import { unwatch, watchFailing } from '../store/watched.js';
import type { Counts } from './keeper.js';
import type { Run } from './run.js';

/** Where a record's URL led, perhaps by a redirect. */
async function targetOf(db: Db, url: string): Promise<string> {
  return urlKey((await recall(db, url))?.memory.finalUrl ?? url);
}

async function articleBehind(db: Db, url: string): Promise<StoredArticle | undefined> {
  return articleAt(db, await targetOf(db, url), { orAlias: true });
}

/** Returns whether it marked an article as gone. */
async function applyDeletion(db: Db, jobId: number, seed: string, record: ListedRecord): Promise<boolean> {
  const url = await deleteRecord(db, jobId, seed, record.identifier);
  if (url === undefined) return false;
  const target = await targetOf(db, url);
  const article = await articleAt(db, target, { orAlias: true });
  const names = [url, target, ...(article ? await aliasesOf(db, article.id) : [])];
  const listed = await listedAmong(db, jobId, names);
  // The page has a record under another identifier.
  if (listed.includes(url) || listed.includes(target)) return false;
  await cancelEntry(db, jobId, url);
  for (const urls of batches(names)) await unwatch(db, jobId, urls);
  if (!article) return false;
  const isNews = await markGone(db, article.id, Date.parse(record.datestamp ?? '') || Date.now());
  // It was deposited twice. The copy that is left takes over when it is read, which the list will not ask for.
  for (const copy of listed) {
    await expireMemories(db, copy);
    await watchFailing(db, jobId, copy, { site: siteOf(copy), shapes: [], isRecord: true }, Date.now());
  }
  return isNews && listed.length === 0;
}

export async function recordList(db: Db, run: Run, scope: Scope, { records, list, next }: ListPart): Promise<Counts> {
  const { jobId } = run;
  const { seed } = list;
  const counts = { listings: 1, gone: 0, 'skipped:no-page': 0, 'failed:listing': 0 };
  const entries: NewEntry[] = [];
  const urls = new Map<string, string>();
  // A record that changes while the list is read may come twice.
  const latest = [...new Map(records.map((one) => [one.identifier, one])).values()];
  for (const { page, identifier, isDeleted, datestamp: lastmod } of latest) {
    if (!page && !isDeleted) counts['skipped:no-page']++;
    if (!page || scope.excludes(page.url) || !scope.includes(page.url)) continue;
    urls.set(identifier, urlKey(page.url));
    const lineage = { site: siteOf(page.url), shapes: [], isRecord: true, fallback: page.fallback };
    entries.push({ address: page.url, kind: 'page', rank: RANK.article, depth: 1, lastmod, lineage });
  }
  const formerUrls = await saveRecords(db, jobId, seed, urls);
  for (const { address, lineage } of entries) {
    const url = urlKey(address);
    const former = formerUrls.get(url);
    if (former === undefined) continue;
    await expireMemories(db, url, (await articleBehind(db, former))?.id);
    if (former !== url) lineage.formerUrl = await targetOf(db, former);
  }

  for (const record of latest) {
    if (record.isDeleted) counts.gone += Number(await applyDeletion(db, jobId, seed, record));
  }

  const address = `${seed}#${next}`;
  if (next === undefined) {
    await saveListedAt(db, jobId, seed, list.startedAt);
  } else if (await hasEntry(db, jobId, address)) {
    await addFailure(db, run.id, {
      url: seed,
      cause: 'listing',
      message: "the repository's list goes round in a circle",
    });
    counts['failed:listing'] = 1;
  } else if (scope.maxDepth > 0) {
    entries.push({
      address,
      kind: 'oai',
      rank: RANK.listing,
      depth: 0,
      lineage: { site: siteOf(seed), shapes: [], list },
    });
  }
  await addEntries(db, jobId, entries);
  return counts;
}
