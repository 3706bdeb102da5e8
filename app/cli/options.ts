/** Options and value parsers that several commands share. */
import { InvalidArgumentError, Option } from 'commander';
import { FORMATS } from '../../src/format/writer.js';

export function formatOption(formats: readonly string[] = FORMATS): Option {
  return new Option(
    '-f, --format <format>',
    'output format; by default the extension of -o decides, else text on a terminal and jsonl in a pipe',
  ).choices(formats);
}

export function outputOption(): Option {
  return new Option('-o, --output <file>', 'write to this file instead of standard output');
}

export function bomOption(): Option {
  return new Option('--bom', 'start with a byte order mark, which Excel needs to read a CSV as UTF-8');
}

export function depositorOption(): Option {
  return new Option('--depositor <name>', 'with --format crossref: who deposits; --mailto gets the report');
}

export function modelOption(): Option {
  return new Option('--model <file>', 'a parser model to use instead of the shipped one');
}

export function renderOption(): Option {
  return new Option('--render <mode>', 'use a browser; auto does so when the static HTML falls short')
    .choices(['auto', 'always', 'never'])
    .default('auto');
}

export function pdfOption(): Option {
  return new Option('--pdf <mode>', "read an article's PDF; auto does so when its page has no references")
    .choices(['auto', 'never'])
    .default('auto');
}

export function notesOption(): Option {
  return new Option('--notes <when>', 'read the citations in footnotes and endnotes')
    .choices(['auto', 'never'])
    .default('auto');
}

export function withinOption(): Option {
  return new Option('--within <selector>', 'take references only from the elements that match this CSS selector');
}

export function ignoreOption(): Option {
  return new Option('--ignore <selector>', 'take no reference from the elements that match this CSS selector');
}

export function browserOption(): Option {
  return new Option('--browser <program>', 'the Chrome, Chromium or Edge to render with (or REFSIFT_BROWSER)');
}

export function threadsOption(byDefault = 'one a core, at most 8'): Option {
  return new Option('--threads <count>', `threads to work on (default: ${byDefault})`).argParser(wholeNumber(1, 256));
}

export function minConfidenceOption(): Option {
  return new Option('--min-confidence <0..1>', 'leave out the references whose confidence is lower').argParser(
    numberBetween(0, 1),
  );
}

export function numberBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (text.trim() !== '' && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
  };
}

export function wholeNumber(least: number, most: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `, ${least} or more` : ` from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number${range}.`);
  };
}

/** For an option that may be given several times. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}
