/** Stores a part of an OAI-PMH list: its records become entries, and its deletions mark articles as gone. */
import { RANK } from '../discover/rank.js';
import type { Scope } from '../discover/scope.js';
import { siteOf, urlKey } from '../discover/urls.js';
import type { ListPart, ListedRecord } from '../oai/list.js';
import { markGone } from '../store/doubts.js';
import { type NewEntry, addEntries, cancelEntry, hasEntry } from '../store/frontier.js';
import { deleteRecord, saveListedAt, saveRecords } from '../store/oai.js';
import { type StoredArticle, aliasesOf, articleAt } from '../store/pages.js';
import { addFailure } from '../store/runs.js';
import type { Db } from '../store/schema.js';
import { expireMemories, recall } from '../store/urls.js';
import { batches } from '../store/values.js';
import { unwatch } from '../store/watched.js';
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
  await cancelEntry(db, jobId, url);
  const article = await articleBehind(db, url);
  for (const urls of batches([url, ...(article ? await aliasesOf(db, article.id) : [])]))
    await unwatch(db, jobId, urls);
  return article !== undefined && markGone(db, article.id, Date.parse(record.datestamp ?? '') || Date.now());
}

export async function recordList(db: Db, run: Run, scope: Scope, { records, list, next }: ListPart): Promise<Counts> {
  const { jobId } = run;
  const { seed } = list;
  const counts = { listings: 1, gone: 0, 'skipped:no-page': 0, 'failed:listing': 0 };
  const entries: NewEntry[] = [];
  const urls = new Map<string, string>();
  // A record that changes while the list is read may come twice.
  for (const record of new Map(records.map((one) => [one.identifier, one])).values()) {
    const { page, identifier, datestamp: lastmod } = record;
    if (record.isDeleted) counts.gone += Number(await applyDeletion(db, jobId, seed, record));
    else if (!page) counts['skipped:no-page']++;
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
