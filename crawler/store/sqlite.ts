import { setTimeout as sleep } from 'node:timers/promises';
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
  type SelectModifierNode,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely';
import { type Database, type Statement, openDatabase } from './sqlite-library.js';

const CACHED_STATEMENTS = 200;
const BUSY_PAUSE_MS = 20;
const BUSY_LIMIT_MS = 600_000;

/** libsql aborts the whole process on a value that it cannot bind. */
function bindable(value: unknown): unknown {
  if (typeof value === 'boolean') return Number(value);
  return value ?? null;
}

/** The one connection to a file, lent to one caller at a time. */
class SqliteDriver implements Driver, DatabaseConnection {
  private readonly statements = new Map<string, Statement>();
  private lastInLine: Promise<void> = Promise.resolve();
  private release = (): void => undefined;

  constructor(private readonly database: Database) {}

  async init(): Promise<void> {
    // With a write-ahead log, NORMAL may lose the last commits to a power cut, but never a part of one.
    await this.whenFree(() => this.database.exec('pragma synchronous = normal; pragma foreign_keys = on'));
    // Each checkpoint waits for the disk, and writes again the index pages that every commit changes. 32 MB and 16 MB.
    await this.whenFree(() => this.database.exec('pragma wal_autocheckpoint = 8000; pragma cache_size = -16000'));
  }

  async acquireConnection(): Promise<DatabaseConnection> {
    const turn = this.lastInLine;
    let release = this.release;
    this.lastInLine = new Promise((resolve) => (release = resolve));
    await turn;
    this.release = release;
    return this;
  }

  async releaseConnection(): Promise<void> {
    this.release();
  }

  async beginTransaction(): Promise<void> {
    await this.whenFree(() => this.database.exec('begin immediate'));
  }

  async commitTransaction(): Promise<void> {
    await this.whenFree(() => this.database.exec('commit'));
  }

  async rollbackTransaction(): Promise<void> {
    // After a full disk SQLite has already rolled back, and a second rollback would hide the cause.
    if (this.database.inTransaction) this.database.exec('rollback');
  }

  executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    return this.whenFree(() => this.execute<Row>(query));
  }

  streamQuery(): never {
    throw new Error('read in batches: a stream would hold the only connection');
  }

  async destroy(): Promise<void> {
    // libsql closes the file only when its statements are collected, so the log is folded into it here.
    await this.executeQuery(CompiledQuery.raw('pragma wal_checkpoint(truncate)')).catch(() => undefined);
    this.statements.clear();
    this.database.close();
  }

  private execute<Row>({ sql, parameters }: CompiledQuery): QueryResult<Row> {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    // Out while it runs, so that a failed statement is not used again; then back in as the newest.
    this.statements.delete(sql);
    const values = parameters.map(bindable);
    const result = statement.reader
      ? { rows: statement.all(values) as Row[] }
      : { rows: [], numAffectedRows: BigInt(statement.run(values).changes) };
    this.statements.set(sql, statement);
    if (this.statements.size > CACHED_STATEMENTS) this.statements.delete(this.statements.keys().next().value ?? '');
    return result;
  }

  /** Waits for another process's lock without stopping the event loop, as SQLite's own time-out would. */
  private async whenFree<T>(action: () => T): Promise<T> {
    for (let waited = 0; ; waited += BUSY_PAUSE_MS) {
      try {
        return action();
      } catch (error) {
        if (!String((error as { code?: string }).code).startsWith('SQLITE_BUSY') || waited > BUSY_LIMIT_MS) throw error;
        await sleep(BUSY_PAUSE_MS);
      }
    }
  }
}

/** SQLite has one writer, and no `for update`. */
class QueryCompiler extends SqliteQueryCompiler {
  protected override visitSelectModifier(node: SelectModifierNode): void {
    if (node.modifier !== 'ForUpdate') super.visitSelectModifier(node);
  }
}

export async function sqliteDialect(path: string): Promise<Dialect> {
  const database = await openDatabase(path);
  return {
    createDriver: () => new SqliteDriver(database),
    createAdapter: () => new SqliteAdapter(),
    createQueryCompiler: () => new QueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  };
}
