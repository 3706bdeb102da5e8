/** The bad replies. Each comes with the validators that would do the most harm. */
import type { ServerResponse } from 'node:http';
import { gzipSync } from 'node:zlib';
import { furtherReading, page } from './pages.js';

export interface Truth {
  body: string;
  etag: string;
  /** The same page with only its first references. */
  shortened: string;
}

type Fault = (response: ServerResponse, truth: Truth) => void;

const HTML = { 'content-type': 'text/html' };
const NOTICE = { ...HTML, 'last-modified': 'Fri, 01 Jan 2100 00:00:00 GMT' };

/** Up to the middle of the third entry, or else of the page. */
function firstPart(body: string): string {
  const entries = body.split('<li>');
  return entries.length > 3
    ? `${entries.slice(0, 3).join('<li>')}<li>${entries[3].slice(0, 40)}`
    : body.slice(0, body.length >> 1);
}

/** Ends a body by closing the connection, as HTTP/1.0 does. */
function sendUnframed(response: ServerResponse, etag: string, headers: string, body: Buffer | string): void {
  const head = `HTTP/1.1 200 OK\r\ncontent-type: text/html\r\netag: ${etag}\r\n${headers}connection: close\r\n\r\n`;
  response.socket?.end(Buffer.concat([Buffer.from(head), Buffer.from(body)]));
}

/** Faults that a second try within the run may get past. */
export const PASSING: Record<string, Fault> = {
  'HTTP 500': (response) => response.writeHead(500, HTML).end('Oops'),
  'HTTP 429': (response) => response.writeHead(429, { 'retry-after': '0' }).end(),
  'a reset': (response) => response.socket?.resetAndDestroy(),
  'a cut gzip body': (response, { body, etag }) => {
    const packed = gzipSync(body);
    sendUnframed(response, etag, 'content-encoding: gzip\r\n', packed.subarray(0, packed.length * 0.45));
  },
  'a cut body': (response, { body, etag }) => sendUnframed(response, etag, '', firstPart(body)),
};

/** Faults that say nothing of the article, however often they come. */
export const MUTE: Record<string, Fault> = {
  'HTTP 403': (response) => response.writeHead(403, HTML).end('No'),
  'a maintenance page': (response) =>
    response.writeHead(200, NOTICE).end(page('Tidal Notes', '<p>We are down for maintenance.</p>')),
};

/** Faults that would be believed if two runs met them in a row. */
export const MISLEADING: Record<string, Fault> = {
  'HTTP 404': (response) => response.writeHead(404, HTML).end('No such page'),
  'a page cut short': (response, { body, etag }) => response.writeHead(200, { ...HTML, etag }).end(firstPart(body)),
  '"Page not found"': (response) => response.writeHead(200, NOTICE).end(furtherReading('Page not found')),
  'a notice in unknown words': (response) =>
    response.writeHead(200, NOTICE).end(page('Huoltotauko', '<p>Palaamme pian.</p>')),
};

/** Faults that only a stored article can expose. */
export const PLAUSIBLE: Record<string, Fault> = {
  'a shortened list': (response, { shortened, etag }) => response.writeHead(200, { ...HTML, etag }).end(shortened),
  'further reading in unknown words': (response) =>
    response.writeHead(200, NOTICE).end(furtherReading('Sivua ei löydy')),
};

export const FAULTS = { ...PASSING, ...MUTE, ...MISLEADING, ...PLAUSIBLE };
