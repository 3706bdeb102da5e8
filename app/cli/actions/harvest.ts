import { readConfig } from '../../../crawler/harvest/config.js';
import { type HarvestEvent, type HarvestOptions, harvest } from '../../../crawler/harvest/harvest.js';
import { withStore } from '../../../crawler/store/store.js';
import { ProgressLine, describeSummary } from '../crawl-report.js';
import { EXIT_FAILED } from '../report.js';
import { keepHeapSteady } from '../steady-heap.js';
import { stopSignal } from '../stop-signal.js';
import type { StoreFlags } from '../store-flags.js';

export interface HarvestFlags extends StoreFlags, Pick<HarvestOptions, 'once' | 'force' | 'threads' | 'browser'> {
  config: string;
}

const CONTENTS = {
  pages: 'the new references',
  articles: 'the new and changed articles',
  works: 'the works',
  citations: 'the citations',
};

function describeEvent(event: HarvestEvent): string {
  switch (event.type) {
    case 'crawled':
      return describeSummary(event.summary);
    case 'exported':
      return `wrote ${event.request.format === 'crossref' ? 'a deposit' : CONTENTS[event.request.what]} to ${event.file}`;
    case 'waiting':
      return `next due at ${event.until.toISOString()}`;
    case 'busy':
      return 'another process is running it';
    case 'error':
      return event.error.message;
  }
}

export async function runHarvest({ config: file, db, ...flags }: HarvestFlags): Promise<void> {
  const config = readConfig(file);
  keepHeapSteady();
  const progress = new ProgressLine(true);
  const isService = !flags.once && config.jobs.some((job) => job.schedule);
  const options: HarvestOptions = {
    ...flags,
    signal: stopSignal({ isService }),
    onProgress: progress.update,
    onWarning: progress.say,
    onFailure: ({ url, message }) => progress.say(`${url}: ${message}`),
    onEvent(job, event) {
      progress.say(`${job}: ${describeEvent(event)}`);
      const hasFailed = event.type === 'error' || (event.type === 'crawled' && event.summary.failedSeeds.length > 0);
      if (hasFailed && !isService) process.exitCode ??= EXIT_FAILED;
    },
  };
  await withStore(db ?? config.db, (store) => harvest(store, config, options)).finally(() => progress.clear());
}
