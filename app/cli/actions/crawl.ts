import { resolve } from 'node:path';
import { type CrawlOptions, crawl } from '../../../crawler/job/crawl.js';
import { cleanUrl } from '../../../crawler/discover/urls.js';
import { redact } from '../../../crawler/fetch/redact.js';
import { RefsiftError } from '../../../src/errors.js';
import { ProgressLine, describeSummary } from '../crawl-report.js';
import { type FetchFlags, fetchOptionsOf } from '../fetch-flags.js';
import { EXIT_FAILED } from '../report.js';
import { optimiseSparingly } from '../short-run.js';
import { keepHeapSteady } from '../steady-heap.js';
import { stopSignal } from '../stop-signal.js';

type Passed = 'db' | 'maxPages' | 'depth' | 'include' | 'exclude' | 'concurrency' | 'threads' | 'render' | 'browser';

export interface CrawlFlags
  extends FetchFlags, Pick<CrawlOptions, Passed | 'model' | 'pdf' | 'notes' | 'within' | 'ignore'> {
  delay?: number;
}

const SHELL_SAFE = /^[\w./:@-]+$/;

function exportCommand(db?: string): string {
  const shown = db && redact(db);
  const flag = shown ? ` --db ${SHELL_SAFE.test(shown) ? shown : `'${shown.replaceAll("'", `'\\''`)}'`}` : '';
  return `refsift export${flag} -o references.bib${shown === db ? '' : ' (with your login in the URL)'}`;
}

export async function crawlSites(seeds: string[], flags: CrawlFlags): Promise<void> {
  const wrong = seeds.find((seed) => !cleanUrl(seed));
  if (wrong !== undefined) throw new RefsiftError('usage', `${redact(wrong)}: not an http:// or https:// URL`);
  const { db, maxPages, depth, include, exclude, concurrency, threads, render, browser } = flags;
  keepHeapSteady();
  optimiseSparingly();
  const progress = new ProgressLine();
  const summary = await crawl({
    ...{ db, seeds, maxPages, depth, include, exclude, concurrency, threads, render, browser },
    ...fetchOptionsOf(flags),
    delayMs: flags.delay,
    pdf: flags.pdf,
    notes: flags.notes,
    within: flags.within,
    ignore: flags.ignore,
    model: flags.model && resolve(flags.model),
    signal: stopSignal(),
    onProgress: progress.update,
    onWarning: progress.say,
    onFailure: ({ url, message }) => progress.say(`${url}: ${message}`),
  }).finally(() => progress.clear());

  progress.say(describeSummary(summary));
  if (summary.failedSeeds.length > 0) process.exitCode ??= EXIT_FAILED;
  if (summary.state === 'interrupted') progress.say('run the same command to go on');
  progress.say(`to export: ${exportCommand(db)}`);
}
