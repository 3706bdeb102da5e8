import type { Kysely } from 'kysely';
import type { CslItem } from '../../../src/csl.js';
import { siteOf } from '../../discover/urls.js';
import { copyKeys } from '../copies.js';
import type { Db } from '../schema.js';
import { type Migration, ownedBy, primary, required, sortedText } from './migration.js';

const PAGES_AT_ONCE = 100;

/** Gives each stored page its keys, and has the jobs that found its references watch it. */
async function describePages(db: Db): Promise<void> {
  for (let after = 0; ;) {
    const query = db.selectFrom('pages').select(['id', 'url', 'document']).where('id', '>', after);
    const pages = await query.orderBy('id').limit(PAGES_AT_ONCE).execute();
    if (pages.length === 0) return;
    for (const { id, url, document } of pages) {
      const references = await db
        .selectFrom('page_references')
        .leftJoin('runs', 'runs.id', 'page_references.run_id')
        .select(['text', 'job_id'])
        .where('page_id', '=', id)
        .orderBy('position')
        .execute();
      const keys = copyKeys({ document: JSON.parse(document) as CslItem, references });
      if (keys.length > 0)
        await db
          .insertInto('page_keys')
          .values(keys.map((key) => ({ key, page_id: id })))
          .execute();
      const lineage = JSON.stringify({ site: siteOf(url), shapes: [] });
      for (const job_id of new Set(references.flatMap((row) => row.job_id ?? []))) {
        await db.insertInto('watched').values({ job_id, url, lineage, due_at: 0 }).execute();
      }
      after = id;
    }
    // libsql frees its statements only when the event loop turns.
    await new Promise(setImmediate);
  }
}

/** Has the next link look again at the pages that may be copies of each other. */
async function relinkCopies(db: Db): Promise<void> {
  const copies = db
    .selectFrom('page_keys as one')
    .innerJoin('page_keys as other', 'other.key', 'one.key')
    .select('one.page_id')
    .whereRef('other.page_id', '<', 'one.page_id');
  await db.updateTable('page_works').set({ linked_change: null }).where('page_id', 'in', copies).execute();
}

export const safeguards: Migration = {
  name: 'safeguards',
  async up(db: Kysely<unknown>, engine) {
    const statements = [
      db.schema.alterTable('pages').addColumn('gone_at', 'bigint'),
      db.schema.alterTable('pages').addColumn('run_id', 'bigint'),
      db.schema.alterTable('runs').addColumn('export_error', 'text'),
      db.schema
        .createTable('page_keys')
        .addColumn('key', 'text', required)
        .addColumn('page_id', 'bigint', ownedBy('pages'))
        .addPrimaryKeyConstraint('page_keys_key', ['key', 'page_id']),
      db.schema.createIndex('page_keys_by_page').on('page_keys').column('page_id'),
      db.schema
        .createTable('former_references')
        .addColumn('page_id', 'bigint', ownedBy('pages'))
        .addColumn('text_key', 'text', required)
        .addColumn('run_id', 'bigint')
        .addColumn('first_seen_at', 'bigint', required)
        .addPrimaryKeyConstraint('former_references_key', ['page_id', 'text_key']),
      db.schema
        .createTable('doubts')
        .addColumn('url', sortedText(engine), primary)
        .addColumn('page_id', 'bigint', (column) => column.references('pages.id').onDelete('cascade'))
        .addColumn('finding', 'text', required)
        .addColumn('message', 'text', required)
        .addColumn('run_id', 'bigint', required)
        .addColumn('since', 'bigint', required),
      db.schema.createIndex('doubts_by_page').on('doubts').column('page_id'),
      db.schema
        .createTable('finds')
        .addColumn('job_id', 'bigint', ownedBy('jobs'))
        .addColumn('signature', 'text', required)
        .addPrimaryKeyConstraint('finds_key', ['job_id', 'signature']),
      db.schema
        .createTable('watched')
        .addColumn('job_id', 'bigint', ownedBy('jobs'))
        .addColumn('url', sortedText(engine), required)
        .addColumn('lineage', 'text', required)
        .addColumn('due_at', 'bigint', required)
        .addColumn('failing_since', 'bigint')
        .addPrimaryKeyConstraint('watched_key', ['job_id', 'url']),
      db.schema
        .createTable('oai_lists')
        .addColumn('job_id', 'bigint', ownedBy('jobs'))
        .addColumn('seed', 'text', required)
        .addColumn('listed_at', 'bigint', required)
        .addPrimaryKeyConstraint('oai_lists_key', ['job_id', 'seed']),
      db.schema
        .createTable('oai_records')
        .addColumn('job_id', 'bigint', ownedBy('jobs'))
        .addColumn('key', 'text', required)
        .addColumn('url', 'text', required)
        .addColumn('page_url', 'text', required)
        .addColumn('is_deleted', 'integer', required)
        .addPrimaryKeyConstraint('oai_records_key', ['job_id', 'key']),
      db.schema.createIndex('oai_records_by_url').on('oai_records').columns(['job_id', 'url']),
      db.schema.createIndex('oai_records_by_page').on('oai_records').columns(['job_id', 'page_url']),
      db.schema
        .createTable('exports')
        .addColumn('run_id', 'bigint', ownedBy('runs'))
        .addColumn('target', 'text', required)
        .addColumn('path', 'text', required)
        .addColumn('staged_path', 'text')
        .addPrimaryKeyConstraint('exports_key', ['run_id', 'target']),
    ];
    for (const statement of statements) await statement.execute();
    await describePages(db as Db);
    await relinkCopies(db as Db);
  },
};
