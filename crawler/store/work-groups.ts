/** The works as new references meet them: by blocking keys, and as groups of samples. */
import { changedKeys, type Group } from '../../src/link/group.js';
import { best } from '../../src/link/vote.js';
import { insertRows, isSqlite, withRows, withValues } from './bulk.js';
import type { Db } from './schema.js';
import { batches } from './values.js';

/**
 * A key that this many works have tells little. It is given to no more, and leads only to the most cited of them, so its
 * cost stays level. That one may be a work whose garbled citations founded the others.
 */
const COMMON_KEY = 8;

export interface KeyMatches {
  /** The works to compare with, in the order of their ids, each with those of the keys that it has. */
  keysByWork: Map<number, number[]>;
  commonKeys: Set<number>;
}

const ascending = (a: number, b: number): number => a - b;

async function readCounts(db: Db, ids: readonly number[]): Promise<Map<number, number>> {
  const counts = new Map<number, number>();
  for (const some of batches(ids)) {
    const rows = await db.selectFrom('works').select(['id', 'cited_by']).where('id', 'in', some).execute();
    for (const { id, cited_by } of rows) counts.set(id, cited_by);
  }
  return counts;
}

export async function matchKeys(db: Db, keys: readonly number[]): Promise<KeyMatches> {
  const distinct = Float64Array.from(keys)
    .sort()
    .filter((key, i, sorted) => key !== sorted[i - 1]);
  // One row for each key, since a row costs more to fetch than to find.
  const blocks: { key: number; ids: number[] }[] = [];
  const list = isSqlite(db) ? 'group_concat(work_id)' : "string_agg(cast(work_id as text), ',')";
  const rows = await withValues<{ key: number; ids: string }>(
    db,
    Array.from(distinct),
    (values) => `select key, ${list} as ids from work_keys where key in ${values} group by key`,
  );
  for (const { key, ids } of rows) blocks.push({ key, ids: ids.split(',').map(Number).sort(ascending) });

  const common = blocks.filter(({ ids }) => ids.length >= COMMON_KEY);
  const citedBy = await readCounts(db, [...new Set(common.flatMap(({ ids }) => ids))]);
  const followed = new Set(common.map(({ ids }) => best(ids, (id) => citedBy.get(id) ?? 0)));
  for (const { ids } of blocks) if (ids.length < COMMON_KEY) for (const id of ids) followed.add(id);
  const keysByWork = new Map([...followed].sort(ascending).map((id) => [id, [] as number[]]));
  for (const { key, ids } of blocks) for (const id of ids) keysByWork.get(id)?.push(key);
  return { keysByWork, commonKeys: new Set(common.map(({ key }) => key)) };
}

/** In the order of the ids, if that is ascending. */
export async function readGroups(db: Db, ids: readonly number[]): Promise<Map<number, Group>> {
  const groups = new Map<number, Group>();
  for (const some of batches(ids)) {
    const rows = await db
      .selectFrom('work_groups')
      .selectAll()
      .where('work_id', 'in', some)
      .orderBy('work_id')
      .execute();
    for (const { work_id, samples } of rows) groups.set(work_id, JSON.parse(samples) as Group);
  }
  return groups;
}

/** `before` is missing for a new work, and `after` for one that ends. */
export interface GroupChange {
  id: number;
  before?: Group;
  after?: Group;
}

export async function saveGroups(db: Db, changes: readonly GroupChange[], matches?: KeyMatches): Promise<void> {
  const added: [key: number, workId: number][] = [];
  const lost: typeof added = [];
  for (const { id, before, after } of changes) {
    const keys = changedKeys(before, after);
    const known = matches?.keysByWork.get(id);
    for (const key of keys.gained) if (!known?.includes(key) && !matches?.commonKeys.has(key)) added.push([key, id]);
    for (const key of keys.lost) lost.push([key, id]);
  }
  // PostgreSQL would take the untyped values for text.
  const pairs = (values: string): string =>
    `select cast(column1 as bigint), cast(column2 as bigint) from (values ${values}) as pairs`;
  await withRows(db, lost, (values) => `delete from work_keys where (key, work_id) in (${pairs(values)})`);
  // In the index's order, each of its pages is visited once.
  added.sort((a, b) => a[0] - b[0]);
  await withRows(db, added, (values) => `insert into work_keys (key, work_id) values ${values} on conflict do nothing`);
  for (const ids of batches(changes.flatMap(({ id, after }) => (after ? [] : id)))) {
    await db.deleteFrom('work_groups').where('work_id', 'in', ids).execute();
  }
  const rows = changes.flatMap(({ id, after }) => (after ? [[id, JSON.stringify(after)]] : []));
  await insertRows(db, 'work_groups', ['work_id', 'samples'], rows, 'work_id');
}
