/** Sends the output for all training pages through the programs that read it. Exits with 1 if any of them finds a fault. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { PageResult } from '../../src/format/writer.js';
import { readJsonLines } from '../../training/data-files.js';
import { COMMAND, dataFolderArgument, runNode } from '../measure.js';
import { checkReaders } from './readers.js';
import { checkSchemas } from './schemas.js';

const data = dataFolderArgument('npx tsx bench/formats/main.ts <data folder> [--biber] [--pages <output of extract>]');
const { values } = parseArgs({
  args: process.argv.slice(3),
  options: { biber: { type: 'boolean' }, pages: { type: 'string' } },
});
const folder = mkdtempSync(join(tmpdir(), 'refsift-formats-'));
try {
  const extracted = values.pages ?? join(folder, 'pages.jsonl');
  const flags = ['--render', 'never', '--threads', '1', '-o', extracted];
  if (!values.pages) runNode([COMMAND, 'extract', join(data, 'pages/train/html'), ...flags]);
  const pages = readJsonLines<PageResult>(extracted).flatMap((page) => ('error' in page ? [] : page));
  const references = pages.flatMap((page) => page.references);
  console.log(`${pages.length} pages, ${references.length} references`);
  const findings = [
    ...checkSchemas(pages, join(data, 'schemas'), folder),
    ...checkReaders(references, folder, values.biber === true),
  ];
  for (const { check, of, faults } of findings) {
    console.log(`${check}: ${faults.length} of ${of}`);
    for (const fault of faults.slice(0, 5)) console.log(`    ${fault.slice(0, 300)}`);
  }
  if (findings.some(({ faults }) => faults.length > 0)) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
