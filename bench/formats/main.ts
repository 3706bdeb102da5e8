/** Sends the output for all training pages through the programs that read it. Exits with 1 if any of them finds a fault. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { PageResult } from '../../src/format/writer.js';
import { readJsonLines } from '../../training/data-files.js';
import { COMMAND, dataFolderArgument, runNode } from '../measure.js';
import { checkSchemas } from './schemas.js';

const data = dataFolderArgument('npm run bench:formats -- DATA_FOLDER [OUTPUT_OF_EXTRACT.jsonl]');
const folder = mkdtempSync(join(tmpdir(), 'refsift-formats-'));
try {
  const extracted = process.argv[3] ?? join(folder, 'pages.jsonl');
  const flags = ['--render', 'never', '--threads', '1', '-o', extracted];
  if (!process.argv[3]) runNode([COMMAND, 'extract', join(data, 'pages/train/html'), ...flags]);
  const pages = readJsonLines<PageResult>(extracted).flatMap((page) => ('error' in page ? [] : page));
  console.log(`${pages.length} pages, ${pages.flatMap(({ references }) => references).length} references`);
  const findings = checkSchemas(pages, join(data, 'schemas'), folder);
  for (const { check, of, faults } of findings) {
    console.log(`${check}: ${faults.length} of ${of}`);
    for (const fault of faults.slice(0, 5)) console.log(`    ${fault.slice(0, 300)}`);
  }
  if (findings.some(({ faults }) => faults.length > 0)) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
