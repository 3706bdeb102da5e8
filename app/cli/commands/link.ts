import type { Command } from 'commander';
import type { LinkFlags } from '../actions/link.js';
import { addEnrichFlags } from '../link-flags.js';
import { dbOption } from '../store-flags.js';

const EXAMPLES = `
Examples:
  refsift link && refsift export --what works -o works.bib
  refsift link --enrich crossref --mailto you@example.org`;

export function addLinkCommand(program: Command): void {
  const command = program
    .command('link')
    .description("cluster a database's references and pages into works")
    .addOption(dbOption())
    .option('--model <file>', 'the parser model that the crawl used, if not the shipped one');
  addEnrichFlags(command)
    .addHelpText('after', EXAMPLES)
    .action(async (flags: LinkFlags) => (await import('../actions/link.js')).runLink(flags));
}
