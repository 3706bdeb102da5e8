import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import zlib, { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { listingLinks } from '../../../crawler/discover/listing.js';
import { decompress, zstdFrames } from '../../../crawler/fetch/decompress.js';
import { Fetcher } from '../../../crawler/fetch/fetcher.js';
import { ReplyMender } from '../../../crawler/fetch/lenient.js';

const ITEMS = Array.from({ length: 40 }, (_, i) => `<li>Author ${i * 7919}. Title ${i * 104729}.</li>`);
const PAGE = `<!DOCTYPE html><html><body><ol>${ITEMS.join('')}</ol></body></html>`;
const bytes = (...parts: (string | Buffer)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const cut = (body: string | Buffer) => bytes(body).subarray(0, Math.floor(body.length * 0.45));
const ok = (headers: string, ...body: (string | Buffer)[]) =>
  bytes(`HTTP/1.1 200 OK\r\nETag: "1"\r\n${headers && `${headers}\r\n`}\r\n`, ...body);

/** Fetches from a server that answers with these bytes. */
async function served(answer: Buffer | string | ((socket: Socket) => void)) {
  const server = createServer((socket) =>
    socket.on('error', () => {}).on('data', () => (typeof answer === 'function' ? answer(socket) : socket.end(answer))),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as { port: number }).port}/`;
  const fetcher = new Fetcher();
  fetcher.trust(url);
  onTestFinished(() => fetcher.close().then(() => void server.close()));
  return () => fetcher.fetch(url);
}

describe('an incomplete body', () => {
  it.each([
    ['gzip', ok('Content-Encoding: gzip', cut(gzipSync(PAGE)))],
    ['gzip of a stated length', ok('Content-Encoding: gzip\r\nContent-Length: 90', gzipSync(PAGE).subarray(0, 90))],
    ['a second gzip member', ok('Content-Encoding: gzip', gzipSync(PAGE), cut(gzipSync(PAGE)))],
    ['deflate', ok('Content-Encoding: deflate', cut(deflateSync(PAGE)))],
    ['brotli', ok('Content-Encoding: br', cut(brotliCompressSync(PAGE)))],
    ['a stated length', ok(`Connection: close\r\nContent-Length: ${PAGE.length}`, cut(PAGE))],
    ['chunks', ok('Connection: close\r\nTransfer-Encoding: chunked', '5\r\nhello\r\n')],
    ['a page, within its text', ok('', cut(PAGE))],
    ['a page, after a tag', ok('', PAGE.slice(0, PAGE.indexOf('</ol>')))],
    ['a sitemap', ok('', '<?xml version="1.0"?><urlset><url><loc>/a</loc></url>')],
    ['a PDF', ok('', '%PDF-1.7\n1 0 obj')],
    ['a range', 'HTTP/1.1 206 Partial\r\nContent-Range: bytes 0-1/9\r\nContent-Length: 2\r\n\r\nab'],
    ['a reset', (socket: Socket) => socket.write(ok('', 'a'), () => setTimeout(() => socket.resetAndDestroy(), 50))],
  ])('fails, and may be tried again: %s', async (_, answer) => {
    await expect((await served(answer))()).rejects.toMatchObject({ reason: 'connection' });
  });

  it('is not kept by its validators where nothing shows its end', async () => {
    const [doubtful, whole] = [await served(ok('', '<html><p>One</p>')), await served(ok('', PAGE))];
    expect((await doubtful()).headers.etag).toBeUndefined();
    expect((await whole()).headers.etag).toBe('"1"');
  });

  it('is never taken for whole, wherever a gzip stream stops', async () => {
    const packed = gzipSync(PAGE);
    for (let length = 2; length < packed.length; length++) {
      const outcome = await decompress(packed.subarray(0, length), 'gzip', 1e6).then(String, (error) => error.reason);
      expect(outcome).toBe(length < packed.length - 8 ? 'connection' : PAGE);
    }
  });

  it('is told from a damaged one', async () => {
    const packed = gzipSync(PAGE);
    packed[packed.length - 6] ^= 1;
    await expect(decompress(packed, 'gzip', 1e6)).rejects.toMatchObject({ reason: 'encoding' });
  });
});

describe('a sloppy reply', () => {
  const length = `Content-Length: ${PAGE.length}`;
  const chunks = (end: string) => `5 ;a=b${end}${PAGE.slice(0, 5)}${end}${(PAGE.length - 5).toString(16)}${end}`;
  const SLOPPY = Object.entries({
    'a folded header': ok(`X-Note: a\r\n\tb\r\n${length}`, PAGE),
    'bare LF': bytes(`HTTP/1.1 200 OK\nETag: "1"\n${length}\n\n`, PAGE),
    'bare LF in chunks': ok('Transfer-Encoding: chunked', chunks('\n'), PAGE.slice(5), '\n0\nX: y\n\n'),
    'chunks and a length': ok(
      `Transfer-Encoding: chunked\r\n${length}`,
      chunks('\r\n'),
      PAGE.slice(5),
      '\r\n0\r\n\r\n',
    ),
    '100 Continue': bytes('HTTP/1.1 100 Continue\r\n\r\n', ok(length, PAGE)),
    'blank lines first': bytes('\r\n\r\n', ok(length, PAGE)),
    'a space before the colon': ok(length.replace(':', ' :'), PAGE),
    'lines that are no headers': ok(`nonsense\r\nA b: c\r\nX: \x01\r\n${length}`, PAGE),
    'a repeated length': ok(`${length}\r\n${length}, ${PAGE.length}`, PAGE),
    'bytes after gzip': ok('Content-Encoding: gzip', gzipSync(PAGE), '\n<!-- cached -->'),
    'bytes after deflate': ok('Content-Encoding: deflate', deflateSync(PAGE), '\n'),
    'deflate with no checksum': ok('Content-Encoding: deflate', deflateSync(PAGE).subarray(0, -4)),
  });

  it.each(SLOPPY)('is read, twice on end: %s', async (name, answer) => {
    const fetch = await served(/gzip|deflate/.test(name) ? answer : (socket) => socket.write(answer));
    for (const response of [await fetch(), await fetch()]) {
      expect([response.status, response.headers.etag, String(response.body)]).toEqual([200, '"1"', PAGE]);
    }
  });

  it('is mended alike, however its bytes arrive', () => {
    const property = fc.property(fc.constantFrom(...SLOPPY), fc.integer({ min: 1, max: 70 }), ([, answer], step) => {
      const mender = new ReplyMender();
      const parts = [];
      for (let at = 0; at < answer.length; at += step) parts.push(mender.mend(answer.subarray(at, at + step)));
      return Buffer.concat(parts).equals(new ReplyMender().mend(answer));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('is refused if its lengths differ', async () => {
    await expect((await served(ok(`Content-Length: 9\r\n${length}`, PAGE)))()).rejects.toThrow();
  });
});

describe('zstd', () => {
  /** One frame of one raw block. */
  const frame = bytes(Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, 4, 0x21, 0, 0]), 'text');

  it('is read where Node can, and else named', async () => {
    const outcome = await decompress(bytes(frame, frame), 'zstd', 100).then(String, (error) => error.message);
    expect(outcome).toMatch('zstdDecompress' in zlib ? /^texttext$/ : /zstd.*Node 22/);
  });

  it('shows where it was cut', () => {
    expect(zstdFrames(bytes(frame, 'after'))).toEqual([frame]);
    for (let end = 4; end < frame.length; end++) expect(() => zstdFrames(frame.subarray(0, end))).toThrow('cut short');
  });
});

describe('a feed', () => {
  const linksOf = async (body: string, mediaType: string) => {
    const response = { url: 'https://example.org/feed', status: 200, headers: {}, mediaType, body: bytes(body) };
    return (await listingLinks(response, false))?.map(({ url }) => new URL(url).pathname);
  };

  it("gives each entry's page, by xml:base", async () => {
    const atom = `<feed xmlns="http://www.w3.org/2005/Atom" xml:base="/journal/"><id>f</id>
      <entry xml:base="2020/"><id>1</id><link type="application/pdf" href="get/1"/><link type="text/html" href="1"/></entry>
      <entry><id>2</id><link rel="alternate" type="application/pdf" href="get/2"/><link href="2"/></entry></feed>`;
    expect(await linksOf(atom, 'application/xml')).toEqual(['/journal/2020/1', '/journal/2']);
  });

  it('is known as JSON by its content', async () => {
    const items = [{ id: '1', url: '/1', content_html: '<p>One</p>' }];
    const feed = JSON.stringify({ version: 'https://jsonfeed.org/version/1.1', title: 'T', items });
    expect(await linksOf(feed.replaceAll('/', '\\/'), 'application/json')).toEqual(['/1']);
    expect(await linksOf(JSON.stringify({ items }), 'application/json')).toBeUndefined();
  });
});
