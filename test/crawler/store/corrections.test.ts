import { describe, expect, it } from 'vitest';
import { listPages, listReferences } from '../../../crawler/store/browse.js';
import { deleteCorrection, saveCorrection } from '../../../crawler/store/corrections.js';
import { addModel, listModels, markInUse, modelContent, modelInUse } from '../../../crawler/store/models.js';
import { savePage } from '../../../crawler/store/pages.js';
import { readPages } from '../../../crawler/store/read-pages.js';
import { deleteRemoval, saveRemoval } from '../../../crawler/store/removals.js';
import type { Store } from '../../../crawler/store/store.js';
import { ENGINES, all, useDatabases } from '../../support/databases.js';
import { ARCHIVE_STYLE } from '../../support/server.js';

const { newStore } = useDatabases();
const [MUD, SALT] = ARCHIVE_STYLE;

function crawl(store: Store, url: string, confidences: [text: string, confidence: number][], now?: number) {
  const rest = { csl: { id: 'x', type: 'book' as const }, spans: [], marker: '', section: '', contexts: [] };
  const references = confidences.map(([text, confidence]) => ({ text, confidence, ...rest }));
  const page = { url, document: { id: url, type: 'webpage' as const, title: url }, references, modelVersion: 'm' };
  return store.write((db) => savePage(db, page, now));
}

const titles = async (store: Store) =>
  (await all(readPages(store.db))).map(({ references }) => references.map(({ csl }) => csl.title));

describe.each(ENGINES)('corrections on %s', (engine) => {
  it('reach every page, outlast a crawl, and can be taken back', async () => {
    const store = await newStore(engine);
    const title = 'Mud And Weather';
    const list = [MUD, SALT, MUD].map(({ text }): [string, number] => [text, 0.2]);
    await crawl(store, 'a', list, 1000);
    const before = await all(readPages(store.db));
    const { correction, pages } = await store.write((db) => saveCorrection(db, MUD, 2000));
    expect([pages, await titles(store)]).toEqual([1, [[title, undefined, title]]]);

    await crawl(store, 'a', list, 3000);
    await crawl(store, 'b', [[MUD.text, 0.4]]);
    expect(await titles(store)).toEqual([[title, undefined, title], [title]]);
    expect((await listPages(store.db, { offset: 0, limit: 1 })).items[0].changedAt).toBe(new Date(2000).toISOString());

    expect(await store.write((db) => deleteCorrection(db, correction.id))).toBe(2);
    expect((await all(readPages(store.db)))[0]).toEqual(before[0]);
    expect(await store.write((db) => deleteCorrection(db, correction.id))).toBeUndefined();
  });

  it('can remove a text, which no crawl counts or brings back, until it is put back in its place', async () => {
    const store = await newStore(engine);
    const list = ['first', MUD.text, 'last', MUD.text].map((text): [string, number] => [text, 0.2]);
    const stored = async (only?: 'removed') =>
      (await listReferences(store, { only, order: 'stored', offset: 0, limit: 9 })).items;
    const counts = async () =>
      (await listPages(store.db, { offset: 0, limit: 9 })).items.map((page) => page.referenceCount);
    await crawl(store, 'a', list, 1000);
    const before = await stored();
    const { id, pages } = await store.write((db) => saveRemoval(db, MUD.text));
    expect([pages, await counts()]).toEqual([1, [2]]);

    expect(await crawl(store, 'a', list)).toMatchObject({ addedReferences: 0 });
    expect(await crawl(store, 'b', list.slice(1, 3))).toMatchObject({ addedReferences: 1 });
    expect([(await stored()).map(({ text }) => text), await counts()]).toEqual([
      ['first', 'last', 'last'],
      [2, 1],
    ]);
    expect((await stored('removed')).map(({ removalId }) => removalId)).toEqual([id, id, id]);

    await store.write((db) => saveCorrection(db, MUD));
    expect(await store.write((db) => deleteRemoval(db, id))).toBe(2);
    expect((await stored()).slice(0, 4).map(({ id }) => id)).toEqual(before.map(({ id }) => id));
    expect([(await titles(store))[1], await counts()]).toEqual([
      ['Mud And Weather', undefined],
      [4, 2],
    ]);
    expect([await stored('removed'), await store.write((db) => deleteRemoval(db, id))]).toEqual([[], undefined]);
  });

  it('go to the end of the least confident, which come a stretch at a time', async () => {
    const store = await newStore(engine);
    await crawl(store, 'a', [
      ['sure', 0.9],
      [MUD.text, 0.1],
    ]);
    await crawl(store, 'b', [['doubtful', 0.25]]);
    const stretch = async (offset: number) => {
      const { items, total } = await listReferences(store, { order: 'confidence', offset, limit: 2 });
      return [total, ...items.map(({ source, text }) => `${source} ${text}`)];
    };
    expect(await stretch(0)).toEqual([3, `a ${MUD.text}`, 'b doubtful']);
    await store.write((db) => saveCorrection(db, MUD));
    expect([await stretch(0), await stretch(2)]).toEqual([
      [3, 'b doubtful', 'a sure'],
      [3, `a ${MUD.text}`],
    ]);
  });

  it('leave models, of which the newest and the one in use are kept', async () => {
    const store = await newStore(engine);
    const accuracy = { words: 1, references: 1 };
    for (let id = 1; id <= 7; id++) {
      await store.write((db) =>
        addModel(db, Uint8Array.of(0, id, 255), { corrections: 5, before: accuracy, after: accuracy }),
      );
      if (id === 1) await store.write((db) => markInUse(db, id));
    }
    expect((await listModels(store.db)).map(({ id }) => id)).toEqual([7, 6, 5, 4, 3, 1]);
    expect([await modelInUse(store.db), await modelContent(store.db, 1)]).toEqual([1, Uint8Array.of(0, 1, 255)]);
  });
});
