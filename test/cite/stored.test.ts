import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readConfig } from '../../crawler/harvest/config.js';
import { harvest } from '../../crawler/harvest/harvest.js';
import { exportCitations, exportWorks, linkDatabase } from '../../crawler/index.js';
import { saveCorrection } from '../../crawler/store/corrections.js';
import { savePage } from '../../crawler/store/pages.js';
import { Store } from '../../crawler/store/store.js';
import { extractReferences, parseReferences } from '../../src/index.js';
import { refsift } from '../support/command.js';
import { crawlable } from '../support/crawling.js';
import { all } from '../support/databases.js';
import { folderWith } from '../support/folder.js';
import { article, BIBLIOGRAPHY, BOOK, ENTRIES, ESSAY } from './pages.js';

const NOTES = [`${BOOK}, 45.`, 'Ibid., 52.', `See ${ESSAY}; Varga, <i>Mills</i>, 9.`, 'Nobody 1999, 4.'];

it('stores and exports mentions, and counts their work once', async () => {
  const site = await crawlable({ '/': article(NOTES) });
  const { db } = site;
  await site.crawl();
  const { references, unresolved } = extractReferences(article(NOTES));
  expect([references[0].mentions?.length, unresolved?.length]).toEqual([2, 1]);
  expect(await site.pages()).toMatchObject([{ references, unresolved }]);

  await linkDatabase({ db });
  expect((await all(exportWorks({ db }))).map(({ citedBy }) => citedBy).sort()).toEqual([0, 1, 1]);
  const citations = await all(exportCitations({ db }));
  expect(citations.map(({ contexts }) => contexts.length).sort()).toEqual([1, 3]);
});

it('replaces the whole notes that other models stored, and keeps the correction of an unchanged text', async () => {
  const site = await crawlable({ '/': article(NOTES) });
  const texts = NOTES.map((note) => note.replace(/<.*?>/g, ''));
  const references = texts.map((text) => ({
    ...parseReferences([text])[0],
    text,
    marker: '',
    section: '',
    contexts: [],
  }));
  const url = `${site.url}/`;
  const { document } = extractReferences(article(NOTES), { url });
  const store = await Store.open(site.db, { create: true });
  await store.write(async (db) => {
    await savePage(db, { url, document, references, modelVersion: 'earlier' });
    await saveCorrection(db, { text: texts[0], spans: references[0].spans, values: { title: 'Danube Mills' } });
  });
  await store.close();

  await site.crawl();
  expect(await site.pages()).toMatchObject([
    { references: [{ csl: { title: 'Danube Mills' }, mentions: [{}, {}] }, { csl: { volume: '14' } }] },
  ]);
});

it('reads an unchanged page again when a crawl stops leaving out notes', async () => {
  const site = await crawlable({ '/': article([`${BOOK}, 45.`, 'Ibid., 52.'], BIBLIOGRAPHY) });
  await site.crawl({ notes: 'never' });
  expect(JSON.stringify(await site.pages())).not.toContain('mentions');
  await site.crawl();
  expect(JSON.stringify(await site.pages())).toContain('"mentions"');
});

it("takes a job's notes key", async () => {
  const site = await crawlable({ '/': article(NOTES, BIBLIOGRAPHY) });
  const job = { name: 'mills', seeds: [site.url], delayMs: 0, render: 'never', notes: 'never' };
  const file = join(folderWith({ 'jobs.json': JSON.stringify({ version: 1, jobs: [job] }) }), 'jobs.json');
  const store = await Store.open(site.db, { create: true });
  await harvest(store, readConfig(file), { threads: 1, once: true, onEvent: () => undefined });
  await store.close();
  expect(await site.stored()).toEqual({ '/': ENTRIES.length });
  expect(JSON.stringify(await site.pages())).not.toMatch(/mentions|unresolved/);
});

it('takes --notes never', async () => {
  const file = join(folderWith({ 'mills.html': article(NOTES, BIBLIOGRAPHY) }), 'mills.html');
  const { stdout, records } = await refsift(['extract', file, '--notes', 'never', '--format', 'jsonl']);
  expect(records()[0].references).toHaveLength(ENTRIES.length);
  expect(stdout).not.toMatch(/mentions|unresolved/);
});
