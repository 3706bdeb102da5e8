import { describe, expect, it } from 'vitest';
import { listPages, listReferences } from '../../../crawler/store/browse.js';
import { deleteCorrection, saveCorrection } from '../../../crawler/store/corrections.js';
import { addModel, listModels, markInUse, modelContent, modelInUse } from '../../../crawler/store/models.js';
import { savePage } from '../../../crawler/store/pages.js';
import { readPages } from '../../../crawler/store/read-pages.js';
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
