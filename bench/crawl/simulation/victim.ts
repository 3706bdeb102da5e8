/** The `harvest` and `worker` commands, in a process that sends itself SIGKILL at a chosen step. */
import { createRequire } from 'node:module';
import { runHarvest } from '../../../app/cli/actions/harvest.js';
import { messageOf } from '../../../src/errors.js';

export interface Life {
  command: 'harvest' | 'worker';
  config: string;
  db: string;
  force?: boolean;
  /** It dies just before or just after a statement to the database, or a change to a file: at the `step`th of these moments. */
  death?: { among: 'statements' | 'files'; step: number };
}

type Methods = Record<string, (...values: unknown[]) => unknown>;

function countSteps(owner: object, names: string[], step: () => void): void {
  for (const name of names) {
    const original = (owner as Methods)[name];
    (owner as Methods)[name] = function (this: unknown, ...values) {
      step();
      const result = original.apply(this, values);
      step();
      return result;
    };
  }
}

async function arrangeDeath({ db, death }: Life): Promise<void> {
  if (!death) return;
  let left = death.step;
  const step = (): void => void (--left === 0 && process.kill(process.pid, 'SIGKILL'));
  const load = createRequire(import.meta.url);
  if (death.among === 'files') return countSteps(load('node:fs') as object, ['fsyncSync', 'renameSync'], step);
  if (db.includes('://')) return countSteps((await import('pg')).default.Client.prototype, ['query'], step);
  const database = new (await import('libsql')).default(':memory:');
  countSteps(Object.getPrototypeOf(database) as object, ['exec'], step);
  countSteps(Object.getPrototypeOf(database.prepare('select 1')) as object, ['all', 'run'], step);
}

async function live(life: Life): Promise<void> {
  const { command, config, db, force } = life;
  await arrangeDeath(life);
  if (command === 'harvest') return runHarvest({ config, db, force, once: true, threads: 1 });
  return (await import('../../../app/cli/actions/worker.js')).runWorker({ db, threads: 1 });
}

live(JSON.parse(process.argv[2]) as Life).then(
  () => process.exit(),
  (error: unknown) => {
    console.error(error instanceof Error ? error.stack : messageOf(error));
    process.exit(3);
  },
);
