import { readFileSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { RefsiftError } from '../../src/errors.js';

const CHUNK_BYTES = 2 ** 18;

export function tooLarge(maxBytes: number): RefsiftError {
  return new RefsiftError('limit', `larger than the limit of ${Math.round(maxBytes / 2 ** 20)} MB`);
}

/** The bytes of a file, or of standard input for "-". */
export async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  if (path === '-') return yield* process.stdin;
  const file = await open(path);
  try {
    for (;;) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_BYTES));
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/** As `chunksOf`, but a file of up to `wholeBytes` comes whole, which saves a copy and trips to other threads. */
export async function* contentOf(path: string, wholeBytes: number): AsyncGenerator<Buffer> {
  const stats = path === '-' ? undefined : statSync(path);
  if (!stats?.isFile() || stats.size > wholeBytes) return yield* chunksOf(path);
  // Results and signals are heard only between turns of the event loop.
  await nextTurn();
  yield readFileSync(path);
}

/** Reads a stream in pieces of a chosen size. A result is shorter than asked for only at the stream's end. */
export class ByteReader {
  private buffered: Buffer = Buffer.alloc(0);
  private readonly chunks: AsyncIterator<Buffer>;

  constructor(stream: AsyncIterable<Buffer>) {
    this.chunks = stream[Symbol.asyncIterator]();
  }

  async peek(length: number): Promise<Buffer> {
    const parts = this.buffered.length > 0 ? [this.buffered] : [];
    for (let size = this.buffered.length; size < length;) {
      const { done, value } = await this.chunks.next();
      if (done) break;
      parts.push(value);
      size += value.length;
    }
    this.buffered = parts.length === 1 ? parts[0] : Buffer.concat(parts);
    return this.buffered.subarray(0, length);
  }

  async read(length: number): Promise<Buffer> {
    const bytes = await this.peek(length);
    this.buffered = this.buffered.subarray(bytes.length);
    return bytes;
  }

  /** Returns whether there were that many bytes. */
  async skip(length: number): Promise<boolean> {
    for (let left = length; left > 0;) {
      const skipped = (await this.read(Math.min(left, CHUNK_BYTES))).length;
      if (skipped === 0) return false;
      left -= skipped;
    }
    return true;
  }

  async readAll(maxBytes: number): Promise<Buffer> {
    const bytes = await this.read(maxBytes + 1);
    if (bytes.length > maxBytes) throw tooLarge(maxBytes);
    return bytes;
  }

  async *rest(): AsyncGenerator<Buffer> {
    for (let bytes = await this.read(CHUNK_BYTES); bytes.length > 0; bytes = await this.read(CHUNK_BYTES)) yield bytes;
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }
}
