import type { Command } from 'commander';
import type { WorkerFlags } from '../actions/worker.js';
import { browserOption, threadsOption } from '../options.js';
import { concurrencyOption } from '../store-flags.js';

const EXAMPLES = `
All other settings come from each crawl.

Example:
  refsift worker --db postgres://refsift@db.example.org/refsift`;

export function addWorkerCommand(program: Command): void {
  program
    .command('worker')
    .description('share the work of the crawls in a PostgreSQL database, until stopped')
    .option('--db <url>', 'postgres:// URL (default: REFSIFT_DB)')
    .addOption(concurrencyOption())
    .addOption(threadsOption('one a core, from 2 to 8'))
    .addOption(browserOption())
    .addHelpText('after', EXAMPLES)
    .action(async (flags: WorkerFlags) => (await import('../actions/worker.js')).runWorker(flags));
}
