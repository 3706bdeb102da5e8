/** Statements with many rows. kysely builds a node for each value, which costs more than the database's own work. */
import { CompiledQuery, SqliteAdapter } from 'kysely';
import type { Db, Tables } from './schema.js';
import { batches } from './values.js';

type Value = string | number | null;

/** In KiB. With SQLite's 2 MB, a long transaction writes the pages of its indexes many times over. */
const LARGE_CACHE = 64_000;

export const isSqlite = (db: Db): boolean => db.getExecutor().adapter instanceof SqliteAdapter;

export async function withLargeCache<T>(db: Db, work: () => Promise<T>): Promise<T> {
  if (!isSqlite(db)) return work();
  const [{ cache_size }] = await run<{ cache_size: number }>(db, 'pragma cache_size');
  await run(db, `pragma cache_size = -${LARGE_CACHE}`);
  try {
    return await work();
  } finally {
    await run(db, `pragma cache_size = ${cache_size}`);
  }
}

async function run<Result>(db: Db, sql: string, parameters: Value[] = []): Promise<Result[]> {
  let count = 0;
  const text = isSqlite(db) ? sql : sql.replaceAll('?', () => `$${++count}`);
  return (await db.executeQuery<Result>(CompiledQuery.raw(text, parameters))).rows;
}

const tupleOf = (length: number): string => `(${'?,'.repeat(length - 1)}?)`;

/** Runs a statement for a batch of rows at a time. `sql` is given the batch as "(?,?),(?,?)". */
export async function withRows(
  db: Db,
  rows: readonly (readonly Value[])[],
  sql: (values: string) => string,
): Promise<void> {
  for (const some of batches(rows)) {
    const parameters: Value[] = [];
    for (const row of some) for (const value of row) parameters.push(value);
    const tuple = tupleOf(some[0].length);
    await run(db, sql(`${tuple},`.repeat(some.length - 1) + tuple), parameters);
  }
}

/** With `key`, a row that is there already takes the new values. */
export async function insertRows<Table extends keyof Tables>(
  db: Db,
  table: Table,
  columns: readonly (keyof Tables[Table] & string)[],
  rows: readonly (readonly Value[])[],
  key?: keyof Tables[Table] & string,
): Promise<void> {
  const updates = columns.filter((name) => name !== key).map((name) => `${name} = excluded.${name}`);
  const conflict = key ? `on conflict (${key}) do update set ${updates.join(', ')}` : '';
  await withRows(db, rows, (values) => `insert into ${table} (${columns.join(', ')}) values ${values} ${conflict}`);
}
