/** Prints the speed table of the built package. See docs/figures.md. */
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { installCrfsuite } from './crfsuite.js';
import { ROWS } from './rows.js';

const USAGE = `Usage: npm run bench -- DATA [--size 0.1] [--only ${Object.keys(ROWS).join(',')}] [--scratch FOLDER]
  DATA       the training data's folder
  --size     the share of the full sizes to run
  --scratch  keeps the compiled baseline and the generated inputs for the next run`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { size: { type: 'string', default: '1' }, only: { type: 'string' }, scratch: { type: 'string' } },
});
const names = values.only?.split(',') ?? Object.keys(ROWS);
if (positionals.length !== 1 || !(Number(values.size) > 0) || !names.every((name) => name in ROWS)) {
  console.error(USAGE);
  process.exit(2);
}

const scratch = resolve(values.scratch ?? mkdtempSync(join(tmpdir(), 'refsift-bench-')));
try {
  mkdirSync(scratch, { recursive: true });
  if (names.includes('parse') || names.includes('training')) installCrfsuite(scratch);
  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}.`);
  console.log('Times are by the clock unless a row says otherwise.\n');
  console.log('| work | refsift | baseline | result | goal |\n|---|---|---|---|---|');
  for (const name of names) {
    for (const row of ROWS[name]({ data: resolve(positionals[0]), scratch, size: Number(values.size) })) {
      console.log(`| ${Object.values(row).join(' | ')} |`);
    }
  }
} finally {
  if (!values.scratch) rmSync(scratch, { recursive: true });
}
