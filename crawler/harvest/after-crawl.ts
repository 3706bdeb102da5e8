import { RefsiftError } from '../../src/errors.js';
import { modelAt } from '../extract/models.js';
import { linkStore } from '../link/link-store.js';
import { undeliveredRuns, updateRun } from '../store/runs.js';
import type { Store } from '../store/store.js';
import { storable } from '../store/values.js';
import type { HarvestJob } from './config.js';
import { Delivery, type DeliveryReport } from './deliver.js';

/**
 * The steps that follow a job's crawl. They are done while any of its runs has not had them, so a crash or a failure
 * here is made good at the next start; every step must bear being repeated.
 */
export async function afterCrawl(
  store: Store,
  job: HarvestJob,
  report: DeliveryReport,
  signal?: AbortSignal,
): Promise<void> {
  const runs = await undeliveredRuns(store.db, job.name);
  // The last run may be one that is still to be resumed.
  if (!runs.at(-1)?.finished_at) return;

  const { state } = await linkStore(store, { model: modelAt(job.settings.model), signal });
  if (state !== 'finished') return;

  const faults: RefsiftError[] = [];
  for (const run of runs) {
    try {
      await new Delivery(store, job, run, report).deliver(run === runs.at(-1));
      await store.write((db) => updateRun(db, run.id, { delivered_at: Date.now(), export_error: null }));
    } catch (error) {
      if (!(error instanceof RefsiftError) || error.code === 'store') throw error;
      await store.write((db) => updateRun(db, run.id, { export_error: storable(error.message) }));
      faults.push(error);
    }
  }
  if (faults.length > 0) throw faults[0];
}
