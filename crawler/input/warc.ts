/** Web archives (ISO 28500), a record at a time. */
import { messageOf, RefsiftError } from '../../src/errors.js';
import { formatOf, MAX_FILE_BYTES } from '../../src/read/file-format.js';
import { decompress } from '../fetch/decompress.js';
import { redact } from '../fetch/redact.js';
import { tooLarge, type ByteReader } from './byte-reader.js';
import { isHtmlType, looksLikeHtml, MAX_HEADER_BYTES, parameterOf, readHeaders, unbracketed } from './headers.js';
import { failedInput, type Input, type SourcePage } from './source-page.js';

/** "WARC/1.1", after the blank lines that end the record before. */
const RECORD_START = /^\s*WARC\/\d/;
/** "HTTP/1.1 200 OK" */
const SUCCESS = /^HTTP\/[\d.]+ +20[03]\b/;
/** "1a3f\r\n", with an optional extension after the size. */
const CHUNK_HEAD = /^(?:\r?\n)?([0-9a-f]{1,8})(?:[; ][^\n]*)?\r?\n/i;

const DOCUMENT_TYPE = /^application\/(?:pdf|jats\+xml|vnd\.openxmlformats-officedocument\.wordprocessingml)/i;

export function isWarc(start: Buffer): boolean {
  return RECORD_START.test(start.toString('latin1', 0, 64));
}

/** Some archivers store a body decoded and keep its header, so what is not in chunks is left as it is. */
function joinChunks(body: Buffer): Buffer {
  const chunks: Buffer[] = [];
  for (let at = 0; ;) {
    const head = CHUNK_HEAD.exec(body.toString('latin1', at, at + 256));
    const size = head ? parseInt(head[1], 16) : 0;
    if (!head || size === 0) return at === 0 && !head ? body : Buffer.concat(chunks);
    at += head[0].length;
    chunks.push(body.subarray(at, (at += size)));
  }
}

async function decodedPage(
  url: string,
  headers: Map<string, string>,
  stored: Buffer,
  max: number,
): Promise<SourcePage> {
  const joined = /chunked/i.test(headers.get('transfer-encoding') ?? '') ? joinChunks(stored) : stored;
  const body = looksLikeHtml(joined) ? joined : await decompress(joined, headers.get('content-encoding') ?? '', max);
  return { body, url, charset: parameterOf(headers.get('content-type'), 'charset') };
}

/** The headers of the page that a record holds, and their size. Requests, redirects, errors and images hold none. */
function pageHead(record: Map<string, string>, start: Buffer): ReturnType<typeof readHeaders> {
  const type = record.get('warc-type');
  const isResponse = type === 'response' && SUCCESS.test(start.toString('latin1', 0, 32));
  const head = isResponse ? readHeaders(start) : type === 'resource' ? { headers: record, length: 0 } : undefined;
  if (!head) return undefined;
  const contentType = head.headers.get('content-type');
  const body = start.subarray(head.length);
  const format = formatOf(joinChunks(body));
  // Only its type tells a compressed PDF from other data. The names of its parts tell a Word file from other archives.
  const isFile = DOCUMENT_TYPE.test(contentType ?? '') || (format === 'docx' ? body.includes('word/') : format);
  return isFile || (contentType ? isHtmlType(contentType) : looksLikeHtml(body)) ? head : undefined;
}

/** The pages and documents of an archive, each under its own URL. Damage is thrown after the pages before it. */
export async function* warcPages(archive: ByteReader, maxPageBytes: number): AsyncGenerator<Input> {
  for (let count = 1; ; count++) {
    const damage = (what: string): RefsiftError => new RefsiftError('input', `the archive ${what} at record ${count}`);
    try {
      const blank = /^\s*/.exec((await archive.peek(64)).toString('latin1'))?.[0] ?? '';
      await archive.skip(blank.length);
      const start = await archive.peek(MAX_HEADER_BYTES);
      if (start.length === 0) return;
      const record = readHeaders(start);
      const size = Number(record?.headers.get('content-length'));
      if (!record) throw damage('is cut short');
      if (!isWarc(start) || !Number.isSafeInteger(size) || size < 0) throw damage('is damaged');
      await archive.skip(record.length);

      const url = redact(unbracketed(record.headers.get('warc-target-uri') ?? ''));
      const head = pageHead(record.headers, await archive.peek(Math.min(size, MAX_HEADER_BYTES)));
      const maxBytes = isHtmlType(head?.headers.get('content-type')) ? maxPageBytes : MAX_FILE_BYTES;
      if (!head || size - head.length > maxBytes) {
        if (!(await archive.skip(size))) throw damage('is cut short');
        if (head) yield failedInput(url, tooLarge(maxBytes));
        continue;
      }
      const content = await archive.read(size);
      if (content.length < size) throw damage('is cut short');
      yield { source: url, read: () => decodedPage(url, head.headers, content.subarray(head.length), maxBytes) };
    } catch (error) {
      throw error instanceof RefsiftError ? error : damage(`cannot be read (${messageOf(error)})`);
    }
  }
}
