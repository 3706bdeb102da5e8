import { join } from 'node:path';
import { afterAll, onTestFinished, TestRunner } from 'vitest';
import { Store } from '../../crawler/store/store.js';
import { findPostgres, NO_POSTGRES } from './find-postgres.js';
import { folderWith } from './folder.js';
import { type Postgres, startPostgres } from './postgres.js';

export const ENGINES = ['sqlite', 'postgres'] as const;

/**
 * Call once at the top of a test file. PostgreSQL starts when it is first asked for, and stops with the file.
 * Where it is not installed, the test that asks is skipped, or fails if REFSIFT_REQUIRE_POSTGRES is set.
 */
export function useDatabases() {
  let postgres: Promise<Postgres> | undefined;
  afterAll(async () => (await postgres)?.stop());

  async function newLocation(engine: (typeof ENGINES)[number] = 'sqlite'): Promise<string> {
    if (engine === 'sqlite') return join(folderWith(), 'test.db');
    if (!process.env.REFSIFT_REQUIRE_POSTGRES && !postgres && !findPostgres()) {
      TestRunner.getCurrentTest()?.context.skip(NO_POSTGRES);
    }
    return (await (postgres ??= startPostgres())).createDatabase();
  }

  async function newStore(engine?: (typeof ENGINES)[number]): Promise<Store> {
    const store = await Store.open(await newLocation(engine));
    onTestFinished(() => store.close());
    return store;
  }

  return { newLocation, newStore };
}

export async function all<T>(items: AsyncIterable<T>): Promise<T[]> {
  const result = [];
  for await (const item of items) result.push(item);
  return result;
}
