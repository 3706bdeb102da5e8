import type { Kysely } from 'kysely';
import type { CslItem } from '../../../src/csl.js';
import { searchWords } from '../search-words.js';
import type { Migration } from './migration.js';

type Works = Kysely<{ works: { id: number; record: string; text: string; words: string } }>;

const ROWS_AT_ONCE = 1000;

/** A search now looks at editors and publishers too, and knows where a field ends. */
async function renewSearchWords(db: Works): Promise<void> {
  for (let after = 0; ;) {
    const query = db.selectFrom('works').select(['id', 'record', 'text']).where('id', '>', after);
    const rows = await query.orderBy('id').limit(ROWS_AT_ONCE).execute();
    if (rows.length === 0) return;
    for (const { id, record, text } of rows) {
      const words = searchWords(JSON.parse(record) as CslItem, text);
      await db.updateTable('works').set({ words }).where('id', '=', id).execute();
      after = id;
    }
    // libsql frees its statements only when the event loop turns.
    await new Promise(setImmediate);
  }
}

export const editedValues: Migration = {
  name: 'edited values',
  async up(db) {
    await db.schema.alterTable('corrections').addColumn('field_values', 'text').execute();
    await renewSearchWords(db as Works);
  },
};
