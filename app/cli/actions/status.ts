import { type JobStatus, type Status, type StatusLimits, readStatus } from '../../../crawler/harvest/status.js';
import { withStore } from '../../../crawler/store/store.js';
import { printable } from '../../../src/format/printable.js';
import { counted } from '../../counted.js';
import { describeCounts } from '../crawl-report.js';
import { writeText } from '../output.js';
import type { StoreFlags } from '../store-flags.js';

export interface StatusFlags extends StoreFlags, StatusLimits {
  format: 'text' | 'json';
}

/** "2031-05-17 03:00 UTC". */
const shortTime = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;

function jobLines({ name, schedule, timeZone, nextRunAt, leftConfigAt, waiting, runs, failures }: JobStatus): string[] {
  return [
    '',
    name,
    ...(nextRunAt ? [`  schedule ${schedule} (${timeZone ?? 'UTC'}), next due ${shortTime(nextRunAt)}`] : []),
    ...(leftConfigAt ? [`  out of the config since ${shortTime(leftConfigAt)}`] : []),
    ...(waiting > 0 ? [`  ${counted(waiting, 'URL')} waiting`] : []),
    ...runs.map((run) => `  run ${run.id}, ${shortTime(run.startedAt)}, ${run.state}: ${describeCounts(run)}`),
    ...runs.flatMap(({ id, exportError }) => (exportError ? `  the export of run ${id} failed: ${exportError}` : [])),
    ...(failures.length > 0 ? [`  failed in run ${runs[0].id}:`] : []),
    ...failures.map(({ url, cause, message }) => `    ${cause}  ${url}: ${message}`),
  ];
}

function pageLines(heading: string, { total, items }: Status['gone' | 'doubtful']): string[] {
  if (total === 0) return [];
  const lines = items.map(
    (item) => `  since ${shortTime(item.since)}  ${item.url}${'message' in item ? `: ${item.message}` : ''}`,
  );
  return ['', `${total.toLocaleString('en')} ${heading}:`, ...lines];
}

function statusText({ articles, references, gone, doubtful, workers, jobs }: Status): string {
  const totals = [counted(articles, 'article'), counted(references, 'reference'), counted(jobs.length, 'job')];
  if (workers > 0) totals.push(counted(workers, 'worker'));
  const pages = [
    ...pageLines('gone from the site, and still stored', gone),
    ...pageLines('doubtful, until a later run', doubtful),
  ];
  return [totals.join(', '), ...pages, ...jobs.flatMap(jobLines)].map(printable).join('\n');
}

export async function showStatus(flags: StatusFlags): Promise<void> {
  const status = await withStore(flags.db, (store) => readStatus(store, flags), { create: false });
  await writeText([flags.format === 'json' ? JSON.stringify(status, null, 2) : statusText(status), '\n'], {});
}
