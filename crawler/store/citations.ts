/** Which work each page is, and which work each reference cites. */
import { type SelectQueryBuilder, sql } from 'kysely';
import type { Mending } from '../../src/link/mend.js';
import type { CslItem } from '../../src/csl.js';
import type { PageReference } from '../../src/reference.js';
import { insertRows, isSqlite, withRows } from './bulk.js';
import { referenceOf } from './references.js';
import type { Db, Tables } from './schema.js';
import { batches, digest } from './values.js';
import { markStale } from './works.js';

/** A page's own record, or one of its references. */
export interface StoredMention {
  pageId: number;
  csl: CslItem;
  reference?: { id: number; text: string };
}

export interface WaitingMention extends StoredMention {
  digest: string;
  /** The work that it was linked to before it changed. */
  formerWork?: number;
}

export interface WaitingPages {
  pages: { id: number; changed_at: number }[];
  /** Only what is new or changed on them. */
  mentions: WaitingMention[];
}

interface Linked {
  digest?: string | null;
  work_id?: number | null;
}

const PAGES_AT_ONCE = 1000;

type PageQuery = SelectQueryBuilder<
  Tables & { page_works: Partial<Tables['page_works']> },
  'pages' | 'page_works',
  object
>;

function waiting(db: Db): PageQuery {
  return db
    .selectFrom('pages')
    .leftJoin('page_works', 'page_works.page_id', 'pages.id')
    .where(({ or, eb, ref }) =>
      or([eb('linked_change', 'is', null), eb('linked_change', '<>', ref('changed_at'))]),
    ) as PageQuery;
}

export async function countWaitingPages(db: Db): Promise<number> {
  const { count } = await waiting(db)
    .select(({ fn }) => fn.countAll<number>().as('count'))
    .executeTakeFirstOrThrow();
  return count;
}

/** The next whole pages after the id `after` that are new or changed, with about `size` references in all. */
export async function readWaitingPages(db: Db, after: number, size: number): Promise<WaitingPages> {
  const sizes = await waiting(db)
    .select(['id', 'changed_at', 'reference_count'])
    .where('id', '>', after)
    .orderBy('id')
    .limit(PAGES_AT_ONCE)
    .execute();
  let total = 0;
  const pages = sizes.filter(({ reference_count }, i) => (total += reference_count) <= size || i === 0);
  const mentions: WaitingMention[] = [];
  const add = (pageId: number, json: string, linked: Linked, reference?: StoredMention['reference']): void => {
    const current = digest(json);
    if (current === linked.digest) return;
    const csl = JSON.parse(json) as CslItem;
    mentions.push({ pageId, csl, reference, digest: current, formerWork: linked.work_id ?? undefined });
  };
  // The rest of a record is not needed yet. PostgreSQL's JSON type would refuse an escaped NUL.
  const cslOrRecord = sql<string>`${sql.raw(isSqlite(db) ? "record -> 'csl'" : 'record')}`.as('json');
  const cslOf = isSqlite(db) ? String : (record: string) => JSON.stringify((JSON.parse(record) as PageReference).csl);
  for (const ids of batches(pages.map(({ id }) => id))) {
    const documents = await waiting(db)
      .select(['id', 'document', 'digest', 'work_id'])
      .where('id', 'in', ids)
      .orderBy('id')
      .execute();
    for (const row of documents) add(row.id, JSON.stringify(JSON.parse(row.document)), row);
    const references = await db
      .selectFrom('page_references')
      .leftJoin('citations', 'citations.reference_id', 'page_references.id')
      .select(['id', 'page_references.page_id', 'text', cslOrRecord, 'digest', 'work_id'])
      .where('page_references.page_id', 'in', ids)
      .orderBy('id')
      .execute();
    for (const row of references) add(row.page_id, cslOf(row.json), row, { id: row.id, text: row.text });
  }
  return { pages, mentions };
}

