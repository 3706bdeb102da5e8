import { closeSync, existsSync, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { AtomicFile } from '../../atomic-file.js';
import { RefsiftError } from '../../errors.js';
import type { Labeller } from '../../label/labeller.js';
import { SHIPPED_PARSER } from '../../label/shipped.js';
import { encodeLabeller } from '../../label/stored-labeller.js';
import { packageFile } from '../../package-file.js';

const PARSER_HEADER = /^refsift-model \d+ parser\n/;

/** Throws, before any time is spent on training, if a model cannot or should not be written there. */
export function checkModelOutput(path: string): void {
  const existing = existsSync(path) ? statSync(path) : undefined;
  // To open and close a named pipe would end its reader.
  if (!existing?.isFIFO()) new AtomicFile(path).discard();
  if (!existing?.isFile() || existing.size === 0) return;
  if (realpathSync(path) === realpathSync(packageFile(SHIPPED_PARSER))) {
    throw new RefsiftError('usage', `${path} is the shipped model; write another file, and pass that to --model`);
  }
  if (!PARSER_HEADER.test(startOf(path))) {
    throw new RefsiftError('usage', `${path} exists and is not a parser model; remove it or choose another name`);
  }
}

/** The file appears whole, or an earlier one stays as it was. */
export function saveLabeller(labeller: Labeller, path: string): void {
  const bytes = encodeLabeller(labeller);
  const file = new AtomicFile(path);
  file.write(bytes);
  file.commit();
}

function startOf(path: string): string {
  const descriptor = openSync(path, 'r');
  try {
    const start = Buffer.alloc(64);
    return start.toString('latin1', 0, readSync(descriptor, start));
  } finally {
    closeSync(descriptor);
  }
}
