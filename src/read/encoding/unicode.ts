import { isAscii, isUtf8 } from 'node:buffer';
import { RefsiftError } from '../../errors.js';
import { asBuffer, refuseControlCodes, refuseKnownFormats } from './binary.js';

type ByteOrder = 'le' | 'be';

const SAMPLE_BYTES = 4096;
/** The escape that switches ISO-2022-JP, which uses ASCII's bytes only, to kanji. */
const KANJI_ESCAPE = '\x1b$B';

/**
 * Decodes bytes that show their own encoding: UTF-8, UTF-16, UTF-32 or ISO-2022-JP.
 * Gives `undefined` for a legacy code page, and throws for what is not text.
 */
export function decodeSelfEvident(bytes: Uint8Array): string | undefined {
  return readSelfEvident(bytes)?.toString();
}

/** As `decodeSelfEvident`, but UTF-8 stays bytes, without its byte-order mark. */
export function readSelfEvident(bytes: Uint8Array): string | Buffer | undefined {
  refuseKnownFormats(bytes);
  const buffer = asBuffer(bytes);
  const wide = decodeWide(buffer);
  if (wide !== undefined) {
    refuseControlCodes(wide.length, (i) => wide.charCodeAt(i));
    return withoutMark(wide);
  }
  refuseControlCodes(buffer.length, (i) => buffer[i]);
  if (!isUtf8(buffer)) return undefined;
  if (buffer.includes(KANJI_ESCAPE) && isAscii(buffer)) return new TextDecoder('iso-2022-jp').decode(buffer);
  return buffer.subarray(buffer.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);
}

export function withoutMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

function decodeWide(buffer: Buffer): string | undefined {
  const start = buffer.toString('hex', 0, 4);
  if (start === 'fffe0000') return decodeUtf32(buffer, 'le');
  if (start === '0000feff') return decodeUtf32(buffer, 'be');
  const order = start.startsWith('fffe') ? 'le' : start.startsWith('feff') ? 'be' : unmarkedByteOrder(buffer);
  if (!order) return undefined;
  const units = buffer.subarray(0, buffer.length & ~1);
  return (order === 'le' ? units : Buffer.from(units).swap16()).toString('utf16le');
}

/** In UTF-16, spaces, digits and Latin letters put a zero in every other byte, and always on the same side. */
function unmarkedByteOrder(buffer: Buffer): ByteOrder | undefined {
  const units = Math.min(buffer.length, SAMPLE_BYTES) >> 1;
  let little = 0;
  let big = 0;
  for (let i = 0; i < units * 2; i += 2) {
    if (buffer[i + 1] === 0 && buffer[i] > 8 && buffer[i] < 128) little++;
    if (buffer[i] === 0 && buffer[i + 1] > 8 && buffer[i + 1] < 128) big++;
  }
  if (Math.max(little, big) <= Math.max(2, units * 0.05, Math.min(little, big) * 4)) return undefined;
  return little > big ? 'le' : 'be';
}

function decodeUtf32(buffer: Buffer, order: ByteOrder): string {
  let text = '';
  for (let i = 0; i + 4 <= buffer.length; i += 4) {
    const code = order === 'le' ? buffer.readUInt32LE(i) : buffer.readUInt32BE(i);
    if (code > 0x10ffff) throw new RefsiftError('input', `byte ${i} is not valid in UTF-32, which the file declares`);
    text += String.fromCodePoint(code);
  }
  return text;
}
