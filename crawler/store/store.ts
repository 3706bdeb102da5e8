import { createHash } from 'node:crypto';
import { closeSync, existsSync, mkdirSync, openSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Dialect, Kysely, type RawBuilder, sql } from 'kysely';
import { RefsiftError, messageOf } from '../../src/errors.js';
import { fileProblem } from '../../src/file-problem.js';
import { redact } from '../fetch/redact.js';
import { MIGRATIONS, migrate, schemaVersion } from './migrate.js';
import type { Db, Engine, Tables } from './schema.js';

const DEFAULT_FILE = 'refsift.db';
const POSTGRES_URL = /^postgres(?:ql)?:\/\//i;
const ANY_URL = /^[a-z][\w+]+:\/\//i;
/** The key of PostgreSQL's advisory lock: "refs" in ASCII. */
const WRITE_LOCK = 0x72656673;
const DEADLOCK = '40P01';
/** A refused write in SQLite, and `disk_full` in PostgreSQL. */
const DISK_FULL = /^(?:SQLITE_FULL|SQLITE_IOERR_(?:WRITE|SHMSIZE|TRUNCATE)|53100)$/;

/** A process's transactions wait in two lines, so that queueing pages does not hold up storing them. */
type Line = 'main' | 'queue';

/** Without names, the whole store. With them, a share in it and then each name, in an order that all writers keep. */
function lockQuery(names?: readonly string[]): RawBuilder<unknown> {
  if (!names) return sql`select pg_advisory_xact_lock(${sql.lit(WRITE_LOCK)})`;
  const keys = [...new Set(names.map((name) => createHash('sha256').update(name).digest().readInt32BE()))];
  const locks = keys
    .sort((a, b) => a - b)
    .map((key) => sql`pg_advisory_xact_lock(${sql.lit(WRITE_LOCK)}, ${key}::int)`);
  return sql`select ${sql.join([sql`pg_advisory_xact_lock_shared(${sql.lit(WRITE_LOCK)})`, ...locks])}`;
}

export function defaultLocation(): string {
  return process.env.REFSIFT_DB || DEFAULT_FILE;
}

export function engineOf(location: string): Engine {
  return POSTGRES_URL.test(location) ? 'postgres' : 'sqlite';
}

async function dialectFor(location: string, create: boolean): Promise<Dialect> {
  if (engineOf(location) === 'postgres') return (await import('./postgres.js')).postgresDialect(location);
  if (ANY_URL.test(location)) throw new RefsiftError('usage', 'a database is the path of a file or a postgres:// URL');
  if (!create && !existsSync(location)) throw new RefsiftError('store', 'there is no such file; a crawl creates it');
  if (existsSync(location) && statSync(location).isDirectory()) throw new RefsiftError('store', 'it is a folder');
  try {
    mkdirSync(dirname(location), { recursive: true });
    // Only a missing file is touched: closing a descriptor would drop this process's locks on one that is in use.
    if (!existsSync(location)) closeSync(openSync(location, 'a'));
  } catch (cause) {
    throw new RefsiftError('store', fileProblem(cause), { cause });
  }
  return (await import('./sqlite.js')).sqliteDialect(resolve(location));
}

/** Names the database and the cause, without credentials. */
export function storeError(location: string, cause: unknown): RefsiftError {
  const code = String((cause as { code?: unknown }).code);
  const problem = DISK_FULL.test(code)
    ? 'the disk is full or refuses writes. What is stored is intact: make room, and run the same command again'
    : messageOf(cause) || code;
  const kind = cause instanceof RefsiftError ? cause.code : 'store';
  return new RefsiftError(kind, redact(`database ${location}: ${problem}`), { cause });
}

/** An open database. The modules beside this one hold the queries, as functions of a `Db`. */
export class Store {
  readonly engine: Engine;
  private readonly lines: Record<Line, Promise<unknown>> = { main: Promise.resolve(), queue: Promise.resolve() };

  private constructor(
    /** May hold a password: print it through `redact`. */
    readonly location: string,
    /** For reading. Within `write`, use the transaction: SQLite has one connection, and would wait for itself. */
    readonly db: Db,
  ) {
    this.engine = engineOf(location);
  }

  /** Opens a SQLite file or a `postgres://` URL, and brings its schema up to date. */
  static async open(location = defaultLocation(), { create = true } = {}): Promise<Store> {
    let store: Store | undefined;
    try {
      store = new Store(location, new Kysely<Tables>({ dialect: await dialectFor(location, create) }));
      const { db, engine } = store;
      if ((await schemaVersion(db, engine)) === MIGRATIONS.length) return store;
      if (engine === 'sqlite') await sql`pragma journal_mode = wal`.execute(db);
      await store.transaction((transaction) => migrate(transaction, engine));
      return store;
    } catch (error) {
      await store?.close().catch(() => undefined);
      throw storeError(location, error);
    }
  }

  /** The present by the database's clock, which all machines share. */
  get now(): RawBuilder<number> {
    return this.engine === 'sqlite'
      ? sql`cast(round(unixepoch('subsec') * 1000) as integer)`
      : sql`(extract(epoch from clock_timestamp()) * 1000)::bigint`;
  }

  /**
   * Runs `work` as one transaction, with no other writer beside it, so what it reads holds until it commits.
   * Keep it short: on PostgreSQL a minute without a query ends it.
   */
  write<T>(work: (db: Db) => Promise<T>): Promise<T> {
    return this.inLine('main', () => this.transaction(work));
  }

  /**
   * Like `write`, but on PostgreSQL it runs beside other such transactions unless they share one of `names`.
   * `work` is run again after a deadlock, so it must change nothing outside the store.
   */
  writeBeside<T>(names: readonly string[], work: (db: Db) => Promise<T>, line: Line = 'main'): Promise<T> {
    if (this.engine === 'sqlite') return this.write(work);
    return this.inLine(line, () =>
      this.transaction(work, names).catch((error: unknown) => {
        if ((error as { code?: unknown }).code !== DEADLOCK) throw error;
        return this.transaction(work);
      }),
    );
  }

  /** Makes what is committed outlast a power cut, which SQLite's log alone does not promise. */
  async flush(): Promise<void> {
    if (this.engine === 'sqlite') await sql`pragma wal_checkpoint(passive)`.execute(this.db);
  }

  close(): Promise<void> {
    return this.db.destroy();
  }

  /** One at a time. If this process froze with several waiting for the lock, each would hold it for a time-out. */
  private async inLine<T>(line: Line, transaction: () => Promise<T>): Promise<T> {
    const result = this.lines[line].then(transaction);
    this.lines[line] = result.catch(() => undefined);
    try {
      return await result;
    } catch (error) {
      throw error instanceof RefsiftError ? error : storeError(this.location, error);
    }
  }

  private transaction<T>(work: (db: Db) => Promise<T>, names?: readonly string[]): Promise<T> {
    return this.db.transaction().execute(async (db) => {
      if (this.engine === 'postgres') await lockQuery(names).execute(db);
      return work(db);
    });
  }
}

/** Opens a store for the length of `work`. */
export async function withStore<T>(
  location: string | undefined,
  work: (store: Store) => Promise<T>,
  options?: { create?: boolean },
): Promise<T> {
  const store = await Store.open(location, options);
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}
