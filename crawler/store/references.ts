import { type Insertable, sql } from 'kysely';
import type { PageReference } from '../../src/reference.js';
import { insertRows } from './bulk.js';
import { withCorrections } from './read-corrections.js';
import { replaceRemoved } from './removed-references.js';
import type { Db, Tables } from './schema.js';
import { batches, digest, storable } from './values.js';

/** The digest of a row's text: its `text_key` without the number of a repeated text. Spelled as in the index. */
export const TEXT_DIGEST = sql<string>`substr(text_key, 1, 16)`;

/** Each reference's `text_key`. A text that a page prints twice is numbered from its second time. */
export function textKeys(references: readonly { text: string }[]): string[] {
  const seen = new Map<string, number>();
  return references.map(({ text }) => {
    const key = digest(text);
    const count = (seen.get(key) ?? 0) + 1;
    seen.set(key, count);
    return count === 1 ? key : `${key}.${count}`;
  });
}

export function referenceOf({ text, record }: Pick<Tables['page_references'], 'text' | 'record'>): PageReference {
  return { text, ...(JSON.parse(record) as Omit<PageReference, 'text'>) };
}

export function recordColumns(reference: PageReference): Pick<Tables['page_references'], 'record' | 'confidence'> {
  return { record: JSON.stringify({ ...reference, text: undefined }), confidence: reference.confidence };
}

/** Notes references as former ones of the page `pageId`. */
export async function retireReferences(
  db: Db,
  pageId: number,
  from: 'page_references' | 'former_references',
  owner: { pageId: number; keys?: readonly string[] },
): Promise<void> {
  const rows = db
    .selectFrom(from)
    .select([sql<number>`cast(${pageId} as bigint)`.as('page_id'), 'text_key', 'run_id', 'first_seen_at'])
    .where('page_id', '=', owner.pageId);
  await db
    .insertInto('former_references')
    .columns(['page_id', 'text_key', 'run_id', 'first_seen_at'])
    .expression(owner.keys ? rows.where('text_key', 'in', owner.keys) : rows)
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/**
 * Call when a page has taken over another's past. A text that it prints itself is no former one, and keeps the earlier
 * of its two origins, so that no second run exports it.
 */
export async function reclaimReferences(db: Db, pageId: number): Promise<void> {
  const printed = db.selectFrom('page_references').select('text_key').where('page_id', '=', pageId);
  const former = db.deleteFrom('former_references').where('page_id', '=', pageId).where('text_key', 'in', printed);
  for (const { text_key, run_id, first_seen_at } of await former.returningAll().execute()) {
    await db
      .updateTable('page_references')
      .set({ first_seen_at, ...(run_id !== null && { run_id }) })
      .where('page_id', '=', pageId)
      .where('text_key', '=', text_key)
      .where('first_seen_at', '>', first_seen_at)
      .execute();
  }
}

/** Call before a run's references are exported: those that have left their pages are exported if they come back. */
export async function disownFormerReferences(db: Db, runId: number): Promise<void> {
  await db.updateTable('former_references').set({ run_id: null }).where('run_id', '=', runId).execute();
}

type NewRow = Insertable<Tables['page_references']>;

const COLUMNS = ['page_id', 'text_key', 'position', 'text', 'record', 'confidence', 'run_id', 'first_seen_at'] as const;

/** Gives the rows that the page has printed before their first run and date again. Returns how many they are. */
async function restoreOrigins(db: Db, pageId: number, rows: readonly NewRow[]): Promise<number> {
  let restored = 0;
  for (const some of batches(rows)) {
    const byKey = new Map(some.map((row) => [row.text_key, row]));
    const former = db
      .deleteFrom('former_references')
      .where('page_id', '=', pageId)
      .where('text_key', 'in', [...byKey.keys()]);
    for (const { text_key, run_id, first_seen_at } of await former.returningAll().execute()) {
      Object.assign(byKey.get(text_key) ?? {}, { first_seen_at }, run_id !== null && { run_id });
      restored++;
    }
  }
  return restored;
}

/**
 * Makes `references`, under the users' corrections, the page's list. Those that it already had keep their rows.
 * `added` counts those that it never had. The `removed` texts are kept aside.
 */
export async function replaceReferences(
  db: Db,
  pageId: number,
  references: readonly PageReference[],
  {
    runId,
    now,
    isNewPage,
    removed,
  }: { runId?: number; now: number; isNewPage?: boolean; removed: ReadonlySet<string> },
): Promise<{ added: number; changed: boolean }> {
  const query = db.selectFrom('page_references').select(['id', 'text_key', 'position', 'record']);
  const stored = isNewPage ? [] : await query.where('page_id', '=', pageId).execute();
  const unmatched = new Map(stored.map((row) => [row.text_key, row]));
  const keys = textKeys(references);
  const added: NewRow[] = [];
  const aside: NewRow[] = [];
  let updated = false;
  for (const [position, reference] of (await withCorrections(db, references)).entries()) {
    const { text } = reference;
    const values = { position, ...recordColumns(reference) };
    const old = unmatched.get(keys[position]);
    unmatched.delete(keys[position]);
    if (!old) {
      const origin = { run_id: runId ?? null, first_seen_at: now };
      (removed.has(text) ? aside : added).push({
        page_id: pageId,
        text_key: keys[position],
        text: storable(text),
        ...values,
        ...origin,
      });
    } else if (old.position !== position || old.record !== values.record) {
      await db.updateTable('page_references').set(values).where('id', '=', old.id).execute();
      updated = true;
    }
  }
  for (const lost of batches([...unmatched.keys()])) {
    await retireReferences(db, pageId, 'page_references', { pageId, keys: lost });
    await db.deleteFrom('page_references').where('page_id', '=', pageId).where('text_key', 'in', lost).execute();
  }
  if (!isNewPage || aside.length > 0) await replaceRemoved(db, pageId, aside);
  const restored = isNewPage ? 0 : await restoreOrigins(db, pageId, added);
  await insertRows(
    db,
    'page_references',
    COLUMNS,
    added.map((row) => COLUMNS.map((column) => row[column] ?? null)),
  );
  return { added: added.length - restored, changed: updated || added.length > 0 || unmatched.size > 0 };
}
