import type { Command } from 'commander';
import type { CrawlFlags } from '../actions/crawl.js';
import { addFetchFlags } from '../fetch-flags.js';
import {
  browserOption,
  collect,
  ignoreOption,
  modelOption,
  notesOption,
  pdfOption,
  renderOption,
  threadsOption,
  wholeNumber,
  withinOption,
} from '../options.js';
import { concurrencyOption, dbOption } from '../store-flags.js';

const EXAMPLES = `
The same command resumes a crawl that was stopped, and revisits one that has finished.

Examples:
  refsift crawl https://journal.example.org --contact you@example.org
  refsift crawl https://press.example.org/ecology/ --include '/ecology/*' --max-pages 500`;

export function addCrawlCommand(program: Command): void {
  const command = program
    .command('crawl')
    .description("store the references of every article on the URLs' sites")
    .argument('<url...>', 'where to start: a page, a sitemap, a feed or an OAI-PMH base URL')
    .addOption(dbOption())
    .option('--max-pages <count>', 'stop after this many pages; the next run goes on from there', wholeNumber(1))
    .option('--depth <links>', 'go no more than this many links from a start URL', wholeNumber(0))
    .option('--delay <ms>', 'least time between two requests to a host (default: 1000)', wholeNumber(0, 86_400_000))
    .option('--include <glob>', 'visit only the pages that match; repeatable', collect)
    .option('--exclude <glob>', 'never visit URLs that match; repeatable', collect)
    .addOption(concurrencyOption())
    .addOption(modelOption())
    .addOption(threadsOption('one a core, from 2 to 8'))
    .addOption(notesOption())
    .addOption(withinOption())
    .addOption(ignoreOption())
    .addOption(pdfOption())
    .addOption(renderOption())
    .addOption(browserOption());
  addFetchFlags(command)
    .addHelpText('after', EXAMPLES)
    .action(async (urls: string[], flags: CrawlFlags) => (await import('../actions/crawl.js')).crawlSites(urls, flags));
}
