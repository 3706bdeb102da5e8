import { type Command, InvalidArgumentError, Option } from 'commander';
import { EXPORT_FORMATS, EXPORTABLE } from '../../../crawler/export/request.js';
import type { ExportFlags } from '../actions/export.js';
import { bomOption, depositorOption, formatOption, minConfidenceOption, outputOption } from '../options.js';
import { dbOption } from '../store-flags.js';

/** "2031-05-17", "2031-05-17T03:00", "2031-05-17 03:00:00+02:00". */
const ISO_TIME = /^(?<day>\d{4}-\d\d-\d\d)(?:[T ](?<time>\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?<zone>Z|[+-]\d\d:?\d\d)?)?$/;

const EXAMPLES = `
Works and citations need "refsift link" first. Only citations can be written as graphml.

Examples:
  refsift export -o references.bib
  refsift export --since 2031-05-01 > new.jsonl
  refsift export --what citations -o citations.graphml
  refsift export --format crossref --depositor "Firth Press" --mailto you@example.org -o deposit.xml`;

function isoTime(text: string): Date {
  const { day, time = '00:00', zone = 'Z' } = ISO_TIME.exec(text)?.groups ?? {};
  const date = new Date(`${day}T${time}${zone}`);
  // JavaScript would take 30 February for a day in March.
  if (!Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day)) return date;
  throw new InvalidArgumentError('It must be a date such as 2031-05-17, or a time such as 2031-05-17T03:00Z.');
}

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description("write out a database's references, articles, works or citation graph")
    .addOption(dbOption())
    .addOption(new Option('--what <records>', 'what to write').choices(EXPORTABLE).default('pages'))
    .option('--since <date>', 'only what was first found since this date or time (in UTC, or with an offset)', isoTime)
    .addOption(formatOption(EXPORT_FORMATS))
    .addOption(outputOption())
    .addOption(bomOption())
    .addOption(depositorOption())
    .option('--mailto <address>', "with --format crossref: the depositor's e-mail address (or REFSIFT_MAILTO)")
    .addOption(minConfidenceOption())
    .addHelpText('after', EXAMPLES)
    .action(async (flags: ExportFlags) => (await import('../actions/export.js')).exportStore(flags));
}
