import { type Kysely, sql } from 'kysely';
import { RefsiftError } from '../../src/errors.js';
import { pages } from './migrations/001-pages.js';
import { crawls } from './migrations/002-crawls.js';
import { works } from './migrations/003-works.js';
import { corrections } from './migrations/004-corrections.js';
import { editedValues } from './migrations/005-edited-values.js';
import { safeguards } from './migrations/006-safeguards.js';
import { removals } from './migrations/007-removals.js';
import { unresolvedCitations } from './migrations/008-unresolved-citations.js';
import { type Migration, primary, required } from './migrations/migration.js';
import type { Db, Engine } from './schema.js';

/** A migration's version is its place here, counted from 1. Only ever append. */
export const MIGRATIONS: readonly Migration[] = [
  pages,
  crawls,
  works,
  corrections,
  editedValues,
  safeguards,
  removals,
  unresolvedCitations,
];

/** The PostgreSQL schema that holds our tables, apart from whatever else the database has. */
export const POSTGRES_SCHEMA = 'refsift';

async function tableNames(db: Db, engine: Engine): Promise<string[]> {
  const query =
    engine === 'sqlite'
      ? sql<{ name: string }>`select name from sqlite_master where type = 'table'`
      : sql<{ name: string }>`select tablename as name from pg_tables where schemaname = ${POSTGRES_SCHEMA}`;
  return (await query.execute(db)).rows.map(({ name }) => name);
}

/** How many migrations the database has had. Refuses one that is not ours, or is newer than this program. */
export async function schemaVersion(db: Db, engine: Engine): Promise<number> {
  const tables = await tableNames(db, engine);
  if (tables.length === 0) return 0;
  if (!tables.includes('migrations') || !tables.includes('page_references')) {
    throw new RefsiftError('store', 'it holds the tables of another program');
  }
  const { version } = await db
    .selectFrom('migrations')
    .select(({ fn }) => fn.max('version').as('version'))
    .executeTakeFirstOrThrow();
  if (version <= MIGRATIONS.length) return version;
  const versions = `version ${version}, and this refsift knows up to ${MIGRATIONS.length}`;
  throw new RefsiftError('store', `its schema is newer than this program (${versions}): upgrade refsift`);
}

/** Runs within a write transaction, so a schema is never half changed and two processes never both change it. */
export async function migrate(db: Db, engine: Engine): Promise<void> {
  const version = await schemaVersion(db, engine);
  if (version === 0) {
    if (engine === 'postgres') await db.schema.createSchema(POSTGRES_SCHEMA).ifNotExists().execute();
    await db.schema
      .createTable('migrations')
      .addColumn('version', 'integer', primary)
      .addColumn('name', 'text', required)
      .addColumn('applied_at', 'bigint', required)
      .execute();
  }
  for (const [index, migration] of MIGRATIONS.entries()) {
    if (index < version) continue;
    await migration.up(db as Kysely<unknown>, engine);
    await db
      .insertInto('migrations')
      .values({ version: index + 1, name: migration.name, applied_at: Date.now() })
      .execute();
  }
}
