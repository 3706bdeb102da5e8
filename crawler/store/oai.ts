/** What a job knows of the OAI-PMH repositories among its seeds. */
import { sql } from 'kysely';
import type { Db } from './schema.js';
import { batches, digest } from './values.js';

/** Repositories that keep their software's defaults give the same identifiers to different records. */
const keyOf = (seed: string, identifier: string): string => digest(`${seed} ${identifier}`);

/** When the last list that was read to its end began, by the repository's clock. */
export async function lastListedAt(db: Db, jobId: number, seed: string): Promise<number | undefined> {
  const query = db.selectFrom('oai_lists').select('listed_at').where('job_id', '=', jobId).where('seed', '=', seed);
  return (await query.executeTakeFirst())?.listed_at;
}

export async function saveListedAt(db: Db, jobId: number, seed: string, listed_at: number): Promise<void> {
  await db
    .insertInto('oai_lists')
    .values({ job_id: jobId, seed, listed_at })
    .onConflict((conflict) => conflict.columns(['job_id', 'seed']).doUpdateSet({ listed_at }))
    .execute();
}

/** Has the job's repositories listed from the start. */
export async function forgetLists(db: Db, jobId: number): Promise<void> {
  await db.deleteFrom('oai_lists').where('job_id', '=', jobId).execute();
}

/**
 * Notes each record's URL, since a deletion names only the identifier. For those that had another URL, or whose
 * URL a deleted record had, it returns the former URL by the present one.
 */
export async function saveRecords(
  db: Db,
  jobId: number,
  seed: string,
  urls: ReadonlyMap<string, string>,
): Promise<Map<string, string>> {
  const formerUrls = new Map<string, string>();
  const rows = [...urls].map(([identifier, url]) => ({
    job_id: jobId,
    key: keyOf(seed, identifier),
    url,
    page_url: url,
    is_deleted: 0,
  }));
  for (const some of batches(rows)) {
    const byKey = new Map(some.map(({ key, url }) => [key, url]));
    const known = db.selectFrom('oai_records').selectAll().where('job_id', '=', jobId);
    const deleted = known.where('is_deleted', '=', 1).where('url', 'in', [...byKey.values()]);
    for (const { url } of await deleted.execute()) formerUrls.set(url, url);
    for (const old of await known.where('key', 'in', [...byKey.keys()]).execute()) {
      const url = byKey.get(old.key) ?? old.url;
      if (url !== old.url) formerUrls.set(url, old.url);
    }
    await db
      .insertInto('oai_records')
      .values(some)
      .onConflict((conflict) =>
        conflict.columns(['job_id', 'key']).doUpdateSet(({ ref }) => ({
          url: ref('excluded.url'),
          page_url: sql`case when oai_records.url = excluded.url then oai_records.page_url else excluded.url end`,
          is_deleted: 0,
        })),
      )
      .execute();
  }
  return formerUrls;
}

/** Notes where the records' `url` has led. */
export async function saveRedirect(db: Db, jobId: number, url: string, page_url: string): Promise<void> {
  await db.updateTable('oai_records').set({ page_url }).where('job_id', '=', jobId).where('url', '=', url).execute();
}

/** Those of the URLs that a record which is not deleted leads to. */
export async function listedAmong(db: Db, jobId: number, urls: readonly string[]): Promise<string[]> {
  const live = db.selectFrom('oai_records').select('page_url').where('job_id', '=', jobId).where('is_deleted', '=', 0);
  const listed: string[] = [];
  for (const some of batches(urls)) {
    for (const { page_url } of await live.where('page_url', 'in', some).execute()) listed.push(page_url);
  }
  return listed;
}

/** Returns the record's URL, unless it is unknown or was deleted already. */
export async function deleteRecord(
  db: Db,
  jobId: number,
  seed: string,
  identifier: string,
): Promise<string | undefined> {
  const row = await db
    .updateTable('oai_records')
    .set({ is_deleted: 1 })
    .where('job_id', '=', jobId)
    .where('key', '=', keyOf(seed, identifier))
    .where('is_deleted', '=', 0)
    .returning('url')
    .executeTakeFirst();
  return row?.url;
}
