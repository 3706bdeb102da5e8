import { readCodePage } from './code-pages.js';
import { decodeSelfEvident } from './unicode.js';

/**
 * The text of a file in any common encoding. Throws for a PDF, an image or other binary data.
 * `onDoubt` gets a line for the user when the bytes fit several code pages, or none.
 */
export function decodeText(bytes: Uint8Array, onDoubt?: (message: string) => void): string {
  const unicode = decodeSelfEvident(bytes);
  if (unicode !== undefined) return unicode;
  const { text, doubt } = readCodePage(bytes);
  if (doubt) onDoubt?.(doubt);
  return text;
}
