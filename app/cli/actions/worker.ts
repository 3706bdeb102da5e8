import { type WorkerOptions, workShared } from '../../../crawler/queue/worker.js';
import { defaultLocation, engineOf, withStore } from '../../../crawler/store/store.js';
import { RefsiftError } from '../../../src/errors.js';
import { counted } from '../../counted.js';
import { warn } from '../report.js';
import { keepHeapSteady } from '../steady-heap.js';
import { stopSignal } from '../stop-signal.js';
import type { StoreFlags } from '../store-flags.js';

export type WorkerFlags = StoreFlags & Pick<WorkerOptions, 'concurrency' | 'threads' | 'browser'>;

export async function runWorker({ db = defaultLocation(), ...flags }: WorkerFlags): Promise<void> {
  if (engineOf(db) !== 'postgres') {
    throw new RefsiftError('usage', 'a worker needs --db postgres://…; with SQLite, crawl does all the work itself');
  }
  keepHeapSteady();
  let visits = 0;
  const options: WorkerOptions = {
    ...flags,
    signal: stopSignal({ isService: true }),
    onVisit: () => visits++,
    onWarning: warn,
    onFailure: ({ url, message }) => warn(`${url}: ${message}`),
  };
  await withStore(db, (store) => {
    warn('worker started; it takes part in every crawl and harvest on this database');
    return workShared(store, options);
  });
  warn(`worker stopped after ${counted(visits, 'visit')}`);
}
