/** The files that each run of a harvest has written. */
import type { Db, Tables } from './schema.js';

export type ExportRow = Tables['exports'];

export function readExports(db: Db, runId: number): Promise<ExportRow[]> {
  return db.selectFrom('exports').selectAll().where('run_id', '=', runId).orderBy('target').execute();
}

export async function saveExport(db: Db, row: ExportRow): Promise<void> {
  const { path, staged_path } = row;
  await db
    .insertInto('exports')
    .values(row)
    .onConflict((conflict) => conflict.columns(['run_id', 'target']).doUpdateSet({ path, staged_path }))
    .execute();
}

export async function deleteExport(db: Db, { run_id, target }: Pick<ExportRow, 'run_id' | 'target'>): Promise<void> {
  await db.deleteFrom('exports').where('run_id', '=', run_id).where('target', '=', target).execute();
}
