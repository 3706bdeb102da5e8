/** Files as earlier versions wrote them. Every later version must open them, so they are never made anew. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { readConfig } from '../crawler/harvest/config.js';
import { readStatus } from '../crawler/harvest/status.js';
import { exportPages, linkDatabase, type StoredPage } from '../crawler/index.js';
import { deleteCorrection, saveCorrection } from '../crawler/store/corrections.js';
import { savePage } from '../crawler/store/pages.js';
import { allCorrections } from '../crawler/store/read-corrections.js';
import { readWorks, searchWorks } from '../crawler/store/read-works.js';
import { withStore } from '../crawler/store/store.js';
import { recall } from '../crawler/store/urls.js';
import { loadModel, parseReferences } from '../src/index.js';
import { packageFile } from '../src/package-file.js';
import { readConstraints } from '../src/learn/constraints/constraint-file.js';
import { readTextFile } from '../src/learn/formats/text-file.js';
import { parseLabelled } from '../src/learn/formats/training-file.js';
import { all } from './support/databases.js';
import { folderWith } from './support/folder.js';
import { fieldsOf } from './learn/custom/works.js';

function copyOfStore(schema: number): string {
  const bytes = gunzipSync(readFileSync(packageFile(`fixtures/formats/store-${schema}.sqlite.gz`)));
  return join(folderWith({ 'old.db': bytes }), 'old.db');
}

it('opens a store of schema 2', async () => {
  const db = copyOfStore(2);
  const pages = await all(exportPages({ db }));
  expect(pages.map((page) => ('error' in page ? 'error' : page.references.length))).toEqual([4, 3, 3, 5, 'error']);
  expect(pages[0]).toHaveProperty('references.0.csl.title', 'Sand capture by young marram grass');
  await withStore(db, async (store) => {
    expect((await readStatus(store)).jobs[0].runs).toMatchObject([{ state: 'finished', failed: { paywall: 1 } }]);
    expect((await recall(store.db, pages[0].source))?.memory.links).toHaveLength(3);
  });
});

it('opens a store of schema 4, with its works and its correction', async () => {
  const db = copyOfStore(4);
  const pages = await all(exportPages({ db }));
  expect(pages.map((page) => ('error' in page ? 'error' : page.references.length))).toEqual([4, 3, 3, 5, 'error']);
  await withStore(db, async (store) => {
    expect((await readStatus(store)).jobs[0].runs).toMatchObject([{ state: 'finished', failed: { paywall: 1 } }]);
    expect(await all(readWorks(store.db))).toHaveLength(15);
    const corrections = await allCorrections(store.db);
    expect(corrections).toMatchObject([{ text: expect.stringContaining('Sand capture by young marram grass') }]);
    expect(pages[0]).toHaveProperty('references.0.spans', corrections[0].spans);
  });
});

it('edits and takes back the correction of a store of schema 4, and finds its works by publisher', async () => {
  const db = copyOfStore(4);
  const first = async () => ((await all(exportPages({ db })))[0] as StoredPage).references[0];
  const before = await first();
  await withStore(db, async (store) => {
    const [correction] = await allCorrections(store.db);
    await store.write((db) => saveCorrection(db, { ...correction, values: { type: 'report' } }));
    expect((await first()).csl).toEqual({ ...before.csl, type: 'report' });
    await store.write((db) => deleteCorrection(db, correction.id));
    expect(await first()).toMatchObject(before.beforeCorrection!);

    const { id, csl } = (await all(readWorks(store.db))).find(({ csl }) => csl.publisher)!;
    expect((await searchWorks(store.db, csl.publisher)).items).toContainEqual(expect.objectContaining({ id }));
  });
});

// The works' blocking keys and samples are stored, and so is the digest by which a correction finds its text.
it('joins new references to the works and the correction of a store of schema 4', async () => {
  const db = copyOfStore(4);
  const [{ id, text }] = await withStore(db, (store) => allCorrections(store.db));
  const restyled =
    'M. Castellano and J. Weir, "Sand capture by young marram grass," Dune Stud., vol. 28, pp. 140-158, 2012.';
  const references = parseReferences([restyled, text]).map((one) => ({
    ...one,
    marker: '',
    section: '',
    contexts: [],
  }));
  const url = 'https://example.org/new';
  const page = { url, document: { id: url, type: 'webpage' as const }, references, modelVersion: '' };
  await withStore(db, (store) => store.write((transaction) => savePage(transaction, page)));
  // Only the citing page is a new work.
  expect(await linkDatabase({ db })).toMatchObject({ references: 2, works: 16 });
  const saved = (await all(exportPages({ db }))).find(({ source }) => source === url);
  expect(saved).toHaveProperty('references.1.correctionId', id);
});

// From `train --order 3` on fixtures/training/tagged.txt, with a small lexicon. test/label has the other kinds of model.
it('parses as before with a model of format 1 in labels of its own', () => {
  const bytes = gunzipSync(readFileSync(packageFile('fixtures/formats/parser-1-trained.model.gz')));
  const model = loadModel(join(folderWith({ m: bytes }), 'm'));
  const [thesis] = parseReferences(['K. Farrow. Mud and tides. PhD thesis, University of Lowmouth, 1999.'], { model });
  expect(fieldsOf(thesis).join('|')).toBe(
    'author=K. Farrow|title=Mud and tides|tech=PhD thesis|institution=University of Lowmouth|date=1999',
  );
  expect(thesis).toMatchObject({ confidence: 0.964, csl: { type: 'thesis', publisher: 'University of Lowmouth' } });
});

it('reads a config of version 1', () => {
  expect(readConfig(packageFile('fixtures/formats/config-1.json')).jobs).toMatchObject([
    { name: 'ecology', timeZone: 'Europe/Berlin', exports: [{ request: { what: 'pages', format: 'bibtex' } }] },
    { settings: { delayMs: 2000, maxPages: 5000 }, exports: [{ request: { format: 'csl' } }] },
  ]);
});

it.each([1, 2])('reads corrections of version %i', (version) => {
  const references = parseLabelled(readTextFile(packageFile(`fixtures/formats/corrections-${version}.jsonl`)), 'f');
  expect(references).toHaveLength(2);
  expect(references.map(fieldsOf)).toContainEqual(['author=Käßner, M.', 'title=Salt & Silt', 'date=1997']);
});

it('reads constraints of version 1', () => {
  const { rules, keywords, aliases } = readConstraints(packageFile('fixtures/formats/constraints-1.txt'));
  expect(rules.map(({ conditions, distance, weight }) => `${conditions.length} ${distance} ${weight}`)).toEqual([
    '1 l2-range 1',
    '2 l2 3',
    '3 kl 2',
    '3 kl 3',
    '3 kl 3',
  ]);
  expect(rules[2].targets).toEqual([{ labels: ['author', 'editor'], low: 0.95, high: 1 }]);
  expect(keywords).toMatchObject({ low: 0.8, high: 1 });
  expect(aliases.get('date')).toEqual([['date', 'year', 'issued'], ['note']]);
});

it('opens a store of schema 8, with its notes and works', async () => {
  const db = copyOfStore(8);
  const pages = (await all(exportPages({ db }))) as StoredPage[];
  expect(pages.map(({ references }) => references.length)).toEqual([1, 6]);
  expect(pages[0]).toMatchObject({
    references: [{ locator: '45', mentions: [{ marker: '2', text: 'Ibid., 52.', locator: '52' }] }],
    unresolved: [{ marker: '3', text: 'Varga, Owls, 12.' }],
  });
  expect(await withStore(db, (store) => all(readWorks(store.db)))).toHaveLength(9);
});
