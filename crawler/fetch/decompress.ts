/** Content codings. A stream that stops early fails; one that lacks only its checksum, or has bytes after it, is read. */
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { cutShort, tooLarge } from './body.js';
import { FetchError } from './failure.js';

interface Limits {
  maxOutputLength: number;
  finishFlush?: number;
}

type Decoder = (bytes: Buffer, limits: Limits) => Promise<Buffer>;

const MAX_CODINGS = 3;
const MAX_GZIP_MEMBERS = 1000;
const GZIP_TRAILER_BYTES = 8;
const ZSTD_MAGIC = 0xfd2fb528;

const gunzip = promisify(zlib.gunzip);
const inflateRaw = promisify(zlib.inflateRaw);
/** Node has it from 22.15 on. */
const { zstdDecompress } = zlib as { zstdDecompress?: typeof zlib.gunzip };

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** RFC 1952: ten bytes, then an extra field, a name, a comment and a checksum, as the flags say. */
function gzipHeaderLength(bytes: Buffer): number {
  const flags = bytes[3];
  let length = 10;
  if (flags & 4) length += 2 + bytes[length] + 256 * bytes[length + 1];
  for (const flag of [8, 16]) if (flags & flag) length = bytes.indexOf(0, length) + 1 || Infinity;
  if (flags & 2) length += 2;
  if (!(length < bytes.length)) throw cutShort();
  return length;
}

/** Member by member, since zlib's own reader takes neither a missing trailer nor bytes after the last one. */
async function gunzipMembers(bytes: Buffer, limits: Limits): Promise<Buffer> {
  const members: Buffer[] = [];
  let room = limits.maxOutputLength;
  for (let rest = bytes; isGzip(rest); rest = rest.subarray(GZIP_TRAILER_BYTES)) {
    rest = rest.subarray(gzipHeaderLength(rest));
    const inflated: unknown = await inflateRaw(rest, { ...limits, maxOutputLength: room + 1, info: true });
    const { buffer, engine } = inflated as { buffer: Buffer; engine: zlib.InflateRaw };
    rest = rest.subarray(engine.bytesWritten);
    room -= buffer.length;
    if (room < 0) throw tooLarge(limits.maxOutputLength);
    if (rest.length >= GZIP_TRAILER_BYTES && rest.readUInt32LE(0) !== zlib.crc32(buffer)) throw new Error('checksum');
    if (members.push(buffer) > MAX_GZIP_MEMBERS) throw new Error('too many members');
  }
  return Buffer.concat(members);
}

/** Like browsers, takes a plain body that claims to be gzip. */
const gzip: Decoder = async (bytes, limits) =>
  isGzip(bytes) ? gunzip(bytes, limits).catch(() => gunzipMembers(bytes, limits)) : bytes;

/** It should have a zlib header of two bytes, whose low four bits are 8, but some servers leave that out. */
const deflate: Decoder = (bytes, limits) => {
  if ((bytes[0] & 0x0f) !== 8) return inflateRaw(bytes, limits);
  return promisify(zlib.inflate)(bytes, limits).catch((error: NodeJS.ErrnoException) =>
    error.code === 'Z_BUF_ERROR' ? inflateRaw(bytes.subarray(2), limits) : Promise.reject(error),
  );
};

/** The frames of a zstd stream (RFC 8878). Some versions of Node read only the first, and miss that it is cut. */
export function zstdFrames(bytes: Buffer): Buffer[] {
  const frames: Buffer[] = [];
  for (let start = 0; start + 4 <= bytes.length && bytes.readUInt32LE(start) === ZSTD_MAGIC;) {
    const flags = bytes[start + 4];
    const isOneSegment = (flags >> 5) & 1;
    let at = start + 6 - isOneSegment + [0, 1, 2, 4][flags & 3] + [isOneSegment, 2, 4, 8][flags >> 6];
    for (let isLast = false; !isLast;) {
      if (at + 3 > bytes.length) throw cutShort();
      const block = bytes.readUIntLE(at, 3);
      const isOneRepeatedByte = ((block >> 1) & 3) === 1;
      at += 3 + (isOneRepeatedByte ? 1 : block >> 3);
      isLast = (block & 1) === 1;
    }
    if (flags & 4) at += 4;
    if (at > bytes.length) throw cutShort();
    frames.push(bytes.subarray(start, at));
    start = at;
  }
  return frames;
}

const zstd: Decoder = async (bytes, { maxOutputLength }) => {
  if (!zstdDecompress) {
    throw new FetchError('encoding', 'the response is compressed with zstd, which needs Node 22.15 or later');
  }
  const parts: Buffer[] = [];
  let size = 0;
  for (const frame of zstdFrames(bytes)) {
    parts.push(await promisify(zstdDecompress)(frame, { maxOutputLength }));
    size += parts[parts.length - 1].length;
    if (size > maxOutputLength) throw tooLarge(maxOutputLength);
  }
  if (parts.length === 0) throw new Error('no frame');
  return Buffer.concat(parts);
};

const brotli: Decoder = (bytes, { maxOutputLength }) => promisify(zlib.brotliDecompress)(bytes, { maxOutputLength });

const DECODERS = new Map(Object.entries({ gzip, 'x-gzip': gzip, deflate, br: brotli, zstd }));

/**
 * Undoes a `Content-Encoding`, never making more than `maxBytes`. `isStart` says that the caller cut the bytes itself.
 * A coding of no known name is passed over, since servers put such things as "utf-8" there.
 */
export async function decompress(bytes: Buffer, encoding: string, maxBytes: number, isStart = false): Promise<Buffer> {
  const codings = encoding.toLowerCase().split(',').reverse();
  if (codings.length > MAX_CODINGS) throw new FetchError('encoding', 'the response is compressed too many times over');
  const limits = { maxOutputLength: maxBytes, ...(isStart && { finishFlush: zlib.constants.Z_SYNC_FLUSH }) };
  let result = bytes;
  try {
    for (const coding of codings) {
      const decode = DECODERS.get(coding.trim());
      if (decode && result.length > 0) result = await decode(result, limits);
    }
  } catch (error) {
    if (error instanceof FetchError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(maxBytes);
    throw code === 'Z_BUF_ERROR' ? cutShort() : new FetchError('encoding', 'the compressed response is damaged');
  }
  return result;
}
