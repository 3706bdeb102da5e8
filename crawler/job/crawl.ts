import { z } from 'zod';
import { checkOptions } from '../../src/arguments.js';
import { RefsiftError } from '../../src/errors.js';
import { checkFetchOptions } from '../fetch/options.js';
import { redact } from '../fetch/redact.js';
import { withStore } from '../store/store.js';
import { digest } from '../store/values.js';
import { type CrawlSummary, holdingJob, runJob, type RunOptions } from './job.js';
import { modelVersion } from '../crawl/model-version.js';
import { type CrawlSettings, scopeOf, settingsSchema } from '../crawl/settings.js';
import { validate } from '../crawl/validate.js';

export interface CrawlOptions extends CrawlSettings, RunOptions {
  /** A SQLite file or a `postgres://` URL. Default: `REFSIFT_DB`, else "refsift.db". */
  db?: string;
}

const processSchema = z.object({ threads: z.int().min(1).max(256).optional(), browser: z.string().optional() });

/** The same seeds and scope always give the same name, which is how the same command finds its run again. */
function jobNameOf(settings: CrawlSettings): string {
  const scope = scopeOf(settings);
  return `${redact(scope.seeds[0]).slice(0, 200)} #${digest(JSON.stringify(scope)).slice(0, 6)}`;
}

/** Crawls the seeds' sites into a store. It resumes a crawl that was stopped, and revisits one that has finished. */
export async function crawl(options: CrawlOptions): Promise<CrawlSummary> {
  checkOptions(options, '{ seeds: [url] }');
  const { db, signal, threads, browser, onProgress, onWarning, onFailure, ...given } = options ?? {};
  const settings = validate(settingsSchema, given);
  validate(processSchema, { threads, browser });
  checkFetchOptions(settings);
  modelVersion(settings.model);
  const name = jobNameOf(settings);
  const summary = await withStore(db, (store) =>
    holdingJob(store, name, signal, (stop) =>
      runJob(store, name, settings, { signal: stop, threads, browser, onProgress, onWarning, onFailure }),
    ),
  );
  if (!summary) throw new RefsiftError('store', 'another process is already running this crawl');
  return summary;
}
