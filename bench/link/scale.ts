/**
 * The CPU time of `refsift link` against that of parsing and storing the references, on SQLite:
 * `npm run build && npx tsx bench/link/scale.ts <data folder> [size…]`.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { savePage } from '../../crawler/store/pages.js';
import { type Store, withStore } from '../../crawler/store/store.js';
import type * as Library from '../../src/index.js';
import { packageFile } from '../../src/package-file.js';
import { costOfCommand, cpuSeconds, dataFolderArgument } from '../measure.js';
import { rawHarvest } from './harvest.js';
import { countPairs, pairScores } from './pairwise.js';

const { parseReferences } = (await import(pathToFileURL(packageFile('dist/src/index.js')).href)) as typeof Library;

const PAGES_PER_TRANSACTION = 100;

/** Parses and stores the strings. `seconds` leaves out the time to invent them, and `truth` names each one's work. */
async function fill(store: Store, dataFolder: string, size: number): Promise<{ seconds: number; truth: string[] }> {
  const truth: string[] = [];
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
        truth.push(...list.map(({ work }) => String(work)));
      }
    });
    await new Promise(setImmediate);
    seconds += cpuSeconds() - start;
  }
  return { seconds, truth };
}

async function accuracy(
  store: Store,
  truth: readonly string[],
): Promise<{ works: number; precision: number; recall: number }> {
  const clusters = new Map<number, number[]>();
  const rows = await store.db.selectFrom('citations').select('work_id').orderBy('reference_id').execute();
  rows.forEach(({ work_id }, i) => clusters.get(work_id)?.push(i) ?? clusters.set(work_id, [i]));
  return { works: clusters.size, ...pairScores(countPairs(truth, [...clusters.values()])) };
}

const dataFolder = dataFolderArgument('npx tsx bench/link/scale.ts <data folder> [size…]');
const folder = mkdtempSync(join(tmpdir(), 'refsift-scale-'));
try {
  console.log('references | works | precision | recall | parse and store, s | link, s | ratio | link, peak MB');
  for (const size of process.argv.length > 3 ? process.argv.slice(3) : ['50000', '500000']) {
    const db = join(folder, `${size}.db`);
    const { seconds, truth } = await withStore(db, (store) => fill(store, dataFolder, Number(size)));
    const link = costOfCommand(['link', '--db', db]);
    const { works, precision, recall } = await withStore(db, (store) => accuracy(store, truth));
    const figures = [precision, recall, seconds, link.cpuSeconds, link.cpuSeconds / seconds];
    console.log(
      [size, works, ...figures.map((figure) => figure.toFixed(2)), Math.round(link.peakMegabytes)].join(' | '),
    );
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
