/** What storing a page needs to know of the users' removals. */
import type { Insertable } from 'kysely';
import type { Db, Tables } from './schema.js';
import { batches, digest } from './values.js';

type RemovedRow = Insertable<Tables['removed_references']>;

/** Those of the texts that are removed. */
export async function removedAmong(db: Db, references: readonly { text: string }[]): Promise<Set<string>> {
  const removed = new Set<string>();
  // Most stores have none, and a crawl should not pay for looking.
  if (!(await db.selectFrom('removals').select('id').limit(1).executeTakeFirst())) return removed;
  for (const some of batches(references)) {
    const texts = new Map(some.map(({ text }) => [digest(text), text]));
    const rows = await db
      .selectFrom('removals')
      .select('id')
      .where('id', 'in', [...texts.keys()])
      .execute();
    for (const { id } of rows) removed.add(texts.get(id) ?? '');
  }
  return removed;
}

/** Makes these the removed entries of a page. One that it had before keeps its origin. */
export async function replaceRemoved(db: Db, pageId: number, rows: readonly RemovedRow[]): Promise<void> {
  const query = db.deleteFrom('removed_references').where('page_id', '=', pageId);
  const former = await query.returning(['text_key', 'reference_id', 'run_id', 'first_seen_at']).execute();
  const origins = new Map(former.map((row) => [row.text_key, row]));
  for (const some of batches(rows)) {
    const values = some.map((row) => ({ ...row, ...origins.get(row.text_key) }));
    await db.insertInto('removed_references').values(values).execute();
  }
}
