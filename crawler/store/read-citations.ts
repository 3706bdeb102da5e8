import { mended } from '../../src/link/describe.js';
import type { Citation } from '../../src/link/graph.js';
import type { Mending } from '../../src/link/mend.js';
import type { CslItem } from '../../src/csl.js';
import type { Paged, Paging } from './paging.js';
import { currentNumber } from './read-works.js';
import { referenceOf } from './references.js';
import type { Db } from './schema.js';
import { workId } from './works.js';

const CITING_AT_ONCE = 50;

export interface CitationFilter {
  /** Only the references that were first found at or after this time. */
  since?: Date;
  minConfidence?: number;
}

/** The edges from some works, in their order and then in that of their lists. A work does not cite itself. */
async function edgesFrom(
  db: Db,
  citing: readonly number[],
  filter: CitationFilter & { cited?: number },
): Promise<Citation[]> {
  if (citing.length === 0) return [];
  let query = db
    .selectFrom('page_works')
    .innerJoin('pages', 'pages.id', 'page_works.page_id')
    .innerJoin('page_references as printed', 'printed.page_id', 'pages.id')
    .innerJoin('citations', 'citations.reference_id', 'printed.id')
    .innerJoin('works', 'works.id', 'citations.work_id')
    .select([
      'page_works.work_id as citing',
      'works.id as cited',
      'works.record as csl',
      'url',
      'printed.text',
      'printed.record',
      'mending',
    ])
    .where('page_works.work_id', 'in', citing)
    .whereRef('citations.work_id', '<>', 'page_works.work_id');
  if (filter.cited !== undefined) query = query.where('citations.work_id', '=', filter.cited);
  if (filter.since) query = query.where('printed.first_seen_at', '>=', filter.since.getTime());
  const rows = await query.orderBy('citing').orderBy('url').orderBy('position').execute();
  const records = await db.selectFrom('works').select(['id', 'record']).where('id', 'in', citing).execute();
  const citingRecords = new Map(records.map(({ id, record }) => [id, JSON.parse(record) as CslItem]));

  const edges = new Map<string, Citation>();
  for (const row of rows) {
    const reference = mended(referenceOf(row), row.mending === null ? undefined : (JSON.parse(row.mending) as Mending));
    const csl = citingRecords.get(row.citing);
    if (!csl || reference.confidence < (filter.minConfidence ?? 0)) continue;
    const key = `${row.citing} ${row.cited}`;
    const edge = edges.get(key) ?? {
      citing: { id: workId(row.citing), csl },
      cited: { id: workId(row.cited), csl: JSON.parse(row.csl) as CslItem },
      contexts: [],
      references: [],
    };
    edge.contexts = [...new Set([...edge.contexts, ...reference.contexts])];
    edge.references.push({ source: row.url, ...reference });
    edges.set(key, edge);
  }
  return [...edges.values()];
}

/** All edges, a few citing works in memory at a time. */
export async function* readCitations(db: Db, filter: CitationFilter = {}): AsyncGenerator<Citation> {
  for (let after = 0; ;) {
    const rows = await db
      .selectFrom('page_works')
      .select('work_id')
      .distinct()
      .where('work_id', '>', after)
      .orderBy('work_id')
      .limit(CITING_AT_ONCE)
      .execute();
    if (rows.length === 0) return;
    yield* await edgesFrom(
      db,
      rows.map(({ work_id }) => work_id),
      filter,
    );
    after = rows[rows.length - 1].work_id;
    await new Promise(setImmediate);
  }
}

/** Who cites a work, the earliest found first. A former id will do. */
export async function citationsOf(
  db: Db,
  id: string,
  { limit = 20, offset = 0 }: Partial<Paging> = {},
): Promise<Paged<Citation>> {
  const cited = await currentNumber(db, id);
  if (cited === undefined) return { total: 0, items: [] };
  const citing = db
    .selectFrom('citations')
    .innerJoin('page_works', 'page_works.page_id', 'citations.page_id')
    .where('citations.work_id', '=', cited)
    .where('reference_id', 'is not', null)
    .where('page_works.work_id', '<>', cited);
  const { total } = await citing
    .select(({ fn }) => fn.count<number>('page_works.work_id').distinct().as('total'))
    .executeTakeFirstOrThrow();
  const rows = await citing
    .select('page_works.work_id')
    .distinct()
    .orderBy('page_works.work_id')
    .limit(limit)
    .offset(offset)
    .execute();
  return {
    total,
    items: await edgesFrom(
      db,
      rows.map(({ work_id }) => work_id),
      { cited },
    ),
  };
}