export async function unlink(db: Db, mentions: readonly StoredMention[]): Promise<void> {
  for (const ids of batches(mentions.flatMap(({ reference }) => reference?.id ?? []))) {
    await db.deleteFrom('citations').where('reference_id', 'in', ids).execute();
  }
  for (const ids of batches(mentions.flatMap(({ reference, pageId }) => (reference ? [] : pageId)))) {
    await db.deleteFrom('page_works').where('page_id', 'in', ids).execute();
  }
}

export async function saveLinks(
  db: Db,
  links: readonly [WaitingMention, workId: number][],
  pages: WaitingPages['pages'],
): Promise<void> {
  const citations = [];
  const pageWorks = [];
  for (const [{ pageId, digest, reference }, work_id] of links) {
    if (reference) citations.push([reference.id, pageId, work_id, digest]);
    else pageWorks.push([pageId, work_id, digest]);
  }
  await insertRows(
    db,
    'citations',
    ['reference_id', 'page_id', 'work_id', 'digest'],
    citations.sort((a, b) => Number(a[0]) - Number(b[0])),
  );
  await insertRows(db, 'page_works', ['page_id', 'work_id', 'digest'], pageWorks);
  for (const ids of batches(pages.map(({ id }) => id))) {
    await db
      .updateTable('page_works')
      .set(({ selectFrom }) => ({
        linked_change: selectFrom('pages').select('changed_at').whereRef('id', '=', 'page_works.page_id'),
      }))
      .where('page_id', 'in', ids)
      .execute();
  }
}

/** Forgets the pages and references that were deleted, and marks their works. */
export async function dropDeleted(db: Db): Promise<void> {
  const rows = [
    ...(await db.deleteFrom('citations').where('reference_id', 'is', null).returning('work_id').execute()),
    ...(await db.deleteFrom('page_works').where('page_id', 'is', null).returning('work_id').execute()),
  ];
  await markStale(
    db,
    rows.map(({ work_id }) => work_id),
    { hasLost: true },
  );
}

export interface WorkMember extends StoredMention {
  reference?: PageReference & { id: number };
  /** Of a reference: the work that its page is, and its better parse as stored. */
  citingWork?: number;
  mending?: string | null;
}

/** Each work's pages, and then its references in the order in which they were found. */
export async function readMembers(db: Db, workIds: readonly number[]): Promise<Map<number, WorkMember[]>> {
  const members = new Map(workIds.map((id) => [id, [] as WorkMember[]]));
  for (const ids of batches(workIds)) {
    const pages = await db
      .selectFrom('page_works')
      .innerJoin('pages', 'pages.id', 'page_works.page_id')
      .select(['id', 'work_id', 'document'])
      .where('work_id', 'in', ids)
      .orderBy('id')
      .execute();
    for (const row of pages)
      members.get(row.work_id)?.push({ pageId: row.id, csl: JSON.parse(row.document) as CslItem });
    const references = await db
      .selectFrom('citations')
      .innerJoin('page_references', 'page_references.id', 'citations.reference_id')
      .leftJoin('page_works', 'page_works.page_id', 'citations.page_id')
      .select([
        'id',
        'citations.page_id',
        'citations.work_id',
        'page_works.work_id as citing',
        'text',
        'record',
        'mending',
      ])
      .where('citations.work_id', 'in', ids)
      .execute();
    for (const row of references.sort((a, b) => a.id - b.id)) {
      const reference = Object.assign(referenceOf(row), { id: row.id });
      const link = { citingWork: row.citing ?? undefined, mending: row.mending };
      members.get(row.work_id)?.push({ pageId: row.page_id, csl: reference.csl, reference, ...link });
    }
  }
  return members;
}

export async function saveMendings(db: Db, mendings: readonly [WorkMember, Mending | undefined][]): Promise<void> {
  const rows: [referenceId: number, mending: string | null][] = [];
  for (const [{ reference, mending: stored }, better] of mendings) {
    const mending = better ? JSON.stringify(better) : null;
    if (reference && mending !== stored) rows.push([reference.id, mending]);
  }
  await withRows(
    db,
    rows,
    (values) => `update citations set mending = better.column2 from (values ${values}) as better
      where reference_id = cast(better.column1 as bigint)`,
  );
}
