/**
 * Writes a run's export files, each exactly once. A file is staged under a hidden name, noted in the store, and then
 * renamed. After a crash, a noted file that is no longer staged has been delivered, wherever its reader has taken it.
 */
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { AtomicFile, leftoversOf, removeLeftovers } from '../../src/atomic-file.js';
import { RefsiftError } from '../../src/errors.js';
import { fileProblem } from '../../src/file-problem.js';
import { exportText } from '../export/export-text.js';
import { hasNews } from '../store/read-pages.js';
import { disownFormerReferences } from '../store/references.js';
import { type ExportRow, deleteExport, readExports, saveExport } from '../store/run-exports.js';
import { type RunRow, updateRun } from '../store/runs.js';
import type { Store } from '../store/store.js';
import { digest } from '../store/values.js';
import type { HarvestJob } from './config.js';
import { type ExportTarget, PLACEHOLDER, isOfReferences, isSnapshot } from './export-targets.js';

export interface DeliveryReport {
  onFile(target: ExportTarget, file: string): void;
  onWarning(message: string): void;
}

function onDisk(path: string, action: () => void): void {
  try {
    action();
  } catch (cause) {
    throw new RefsiftError('input', `cannot write ${path}: ${fileProblem(cause)}`, { cause });
  }
}

export class Delivery {
  constructor(
    private readonly store: Store,
    private readonly job: HarvestJob,
    private readonly run: RunRow,
    private readonly report: DeliveryReport,
  ) {}

  /** Only the `isLatest` run writes the files that hold the whole store. One that fails does not hold back the others. */
  async deliver(isLatest: boolean): Promise<void> {
    await this.adoptOldExport();
    const noted = await readExports(this.store.db, this.run.id);
    const faults: unknown[] = [];
    for (const target of this.job.exports) {
      try {
        if (!isSnapshot(target))
          await this.deliverNews(
            target,
            noted.find((row) => row.target === target.key),
          );
        else if (isLatest) await this.deliverSnapshot(target);
      } catch (error) {
        if (!(error instanceof RefsiftError) || error.code === 'store') throw error;
        faults.push(error);
      }
    }
    if (faults.length > 0) throw faults[0];
  }

  /** Under schema 4, a run noted only its file's path, just before the `AtomicFile` appeared there. */
  private async adoptOldExport(): Promise<void> {
    const { id: run_id, export_path: path } = this.run;
    const target = this.job.exports.find(isOfReferences)?.key;
    if (path === null || target === undefined || (await readExports(this.store.db, run_id)).length > 0) return;
    const isDelivered = existsSync(path) || leftoversOf(path).length === 0;
    await this.store.write((db) =>
      isDelivered
        ? saveExport(db, { run_id, target, path, staged_path: null })
        : updateRun(db, run_id, { export_path: null }),
    );
    removeLeftovers(path, { all: true });
  }

  private async deliverSnapshot(target: ExportTarget): Promise<void> {
    const path = this.pathOf(target);
    await this.write(target, path);
    await this.store.write((db) =>
      saveExport(db, { run_id: this.run.id, target: target.key, path, staged_path: null }),
    );
    this.report.onFile(target, path);
  }

  private async deliverNews(target: ExportTarget, noted?: ExportRow): Promise<void> {
    const { store, run } = this;
    if (noted?.staged_path === null) return;
    const staged = noted?.staged_path ?? (await this.stage(target));
    const isStaged = staged !== undefined && existsSync(staged);
    const row = { run_id: run.id, target: target.key, path: noted && !isStaged ? noted.path : this.freePath(target) };
    await store.write(async (db) => {
      if (isStaged) await saveExport(db, { ...row, staged_path: staged });
      if (!noted && isOfReferences(target)) await disownFormerReferences(db, run.id);
    });
    if (staged === undefined) return;
    if (isStaged) {
      await store.flush();
      try {
        onDisk(row.path, () => renameSync(staged, row.path));
      } catch (error) {
        // Left as noted, it would pass for delivered once somebody had cleared the folder.
        await store.write((db) => deleteExport(db, row));
        onDisk(row.path, () => rmSync(staged, { force: true }));
        throw error;
      }
      this.report.onFile(target, row.path);
    }
    await store.write(async (db) => {
      await saveExport(db, { ...row, staged_path: null });
      if (target === this.job.exports.find(isOfReferences)) await updateRun(db, run.id, { export_path: row.path });
    });
  }

  /** Returns the staged file's path, unless there is nothing to write. A later attempt stages it at the same one. */
  private async stage(target: ExportTarget): Promise<string | undefined> {
    const { id, started_at } = this.run;
    const path = this.pathOf(target);
    const staged = join(
      dirname(path),
      `.refsift-${digest(`${this.job.name} ${id} ${started_at} ${target.key}`)}.staged`,
    );
    for (const file of [path, staged]) removeLeftovers(file, { all: true });
    if (existsSync(staged)) onDisk(path, () => rmSync(staged));
    if (!(await hasNews(this.store.db, id, { wholeLists: !isOfReferences(target) }))) return undefined;
    try {
      await this.write(target, staged, id);
      return staged;
    } catch (cause) {
      throw cause instanceof RefsiftError
        ? new RefsiftError(cause.code, cause.message.replace(staged, path), { cause })
        : cause;
    }
  }

  private async write({ request }: ExportTarget, path: string, runId?: number): Promise<void> {
    onDisk(path, () => mkdirSync(dirname(path), { recursive: true }));
    const file = new AtomicFile(path);
    try {
      for await (const piece of exportText(this.store.db, { ...request, runId }, this.report.onWarning))
        file.write(piece);
      file.commit();
    } finally {
      file.discard();
    }
  }

  private pathOf(target: ExportTarget): string {
    const { job, run } = this;
    // Swedish writes a date as ISO 8601 does.
    const date = new Date(run.started_at).toLocaleDateString('sv', { timeZone: job.timeZone ?? 'UTC' });
    const values: Record<string, string> = { job: job.name, date, run: String(run.id) };
    return target.path.replace(PLACEHOLDER, (_, name: string) => values[name]);
  }

  /** An earlier file is never replaced, since nobody may have read it yet. */
  private freePath(target: ExportTarget): string {
    let path = this.pathOf(target);
    const extension = extname(path);
    while (existsSync(path)) path = `${path.slice(0, path.length - extension.length)}-${this.run.id}${extension}`;
    return path;
  }
}
