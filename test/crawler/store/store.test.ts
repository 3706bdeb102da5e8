import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { LEASE_MS, takeLease } from '../../../crawler/store/leases.js';
import { MIGRATIONS } from '../../../crawler/store/migrate.js';
import { type PageToSave, savePage } from '../../../crawler/store/pages.js';
import { readPages } from '../../../crawler/store/read-pages.js';
import { Store, withStore } from '../../../crawler/store/store.js';
import { ENGINES, all, useDatabases } from '../../support/databases.js';

const { newLocation, newStore } = useDatabases();

function page(url: string, texts: string[], more: Partial<PageToSave> = {}): PageToSave {
  const rest = { spans: [], confidence: 0.5, marker: '', section: 'References', contexts: [] };
  const references = texts.map((text) => ({ text, csl: { id: 'x', type: 'book' as const }, ...rest }));
  return { url, document: { id: url, type: 'webpage', title: url }, references, modelVersion: 'm1', ...more };
}

const save = (store: Store, toSave: PageToSave, now?: number) => store.write((db) => savePage(db, toSave, now));
const listing = async (store: Store, filter = {}) =>
  (await all(readPages(store.db, filter))).map(({ source, references }) => [source, ...references.map((r) => r.text)]);

describe.each(ENGINES)('the store on %s', (engine) => {
  it('gives back what it was given, in the byte order of URLs', async () => {
    const store = await newStore(engine);
    const long = page(
      'a',
      Array.from({ length: 5000 }, (_, i) => `文献 ${i % 4000} 😀`),
    );
    await save(store, long);
    await save(store, page('B', ['nul \0 half \ud800']));
    const [first, second] = await all(readPages(store.db));
    expect(first.references[0].text).toBe('nul \uFFFD half \uFFFD');
    expect(second).toEqual({ source: 'a', document: long.document, references: long.references });
    expect(await store.db.selectFrom('pages').select('model_version').distinct().execute()).toEqual([
      { model_version: 'm1' },
    ]);
  });

  it('keeps the identity of references across visits, and knows which are new', async () => {
    const store = await newStore(engine);
    const ids = async () =>
      (await store.db.selectFrom('page_references').select('id').orderBy('position').execute()).map((r) => r.id);
    await save(store, page('a', ['one', 'two', 'three']), 1000);
    const [one, , three] = await ids();
    expect(await save(store, page('a', ['three', 'four', 'one'], { runId: 7 }), 2000)).toMatchObject({
      addedReferences: 1,
    });
    expect(await ids()).toEqual([three, three + 1, one]);
    expect(await listing(store, { since: new Date(1500) })).toEqual([['a', 'four']]);
    expect(await listing(store, { runId: 7 })).toEqual([['a', 'four']]);
    expect(await listing(store, { since: new Date(2500) })).toEqual([]);
    await save(store, page('a', []));
    expect(await listing(store)).toEqual([['a', 'three', 'four', 'one']]);
  });

  it('stores the versions of an article as one, in whatever order they come', async () => {
    const store = await newStore(engine);
    const document = { id: 'd', type: 'article-journal' as const, title: 'T', volume: '3' };
    const versions = [
      page('landing', [], { aliases: ['full'], document }),
      page('full', ['one', 'two']),
      page('print', ['one', 'two'], { aliases: ['landing'], isCanonical: false }),
    ];
    for (const order of ['012', '021', '102', '120', '201', '210']) {
      await store.db.deleteFrom('pages').execute();
      for (const index of order) await save(store, versions[Number(index)]);
      expect(await all(readPages(store.db))).toEqual([
        { source: 'full', document, references: versions[1].references },
      ]);
    }
  });

  it('takes no reference for new because two versions turn out to be one article', async () => {
    const store = await newStore(engine);
    await save(store, page('short', ['one', 'two'], { runId: 1 }), 1000);
    await save(store, page('full', ['one', 'two', 'three'], { runId: 2 }), 2000);
    await save(store, page('short', ['one', 'two'], { runId: 2, aliases: ['full'] }), 2001);
    expect(await listing(store, { runId: 2 })).toEqual([['full', 'three']]);
  });

  it('keeps apart different articles that claim one canonical URL', async () => {
    const store = await newStore(engine);
    const alike = { aliases: ['issue'], document: { id: 'd', type: 'webpage' as const, title: 'The Journal' } };
    await save(store, page('a', ['one', 'two'], alike));
    await save(store, page('b', ['two', 'three'], alike));
    expect(await listing(store)).toHaveLength(2);
  });

  it('writes all of a transaction or nothing', async () => {
    const store = await newStore(engine);
    const failing = store.write(async (db) => {
      await savePage(db, page('a', ['one']));
      await sql`select * from missing`.execute(db);
    });
    await expect(failing).rejects.toMatchObject({ code: 'store' });
    expect(await listing(store)).toEqual([]);
  });

  it('is created once by rivals, and refuses a newer schema without showing the password', async () => {
    const location = await newLocation(engine);
    await Promise.all([1, 2, 3].map((n) => withStore(location, (store) => save(store, page('a', [`r${n}`])))));
    const next = { version: MIGRATIONS.length + 1, name: 'future', applied_at: 0 };
    await withStore(location, ({ db }) => db.insertInto('migrations').values(next).execute());
    const error = await Store.open(location).catch((error) => error);
    expect(error.message).toMatch(/newer than this program/);
    expect(error.message).not.toContain('secret');
  });

  it('lends a lease to one holder, until it is released or runs out', async () => {
    const store = await newStore(engine);
    const first = await takeLease(store, 'job');
    expect(await takeLease(store, 'job')).toBeUndefined();
    await store.db
      .updateTable('leases')
      .set({ machine: 'far', renewed_at: Date.now() - LEASE_MS - 1000 })
      .execute();
    const second = await takeLease(store, 'job');
    await first!.release();
    expect(await takeLease(store, 'job')).toBeUndefined();
    await second!.release();
    await (await takeLease(store, 'job'))!.release();
  });
});

