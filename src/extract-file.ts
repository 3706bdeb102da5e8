/** Extraction from a file of any format. Each reader is loaded when its first file comes. */
import { checkOptions } from './arguments.js';
import type { Document } from './document/document.js';
import { RefsiftError } from './errors.js';
import { extract, extractReferences, type Extraction, type ExtractOptions } from './extract.js';
import { hasSelectors } from './extract-selection.js';
import { asBuffer } from './read/encoding/binary.js';
import { decodeHtml } from './read/encoding/decode-html.js';
import { formatOf, MAX_FILE_BYTES, type FileFormat } from './read/file-format.js';
import type { ExtractedPage } from './reference.js';

export interface FileReading {
  document: Document;
  /** Why much of the file could not be read. */
  problem?: string;
  /** Why its last pages could not. */
  doubt?: string;
}

export type FileExtraction = Extraction & { document: Document; warnings: string[] };

const ENCRYPTED_PART = Buffer.from('EncryptedPackage', 'utf16le');

async function readWord(bytes: Uint8Array): Promise<FileReading> {
  if (bytes[0] === 'P'.charCodeAt(0)) return (await import('./read/docx/read.js')).readDocx(bytes);
  if (asBuffer(bytes).includes(ENCRYPTED_PART)) throw new RefsiftError('input', 'the Word file needs a password');
  throw new RefsiftError('input', 'this is an old Office document (.doc or .xls); save it as .docx');
}

export async function readFile(bytes: Uint8Array, format: FileFormat, charset?: string): Promise<FileReading> {
  if (bytes.length > MAX_FILE_BYTES) {
    throw new RefsiftError('limit', `the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
  }
  if (format === 'pdf') return (await import('./read/pdf/read.js')).readPdf(bytes);
  if (format === 'docx') return readWord(bytes);
  return { document: (await import('./read/jats/read.js')).readJats(decodeHtml(bytes, charset)) };
}

/** A file that is mostly unreadable fails, unless its references were among the rest. */
export async function extractFormat(
  bytes: Uint8Array,
  format: FileFormat,
  options: ExtractOptions,
): Promise<FileExtraction> {
  const { document, problem, doubt } = await readFile(bytes, format, options.charset);
  const extraction = extract(document, options);
  const isEmpty = extraction.page.references.length === 0;
  if (problem && isEmpty) throw new RefsiftError('input', problem);
  // A list that ends the legible text may go on in the pages that are not.
  const reachesEnd = extraction.citations.some(({ place }) => place?.end === document.text.trimEnd().length);
  const cause = problem ?? (isEmpty || reachesEnd ? doubt : undefined);
  const warnings = cause ? [`references may be missing: ${cause}`] : [];
  if (hasSelectors(options)) warnings.push('selectors apply only to HTML, so the whole file was read');
  return { ...extraction, document, warnings };
}

/**
 * Finds and parses the references of a PDF, a Word file (.docx), JATS XML or HTML. The bytes tell the format.
 * It runs nothing that the file holds, and fetches nothing.
 */
export async function extractFile(bytes: Uint8Array, options: ExtractOptions = {}): Promise<ExtractedPage> {
  checkOptions(options, '{ url }');
  if (!(bytes instanceof Uint8Array))
    throw new RefsiftError('usage', "extractFile takes a file's bytes, not its path or text");
  const format = formatOf(bytes);
  if (!format) return extractReferences(bytes, options);
  const { page, warnings } = await extractFormat(bytes, format, options);
  for (const message of warnings) options.onWarning?.(message);
  return page;
}
