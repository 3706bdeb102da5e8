/** Tells the formats that are not HTML by their first bytes. A file's name and its declared type are often wrong. */
import { asBuffer } from './encoding/binary.js';

export type FileFormat = 'pdf' | 'docx' | 'jats';

/** For a PDF or a Word file, most of which is pictures. */
export const MAX_FILE_BYTES = 256 * 2 ** 20;
/** How the message for a scan or a broken encoding ends. */
export const NEEDS_OCR = 'needs OCR';
/** Enough to tell any format. */
export const FORMAT_START_BYTES = 8192;

/** Readers allow 1,024 bytes before the header, such as a server's warning. */
const PDF = /^(?:\s{0,16}%PDF-\d|.{0,1024}?%PDF-\d\.\d\s{0,4}[\r\n](?:%[^\r\n]{0,80}\s{1,4}){0,3}\d{1,7} \d{1,5} obj)/s;
/** Every ZIP archive is tried as a Word file. One with a password is in the container of the older .doc. */
const WORD = /^(?:PK\cC\cD|\xd0\xcf\cQ\xe0)/;
const FIRST_ELEMENT = /<(?![?!])(?:[\w-]{1,20}:)?([\w-]{1,30})/;
const JATS_ROOTS = ['article', 'book', 'book-part-wrapper', 'pmc-articleset', 'ref-list', 'back'];
/** HTML has an `article` too. */
const JATS_SIGN =
  /\/\/NLM\/\/|dtd-version|article-type=|<(?:front|ref-list|ref|book-meta|processing-meta|back|sec)[\s>]/;

function isJats(start: string): boolean {
  const markup = start.replaceAll('\0', '').replace(/<!--[^]{0,4000}?-->/g, '');
  return (
    /^[^<\w]{0,200}</.test(markup) &&
    JATS_ROOTS.includes(FIRST_ELEMENT.exec(markup)?.[1] ?? '') &&
    JATS_SIGN.test(markup)
  );
}

export function formatOf(bytes: Uint8Array): FileFormat | undefined {
  const start = asBuffer(bytes).toString('latin1', 0, FORMAT_START_BYTES);
  return WORD.test(start) ? 'docx' : PDF.test(start) ? 'pdf' : isJats(start) ? 'jats' : undefined;
}
