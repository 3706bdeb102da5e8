import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { startRefsift } from './command.js';

/** Starts the built command on a free loopback port. */
export async function startServe(db: string, args: string[] = [], env: Record<string, string> = {}) {
  const child = startRefsift(['serve', '--port', '0', '--threads', '1', '--db', db, ...args], {
    env: { no_proxy: '127.0.0.1,localhost', REFSIFT_TOKEN: '', ...env },
  });
  const stderr = text(child.stderr);
  const closed = once(child, 'close');
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), closed]);
  const url = /http:\S+/.exec(line)?.[0];
  if (!url) throw new Error(await stderr);

  /** A string, bytes or a form are sent as they are, and any other body as JSON. */
  async function call(route: string, body?: unknown, headers: Record<string, string> = {}) {
    const [method, path] = route.split(' ');
    const isJson = Object.getPrototypeOf(body ?? '') === Object.prototype;
    const response = await fetch(url + path, {
      method,
      headers: { ...(isJson && { 'content-type': 'application/json' }), ...headers },
      body: isJson ? JSON.stringify(body) : (body as BodyInit),
    });
    const content = await response.text();
    const json = response.headers.get('content-type')?.startsWith('application/json') ? JSON.parse(content) : undefined;
    return { status: response.status, headers: response.headers, text: content, json };
  }

  /** For the headers that `fetch` will not set. */
  async function statusWith(path: string, headers: Record<string, string>) {
    const [response] = await once(httpRequest(url + path, { headers, agent: false }).end(), 'response');
    return response.resume().statusCode;
  }

  async function stop() {
    child.kill();
    return { status: (await closed)[0], stderr: await stderr };
  }

  return { url, call, statusWith, stop };
}

export type Served = Awaited<ReturnType<typeof startServe>>;

/** Spans from the pieces of a text, in their order. */
export function spansOf(text: string, pieces: Record<string, string>) {
  let end = 0;
  return Object.entries(pieces).map(([label, piece]) => {
    const start = text.indexOf(piece, end);
    return { label, start, end: (end = start + piece.length) };
  });
}

/** An archive's own style, which no model has seen: the shelf mark, the publisher, the title, the author, the year. */
export const ARCHIVE_STYLE = [
  ['Skerry House', 'Mud And Weather', 'Ida Voss', '1987'],
  ['Harbour Books', 'Salt In The Garden', 'Tom Reyes', '1992'],
  ['Firth Editions', 'Nine Small Islands', 'Ana Brandt', '2003'],
  ['Tidewater', 'Letters From A Lighthouse', 'Noor Haddad', '1975'],
  ['Northlight', 'The Slow Estuary', 'Erik Lund', '2011'],
  ['Cormorant House', 'Winter Moorings', 'Lena Okafor', '1999'],
  ['Driftwood', 'A Book Of Creeks', 'Paul Tanabe', '2008'],
].map(([publisher, title, author, date], i) => {
  const text = `Box ${i + 11} | ${publisher} | ${title} | ${author} | ${date}`;
  return { text, spans: spansOf(text, { note: `Box ${i + 11}`, publisher, title, author, date }) };
});

/** A list in a legacy encoding, with too few accented letters to tell which. */
export const DOUBTFUL_BYTES = Buffer.from('Peña, M. (2008). Tidal wetlands. Edinburgh: Firthside Press.', 'latin1');
