import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { readConfig } from '../../../crawler/harvest/config.js';
import { type HarvestOptions, harvest } from '../../../crawler/harvest/harvest.js';
import { dueTime } from '../../../crawler/harvest/schedule.js';
import { readStatus } from '../../../crawler/harvest/status.js';
import { saveCorrection } from '../../../crawler/store/corrections.js';
import { deleteRemoval, saveRemoval } from '../../../crawler/store/removals.js';
import * as runs from '../../../crawler/store/runs.js';
import { packageFile } from '../../../src/package-file.js';
import { ENGINES, useDatabases } from '../../support/databases.js';
import { folderWith } from '../../support/folder.js';
import { article, hub } from '../../support/journal.js';
import { startSite } from '../../support/site.js';

const { newStore } = useDatabases();
const JOB = { name: 'a', seeds: ['https://example.org'] };
const configFile = (config: unknown) =>
  join(folderWith({ 'c.json': typeof config === 'string' ? config : JSON.stringify(config) }), 'c.json');
const withJob = (more: object) => ({ version: 1, jobs: [{ ...JOB, ...more }] });

describe('a config', () => {
  it.each([
    [{ jobs: [JOB] }, 'version: must be 1'],
    [{ version: 1 }, 'jobs: is missing'],
    [{ version: 1, jobs: [JOB, JOB] }, 'jobs[1].name: another job'],
    [withJob({ shedule: 'x' }), 'jobs[0].shedule: unknown key'],
    [withJob({ seeds: ['example.org'] }), 'jobs[0].seeds[0]: must be an http'],
    [withJob({ schedule: '61 * * * *' }), 'jobs[0].schedule: is not a cron expression'],
    [withJob({ schedule: '0 0 31 2 *' }), 'jobs[0].schedule: names a time that never comes'],
    [withJob({ timeZone: 'Mars/Base' }), 'jobs[0].timeZone: must be a time zone'],
    [withJob({ delayMs: '5' }), 'jobs[0].delayMs: expected number'],
    [withJob({ export: 'new.doc' }), 'jobs[0].export.format: is needed'],
    [withJob({ export: '{day}.bib' }), 'jobs[0].export.path: knows only'],
    [withJob({ model: 'c.json' }), /jobs\[0\].model: .*not a refsift model/],
    ['', 'the file is empty'],
    [withJob({ headers: { Key: '${REFSIFT_UNSET}' } }), 'jobs[0].headers.Key: the environment variable REFSIFT_UNSET'],
    [withJob({ export: ['a.bib', { path: 'a.xml', format: 'crossref' }] }), /jobs\[0\].export\[1\]: .*"depositor"/],
    ['{\n"version": 1,\n}', 'not valid JSON at line 3: a comma too many'],
    ['{\n"jobs": [1,\n]}', 'at line 3: a comma too many'],
    ['{\n// nightly\n}', 'at line 2: JSON has no comments'],
    ['{\n"db": "C:\\data"}', 'at line 2: a string that is not closed on its line, or has a lone backslash'],
    ['{\n"version":\n one}', 'at line 3: expected a value'],
    ['{\n"jobs": [\n\n', 'at line 2: expected a value'],
    ['{}\n}', 'at line 2: expected the end of the file'],
  ])('names the key and the cause: %#', (config, message) => {
    expect(() => readConfig(configFile(config))).toThrow(message);
  });

  it('never repeats a secret in a message', () => {
    for (const config of ['{"proxy": hunter2}', withJob({ proxy: 'hunter2', headers: { Key: 'hunter2\n' } })]) {
      expect(() => readConfig(configFile(config))).toThrow(/^(?!.*hunter2)/s);
    }
  });

  it('may have a byte order mark and variables, and the example is valid', () => {
    vi.stubEnv('REFSIFT_TEST_KEY', 'k');
    const file = configFile(`\uFEFF${JSON.stringify(withJob({ headers: { Key: 'a ${REFSIFT_TEST_KEY}' } }))}`);
    expect(readConfig(file).jobs[0].settings.headers).toEqual({ Key: 'a k' });
    expect(readConfig(packageFile('config/harvest.example.json')).db).toBe(packageFile('config/refsift.db'));
  });
});

