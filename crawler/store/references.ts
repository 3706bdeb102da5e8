import type { PageReference } from '../../src/reference.js';
import { withCorrections } from './read-corrections.js';
import type { Db, Tables } from './schema.js';
import { batches, digest, storable } from './values.js';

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

/** Makes `references`, under the users' corrections, the page's list. Those that it already had keep their rows. */
export async function replaceReferences(
  db: Db,
  pageId: number,
  references: readonly PageReference[],
  { runId, now }: { runId?: number; now: number },
): Promise<{ added: number; changed: boolean }> {
  const stored = await db
    .selectFrom('page_references')
    .select(['id', 'text_key', 'position', 'record'])
    .where('page_id', '=', pageId)
    .execute();
  const unmatched = new Map(stored.map((row) => [row.text_key, row]));
  const keys = textKeys(references);
  const added = [];
  let updated = false;
  for (const [position, reference] of (await withCorrections(db, references)).entries()) {
    const { text } = reference;
    const values = { position, ...recordColumns(reference) };
    const old = unmatched.get(keys[position]);
    unmatched.delete(keys[position]);
    if (!old) {
      const origin = { run_id: runId ?? null, first_seen_at: now };
      added.push({ page_id: pageId, text_key: keys[position], text: storable(text), ...values, ...origin });
    } else if (old.position !== position || old.record !== values.record) {
      await db.updateTable('page_references').set(values).where('id', '=', old.id).execute();
      updated = true;
    }
  }
  for (const ids of batches([...unmatched.values()].map(({ id }) => id))) {
    await db.deleteFrom('page_references').where('id', 'in', ids).execute();
  }
  for (const rows of batches(added)) await db.insertInto('page_references').values(rows).execute();
  return { added: added.length, changed: updated || added.length > 0 || unmatched.size > 0 };
}
