import { existsSync, mkdirSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { AtomicFile } from '../../src/atomic-file.js';
import { RefsiftError } from '../../src/errors.js';
import { fileProblem } from '../../src/file-problem.js';
import { createWriter } from '../../src/format/formats.js';
import { readPages } from '../store/read-pages.js';
import { type RunRow, readCounts, updateRun } from '../store/runs.js';
import type { Store } from '../store/store.js';
import type { HarvestJob } from './config.js';

export const PLACEHOLDER = /\{(job|date|run)\}/g;

/** An earlier file is never replaced, since nobody may have read it yet. */
function freePath(template: string, job: HarvestJob, run: RunRow): string {
  // Swedish writes a date as ISO 8601 does.
  const date = new Date(run.started_at).toLocaleDateString('sv', { timeZone: job.timeZone ?? 'UTC' });
  const values: Record<string, string> = { job: job.name, date, run: String(run.id) };
  let path = template.replace(PLACEHOLDER, (_, name: string) => values[name]);
  const extension = extname(path);
  while (existsSync(path)) path = `${path.slice(0, path.length - extension.length)}-${run.id}${extension}`;
  return path;
}

function makeFolderFor(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (cause) {
    throw new RefsiftError('input', `cannot write ${path}: ${fileProblem(cause)}`, { cause });
  }
}

/** Writes the references that a run was the first to find. Returns the file's path, unless there were none. */
export async function exportNew(store: Store, job: HarvestJob, run: RunRow): Promise<string | undefined> {
  if (!job.export || (await readCounts(store.db, run.id)).newReferences === 0) return undefined;
  // Written before a crash.
  if (run.export_path !== null && existsSync(run.export_path)) return run.export_path;
  const path = freePath(job.export.path, job, run);
  makeFolderFor(path);
  const writer = createWriter(job.export.format);
  const file = new AtomicFile(path);
  try {
    file.write(writer.start());
    for await (const page of readPages(store.db, { runId: run.id })) file.write(writer.page(page));
    file.write(writer.end());
    // Noted before the file appears, so that a crash in between does not lead to a second one.
    await store.write((db) => updateRun(db, run.id, { export_path: path }));
    file.commit();
    return path;
  } finally {
    file.discard();
  }
}
