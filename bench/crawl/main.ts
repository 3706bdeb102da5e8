/**
 * Measures the crawler on a generated loopback site, through the built command.
 * Usage: npm run bench:crawl -- [speed] [scale] [workers] [sqlite] [postgres] [--size FRACTION] [--seed N]
 */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { startPostgres } from '../../test/support/postgres.js';
import type { Cost } from '../measure.js';
import { describeCost, run, timedCrawl } from './command.js';
import { simulate } from './simulation/simulate.js';
import { type SiteShape, pagesOf, serve } from './site.js';
import { HOSTS, LATENCY_MS, REFERENCES, throughput } from './workers.js';

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { size: { type: 'string', default: '1' }, seed: { type: 'string', default: '1' } },
});
const sized = (count: number): number => Math.ceil(count * Number(values.size));
const folder = mkdtempSync(join(tmpdir(), 'refsift-bench-'));

async function costOfCrawl(name: string, shape: SiteShape, pages = pagesOf(shape)): Promise<Cost> {
  const site = await serve(shape, pages);
  return timedCrawl(site.url, join(folder, `${name}.db`), shape.articles).finally(() => site.close());
}

async function speed(): Promise<boolean> {
  const shape = { articles: sized(1500), references: 40, paragraphs: 250 };
  const files = join(folder, 'pages');
  const pages = pagesOf(shape);
  let bytes = 0;
  mkdirSync(files);
  for (const [path, make] of pages) {
    const html = make();
    bytes += html.length;
    pages.set(path, () => html);
    writeFileSync(join(files, `page${path.replaceAll('/', '-')}.html`), html);
  }
  const extract = await run(['extract', files, '-o', join(folder, 'pages.jsonl')]);
  const crawl = await costOfCrawl('speed', shape, pages);
  const share = (key: keyof Cost): number => Math.round((100 * extract[key]) / crawl[key]);
  console.log(
    `speed: ${pages.size} pages of ${Math.round(bytes / pages.size / 1000)} kB, ${shape.references} references an article`,
  );
  console.log(`  extract ${describeCost(extract)}\n  crawl   ${describeCost(crawl)}`);
  console.log(
    `  crawl runs at ${share('wallSeconds')}% of extract's rate, ${share('cpuSeconds')}% by CPU time (target: 75%)`,
  );
  return share('wallSeconds') >= 75;
}

async function scale(): Promise<boolean> {
  const [few, many] = [sized(2000), sized(20_000)];
  const small = await costOfCrawl('few', { articles: few });
  const large = await costOfCrawl('many', { articles: many });
  const growth = (key: keyof Cost): number => Number((large[key] / small[key]).toFixed(2));
  console.log(`scale:\n  ${few} articles ${describeCost(small)}\n  ${many} articles ${describeCost(large)}`);
  console.log(`  time grows ${growth('wallSeconds')} times, ${growth('cpuSeconds')} by CPU time (target: 11)`);
  console.log(`  peak memory grows ${growth('peakMegabytes')} times (target: 1.3, and under 600 MB)`);
  return growth('wallSeconds') <= 11 && growth('peakMegabytes') <= 1.3 && large.peakMegabytes < 600;
}

async function workers(): Promise<boolean> {
  console.log(`workers: ${HOSTS} hosts, ${REFERENCES} references an article, ${LATENCY_MS} ms added to a round trip`);
  const postgres = await startPostgres();
  const rates: number[] = [];
  try {
    for (const count of [1, 2, 4]) {
      const { pagesPerSecond, ...costs } = await throughput(postgres, count, count * sized(25));
      rates.push(pagesPerSecond);
      const each = Object.entries(costs).map(([name, cost]) => `${cost.toFixed(1)} ${name}`);
      console.log(`  ${count}: ${pagesPerSecond.toFixed(1)} pages a second; a page takes ${each.join(', ')}`);
    }
  } finally {
    await postgres.stop();
  }
  console.log(`  4 workers store ${(rates[2] / rates[0]).toFixed(2)} times as many as 1 (target: 3)`);
  return rates[2] >= 3 * rates[0];
}

async function simulation(engine: string, createDatabase?: () => Promise<string>): Promise<boolean> {
  await simulate({
    ...{ folder, createDatabase, seed: Number(values.seed), runsPerJournal: 12, killsPerRun: 12 },
    ...{ kills: sized(1000), badReplies: sized(1000) },
    onJournal: (tally) => console.log(`${engine}: all is as the model says after ${JSON.stringify(tally)}`),
  });
  return true;
}

const MEASUREMENTS: Record<string, () => Promise<boolean>> = {
  speed,
  scale,
  workers,
  sqlite: () => simulation('SQLite'),
  async postgres() {
    const postgres = await startPostgres();
    return simulation('PostgreSQL', postgres.createDatabase).finally(() => postgres.stop());
  },
};

try {
  const names = positionals.length > 0 ? positionals : Object.keys(MEASUREMENTS);
  if (!names.every((name) => name in MEASUREMENTS))
    throw new Error(`choose among ${Object.keys(MEASUREMENTS).join(', ')}`);
  for (const name of names) {
    if (await MEASUREMENTS[name]()) continue;
    console.log('  the target is missed');
    process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
