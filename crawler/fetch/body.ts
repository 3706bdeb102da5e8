import type { Readable } from 'node:stream';
import { FetchError } from './failure.js';

export function tooLarge(maxBytes: number): FetchError {
  const size = maxBytes >= 2 ** 20 ? `${Math.round(maxBytes / 2 ** 20)} MB` : `${maxBytes} bytes`;
  return new FetchError('too-large', `the response is larger than the limit of ${size}`);
}

/** Counts as a broken connection, which is tried again. */
export function cutShort(): FetchError {
  return new FetchError('connection', 'the response was cut short');
}

/** Reads a stream to its end. Past `maxBytes` it fails, or with `truncate` keeps what it has. */
export async function readLimited(stream: Readable, maxBytes: number, truncate = false): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    if (size <= maxBytes) continue;
    if (truncate) break;
    throw tooLarge(maxBytes);
  }
  return Buffer.concat(chunks, Math.min(size, maxBytes));
}

const SNIFFED_BYTES = 4096;
const ROOT_START = /<(?:!doctype )?(?<root>html|body|urlset|sitemapindex|rss|feed|rdf:RDF|OAI-PMH|article)[\s>]/i;
/** HTML may leave out the end tags of `html`, `body`, `p` and `li`, but not of these. */
const CONTAINER_TAG =
  /<(?<closing>\/?)(?:div|ol|ul|dl|table|section|article|main|nav|header|footer|aside|script|style)[\s>]/gi;

/**
 * Whether a body of no stated length is whole, by its own signs. A server that ends such a body by closing the
 * connection looks the same as one that died. `unknown` is for what has no end mark, or may lawfully lack it.
 */
export function completeness(body: Buffer): 'whole' | 'cut' | 'unknown' {
  const start = body.toString('latin1', 0, SNIFFED_BYTES);
  if (start.startsWith('%PDF-')) return body.includes('%%EOF') ? 'whole' : 'cut';
  const root = /^[\s\xef\xbb\xbf]*</.test(start) ? ROOT_START.exec(start)?.groups?.root.toLowerCase() : undefined;
  if (root === undefined) return 'unknown';
  const text = body.toString('latin1');
  const isHtml = root === 'html' || root === 'body' || (root === 'article' && !start.includes('<?xml'));
  if (new RegExp(`</(?:${isHtml ? 'html|body' : root})\\s*>`, 'i').test(text)) return 'whole';
  if (!isHtml || !text.trimEnd().endsWith('>')) return 'cut';
  let open = 0;
  for (const tag of text.matchAll(CONTAINER_TAG)) open += tag.groups?.closing ? -1 : 1;
  return open > 0 ? 'cut' : 'unknown';
}
