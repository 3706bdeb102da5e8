import type { AdaptationReport } from '../../src/learn/correct/learn.js';
import type { Db } from './schema.js';

export interface AdaptedModel extends AdaptationReport {
  id: number;
  /** In ISO 8601. */
  createdAt: string;
}

/** A model takes megabytes. The one in use is kept whatever its age. */
const MODELS_KEPT = 5;

export async function addModel(db: Db, content: Uint8Array, report: AdaptationReport): Promise<void> {
  const values = { content, report: JSON.stringify(report), is_in_use: 0, created_at: Date.now() };
  await db.insertInto('models').values(values).execute();
  const newest = db.selectFrom('models').select('id').orderBy('id', 'desc').limit(MODELS_KEPT);
  await db.deleteFrom('models').where('is_in_use', '=', 0).where('id', 'not in', newest).execute();
}

/** The newest first. */
export async function listModels(db: Db): Promise<AdaptedModel[]> {
  const query = db.selectFrom('models').select(['id', 'report', 'created_at']);
  return (await query.orderBy('id', 'desc').execute()).map((row) => ({
    id: row.id,
    createdAt: new Date(row.created_at).toISOString(),
    ...(JSON.parse(row.report) as AdaptationReport),
  }));
}

export async function modelContent(db: Db, id: number): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const row = await db.selectFrom('models').select('content').where('id', '=', id).executeTakeFirst();
  return row && new Uint8Array(row.content);
}

/** With null, none is in use. */
export async function markInUse(db: Db, id: number | null): Promise<void> {
  await db.updateTable('models').set({ is_in_use: 0 }).where('is_in_use', '=', 1).execute();
  if (id !== null) await db.updateTable('models').set({ is_in_use: 1 }).where('id', '=', id).execute();
}

export async function modelInUse(db: Db): Promise<number | undefined> {
  return (await db.selectFrom('models').select('id').where('is_in_use', '=', 1).executeTakeFirst())?.id;
}