it("never has two of a process's connections in line for PostgreSQL's write lock", async () => {
  const store = await newStore('postgres');
  await Promise.all([1, 2, 3].map(() => sql`select pg_sleep(0.05)`.execute(store.db)));
  const locks = sql`select count(*) from pg_locks, pg_sleep(0.05) where locktype = 'advisory'`;
  const seen = await Promise.all([1, 2, 3].map(() => store.write((db) => locks.execute(db))));
  expect(seen.map(({ rows }) => rows)).toEqual(Array(3).fill([{ count: 1 }]));
});

it('lets writers of different names commit side by side on PostgreSQL, and has the others wait', async () => {
  const location = await newLocation('postgres');
  await withStore(location, (one) =>
    withStore(location, async (other) => {
      const done: string[] = [];
      const waiters = sql`select 1 from pg_locks where locktype = 'advisory' and not granted`;
      let rival: Promise<unknown> | undefined;
      await one.writeBeside(['a', 'b'], async (db) => {
        await other.writeBeside(['c'], async () => done.push('c'));
        rival = other.writeBeside(['b'], async () => done.push('b'));
        await expect.poll(async () => (await waiters.execute(db)).rows, { timeout: 50_000 }).toHaveLength(1);
        done.push('a and b');
      });
      await rival;
      expect(done).toEqual(['c', 'a and b', 'b']);
    }),
  );
});

describe('a SQLite file', () => {
  it('stays intact when the disk is full', async () => {
    const store = await newStore();
    await save(store, page('a', ['one']));
    await sql`pragma max_page_count = 1`.execute(store.db);
    await expect(save(store, page('a', ['x'.repeat(100_000)]))).rejects.toThrow(/disk is full/);
    await expect(save(store, page('b'.repeat(100_000), []))).rejects.toThrow(/disk is full/);
    expect(await listing(store)).toEqual([['a', 'one']]);
    expect((await sql`pragma integrity_check`.execute(store.db)).rows).toEqual([{ integrity_check: 'ok' }]);
  });

  it('is refused with the cause if it is missing, a folder, no database, or not ours', async () => {
    const location = await newLocation();
    await expect(Store.open(location, { create: false })).rejects.toThrow(/no such file/);
    await expect(Store.open(dirname(location))).rejects.toThrow(/folder/);
    await expect(Store.open('mysql://u:p@127.0.0.1/x')).rejects.toMatchObject({ code: 'usage' });
    writeFileSync(`${location}.txt`, 'some notes\n'.repeat(100));
    await expect(Store.open(`${location}.txt`)).rejects.toThrow(/not a database/);
    await withStore(location, ({ db }) => sql`drop table migrations`.execute(db));
    await expect(Store.open(location)).rejects.toThrow(/another program/);
  });
});
