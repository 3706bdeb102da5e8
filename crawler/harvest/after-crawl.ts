import { modelAt } from '../extract/models.js';
import { linkStore } from '../link/link-store.js';
import { undeliveredRuns, updateRun } from '../store/runs.js';
import type { Store } from '../store/store.js';
import type { HarvestJob } from './config.js';
import { exportNew } from './export-new.js';

/**
 * The steps that follow a job's crawl. They are done while any of its runs has not had them, so a crash or a failure
 * here is made good at the next start; every step must bear being repeated. Returns the files that it wrote.
 */
export async function afterCrawl(store: Store, job: HarvestJob, signal?: AbortSignal): Promise<string[]> {
  const runs = await undeliveredRuns(store.db, job.name);
  const files: string[] = [];
  // The last run may be one that is still to be resumed.
  if (!runs.at(-1)?.finished_at) return files;

  const { state } = await linkStore(store, { model: modelAt(job.settings.model), signal });
  if (state !== 'finished') return files;

  for (const run of runs) {
    const file = await exportNew(store, job, run);
    if (file) files.push(file);
    await store.write((db) => updateRun(db, run.id, { delivered_at: Date.now() }));
  }
  return files;
}
