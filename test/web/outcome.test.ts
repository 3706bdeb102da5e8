import { expect, it } from 'vitest';
import { outcomeOf } from '../../app/web/harvests/outcome.js';
import { readStatus } from '../../crawler/harvest/status.js';
import { withStore } from '../../crawler/store/store.js';
import { crawlable } from '../support/crawling.js';
import { article, hub } from '../support/journal.js';
import { reply } from '../support/site.js';

const jobIn = async (db: string) => (await withStore(db, (store) => readStatus(store))).jobs[0];

it('labels a run by the worst that happened in it', async () => {
  const site = await crawlable({});
  const outcomeWith = async (routes: typeof site.routes) => {
    Object.assign(site.routes, routes);
    await site.crawl();
    return outcomeOf(await jobIn(site.db));
  };
  expect(await outcomeWith({ '/': reply(403) })).toEqual(['poor', 'failed']);
  expect(await outcomeWith({ '/': '<title>Notes</title><p>Palaamme pian.' })).toEqual(['poor', 'no articles found']);
  expect(await outcomeWith({ '/': hub('/1', '/2'), '/1': article(1), '/2': article(2) })).toEqual(['sure', 'finished']);
  const sound = await jobIn(site.db);
  expect(await outcomeWith({ '/1': article(1, { references: 3 }) })).toEqual(['doubtful', 'finished with doubts']);
  expect(await outcomeWith({ '/1': reply(403) })).toEqual(['doubtful', 'finished with failures']);

  const idle = { ...sound.runs[0], pages: 0, extracted: 0, unchanged: 0, listings: 0 };
  expect(outcomeOf({ ...sound, runs: [idle] })).toEqual(['doubtful', 'nothing read']);
});