it('reads a schedule in its time zone, across a change to summer time', () => {
  const due = dueTime(
    { schedule: '0 3 * * *', timeZone: 'Europe/Berlin' },
    { finished_at: Date.parse('2024-03-30T02:10Z') },
  );
  expect(new Date(due).toISOString()).toBe('2024-03-31T01:00:00.000Z');
});

describe('a harvest', () => {
  async function setUp(job: object, engine?: (typeof ENGINES)[number]) {
    const site = await startSite({ '/': hub('/1', '/gone'), '/1': article(1) });
    const file = configFile(withJob({ seeds: [site.url], delayMs: 0, render: 'never', ...job }));
    const store = await newStore(engine);
    const run = async (options: HarvestOptions = { once: true }) => {
      const events: string[] = [];
      await harvest(store, readConfig(file), { threads: 1, onEvent: (_, { type }) => events.push(type), ...options });
      return events.join(' ');
    };
    return { site, store, run, file, folder: join(file, '..', 'new') };
  }

  it('runs when due, makes up missed times once, and exports each new reference once', async () => {
    const { site, store, run, folder } = await setUp({ schedule: '0 0 1 1 *', export: 'new/{job}.ris' });
    expect(await run()).toBe('crawled exported waiting');
    expect(await run()).toBe('waiting');
    site.routes['/1'] = article(1, { references: 7 });
    await store.db
      .updateTable('runs')
      .set({ finished_at: Date.parse('2015-06-01') })
      .execute();
    expect(await run()).toBe('crawled exported waiting');
    expect(await run()).toBe('waiting');
    expect(await run({ once: true, force: true })).toBe('crawled waiting');
    const records = (name: string) => [name, readFileSync(join(folder, name), 'utf8').match(/^TY /gm)!.length];
    expect(Object.fromEntries(readdirSync(folder).map(records))).toEqual({ 'a.ris': 5, 'a-2.ris': 2 });

    const status = await readStatus(store);
    expect(status).toMatchObject({ articles: 1, references: 7, jobs: [{ failures: [{ cause: 'http-4xx' }] }] });
    expect(status.jobs[0].runs.map((run) => run.newReferences)).toEqual([0, 2, 5]);
    expect(status.jobs[0].nextRunAt).toMatch(/-01-01T00:00/);
  });

  it('writes a list of exports, and repeats none when another is made good', async () => {
    const deposit = { path: 'new/deposit.xml', format: 'crossref', depositor: 'Notes', mailto: 'a@example.org' };
    const exports = ['new/a.bib', deposit, { path: 'new/works.csv', what: 'works' }, 'new/later/graph.graphml'];
    const { site, store, run, folder } = await setUp({ schedule: '0 0 1 1 *', export: exports });
    site.routes['/1'] = article(1, { head: '<meta name="citation_doi" content="10.5555/1">' });
    mkdirSync(folder);
    writeFileSync(join(folder, 'later'), 'in the way');
    expect(await run()).toBe('crawled exported exported exported error');
    expect((await readStatus(store)).jobs[0].runs[0].exportError).toContain('graph.graphml');
    expect(readFileSync(join(folder, 'deposit.xml'), 'utf8').match(/<citation /g)).toHaveLength(5);
    rmSync(folder, { recursive: true });
    await run();
    expect(readdirSync(folder, { recursive: true }).sort()).toEqual([
      'later',
      join('later', 'graph.graphml'),
      'works.csv',
    ]);
  });

  it('makes good an export that failed, without crawling again', async () => {
    const { run, folder } = await setUp({ schedule: '0 0 1 1 *', export: 'new/{run}.csv' });
    writeFileSync(folder, 'in the way');
    expect(await run()).toBe('crawled error');
    rmSync(folder);
    expect(await run()).toBe('exported waiting');
    expect(readdirSync(folder)).toEqual(['1.csv']);
  });

  it('deposits an article that gets its DOI later', async () => {
    const deposit = { path: 'new/{run}.xml', format: 'crossref', depositor: 'Notes', mailto: 'a@example.org' };
    const { site, run, folder } = await setUp({ export: deposit });
    await run();
    site.routes['/1'] = article(1, { head: '<meta name="citation_doi" content="10.5555/1">' });
    expect([await run(), await run()]).toEqual(['crawled exported', 'crawled']);
    expect(readFileSync(join(folder, '2.xml'), 'utf8').match(/<citation /g)).toHaveLength(5);
  });

  it.each(ENGINES)('deposits a list again, once, after each correction or removal, on %s', async (engine) => {
    const deposit = { path: 'new/deposit.xml', format: 'crossref', depositor: 'Notes', mailto: 'a@example.org' };
    const { site, store, run, folder } = await setUp({ export: [deposit, 'new/a.ris'] }, engine);
    site.routes['/1'] = article(1, { head: '<meta name="citation_doi" content="10.5555/1">' });
    await run();
    const { text } = await store.db.selectFrom('page_references').select('text').executeTakeFirstOrThrow();
    const nextDeposit = async () => {
      rmSync(folder, { recursive: true });
      await run();
      expect(readdirSync(folder)).toEqual(['deposit.xml']);
      return readFileSync(join(folder, 'deposit.xml'), 'utf8');
    };

    const { id } = await store.write((db) => saveRemoval(db, text));
    expect((await nextDeposit()).match(/<citation /g)).toHaveLength(4);
    await store.write((db) => deleteRemoval(db, id));
    await store.write((db) =>
      saveCorrection(db, { text, spans: [{ label: 'doi', start: 0, end: 5 }], values: { DOI: '10.5555/mended' } }),
    );
    const corrected = await nextDeposit();
    expect(corrected.match(/<citation /g)).toHaveLength(5);
    expect(corrected).toContain('10.5555/mended');
    expect(await run()).toBe('crawled');
  });

  it('starts no other run if workers finish the one that it was about to resume', async () => {
    const { site, store, run } = await setUp({ schedule: '0 0 1 1 *' });
    await run();
    await runs.updateRun(store.db, 1, { state: 'running', finished_at: null });
    const requests = site.requests.length;
    const { lastRun, stopRun } = runs;
    const read = vi.spyOn(runs, 'lastRun').mockImplementationOnce(async (db, job) => {
      const unfinished = await lastRun(db, job);
      await stopRun(db, 1, 'finished');
      return unfinished;
    });
    onTestFinished(() => read.mockRestore());
    expect(await run()).toBe('crawled waiting');
    expect((await readStatus(store)).jobs[0].runs).toMatchObject([{ state: 'finished' }]);
    expect(site.requests).toHaveLength(requests);
  });

  it('writes a file anew that could not be given its name', async () => {
    const name = `new/${'long'.repeat(70)}.ris`;
    const { run, file, folder } = await setUp({ schedule: '0 0 1 1 *', export: name });
    expect(await run()).toBe('crawled error');
    rmSync(folder, { recursive: true });
    writeFileSync(file, readFileSync(file, 'utf8').replace(name, 'new/a.ris'));
    expect(await run()).toBe('exported waiting');
    expect(readFileSync(join(folder, 'a.ris'), 'utf8').match(/^TY /gm)).toHaveLength(5);
  });

  it('keeps to its schedule, and never overlaps itself or a rival', async () => {
    const { site, store, run } = await setUp({ schedule: '* * * * * *' });
    const stop = new AbortController();
    let rival: Promise<string> | undefined;
    site.routes['/1'] = async (_, response) => {
      if (rival) stop.abort();
      await (rival ??= run());
      setTimeout(() => response.end(article(1)), 1100);
    };
    expect(await run({ signal: stop.signal })).toBe('crawled waiting crawled');
    expect(await rival).toBe('busy');
    const [second, first] = (await readStatus(store)).jobs[0].runs;
    expect(second.startedAt > first.finishedAt!).toBe(true);
  });
});
