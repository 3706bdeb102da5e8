import type { Selectable } from 'kysely';
import type { Db, Tables } from './schema.js';

export type JobRow = Selectable<Tables['jobs']>;

export function readJobs(db: Db): Promise<JobRow[]> {
  return db.selectFrom('jobs').selectAll().orderBy('name').execute();
}

/** Stores a job's scope, given as JSON, and tells whether the job had that scope before. */
export async function saveScope(db: Db, name: string, scope: string): Promise<{ jobId: number; isSame: boolean }> {
  const known = await db.selectFrom('jobs').select('scope').where('name', '=', name).executeTakeFirst();
  const { id } = await db
    .insertInto('jobs')
    .values({ name, scope })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ scope }))
    .returning('id')
    .executeTakeFirstOrThrow();
  return { jobId: id, isSame: known?.scope === scope };
}

export async function saveSchedule(
  db: Db,
  name: string,
  { schedule, timeZone }: { schedule?: string | null; timeZone?: string | null },
  config: string,
): Promise<void> {
  const times = { schedule: schedule ?? null, time_zone: timeZone ?? null, config, left_config_at: null };
  await db
    .insertInto('jobs')
    .values({ name, scope: '{}', ...times })
    .onConflict((conflict) => conflict.column('name').doUpdateSet(times))
    .execute();
}

/** Marks a config's former jobs. Those of other configs are left alone, but an older version did not note the config. */
export async function markLeftConfig(
  db: Db,
  config: string,
  present: readonly string[],
  now = Date.now(),
): Promise<void> {
  await db
    .updateTable('jobs')
    .set({ left_config_at: now })
    .where('left_config_at', 'is', null)
    .where('name', 'not in', ['', ...present])
    .where(({ or, and, eb }) =>
      or([eb('config', '=', config), and([eb('config', 'is', null), eb('schedule', 'is not', null)])]),
    )
    .execute();
}
