import { applyCorrections, type Correction } from '../../src/learn/correct/corrections.js';
import type { Values } from '../../src/learn/correct/values.js';
import type { PageReference, Span } from '../../src/reference.js';
import type { Paged, Paging } from './paging.js';
import type { Db, Tables } from './schema.js';
import { batches, digest } from './values.js';

export interface StoredCorrection extends Correction {
  /** The page or list in which it was made. */
  doc?: string;
  /** In ISO 8601. */
  correctedAt: string;
}

export function correctionOf(row: Tables['corrections']): StoredCorrection {
  return {
    id: row.id,
    text: row.text,
    spans: JSON.parse(row.spans) as Span[],
    values: row.field_values === null ? undefined : (JSON.parse(row.field_values) as Values),
    doc: row.doc ?? undefined,
    correctedAt: new Date(row.corrected_at).toISOString(),
  };
}

/** How many there are, and when the last was made: one of the two changes whenever the corrections do. */
export async function correctionTally(db: Db): Promise<{ count: number; latest: number | null }> {
  return db
    .selectFrom('corrections')
    .select(({ fn }) => [fn.countAll<number>().as('count'), fn.max<number | null>('corrected_at').as('latest')])
    .executeTakeFirstOrThrow();
}

/** The oldest first. */
export async function allCorrections(db: Db): Promise<StoredCorrection[]> {
  return (await db.selectFrom('corrections').selectAll().orderBy('corrected_at').orderBy('id').execute()).map(
    correctionOf,
  );
}

/** The newest first. */
export async function listCorrections(db: Db, { offset, limit }: Paging): Promise<Paged<StoredCorrection>> {
  const query = db.selectFrom('corrections').selectAll().orderBy('corrected_at', 'desc').orderBy('id');
  const rows = await query.limit(limit).offset(offset).execute();
  return { items: rows.map(correctionOf), total: (await correctionTally(db)).count };
}

/** A page's list under the stored corrections. */
export async function withCorrections(db: Db, references: readonly PageReference[]): Promise<PageReference[]> {
  const found = new Map<string, Correction>();
  // Most stores have none, and a crawl should not pay for looking.
  if (await db.selectFrom('corrections').select('id').limit(1).executeTakeFirst()) {
    for (const ids of batches(references.map(({ text }) => digest(text)))) {
      const rows = await db.selectFrom('corrections').selectAll().where('id', 'in', ids).execute();
      for (const row of rows) found.set(row.text, correctionOf(row));
    }
  }
  return applyCorrections(references, found);
}
