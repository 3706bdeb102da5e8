/** The built command, as separate processes that are stopped and killed. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { sql } from 'kysely';
import pg from 'pg';
import { expect, it, onTestFinished, vi } from 'vitest';
import { LEASE_MS } from '../../../crawler/store/leases.js';
import { withStore } from '../../../crawler/store/store.js';
import { packageFile } from '../../../src/package-file.js';
import { refsift, startRefsift } from '../../support/command.js';
import { crawlable } from '../../support/crawling.js';
import { useDatabases } from '../../support/databases.js';
import { folderWith } from '../../support/folder.js';
import { article, hub } from '../../support/journal.js';
import { freePort } from '../../support/postgres.js';

const { newLocation } = useDatabases();
const PATHS = Array.from({ length: 20 }, (_, index) => `/${index}`);
const ROUTES: Record<string, string> = {
  '/': hub(...PATHS),
  ...Object.fromEntries(PATHS.map((path, index) => [path, article(index)])),
};
const ALL_STORED = Object.fromEntries(PATHS.map((path) => [path, 5]));
const QUICK = ['--delay', '0', '--threads', '1', '--render', 'never'];
const until = (check: () => unknown) => vi.waitUntil(check, { timeout: 100_000, interval: 50 });

function start(...args: string[]) {
  const child = startRefsift(args);
  const ended = Promise.all([text(child.stderr), once(child, 'close')]).then(([stderr, [status]]) => ({
    stderr,
    status,
  }));
  const stop = (signal: NodeJS.Signals) => (child.kill(signal), ended);
  onTestFinished(async () => void (await stop('SIGKILL')));
  return { child, ended, stop };
}

it('goes on after Ctrl-C and after kill -9, with nothing lost or doubled', async () => {
  const site = await crawlable({ ...ROUTES });
  const args = ['crawl', site.url, '--db', site.db, ...QUICK];
  for (const [path, signal] of [
    ['/5', 'SIGINT'],
    ['/15', 'SIGKILL'],
  ] as const) {
    const { child, ended } = start(...args);
    site.routes[path] = () => child.kill(signal);
    const { status, stderr } = await ended;
    if (signal === 'SIGINT') expect([status, stderr]).toEqual([130, expect.stringContaining('run the same command')]);
    site.routes[path] = ROUTES[path];
  }
  const status = JSON.parse((await refsift(['status', '--db', site.db, '--json'])).stdout);
  expect(status.jobs[0].runs).toMatchObject([{ state: 'interrupted' }]);
  const last = await refsift(args);
  expect(last.stderr).toMatch(/resuming run 1[^]*finished: 21 pages, 20 new articles, 100 new references/);
  expect(last.stderr).toContain(`refsift export --db ${site.db}`);
  expect(await site.stored()).toEqual(ALL_STORED);
});

it.skipIf(process.platform === 'win32')('stops at a full disk with the store intact', async () => {
  const site = await crawlable(ROUTES);
  // A limit on the size of files stands in for the disk. It is counted in blocks of 512 bytes.
  const command = [process.execPath, packageFile('dist/app/cli/main.js'), 'crawl', site.url, '--db', site.db, ...QUICK];
  const child = spawn('sh', ['-c', `trap '' XFSZ; ulimit -f 1600; exec "$@"`, 'sh', ...command]);
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('the disk is full')]);
  const check = await withStore(site.db, ({ db }) => sql`pragma integrity_check`.execute(db));
  expect(check.rows).toEqual([{ integrity_check: 'ok' }]);
  expect(await site.crawl()).toMatchObject({ state: 'finished', resumed: true, newReferences: 100 });
});

it('shares a crawl among workers at one pace, and keeps credentials out of logs and finished runs', async () => {
  const site = await crawlable(ROUTES, await newLocation('postgres'));
  const workers = [1, 2].map(() => start('worker', '--db', site.db, '--threads', '1', '--concurrency', '2'));
  const query = <T>(work: Parameters<typeof withStore<T>>[1]) => withStore(site.db, work);
  await until(() => query(async ({ db }) => (await db.selectFrom('leases').selectAll().execute()).length === 2));
  await site.crawl({ delayMs: 60, concurrency: 1, headers: { 'X-Key': 'hunter2' } });
  expect(await site.stored()).toEqual(ALL_STORED);
  expect(site.requests.filter(({ path }) => PATHS.includes(path))).toHaveLength(PATHS.length);
  expect(site.requests.every(({ headers }) => headers['x-key'] === 'hunter2')).toBe(true);
  expect(site.requests.at(-1)!.at - site.requests[0].at).toBeGreaterThanOrEqual(60 * (site.requests.length - 3));
  for (const { status, stderr } of await Promise.all(workers.map((worker) => worker.stop('SIGTERM')))) {
    expect([status, stderr]).toEqual([0, expect.stringMatching(/stopped after [1-9]/)]);
    expect(stderr).not.toMatch(/hunter2|secret/);
  }
  expect(await query(({ db }) => db.selectFrom('runs').select('settings').execute())).toEqual([{ settings: null }]);
});

it('takes over the pages of a dead process on another machine, once its lease has run out', async () => {
  const site = await crawlable({ ...ROUTES }, await newLocation('postgres'));
  const crawler = start('crawl', site.url, '--db', site.db, ...QUICK);
  site.routes['/3'] = () => crawler.child.kill('SIGKILL');
  await crawler.ended;
  site.routes['/3'] = ROUTES['/3'];
  await withStore(site.db, async ({ db }) => {
    await db
      .updateTable('leases')
      .set({ machine: 'far away', renewed_at: Date.now() + 600_000 })
      .execute();
    start('worker', '--db', site.db, '--threads', '1');
    await until(async () => (await site.stored())['/19']);
    expect((await site.stored())['/3']).toBeUndefined();
    await db
      .updateTable('leases')
      .set({ renewed_at: Date.now() - LEASE_MS })
      .where('machine', '=', 'far away')
      .execute();
    await until(async () => (await db.selectFrom('runs').select('state').execute())[0].state === 'finished');
  });
  expect(await site.stored()).toEqual(ALL_STORED);
});

it('ends with one line when PostgreSQL goes away, and goes on when it is back', async () => {
  const site = await crawlable({ ...ROUTES }, await newLocation('postgres'));
  const server = new pg.Client(new URL('/postgres', site.db).href);
  await server.connect();
  onTestFinished(() => server.end());
  const name = new URL(site.db).pathname.slice(1);
  site.routes['/5'] = async (_, response) => {
    await server.query(`alter database ${name} allow_connections false`);
    await server.query('select pg_terminate_backend(pid) from pg_stat_activity where datname = $1', [name]);
    response.end(ROUTES['/5']);
  };
  const { status, stderr } = await start('crawl', site.url, '--db', site.db, ...QUICK).ended;
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^(?:refsift: .*\n)*refsift: database .*\n$/)]);
  await server.query(`alter database ${name} allow_connections true`);
  site.routes['/5'] = ROUTES['/5'];
  expect(await site.crawl()).toMatchObject({ state: 'finished', resumed: true, newReferences: 100 });
});

it('crawls the demo site with one command', async () => {
  const cwd = folderWith();
  const env = { ...process.env, REFSIFT_DEMO_PORT: String(await freePort()) };
  const tsx = packageFile('node_modules/tsx/dist/cli.mjs');
  const stdout = await text(spawn(process.execPath, [tsx, packageFile('scripts/demo.ts')], { cwd, env }).stdout);
  expect(stdout).toMatch(/4 articles, 15 references[^]*1 failed \(1 paywall\), 1 skipped \(1 robots\)/);
  const exported = await refsift([
    'export',
    '--db',
    join(cwd, 'demo.db'),
    '--format',
    'bibtex',
    '--since',
    '2020-01-01',
  ]);
  expect(exported.stdout.match(/^@/gm)).toHaveLength(15);
});

it.each([
  [['crawl', 'example.org'], 2, 'not an http:// or https:// URL'],
  [['worker', '--db', 'a.db'], 2, 'needs --db postgres://'],
  [['harvest', '--once'], 2, 'refsift.config.json: no such file'],
  [['export', '--since', '2024-02-30'], 2, 'must be a date'],
  [['status'], 1, 'refsift.db: there is no such file'],
])('refuses %j', async (args, code, message) => {
  const { status, stderr } = await refsift(args, { cwd: folderWith() });
  expect([status, stderr]).toEqual([code, expect.stringContaining(message)]);
});
