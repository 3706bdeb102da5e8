/** Pages that a browser saved as a single file (RFC 2557). */
import { RefsiftError } from '../../src/errors.js';
import type { Resource } from '../render/resources.js';
import { isHtmlType, parameterOf, readHeaders, unbracketed } from './headers.js';
import { SAVED_ORIGIN } from './neighbours.js';
import { isWebUrl, type SourcePage } from './source-page.js';

interface Part {
  headers: Map<string, string>;
  encoded: Buffer;
}

/** "From: …" or "MIME-Version: 1.0" */
const HEADER_LINE = /^\ufeff?[\w-]+:/;
/** "=E9" is a byte, and "=" at the end of a line joins it to the next. */
const QUOTED_BYTE = /=(?:([0-9a-f]{2})|[ \t]{0,80}\r?\n)/gi;
/** A browser never asks for a "cid:" address, so parts that have one are given a web address. */
const CONTENT_ID_LINK = /(?<=(?:href|src)=["'])cid:/gi;
const CONTENT_ID_BASE = 'https://part.invalid/';
const MOST_PARTS = 20_000;

export function isMhtml(start: Buffer): boolean {
  if (!HEADER_LINE.test(start.toString('utf8', 0, 80))) return false;
  const headers = readHeaders(start)?.headers;
  const type = headers?.get('content-type');
  return /^multipart\//i.test(type ?? '') || (isHtmlType(type) && headers?.has('mime-version') === true);
}

function partOf(bytes: Buffer): Part[] {
  const head = readHeaders(bytes);
  return head ? [{ headers: head.headers, encoded: bytes.subarray(head.length) }] : [];
}

function partsOf(message: Part): Part[] {
  const boundary = parameterOf(message.headers.get('content-type'), 'boundary');
  if (!boundary) return [message];
  const pieces = `\n${message.encoded.toString('latin1')}`.split(`\n--${boundary}`, MOST_PARTS + 3).slice(1);
  if (pieces.length > MOST_PARTS + 1) throw new RefsiftError('limit', `this MHTML file has over ${MOST_PARTS} parts`);
  return pieces.flatMap((piece) => partOf(Buffer.from(piece.replace(/\r$/, ''), 'latin1')));
}

/** The part's bytes, one to a character. */
function decoded({ headers, encoded }: Part): string {
  const text = encoded.toString('latin1');
  const encoding = headers.get('content-transfer-encoding')?.toLowerCase();
  if (encoding === 'base64') return Buffer.from(text, 'base64').toString('latin1');
  if (encoding !== 'quoted-printable') return text;
  // Not `replace`, which holds all of its matches at once, at a hundred bytes each.
  const bytes = Buffer.alloc(encoded.length);
  let [from, length] = [0, 0];
  for (const { 0: quoted, 1: hex, index } of text.matchAll(QUOTED_BYTE)) {
    while (from < index) bytes[length++] = encoded[from++];
    if (hex) bytes[length++] = parseInt(hex, 16);
    from += quoted.length;
  }
  return bytes.toString('latin1', 0, length + encoded.copy(bytes, length, from));
}

function addressesOf({ headers }: Part): string[] {
  const location = headers.get('content-location')?.replace(/^cid:/, CONTENT_ID_BASE);
  const id = headers.get('content-id');
  return [location, id && CONTENT_ID_BASE + unbracketed(id)].flatMap((address) => address || []);
}

function resourceOf(part: Part | undefined): Resource | undefined {
  const headers = { 'content-type': part?.headers.get('content-type') ?? '' };
  return part && { status: 200, headers, body: Buffer.from(decoded(part), 'latin1') };
}

export function mhtmlPage(bytes: Buffer): SourcePage {
  const [message] = partOf(bytes);
  const parts = partsOf(message);
  const pages = parts.filter(({ headers }) => isHtmlType(headers.get('content-type')));
  const start = parameterOf(message.headers.get('content-type'), 'start');
  const root = pages.find(({ headers }) => start && headers.get('content-id') === start) ?? pages.at(0);
  if (!root) throw new RefsiftError('input', 'this MHTML file holds no HTML page');

  const location = root.headers.get('content-location') ?? '';
  const url = isWebUrl(location) && URL.canParse(location) ? location : undefined;
  return {
    body: Buffer.from(decoded(root).replace(CONTENT_ID_LINK, CONTENT_ID_BASE), 'latin1'),
    url,
    charset: parameterOf(root.headers.get('content-type'), 'charset'),
    saved: {
      address: url ?? SAVED_ORIGIN,
      resources: async (request) => resourceOf(parts.find((part) => addressesOf(part).includes(request.url))),
    },
  };
}
