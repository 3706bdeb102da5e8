import type pg from 'pg';

type Connect = pg.Pool['connect'];

/**
 * Has a pool's failed queries go to `onFault` from now on, and answer with no rows. graphile-worker cannot be left to
 * meet them: by where they strike, it crashes the process, prints a stack trace, or tries again for hours.
 */
export function reportFaults(pool: pg.Pool, onFault: (error: unknown) => void): void {
  const connect = pool.connect.bind(pool);
  const lend = async (): Promise<object> => {
    const client = await connect().catch(onFault);
    return {
      query: async (query: string | pg.QueryConfig, values?: unknown[]) =>
        (await client?.query(query, values).catch(onFault)) ?? { rows: [] },
      release: () => client?.release(),
    };
  };
  // The connection that listens for new jobs is asked for with a callback, and recovers by itself.
  pool.connect = ((callback?: Parameters<Connect>[0]) => (callback ? connect(callback) : lend())) as Connect;
}
