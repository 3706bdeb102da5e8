import { readFileSync } from 'node:fs';
import { messageOf, RefsiftError } from './errors.js';
import { fileProblem } from './file-problem.js';
import { hashText } from './sequence/hash.js';

/**
 * A model file holds data only. Its first line is `refsift-model <version> <kind>`, its second a JSON header, and the
 * rest little-endian arrays, each aligned to four bytes. In the header, `{"$array": type, offset, length}` stands for
 * an array, and `checksum` guards the content and the arrays against damage.
 */
const MODEL_FORMAT_VERSION = 1;

const ARRAY_TYPES = { i8: Int8Array, u8: Uint8Array, i32: Int32Array, f32: Float32Array };
type ArrayType = keyof typeof ARRAY_TYPES;
type NumberArray = InstanceType<(typeof ARRAY_TYPES)[ArrayType]>;

const FIRST_LINE = /^refsift-model (?<version>\d+) (?<kind>[\w-]+)$/;
const CONTENT_KEY = '"content":';
const NEWLINE = 10;

export interface DecodedModel {
  /** As it was given to `encodeModel`, if nobody has changed the file: check its shape. */
  content: unknown;
  /** Eight hexadecimal digits that change with the model. */
  checksum: string;
}

/** `content` is JSON that may also hold arrays of the types above. */
export function encodeModel(kind: string, content: object): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const json = JSON.stringify(content, (_key, value: unknown) => {
    const type = Object.entries(ARRAY_TYPES).find(([, Type]) => value instanceof Type)?.[0];
    if (type === undefined) return value;
    const { buffer, byteOffset, byteLength, length } = value as NumberArray;
    const offset = size;
    chunks.push(new Uint8Array(buffer, byteOffset, byteLength), new Uint8Array(-byteLength & 3));
    size += byteLength + (-byteLength & 3);
    return { $array: type, offset, length };
  });
  const arrays = new Uint8Array(Buffer.concat(chunks));
  const head = `refsift-model ${MODEL_FORMAT_VERSION} ${kind}\n{"checksum":"${checksumOf(json, arrays)}","content":${json}}`;
  const padding = ' '.repeat(-(Buffer.byteLength(head) + 1) & 3);
  return Buffer.concat([Buffer.from(`${head}${padding}\n`), arrays]);
}

/** `name` says where the bytes came from, for messages. */
export function decodeModel(kind: string, bytes: Uint8Array, name: string): DecodedModel {
  const fail = (line: number, cause: string): never => {
    throw new RefsiftError('model', `${name}:${line}: ${cause}`);
  };
  const decoder = new TextDecoder();
  const firstEnd = bytes.subarray(0, 100).indexOf(NEWLINE);
  const first = FIRST_LINE.exec(decoder.decode(bytes.subarray(0, Math.max(0, firstEnd))))?.groups;
  if (!first) return fail(1, 'not a refsift model file');
  if (Number(first.version) > MODEL_FORMAT_VERSION) {
    fail(1, `the model has format ${first.version}, and this refsift reads up to ${MODEL_FORMAT_VERSION}; upgrade it`);
  }
  if (first.kind !== kind) fail(1, `this is a ${first.kind} model, and a ${kind} model is needed`);

  const headerEnd = bytes.indexOf(NEWLINE, firstEnd + 1);
  if (headerEnd < 0) fail(2, 'the file is cut short');
  const rest = bytes.subarray(headerEnd + 1);
  const arrays = rest.byteOffset % 4 === 0 ? rest : new Uint8Array(rest);
  let header: Partial<DecodedModel> | null = null;
  const line = decoder.decode(bytes.subarray(firstEnd + 1, headerEnd));
  try {
    header = JSON.parse(line, (_key, value: unknown) => reviveArray(value, arrays)) as Partial<DecodedModel> | null;
  } catch (error) {
    fail(2, `the header is damaged or the file is cut short (${messageOf(error)})`);
  }
  const checksum = checksumOf(
    line.slice(line.indexOf(CONTENT_KEY) + CONTENT_KEY.length, line.lastIndexOf('}')),
    arrays,
  );
  if (header?.checksum !== checksum) fail(3, 'the model is damaged: its checksum does not match');
  return { content: header?.content, checksum };
}

export function readModel(kind: string, path: string): DecodedModel {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'no such model file' : fileProblem(error);
    throw new RefsiftError('model', `${path}: ${cause}`, { cause: error });
  }
  return decodeModel(kind, bytes, path);
}

function reviveArray(value: unknown, arrays: Uint8Array): unknown {
  if (typeof value !== 'object' || value === null || !('$array' in value)) return value;
  const { $array, offset, length } = value as { $array: ArrayType; offset: number; length: number };
  if (!Object.hasOwn(ARRAY_TYPES, $array)) throw new Error('an array has an unknown type');
  const Type = ARRAY_TYPES[$array];
  if (!(offset >= 0 && offset + length * Type.BYTES_PER_ELEMENT <= arrays.length))
    throw new Error('an array is missing');
  return new Type(arrays.buffer as ArrayBuffer, arrays.byteOffset + offset, length);
}

/** FNV-1a over 32-bit words, with a rotation so that high bits reach low ones. */
function checksumOf(content: string, arrays: Uint8Array): string {
  const words = new Int32Array(arrays.buffer, arrays.byteOffset, arrays.length >> 2);
  let hash = hashText(content) ^ arrays.length;
  for (let i = 0; i < words.length; i++) hash = Math.imul(((hash << 5) | (hash >>> 27)) ^ words[i], 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}
