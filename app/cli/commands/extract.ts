import type { Command } from 'commander';
import { FORMATS } from '../../../src/format/writer.js';
import type { ExtractFlags } from '../actions/extract.js';
import { addFetchFlags } from '../fetch-flags.js';
import { addRefineFlags } from '../link-flags.js';
import {
  bomOption,
  browserOption,
  depositorOption,
  formatOption,
  ignoreOption,
  minConfidenceOption,
  modelOption,
  notesOption,
  numberBetween,
  outputOption,
  pdfOption,
  renderOption,
  threadsOption,
  withinOption,
} from '../options.js';

const EXAMPLES = `
Examples:
  refsift extract https://example.org/article -o references.bib
  refsift extract saved-pages/ crawl.warc.gz > pages.jsonl`;

export function addExtractCommand(program: Command): void {
  const command = program
    .command('extract')
    .description('find and parse the references of web pages and documents')
    .argument('<input...>', 'URL, folder, file (HTML, MHTML, WARC, PDF, Word or JATS), or - for standard input')
    .addOption(formatOption([...FORMATS, 'crossref']))
    .addOption(outputOption())
    .addOption(bomOption())
    .addOption(depositorOption())
    .addOption(minConfidenceOption())
    .addOption(modelOption())
    .addOption(threadsOption())
    .addOption(notesOption())
    .addOption(withinOption())
    .addOption(ignoreOption())
    .addOption(pdfOption())
    .addOption(renderOption())
    .addOption(browserOption())
    .option('--render-timeout <seconds>', 'time limit for rendering one page (default: 20)', numberBetween(1, 3600));
  addFetchFlags(addRefineFlags(command))
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: ExtractFlags) =>
      (await import('../actions/extract.js')).extract(inputs, flags),
    );
}
