/** The works as new references meet them: by blocking keys, and as groups of samples. */
import { sql } from 'kysely';
import { changedKeys, type Group } from '../../src/link/group.js';
import { groupFromJson } from '../../src/link/stored-group.js';
import { best } from '../../src/link/vote.js';
import { insertRows, isSqlite, withRows } from './bulk.js';
import type { Db } from './schema.js';
import { batches } from './values.js';

/**
 * A key that this many works have tells little. It is given to no more, and leads only to the most cited of them, so its
 * cost stays level. That one may be a work whose garbled citations founded the others.
 */
const COMMON_KEY = 8;
/**
 * As the store grows, more works share one key by chance, and reading them would soon be most of a link's cost. So a work
 * must share two keys with a mention, unless no more works than this have the key, or the mention has few keys.
 */
const RARE_KEY = 2;
const FEW_KEYS = 3;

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

/** For each of the keys that is stored, its works in the order of their ids. */
async function readBlocks(db: Db, keys: readonly number[]): Promise<Map<number, number[]>> {
  const distinct = Array.from(Float64Array.from(keys).sort()).filter((key, i, sorted) => key !== sorted[i - 1]);
  // One parameter and one row, since passing values costs more than finding them.
  const query = isSqlite(db)
    ? sql<{ pairs: string | null }>`select group_concat(sought.key || ',' || work_id) as pairs
        from json_each(${JSON.stringify(distinct)}) as sought cross join work_keys on work_keys.key = sought.value`
    : sql<{ pairs: string | null }>`select string_agg((place - 1) || ',' || work_id, ',') as pairs
        from unnest(cast(${`{${distinct.join()}}`} as bigint[])) with ordinality as sought (value, place)
        join work_keys on work_keys.key = sought.value`;
  const pairs = JSON.parse(`[${(await query.execute(db)).rows[0].pairs ?? ''}]`) as number[];
  const blocks = new Map<number, number[]>();
  for (let i = 0; i < pairs.length; i += 2) {
    const key = distinct[pairs[i]];
    if (!blocks.get(key)?.push(pairs[i + 1])) blocks.set(key, [pairs[i + 1]]);
  }
  for (const ids of blocks.values()) if (ids.length > 1) ids.sort(ascending);
  return blocks;
}

/** The stored works that are worth a comparison with some mentions. `keyLists` has the keys of each. */
export async function matchKeys(db: Db, keyLists: readonly (readonly number[])[]): Promise<KeyMatches> {
  const blocks = await readBlocks(db, keyLists.flat());
  const common = [...blocks].filter(([, ids]) => ids.length >= COMMON_KEY);
  const citedBy = await readCounts(db, [...new Set(common.flatMap(([, ids]) => ids))]);
  const mostCited = new Map(common.map(([key, ids]) => [key, [best(ids, (id) => citedBy.get(id) ?? 0)]]));

  const followed = new Set<number>();
  for (const keys of keyLists) {
    const met: number[] = [];
    for (const key of keys) {
      const ids = blocks.get(key);
      if (!ids) continue;
      for (const id of ids.length < COMMON_KEY ? ids : (mostCited.get(key) ?? [])) {
        if (ids.length <= RARE_KEY || keys.length <= FEW_KEYS || met.includes(id)) followed.add(id);
        else met.push(id);
      }
    }
  }
  const keysByWork = new Map([...followed].sort(ascending).map((id) => [id, [] as number[]]));
  for (const [key, ids] of blocks) for (const id of ids) keysByWork.get(id)?.push(key);
  return { keysByWork, commonKeys: new Set(mostCited.keys()) };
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
    for (const { work_id, samples } of rows) groups.set(work_id, groupFromJson(samples));
  }
  return groups;
}

/** `before` is missing for a new work, and `after` for one that ends. */
export interface GroupChange {
  id: number;
  before?: Group;
  after?: Group;
}

type KeyRow = [key: number, workId: number];

function keyRowsOf(changes: readonly GroupChange[], matches?: KeyMatches): { added: KeyRow[]; lost: KeyRow[] } {
  const added: KeyRow[] = [];
  const lost: KeyRow[] = [];
  for (const { id, before, after } of changes) {
    const keys = changedKeys(before, after);
    const known = matches?.keysByWork.get(id);
    for (const key of keys.gained) if (!known?.includes(key) && !matches?.commonKeys.has(key)) added.push([key, id]);
    for (const key of keys.lost) lost.push([key, id]);
  }
  // In the index's order, each of its pages is visited once.
  return { added: added.sort((a, b) => a[0] - b[0]), lost };
}

export async function saveGroups(db: Db, changes: readonly GroupChange[], matches?: KeyMatches): Promise<void> {
  const { added, lost } = keyRowsOf(changes, matches);
  // PostgreSQL would take the untyped values for text.
  const pairs = (values: string): string =>
    `select cast(column1 as bigint), cast(column2 as bigint) from (values ${values}) as pairs`;
  await withRows(db, lost, (values) => `delete from work_keys where (key, work_id) in (${pairs(values)})`);
  await withRows(db, added, (values) => `insert into work_keys (key, work_id) values ${values} on conflict do nothing`);
  for (const ids of batches(changes.flatMap(({ id, after }) => (after ? [] : id)))) {
    await db.deleteFrom('work_groups').where('work_id', 'in', ids).execute();
  }
  const rows = changes.flatMap(({ id, after }) => (after ? [[id, JSON.stringify(after)]] : []));
  await insertRows(db, 'work_groups', ['work_id', 'samples'], rows, 'work_id');
}
