import { randomUUID } from 'node:crypto';
import { readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { RefsiftError } from '../../src/errors.js';
import { isRunning } from '../../src/is-running.js';
import type { Db, Tables } from './schema.js';
import type { Store } from './store.js';

/** A holder that has been silent for this long is taken for dead. */
export const LEASE_MS = 60_000;
const RENEWAL_MS = 10_000;

/** A worker's lease is named by this and its id in the queue. */
export const WORKER_LEASE = 'worker:';
export const jobLease = (jobName: string): string => `job:${jobName}`;

export interface Lease {
  /** Aborts if the lease ran out and went to another process. */
  lost: AbortSignal;
  release(): Promise<void>;
}

/** Where a process id has its meaning. Containers may share a host name, but not their process ids. */
function thisMachine(): string {
  try {
    return `${hostname()} ${readlinkSync('/proc/self/ns/pid')}`;
  } catch {
    return hostname();
  }
}

/** Whether we can see that the holder has ended, which saves waiting for its lease to run out. */
function hasEnded({ machine, pid, renewed_at }: Tables['leases'], now: number): boolean {
  if (machine !== thisMachine()) return false;
  // A restarted container gives its process the id of the one before.
  if (pid === process.pid) return now - renewed_at > process.uptime() * 1000;
  return !isRunning(pid);
}

/** The names of all leases, by whether their holders live. */
export async function readLeases(store: Store, db: Db = store.db): Promise<{ live: string[]; dead: string[] }> {
  const names = { live: [] as string[], dead: [] as string[] };
  for (const row of await db.selectFrom('leases').selectAll().select(store.now.as('now')).execute()) {
    names[row.now - row.renewed_at > LEASE_MS || hasEnded(row, row.now) ? 'dead' : 'live'].push(row.name);
  }
  return names;
}

/** Takes the sole right to `name` among all processes, and keeps it until released. Undefined if another has it. */
export async function takeLease(store: Store, name: string): Promise<Lease | undefined> {
  const token = randomUUID();
  const isTaken = await store.write(async (db) => {
    if ((await readLeases(store, db)).live.includes(name)) return false;
    await dropLeases(db, [name]);
    const holder = { token, machine: thisMachine(), pid: process.pid };
    await db
      .insertInto('leases')
      .values({ name, ...holder, renewed_at: store.now })
      .execute();
    return true;
  });
  if (!isTaken) return undefined;

  const loss = new AbortController();
  const renew = async (): Promise<void> => {
    const update = store.db.updateTable('leases').set({ renewed_at: store.now }).where('token', '=', token);
    // A database that is briefly away is no loss; whoever works with it will notice.
    const result = await update.executeTakeFirst().catch(() => undefined);
    if (result?.numUpdatedRows === 0n)
      loss.abort(new RefsiftError('store', 'another process has taken this work over'));
  };
  const timer = setInterval(() => void renew(), RENEWAL_MS).unref();
  return {
    lost: loss.signal,
    async release() {
      clearInterval(timer);
      // If this fails, the lease runs out by itself.
      await store.db
        .deleteFrom('leases')
        .where('token', '=', token)
        .execute()
        .catch(() => undefined);
    },
  };
}

export async function dropLeases(db: Db, names: string[]): Promise<void> {
  if (names.length > 0) await db.deleteFrom('leases').where('name', 'in', names).execute();
}
