import type { Command } from 'commander';
import type { HarvestFlags } from '../actions/harvest.js';
import { browserOption, threadsOption } from '../options.js';
import { dbOption } from '../store-flags.js';

const EXAMPLES = `
A config file:
  { "version": 1, "jobs": [{ "name": "ecology", "seeds": ["https://journal.example.org"],
    "schedule": "0 3 * * *", "timeZone": "Europe/Berlin", "export": "new/{job}-{date}.bib" }] }`;

export function addHarvestCommand(program: Command): void {
  program
    .command('harvest')
    .description('run the crawls of a config file on their schedules')
    .option('--config <file>', 'the config file', 'refsift.config.json')
    .option('--once', 'run the jobs that are due, and exit')
    .option('--force', 'run every job now, due or not')
    .addOption(dbOption("the config's db, else REFSIFT_DB, else refsift.db"))
    .addOption(threadsOption('one a core, from 2 to 8'))
    .addOption(browserOption())
    .addHelpText('after', EXAMPLES)
    .action(async (flags: HarvestFlags) => (await import('../actions/harvest.js')).runHarvest(flags));
}
