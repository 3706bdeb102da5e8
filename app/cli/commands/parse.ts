import { Option, type Command } from 'commander';
import type { ParseFlags } from '../actions/parse.js';
import { addRefineFlags } from '../link-flags.js';
import {
  bomOption,
  formatOption,
  minConfidenceOption,
  modelOption,
  outputOption,
  threadsOption,
  wholeNumber,
} from '../options.js';

const EXAMPLES = `
Examples:
  refsift parse references.txt -o references.ris
  echo "Brannigan, T. (2008). Tidal wetlands. Edinburgh: Firthside." | refsift parse -`;

export function addParseCommand(program: Command): void {
  const split = new Option('--split <mode>', 'auto joins wrapped lines; lines makes each non-blank line one reference');
  const command = program
    .command('parse')
    .description('parse lists of references in plain text')
    .argument('<file...>', 'a file that holds one list, or - for standard input')
    .addOption(split.choices(['auto', 'lines']).default('auto'))
    .option(
      '--n-best <count>',
      'give each reference up to this many parses as "alternatives", in jsonl',
      wholeNumber(1, 100),
    )
    .addOption(formatOption())
    .addOption(outputOption())
    .addOption(bomOption())
    .addOption(minConfidenceOption())
    .addOption(modelOption())
    .addOption(threadsOption('one a core for several files of 4 MB together, else 1'));
  addRefineFlags(command)
    .addHelpText('after', EXAMPLES)
    .action(async (files: string[], flags: ParseFlags) => (await import('../actions/parse.js')).parse(files, flags));
}
