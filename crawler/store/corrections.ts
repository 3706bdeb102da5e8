/** Makes and takes back corrections, in every stored page that prints the text. Call these within `Store.write`. */
import { correctionOf, type StoredCorrection, withCorrections } from './read-corrections.js';
import { recordColumns, referenceOf, TEXT_DIGEST } from './references.js';
import type { Db } from './schema.js';
import { digest, storable } from './values.js';

export type NewCorrection = Omit<StoredCorrection, 'id' | 'correctedAt'>;

async function correctPage(db: Db, pageId: number, now: number): Promise<void> {
  const query = db.selectFrom('page_references').select(['id', 'text', 'record']).where('page_id', '=', pageId);
  const rows = await query.orderBy('position').execute();
  for (const [i, reference] of (await withCorrections(db, rows.map(referenceOf))).entries()) {
    const values = recordColumns(reference);
    if (values.record === rows[i].record) continue;
    await db.updateTable('page_references').set(values).where('id', '=', rows[i].id).execute();
  }
  await db.updateTable('pages').set({ changed_at: now }).where('id', '=', pageId).execute();
}

/** Returns how many pages print the text. */
export async function correctPages(db: Db, correctionId: string, now: number): Promise<number> {
  const pages = await db
    .selectFrom('page_references')
    .select('page_id')
    .distinct()
    .where(TEXT_DIGEST, '=', correctionId)
    .execute();
  for (const { page_id } of pages) await correctPage(db, page_id, now);
  return pages.length;
}

/** It replaces an earlier correction of the same text. `pages` counts the stored pages that it changed. */
export async function saveCorrection(
  db: Db,
  { text, spans, values = {}, doc }: NewCorrection,
  now = Date.now(),
): Promise<{ correction: StoredCorrection; pages: number }> {
  const columns = {
    spans: JSON.stringify(spans),
    field_values: Object.keys(values).length > 0 ? JSON.stringify(values) : null,
    doc: doc ? storable(doc) : null,
    corrected_at: now,
  };
  const row = { id: digest(text), text: storable(text), ...columns };
  await db
    .insertInto('corrections')
    .values(row)
    .onConflict((conflict) => conflict.column('id').doUpdateSet(columns))
    .execute();
  return { correction: correctionOf(row), pages: await correctPages(db, row.id, now) };
}

/** Returns how many stored pages it changed, or undefined if there is no such correction. */
export async function deleteCorrection(db: Db, id: string, now = Date.now()): Promise<number | undefined> {
  const { numDeletedRows } = await db.deleteFrom('corrections').where('id', '=', id).executeTakeFirstOrThrow();
  return numDeletedRows > 0 ? correctPages(db, id, now) : undefined;
}
