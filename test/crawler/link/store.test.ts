import { sql } from 'kysely';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Crossref } from '../../../crawler/crossref/crossref.js';
import { linkStore } from '../../../crawler/link/link-store.js';
import { countWaitingPages } from '../../../crawler/store/citations.js';
import { savePage } from '../../../crawler/store/pages.js';
import { citationsOf, readCitations } from '../../../crawler/store/read-citations.js';
import { readPages } from '../../../crawler/store/read-pages.js';
import { findWork, readWorks, searchWorks } from '../../../crawler/store/read-works.js';
import type { Store } from '../../../crawler/store/store.js';
import { matchKeys } from '../../../crawler/store/work-groups.js';
import type { CslItem } from '../../../src/csl.js';
import type { PageReference } from '../../../src/reference.js';
import { cited, SPELLINGS } from '../../support/cited.js';
import { MARSH_WORK, startCrossref } from '../../support/crossref.js';
import { all, ENGINES, useDatabases } from '../../support/databases.js';
import { folderWith } from '../../support/folder.js';
import { reply } from '../../support/site.js';

const { newStore } = useDatabases();
const { marsh, book, owls } = SPELLINGS;
let clock = 1000;

function save(store: Store, name: string, list: (string | PageReference)[], document: Partial<CslItem> = {}) {
  const url = `https://example.org/${name}`;
  const references = list.map((entry) => (typeof entry === 'string' ? cited(entry, [`${name} says so.`]) : entry));
  const page = {
    url,
    document: { id: name, type: 'webpage' as const, title: 'Reading list', URL: url, ...document },
    references,
  };
  return store.write((db) => savePage(db, { ...page, modelVersion: 'm' }, clock++));
}

const works = (store: Store) => all(readWorks(store.db));
const workBy = async (store: Store, query: string) => (await searchWorks(store.db, query)).items[0];
const counts = async (store: Store) =>
  (await works(store)).flatMap(({ csl, citedBy }) => (csl.author ? `${csl.author[0].family} ${citedBy}` : []));

