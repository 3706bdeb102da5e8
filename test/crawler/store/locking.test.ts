/** Writers on PostgreSQL that run beside each other, each with a connection of its own as a process would have. */
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { beforeEach, expect, it, onTestFinished } from 'vitest';
import { type PageToSave, namesOf, savePage } from '../../../crawler/store/pages.js';
import { countArticles, readPages } from '../../../crawler/store/read-pages.js';
import type { Db } from '../../../crawler/store/schema.js';
import { Store } from '../../../crawler/store/store.js';
import { all, useDatabases } from '../../support/databases.js';

const { newLocation } = useDatabases();
let stores: Store[];

beforeEach(async () => {
  const location = await newLocation('postgres');
  stores = await Promise.all([0, 1, 2].map(() => Store.open(location)));
  onTestFinished(async () => void (await Promise.all(stores.map((store) => store.close()))));
});

function page(path: string, count: number, title = path, aliases: string[] = []): PageToSave {
  const rest = { csl: { id: 'x', type: 'book' as const }, spans: [], confidence: 0.5, marker: '', section: '' };
  const references = Array.from({ length: count }, (_, i) => ({ text: `work ${i}`, contexts: [], ...rest }));
  const urlOf = (name: string) => `https://example.org/${name}`;
  const document = { id: 'd', type: 'webpage' as const, title };
  return { url: urlOf(path), aliases: aliases.map(urlOf), document, references, modelVersion: 'm' };
}

function save(store: Store, toSave: PageToSave, beforeCommit?: () => Promise<void>) {
  return store.writeBeside(Object.values(namesOf(toSave)).flat(), async (db) => {
    const saved = await savePage(db, toSave);
    await beforeCommit?.();
    return saved;
  });
}

async function untilOneWaits(): Promise<void> {
  while ((await sql`select 1 from pg_locks where not granted`.execute(stores[2].db)).rows.length === 0) await sleep(5);
}

/** Begins `second` while `first` is written but not committed, and commits that once `second` waits for it. */
async function overlap(first: PageToSave, second: PageToSave): Promise<number> {
  let later: ReturnType<typeof save> | undefined;
  const earlier = await save(stores[0], first, () => {
    later = save(stores[1], second);
    return untilOneWaits();
  });
  return earlier.addedPages + (await later!).addedPages;
}

it('stores two copies that come at the same time as one article', async () => {
  expect(await overlap(page('a', 3, 'Tides'), page('offprint', 3, 'Tides'))).toBe(1);
  expect(await countArticles(stores[2].db)).toEqual({ articles: 1, references: 3 });
});

it('follows an article that is merged into another while a writer waits for it', async () => {
  await save(stores[0], page('a', 5));
  await save(stores[0], page('b', 3, 'b', ['print']));
  expect(await overlap(page('both', 3, 'both', ['a', 'b']), page('print', 4))).toBe(-1);
  expect(await all(readPages(stores[2].db))).toMatchObject([{ references: { length: 5 } }]);
});

it('runs the loser of a deadlock again, and keeps nothing of its first try', async () => {
  await save(stores[0], page('a', 1));
  await save(stores[0], page('b', 1));
  const bump = (db: Db, name: string) =>
    sql`update pages set reference_count = reference_count + 1 where url like ${`%/${name}`}`.execute(db);
  let tries = 0;
  const crossing = (store: Store, [own, other]: string) =>
    store.writeBeside([own], async (db) => {
      await bump(db, own);
      for (tries++; tries < 2;) await sleep(5);
      await bump(db, other);
    });
  await Promise.all([crossing(stores[0], 'ab'), crossing(stores[1], 'ba')]);
  expect([tries, (await countArticles(stores[2].db)).references]).toEqual([3, 6]);
});
