/** How many pages a second some workers store on one PostgreSQL server that is a few milliseconds away. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, type Socket, connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { withStore } from '../../crawler/store/store.js';
import type { Postgres } from '../../test/support/postgres.js';
import { run, start } from './command.js';
import { serve } from './site.js';

export interface Throughput {
  pagesPerSecond: number;
  /** For each page, start and end included. */
  roundTrips: number;
  serverCpuMs: number;
  workerCpuMs: number;
  kilobytes: number;
}

export const LATENCY_MS = 5;
export const HOSTS = 8;
export const REFERENCES = 40;
const WORK = ['--threads', '1'];

/** Passes on what a client sends after a delay, and so adds that to each round trip. */
async function startProxy(port: number): Promise<{ port: number; roundTrips: number; close(): void }> {
  const server = createServer({ noDelay: true }, (client) => {
    const database = connect({ port, host: '127.0.0.1', noDelay: true });
    let isAnswered = true;
    client.on('data', (data) => {
      proxy.roundTrips += Number(isAnswered);
      isAnswered = false;
      setTimeout(() => database.write(data), LATENCY_MS);
    });
    database.on('data', () => (isAnswered = true)).pipe(client);
    const end = (socket: Socket) => (): unknown => setTimeout(() => socket.destroy(), 2 * LATENCY_MS);
    client.on('close', end(database)).on('error', end(database));
    database.on('error', end(client));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const proxy = { port: (server.address() as AddressInfo).port, roundTrips: 0, close: () => void server.close() };
  return proxy;
}

/** The database's size, and on Linux the CPU time of the server's ended connections. */
async function usageOf({ pid }: Postgres, db: string): Promise<{ bytes: number; cpuSeconds: number }> {
  const size = sql<{ bytes: number }>`select pg_database_size(current_database()) as bytes`;
  const { rows } = await withStore(db, (store) => size.execute(store.db));
  await sleep(500);
  const fields = process.platform === 'linux' ? readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ') : [];
  // The children's user and system time, in hundredths of a second.
  return { ...rows[0], cpuSeconds: (Number(fields[15]) + Number(fields[16])) / 100 };
}

/** The rate is taken between the first and the last tenth of the articles, while all workers are at work. */
async function storedRate(db: string, articles: number): Promise<number> {
  const rows = await withStore(db, (store) =>
    store.db.selectFrom('pages').select('first_seen_at').orderBy('first_seen_at').execute(),
  );
  if (rows.length !== articles) throw new Error(`stored ${rows.length} of ${articles} articles`);
  const [from, to] = [0.1, 0.9].map((share) => Math.floor(share * articles));
  return (1000 * (to - from)) / (rows[to].first_seen_at - rows[from].first_seen_at);
}

/** `crawl` is one of the workers. */
export async function throughput(postgres: Postgres, workers: number, articlesPerHost: number): Promise<Throughput> {
  const articles = HOSTS * articlesPerHost;
  const sites = await Promise.all(
    Array.from({ length: HOSTS }, (_, host) =>
      serve({ articles: articlesPerHost, references: REFERENCES, first: host * articlesPerHost, navigation: 0 }),
    ),
  );
  const near = await postgres.createDatabase();
  await withStore(near, async () => undefined);
  const proxy = await startProxy(Number(new URL(near).port));
  const db = Object.assign(new URL(near), { port: proxy.port }).href;
  const before = await usageOf(postgres, near);
  const helpers = Array.from({ length: workers - 1 }, () => start(['worker', '--db', db, ...WORK]));
  try {
    await withStore(near, async (store) => {
      while ((await store.db.selectFrom('leases').select('name').execute()).length < helpers.length) await sleep(200);
    });
    const costs = [await run(['crawl', ...sites.map(({ url }) => url), '--db', db, '--delay', '0', ...WORK])];
    for (const { child } of helpers) child.kill();
    for (const cost of await Promise.all(helpers.map(({ ended }) => ended))) if (cost) costs.push(cost);
    const pagesPerSecond = await storedRate(near, articles);
    const after = await usageOf(postgres, near);
    return {
      pagesPerSecond,
      roundTrips: proxy.roundTrips / articles,
      serverCpuMs: (1000 * (after.cpuSeconds - before.cpuSeconds)) / articles,
      workerCpuMs: (1000 * costs.reduce((sum, { cpuSeconds }) => sum + cpuSeconds, 0)) / articles,
      kilobytes: (after.bytes - before.bytes) / 1000 / articles,
    };
  } finally {
    for (const { child } of helpers) child.kill('SIGKILL');
    for (const site of [...sites, proxy]) site.close();
  }
}