describe.each(ENGINES)('works on %s', (engine) => {
  async function linkedStore() {
    const store = await newStore(engine);
    await save(store, 'a', [marsh[0], book[0]]);
    await save(store, 'b', [marsh[1], owls[0], book[1]]);
    await save(store, 'c', [marsh[2]]);
    await linkStore(store);
    return store;
  }

  it('counts citing works, keeps pages of one title apart, and does nothing twice', async () => {
    const store = await linkedStore();
    expect(await counts(store)).toEqual(['Okafor 3', 'Brannigan 2', 'Varga 1']);
    const before = await works(store);
    expect(await linkStore(store)).toMatchObject({ pages: 0, references: 0, works: 6 });
    expect(await works(store)).toEqual(before);
  });

  it("keeps ids as the store grows, and takes a cited work's own page for that work", async () => {
    const store = await linkedStore();
    const [{ id }, before] = [await workBy(store, 'okafor'), await works(store)];
    const author = [
      { family: 'Okafor', given: 'Ngozi' },
      { family: 'Lindqvist', given: 'Per' },
    ];
    await save(store, 'marsh', [owls[1], marsh[0]], { ...cited(marsh[0]).csl, author });
    expect(await linkStore(store)).toMatchObject({ pages: 1, references: 2, works: 6 });
    expect((await works(store)).map((work) => work.id).sort()).toEqual(before.map((work) => work.id).sort());
    expect(await findWork(store.db, id)).toMatchObject({
      citedBy: 3,
      pages: ['https://example.org/marsh'],
      csl: { id, author },
    });
    const edges = (await all(readCitations(store.db))).filter(({ citing }) => citing.id === id);
    expect(edges).toMatchObject([{ cited: { id: (await workBy(store, 'varga')).id }, contexts: ['marsh says so.'] }]);
  });

  it('counts two copies of an article as one citing work', async () => {
    const store = await newStore(engine);
    await save(store, 'a', [owls[0]], { DOI: '10.5555/a' });
    await save(store, 'mirror', [owls[1]]);
    await linkStore(store);
    expect(await counts(store)).toEqual(['Varga 2']);
    await save(store, 'mirror', [owls[1]], { DOI: '10.5555/A' });
    await linkStore(store);
    expect(await counts(store)).toEqual(['Varga 1']);
    expect(await all(readCitations(store.db))).toMatchObject([{ contexts: ['a says so.', 'mirror says so.'] }]);
  });

  it('links a changed reference anew, and keeps the id of a work whose only member changed', async () => {
    const store = await linkedStore();
    const { id } = await workBy(store, 'varga');
    const corrected = (text: string, change: Partial<CslItem>) => ({
      ...cited(text),
      csl: { ...cited(text).csl, ...change },
      confidence: 1,
    });
    await save(store, 'a', [corrected(marsh[0], { DOI: '10.5555/one' }), book[0]]);
    await save(store, 'b', [
      corrected(marsh[1], { DOI: '10.5555/two' }),
      corrected(owls[0], { title: 'Owls by night' }),
      book[1],
    ]);
    expect(await linkStore(store)).toMatchObject({ references: 3 });
    expect((await counts(store)).sort()).toEqual(['Brannigan 2', 'Okafor 1', 'Okafor 2', 'Varga 1']);
    expect((await findWork(store.db, id))?.csl.title).toBe('Owls by night');
  });

  it('forgets what is no longer cited, and never gives its id to another work', async () => {
    const store = await linkedStore();
    const { id } = await workBy(store, 'varga');
    await save(store, 'b', [book[1]]);
    await linkStore(store);
    expect(await counts(store)).toEqual(['Okafor 2', 'Brannigan 2']);
    await save(store, 'd', [owls[1]]);
    await linkStore(store);
    expect([await findWork(store.db, id), (await workBy(store, 'varga')).citedBy]).toEqual([undefined, 1]);
  });

  it('mends a reference in the graph, and leaves its page as it was extracted', async () => {
    const store = await linkedStore();
    const good = cited(marsh[0].replace(', &', ' and'));
    const wrong = {
      ...good,
      spans: good.spans.map((span) => ({ ...span, label: span.label.replace('journal', 'note') })),
      confidence: 0.3,
    };
    await save(store, 'd', [wrong]);
    await linkStore(store);
    const { items } = await citationsOf(store.db, (await workBy(store, 'okafor')).id);
    expect(items.at(-1)?.references).toMatchObject([
      { text: good.text, spans: good.spans, firstParse: { spans: wrong.spans } },
    ]);
    expect((await all(readPages(store.db))).at(-1)?.references).toEqual([wrong]);
  });

  it('follows a key that many works have to the most cited of them', async () => {
    const store = await linkedStore();
    const work_id = Number((await workBy(store, 'okafor')).id.slice(1));
    const keys = await store.db.selectFrom('work_keys').select('key').where('work_id', '=', work_id).execute();
    const crowd = keys.flatMap(({ key }) => Array.from({ length: 9 }, (_, i) => ({ key, work_id: -1 - i })));
    await store.db.insertInto('work_keys').values(crowd).execute();
    await save(store, 'd', [marsh[0]]);
    await linkStore(store);
    expect(await counts(store)).toEqual(['Okafor 4', 'Brannigan 2', 'Varga 1']);
  });

  it('reads the works that share two keys with one mention, or a rare key, or one of its few', async () => {
    const { db } = await newStore(engine);
    const [crowded, other, rare] = [2 ** 52 - 1, 20, 30];
    const rows = [...[1, 2, 3].map((id) => [crowded, id]), ...[3, 4, 5].map((id) => [other, id]), [rare, 6]];
    await db
      .insertInto('work_keys')
      .values(rows.map(([key, work_id]) => ({ key, work_id })))
      .execute();
    const found = async (...lists: number[][]) => [...(await matchKeys(db, lists)).keysByWork.keys()];
    expect(await found([crowded, other, rare, 7])).toEqual([3, 6]);
    expect(await found([crowded, 7, 8, 9], [other, 7, 8, 9])).toEqual([]);
    expect([await found([crowded]), await found()]).toEqual([[1, 2, 3], []]);
  });

  it('searches, ranks and pages', async () => {
    const store = await linkedStore();
    await save(store, 'd', ['王建国. 长江口湿地沉积物的输运规律[J]. 海岸地质学报, 2012, 31(2): 45-52.']);
    await linkStore(store);
    const totals = ['SÉDIM okafor 2011', 'ediment', 'salt owls', '湿地', '湿江', "%_'"].map(
      async (query) => (await searchWorks(store.db, query)).total,
    );
    expect(await Promise.all(totals)).toEqual([1, 0, 0, 1, 0, 8]);
    expect(await searchWorks(store.db, '', { limit: 1, offset: 1 })).toMatchObject({
      total: 8,
      items: [{ citedBy: 2 }],
    });
    const citing = await citationsOf(store.db, (await workBy(store, 'okafor')).id, { limit: 1, offset: 2 });
    expect(citing).toMatchObject({ total: 3, items: [{ references: [{ source: 'https://example.org/c' }] }] });
    expect([await findWork(store.db, 'W999'), await citationsOf(store.db, 'x')]).toEqual([
      undefined,
      { total: 0, items: [] },
    ]);
  });

  it('leaves the works whole when it fails or is stopped, and ends as if it had not been', async () => {
    const [store, twin] = [await linkedStore(), await linkedStore()];
    for (const each of [store, twin]) for (const name of 'def') await save(each, name, [marsh[3], owls[1]]);
    const before = await works(store);
    await sql`alter table stale_works rename column has_lost to broken`.execute(store.db);
    await expect(linkStore(store)).rejects.toThrow(/has_lost/);
    await sql`alter table stale_works rename column broken to has_lost`.execute(store.db);
    expect(await works(store)).toEqual(before);

    const stop = new AbortController();
    const stopped = await linkStore(store, { batchSize: 1, signal: stop.signal, onProgress: () => stop.abort() });
    expect([stopped.state, await countWaitingPages(store.db)]).toEqual(['interrupted', 2]);
    expect(await counts(store)).toEqual(['Okafor 4', 'Brannigan 2', 'Varga 2']);
    await Promise.all([linkStore(store, { batchSize: 1 }), linkStore(store, { batchSize: 1 }), linkStore(twin)]);
    expect(await works(store)).toEqual(await works(twin));
  });

  it('enriches once Crossref is back, and joins the works that it shows to be one', async () => {
    const [store, server] = [await newStore(engine), await startCrossref()];
    await save(store, 'a', [marsh[1]]);
    await save(store, 'b', [`https://doi.org/${MARSH_WORK.DOI}`]);
    async function enrich() {
      const crossref = new Crossref({ baseUrl: server.url, cacheFolder: folderWith() });
      onTestFinished(() => crossref.close());
      return linkStore(store, { crossref });
    }
    server.routes['*'] = reply(403);
    expect(await enrich()).toMatchObject({ works: 4, enriched: 0 });
    const ids = (await works(store)).slice(0, 2).map(({ id }) => id);
    server.routes['*'] = server.answer;
    expect(await enrich()).toMatchObject({ works: 3 });
    const joined = {
      id: ids[0],
      formerIds: [ids[1]],
      citedBy: 2,
      csl: { DOI: MARSH_WORK.DOI, issue: '4' },
      fromCrossref: ['issue', 'publisher'],
    };
    expect(await findWork(store.db, ids[1])).toMatchObject(joined);

    await save(store, 'b', [owls[0]]);
    await linkStore(store);
    expect(await findWork(store.db, ids[0])).toMatchObject({ citedBy: 1, fromCrossref: ['issue', 'publisher', 'DOI'] });
  });
});
