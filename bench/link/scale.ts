/**
 * How time and memory grow with the harvest: `npx tsx bench/link/scale.ts <data folder> [size…]`.
 * Each step runs in a process of its own, on SQLite.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { linkStore } from '../../crawler/link/link-store.js';
import { savePage } from '../../crawler/store/pages.js';
import { type Store, withStore } from '../../crawler/store/store.js';
import { parseReferences } from '../../src/parse.js';
import { cpuSeconds, dataFolderArgument } from '../measure.js';
import { rawHarvest } from './harvest.js';
import { countPairs, pairScores } from './pairwise.js';

interface Cost {
  seconds: number;
  megabytes: number;
}

const PAGES_PER_TRANSACTION = 100;

/** Parses and stores the strings, and returns the time that this took without the time to invent them. */
async function fill(store: Store, dataFolder: string, size: number): Promise<number> {
  const truth: number[] = [];
  const lists = rawHarvest(dataFolder, size);
  let seconds = 0;
  for (let pages = 0; truth.length < size;) {
    const batch = Array.from({ length: PAGES_PER_TRANSACTION }, () => lists.next()).flatMap((next) =>
      next.done ? [] : [next.value],
    );
    const start = cpuSeconds();
    await store.write(async (db) => {
      for (const list of batch) {
        const url = `https://example.org/${pages++}`;
        const references = parseReferences(list.map(({ text }) => text)).map((reference) => ({
          ...reference,
          marker: '',
          section: '',
          contexts: [],
        }));
        await savePage(db, { url, document: { id: url, type: 'webpage', URL: url }, references, modelVersion: '' });
        truth.push(...list.map(({ work }) => work));
      }
    });
    await new Promise(setImmediate);
    seconds += cpuSeconds() - start;
  }
  writeFileSync(`${store.location}.truth`, truth.join(' '));
  return seconds;
}

async function link(store: Store): Promise<number> {
  const start = cpuSeconds();
  await linkStore(store);
  return cpuSeconds() - start;
}

async function accuracy(store: Store): Promise<{ works: number; precision: number; recall: number }> {
  const clusters = new Map<number, number[]>();
  const rows = await store.db.selectFrom('citations').select('work_id').orderBy('reference_id').execute();
  rows.forEach(({ work_id }, i) => clusters.get(work_id)?.push(i) ?? clusters.set(work_id, [i]));
  const truth = readFileSync(`${store.location}.truth`, 'utf8').split(' ');
  return { works: clusters.size, ...pairScores(countPairs(truth, [...clusters.values()])) };
}

async function compare(dataFolder: string, sizes: readonly string[]): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'refsift-scale-'));
  const step = (...args: string[]): Cost =>
    JSON.parse(
      execFileSync(process.execPath, [...process.execArgv, process.argv[1], '--step', ...args], { encoding: 'utf8' }),
    ) as Cost;
  try {
    let first: number[] | undefined;
    console.log(
      'references | works | precision | recall | parse and store, s | link, s | growth: link | growth: both | peak MB',
    );
    for (const size of sizes) {
      const db = join(folder, `${size}.db`);
      const [filling, linking] = [step('fill', db, dataFolder, size), step('link', db)];
      const { works, precision, recall } = await withStore(db, accuracy);
      const times = [linking.seconds, filling.seconds + linking.seconds];
      const base = (first ??= times);
      const figures = [precision, recall, filling.seconds, linking.seconds, ...times.map((time, i) => time / base[i])];
      console.log(
        [
          size,
          works,
          ...figures.map((figure) => figure.toFixed(1)),
          Math.max(filling.megabytes, linking.megabytes),
        ].join(' | '),
      );
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const [first, ...rest] = process.argv.slice(2);
if (first === '--step') {
  const [step, db, dataFolder, size] = rest;
  const seconds = await withStore(db, (store) =>
    step === 'link' ? link(store) : fill(store, dataFolder, Number(size)),
  );
  console.log(JSON.stringify({ seconds, megabytes: Math.round(process.resourceUsage().maxRSS / 1024) } satisfies Cost));
} else {
  const dataFolder = dataFolderArgument('npx tsx bench/link/scale.ts <data folder> [size…]');
  await compare(dataFolder, rest.length > 0 ? rest : ['50000', '500000']);
}
