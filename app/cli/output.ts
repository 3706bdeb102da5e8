import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { constants } from 'node:os';
import { extname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { AtomicFile } from '../../src/atomic-file.js';
import { RefsiftError } from '../../src/errors.js';
import { createWriter, formatOfPath } from '../../src/format/formats.js';
import { type Format, withByteOrderMark } from '../../src/format/writer.js';
import type { Reference } from '../../src/reference.js';
import { warn } from './report.js';

export interface OutputOptions {
  format?: Format;
  output?: string;
  /** Starts the output with a byte order mark. */
  bom?: boolean;
  /** Asked at the end. A run that got no result at all says no, so that it does not wipe out an earlier one's file. */
  mayReplace?: () => boolean;
}

type Stream<T> = Iterable<T> | AsyncIterable<T>;

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** References are written in pieces of about this many characters, since each write is a system call. */
const PIECE_LENGTH = 32_768;

function outputFile({ output }: Omit<OutputOptions, 'format'>): string | undefined {
  return output === '-' || output === '/dev/stdout' ? undefined : output;
}

function identityOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

export function refuseToOverwrite(inputs: readonly string[], options: Pick<OutputOptions, 'output'>): void {
  const target = identityOf(outputFile(options) ?? '');
  if (target !== undefined && inputs.some((input) => identityOf(input) === target)) {
    throw new RefsiftError('usage', `${options.output} is an input, and -o would overwrite it`);
  }
}

export function chooseFormat(options: OutputOptions): Format {
  const file = outputFile(options);
  if (options.format) return options.format;
  if (file === undefined) return process.stdout.isTTY ? 'text' : 'jsonl';
  const format = formatOfPath(file);
  if (!format && extname(file))
    warn(`${extname(file)} names no format, so ${file} gets jsonl: choose one with --format`);
  return format ?? 'jsonl';
}

/** Streams text to standard output or to the `-o` file, which is replaced only if `pieces` ends without an error. */
export async function writeText(pieces: Stream<string>, options: Omit<OutputOptions, 'format'>): Promise<void> {
  const path = outputFile(options);
  const all = options.bom ? withByteOrderMark(pieces) : pieces;
  if (path !== undefined) return writeFile(all, path, options.mayReplace);
  for await (const piece of all) {
    if (piece && !process.stdout.write(piece)) await once(process.stdout, 'drain');
  }
}

async function writeFile(pieces: Stream<string>, path: string, mayReplace = (): boolean => true): Promise<void> {
  // Left to Node, a signal would end the process without the exit event that removes the unfinished file.
  const stop = (signal: NodeJS.Signals): never => process.exit(128 + constants.signals[signal]);
  const file = new AtomicFile(path);
  const discard = (): void => file.discard();
  process.once('exit', discard);
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    for await (const piece of pieces) {
      file.write(piece);
      // Signals are heard only between turns of the event loop.
      await nextTurn();
    }
    if (mayReplace() || !existsSync(path)) file.commit();
    else warn(`${path} was left as it is, since every input failed`);
  } finally {
    discard();
    process.off('exit', discard);
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

/** Writes references that arrive in batches, such as a list at a time. */
export function writeReferences(batches: Stream<Iterable<Reference>>, options: OutputOptions): Promise<void> {
  const writer = createWriter(chooseFormat(options));
  async function* pieces(): AsyncGenerator<string> {
    yield writer.start();
    for await (const batch of batches) {
      let piece = '';
      for (const reference of batch) {
        piece += writer.reference(reference);
        if (piece.length < PIECE_LENGTH) continue;
        yield piece;
        piece = '';
      }
      yield piece;
    }
    yield writer.end();
  }
  return writeText(pieces(), options);
}
