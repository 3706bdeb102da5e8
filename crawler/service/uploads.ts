/** A file that a client sends without saying what it is: a list, a document, or an archive of pages. */
import { RefsiftError } from '../../src/errors.js';
import { asBuffer } from '../../src/read/encoding/binary.js';
import { decodeText } from '../../src/read/encoding/decode.js';
import { refuseOtherFormats } from '../../src/read/list/other-formats.js';
import type { SplitMode } from '../../src/read/list/split.js';
import type { NotesMode } from '../../src/reference.js';
import type { Extraction } from '../extract/extractor.js';
import { sentPages } from '../input/saved-file.js';
import type { SourcePage } from '../input/source-page.js';
import type { ParsedList } from './output.js';
import type { Service } from './service.js';

export interface Upload {
  name: string;
  bytes: Buffer;
  split?: SplitMode;
  notes?: NotesMode;
}

type Content = (ParsedList & { text: string }) | (Extraction['page'] & Pick<Extraction, 'warnings' | 'blocks'>);
export type UploadedSource = { source: string } & (Content | { error: string });

/** The answer is built in memory. */
const MOST_PAGES = 200;
const SNIFFED_BYTES = 2048;
const PAGE_NAME = /\.(?:[xs]?html?|mht(?:ml)?)(?:\.gz)?$/i;
const TABLE_NAME = /\.[ct]sv(?:\.gz)?$/i;
const LIBRARY_NAME = /\.enl[xp]?$/i;
/** "<!doctype", "<?xml", "<html>" or "<div class=…", after any byte order mark. */
const MARKUP_START = /^[\s\x80-\xff]{0,1000}<(?:[!?]|[a-z][a-z\d]*[\s>])/i;
/** A PDF, or a ZIP archive as Word writes it. */
const DOCUMENT_START = /^\s{0,16}%PDF-|^PK\cC\cD/;
const ENDNOTE_XML = /<xml>\s*<records>/;

/** Zeros are dropped, so that UTF-16 reads as ASCII. */
function startOf(body: Uint8Array): string {
  return asBuffer(body).toString('latin1', 0, SNIFFED_BYTES).replaceAll('\0', '');
}

function isDocument(name: string, { body, url, saved }: SourcePage): boolean {
  const start = startOf(body);
  if (ENDNOTE_XML.test(start)) return false;
  return Boolean(url ?? saved) || PAGE_NAME.test(name) || MARKUP_START.test(start) || DOCUMENT_START.test(start);
}

/** Without a head row, only its name tells a table from a list. One column of references is a list. */
function refuseTable(name: string, text: string): void {
  const firstRow = text
    .trimStart()
    .split('\n', 1)[0]
    .replace(/"[^"]*"/g, 'cell');
  if (TABLE_NAME.test(name) && /[,;\t][^\s,;]/.test(firstRow)) {
    throw new RefsiftError('input', 'this is a table (CSV or tab-separated), not a plain list of references');
  }
}

async function readList(service: Service, upload: Upload, body: Uint8Array, signal: AbortSignal): Promise<Content> {
  if (LIBRARY_NAME.test(upload.name))
    throw new RefsiftError('input', 'this is an EndNote library, not a list or a page');
  const warnings: string[] = [];
  const text = decodeText(body, (doubt) => warnings.push(doubt));
  refuseOtherFormats(text);
  refuseTable(upload.name, text);
  const { references } = await service.workers.run('parse', { list: text, split: upload.split }, signal);
  return { references, warnings, text };
}

/** Each page or list in the file. One that cannot be read fails alone. */
export async function readUpload(service: Service, upload: Upload, signal: AbortSignal): Promise<UploadedSource[]> {
  const contentOf = async (page: SourcePage): Promise<Content> => {
    if (page.body.length === 0) throw new RefsiftError('input', 'the file is empty');
    if (!isDocument(upload.name, page)) return readList(service, upload, page.body, signal);
    const {
      page: extracted,
      warnings,
      blocks,
    } = await service.pages.extractSaved(page, signal, { notes: upload.notes });
    return { ...extracted, warnings, blocks };
  };
  const sources: UploadedSource[] = [];
  for await (const { source, read } of sentPages(upload.bytes, upload.name)) {
    if (sources.length === MOST_PAGES) {
      const error = `only its first ${MOST_PAGES} pages were read: give the archive to "refsift extract"`;
      return [{ source: upload.name, error }, ...sources];
    }
    try {
      sources.push({ source, ...(await contentOf(await read())) });
    } catch (error) {
      if (!(error instanceof RefsiftError)) throw error;
      sources.push({ source, error: error.message });
    }
  }
  return sources;
}
