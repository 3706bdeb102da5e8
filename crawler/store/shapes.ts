import { sql } from 'kysely';
import type { Db } from './schema.js';

export async function barrenCount(db: Db, jobId: number, shape: string): Promise<number> {
  const query = db.selectFrom('shapes').select('barren').where('job_id', '=', jobId).where('shape', '=', shape);
  return (await query.executeTakeFirst())?.barren ?? 0;
}

export async function countBarren(db: Db, jobId: number, shape: string): Promise<void> {
  await db
    .insertInto('shapes')
    .values({ job_id: jobId, shape, barren: 1 })
    .onConflict((conflict) => conflict.columns(['job_id', 'shape']).doUpdateSet({ barren: sql`shapes.barren + 1` }))
    .execute();
}

export async function resetBarren(db: Db, jobId: number, shapes: string[]): Promise<void> {
  await db.deleteFrom('shapes').where('job_id', '=', jobId).where('shape', 'in', shapes).execute();
}

/** Notes an article's signature. False if this pass has met it already, under whatever URL. */
export async function addFind(db: Db, jobId: number, signature: string): Promise<boolean> {
  const insert = db.insertInto('finds').values({ job_id: jobId, signature });
  const result = await insert.onConflict((conflict) => conflict.doNothing()).executeTakeFirstOrThrow();
  return Boolean(result.numInsertedOrUpdatedRows);
}

export async function hasFinds(db: Db, jobId: number): Promise<boolean> {
  const query = db.selectFrom('finds').select('signature').where('job_id', '=', jobId).limit(1);
  return (await query.executeTakeFirst()) !== undefined;
}
