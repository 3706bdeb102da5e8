/**
 * Entries that a user has said to be no references. A removal belongs to a text, as a correction does. The rows wait in
 * `removed_references`, so that nothing that reads the store need know of them. Call these within `Store.write`.
 */
import { sql } from 'kysely';
import { correctPages } from './corrections.js';
import { TEXT_DIGEST } from './references.js';
import type { Db } from './schema.js';
import { batches, digest } from './values.js';

const MOVED = ['page_id', 'text_key', 'position', 'text', 'record', 'confidence', 'run_id', 'first_seen_at'] as const;

/** Returns how many pages they are. */
async function recount(db: Db, rows: readonly { page_id: number }[], now: number): Promise<number> {
  const pageIds = [...new Set(rows.map(({ page_id }) => page_id))];
  const reference_count = sql<number>`(select count(*) from page_references where page_id = pages.id)`;
  // Never the same time twice, since a link knows a change by it.
  const changed_at = sql<number>`case when changed_at < ${now} then ${now} else changed_at + 1 end`;
  for (const ids of batches(pageIds)) {
    await db.updateTable('pages').set({ reference_count, changed_at }).where('id', 'in', ids).execute();
  }
  return pageIds.length;
}

/** Takes a text out of every stored page. `pages` counts them. */
export async function saveRemoval(db: Db, text: string, now = Date.now()): Promise<{ id: string; pages: number }> {
  const id = digest(text);
  await db
    .insertInto('removals')
    .values({ id, removed_at: now })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  await db
    .insertInto('removed_references')
    .columns(['reference_id', ...MOVED])
    .expression(
      db
        .selectFrom('page_references')
        .select(['id', ...MOVED])
        .where(TEXT_DIGEST, '=', id),
    )
    .execute();
  const rows = await db.deleteFrom('page_references').where(TEXT_DIGEST, '=', id).returning('page_id').execute();
  return { id, pages: await recount(db, rows, now) };
}

/** Puts the text back, under its former ids. Returns into how many pages, or undefined if there is no such removal. */
export async function deleteRemoval(db: Db, id: string, now = Date.now()): Promise<number | undefined> {
  const { numDeletedRows } = await db.deleteFrom('removals').where('id', '=', id).executeTakeFirstOrThrow();
  if (numDeletedRows === 0n) return undefined;
  const query = db.deleteFrom('removed_references').where(TEXT_DIGEST, '=', id);
  const rows = await query.returning(['reference_id', ...MOVED]).execute();
  for (const { reference_id, ...row } of rows) {
    await db
      .insertInto('page_references')
      .values({ ...row, id: reference_id ?? undefined })
      .execute();
  }
  await correctPages(db, id, now);
  return recount(db, rows, now);
}
