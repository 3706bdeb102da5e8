import { asBuffer } from './binary.js';
import { readCodePage } from './code-pages.js';
import { readSelfEvident } from './unicode.js';

/** `<meta charset="x">`, `<meta content="text/html; charset=x">` or `<?xml encoding="x"?>`. */
const DECLARATION = /<(?:meta\s[^<>]{0,200}?charset|\?xml\s[^<>]{0,100}?encoding)\s{0,8}=[\s"']{0,8}([\w:.-]{1,40})/gi;
/** Browsers look at 1,024 bytes first, but obey a later declaration too. */
const HEAD_BYTES = 65_536;

/**
 * The text of an HTML or XHTML page. `declaredCharset` is the one in its HTTP header.
 * Declarations are often wrong, so the bytes decide: valid UTF-8 is UTF-8, and a declared code page is used unless
 * another makes clearly more sense. Throws for a PDF, an image or other binary data.
 */
export function decodeHtml(bytes: Uint8Array, declaredCharset?: string, onDoubt?: (message: string) => void): string {
  return readHtml(bytes, declaredCharset, onDoubt).toString();
}

/** As `decodeHtml`, but UTF-8 stays bytes, which `readPage` takes as they are. */
export function readHtml(
  bytes: Uint8Array,
  declaredCharset?: string,
  onDoubt?: (message: string) => void,
): string | Buffer {
  const unicode = readSelfEvident(bytes);
  if (unicode !== undefined) return unicode;
  const head = asBuffer(bytes).toString('latin1', 0, HEAD_BYTES);
  const labels = [declaredCharset, ...Array.from(head.matchAll(DECLARATION), (match) => match[1]).slice(0, 3)];
  const { text, doubt } = readCodePage(bytes, labels.flatMap(encodingOf));
  if (doubt) onDoubt?.(doubt);
  return text;
}

/** The web's meaning of a label: "latin1" is windows-1252, and "gb2312" is GBK. */
function encodingOf(label: string | undefined): string[] {
  if (!label) return [];
  try {
    return [new TextDecoder(label).encoding];
  } catch {
    return [label.toLowerCase()];
  }
}
