import { pipeline, Readable } from 'node:stream';
import { constants, createGunzip, gunzipSync } from 'node:zlib';
import { RefsiftError } from '../../src/errors.js';
import { fileProblem } from '../../src/file-problem.js';
import { formatOf, MAX_FILE_BYTES } from '../../src/read/file-format.js';
import { isGzip } from '../fetch/decompress.js';
import { DEFAULT_MAX_BYTES } from '../fetch/options.js';
import { ByteReader, contentOf, tooLarge } from './byte-reader.js';
import { isMhtml, mhtmlPage } from './mhtml.js';
import { neighboursOf } from './neighbours.js';
import { failedInput, isWebUrl, type Input, type SourcePage } from './source-page.js';
import { isWarc, warcPages } from './warc.js';

const START_BYTES = 16_384;
const URL_LIST_SAMPLE = 2048;
/** Gives what there is of a stream that is cut short, where the default would throw it away. */
const PARTLY = { finishFlush: constants.Z_SYNC_FLUSH };

function gunzip(bytes: Buffer, maxOutputLength: number, options: Partial<typeof PARTLY> = {}): Buffer {
  try {
    return gunzipSync(bytes, { ...options, maxOutputLength });
  } catch (cause) {
    if (cause instanceof RangeError) throw tooLarge(maxOutputLength);
    throw new RefsiftError('input', 'the gzip data is damaged or cut short', { cause });
  }
}

function gunzipped(file: ByteReader): ByteReader {
  // An error reaches the reader through the last stream, so the callback has nothing to do.
  return new ByteReader(pipeline(file.rest(), createGunzip({ ...PARTLY, chunkSize: 2 ** 16 }), () => {}));
}

function refuseListOfUrls(body: Buffer): void {
  const start = body.toString('utf8', 0, URL_LIST_SAMPLE).trim();
  if (!isWebUrl(start)) return;
  // The last line of a longer file is cut short.
  const lines = start.split(/\s+/).slice(0, body.length > URL_LIST_SAMPLE ? -1 : undefined);
  if (lines.length > 0 && lines.every(isWebUrl)) {
    throw new RefsiftError('input', 'this is a list of URLs, not a page; try "xargs refsift extract < FILE"');
  }
}

type PageOf = (body: Buffer) => SourcePage;

async function* pagesIn(file: ByteReader, path: string, pageOf: PageOf): AsyncGenerator<Input> {
  const stored = await file.peek(START_BYTES);
  const isPacked = isGzip(stored);
  const start = isPacked ? gunzip(stored.subarray(0, 4096), DEFAULT_MAX_BYTES, PARTLY) : stored;
  if (isWarc(start)) return yield* warcPages(isPacked ? gunzipped(file) : file, DEFAULT_MAX_BYTES);

  // An MHTML file also holds the page's images.
  const isSingleFile = isMhtml(start);
  const maxBytes = isSingleFile || formatOf(start) ? MAX_FILE_BYTES : DEFAULT_MAX_BYTES;
  const bytes = await file.readAll(maxBytes);
  const read = (): SourcePage => {
    const body = isPacked ? gunzip(bytes, maxBytes) : bytes;
    return (isSingleFile ? mhtmlPage : pageOf)(body);
  };
  yield { source: path, read };
}

async function* pagesOrFault(file: ByteReader, path: string, pageOf: PageOf): AsyncGenerator<Input> {
  try {
    let count = 0;
    for await (const input of pagesIn(file, path, pageOf)) {
      count++;
      yield input;
    }
    if (count === 0) throw new RefsiftError('input', 'the archive holds no HTML page or PDF');
  } catch (cause) {
    yield failedInput(path, cause instanceof RefsiftError ? cause : new RefsiftError('input', fileProblem(cause)));
  } finally {
    await file.close();
  }
}

/** The pages of a file, or of standard input for "-". Its content, not its name, says whether it is an archive. */
export function savedPages(path: string): AsyncGenerator<Input> {
  return pagesOrFault(new ByteReader(contentOf(path, DEFAULT_MAX_BYTES)), path, (body) => {
    refuseListOfUrls(body);
    return { body, saved: path === '-' ? undefined : neighboursOf(path) };
  });
}

/** The pages of a file that a client has sent. `name` only stands for it in results: nothing is read from the disk. */
export function sentPages(bytes: Buffer, name: string): AsyncGenerator<Input> {
  return pagesOrFault(new ByteReader(Readable.from([bytes])), name, (body) => ({ body }));
}
