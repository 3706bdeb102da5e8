#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError } from 'commander';
import { messageOf, RefsiftError } from '../../src/errors.js';
import { packageInfo } from '../../src/package-file.js';
import { addCrawlCommand } from './commands/crawl.js';
import { addEvaluateCommand } from './commands/evaluate.js';
import { addExportCommand } from './commands/export.js';
import { addExtractCommand } from './commands/extract.js';
import { addHarvestCommand } from './commands/harvest.js';
import { addLinkCommand } from './commands/link.js';
import { addParseCommand } from './commands/parse.js';
import { addServeCommand } from './commands/serve.js';
import { addStatusCommand } from './commands/status.js';
import { addAdaptCommand, addTrainCommand } from './commands/train.js';
import { addWorkerCommand } from './commands/worker.js';
import { EXIT_FAILED, EXIT_USAGE, reportFailure, warn } from './report.js';

/** Each declares one command, whose action imports its work only when it runs. */
const COMMANDS: readonly ((program: Command) => void)[] = [
  addExtractCommand,
  addParseCommand,
  addCrawlCommand,
  addHarvestCommand,
  addWorkerCommand,
  addStatusCommand,
  addLinkCommand,
  addExportCommand,
  addServeCommand,
  addTrainCommand,
  addAdaptCommand,
  addEvaluateCommand,
];

const EXAMPLES = `
Examples:
  refsift extract https://example.org/article -o references.bib
  refsift parse references.txt -o references.ris
  refsift crawl https://journal.example.org && refsift export -o references.json`;

function createProgram(): Command {
  const { version, description } = packageInfo();
  const program = new Command('refsift')
    .description(description)
    .version(version)
    .addHelpText('after', EXAMPLES)
    .exitOverride()
    .configureOutput({ outputError: (message) => warn(message.replace(/^error: /, '').trim()) });
  for (const addCommand of COMMANDS) addCommand(program);
  return program;
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_USAGE;
  warn(messageOf(error));
  if (process.env.REFSIFT_DEBUG) console.error(error);
  return error instanceof RefsiftError && error.code === 'usage' ? EXIT_USAGE : EXIT_FAILED;
}

// On a machine with much memory, V8 lets a heap grow to four times its live data before it collects.
setFlagsFromString('--heap-growing-percent=75');

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` closes the pipe when it has seen enough.
  if (error.code !== 'EPIPE') reportFailure(`cannot write to standard output: ${error.message}`);
  process.exit();
});
// With standard error closed there is nowhere left to complain, and the results may still be wanted.
process.stderr.on('error', () => {});

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
