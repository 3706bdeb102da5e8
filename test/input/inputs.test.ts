import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { WARCRecord, WARCSerializer } from 'warcio';
import { describe, expect, it } from 'vitest';
import { listInputs } from '../../crawler/input/inputs.js';
import { neighboursOf } from '../../crawler/input/neighbours.js';
import { RefsiftError } from '../../src/errors.js';
import { folderWith } from '../support/folder.js';

async function read(args: string[], folder = '\0') {
  const results = [];
  for await (const input of listInputs(args, { download: async (url) => ({ body: Buffer.from(url) }) })) {
    const source = input.source.replace(`${folder}/`, '');
    try {
      const page = await input.read();
      results.push({ source, ...page, text: Buffer.from(page.body).toString('latin1') });
    } catch (error) {
      expect(error).toBeInstanceOf(RefsiftError);
      results.push({ source, error: error.message });
    }
  }
  return results;
}

function readFile(content: string | Uint8Array) {
  const folder = folderWith({ file: content });
  return read([join(folder, 'file')], folder);
}

describe('arguments', () => {
  it('give the pages of a folder in natural order', async () => {
    const folder = folderWith({
      'p10.html': '10',
      'p2.HTM': '2',
      'p10_files/frame.html': '',
      '.git/a.html': '',
      'notes.txt': 'no page',
      'sub/a.html.gz': gzipSync('packed'),
      'view.php?id=7': '<!DOCTYPE html>7',
    });
    symlinkSync(folder, join(folder, 'loop'));
    expect(await read([folder], folder)).toMatchObject([
      { source: 'p2.HTM', text: '2' },
      { source: 'p10.html', text: '10' },
      { source: 'sub/a.html.gz', text: 'packed' },
      { source: 'view.php?id=7' },
    ]);
  });

  it.each([
    ['missing.html', /^no such file or folder$/],
    ['www.example.org/a', /must start with https/],
    ['10.5555/abc', /https:\/\/doi.org\/10.5555\/abc/],
    ['ftp://example.org/a', /only http and https/],
  ])('say why %s cannot be read', async (argument, cause) => {
    expect(await read([argument])).toEqual([{ source: argument, error: expect.stringMatching(cause) }]);
  });

  it('report a folder without pages', async () => {
    expect(await read([folderWith()])).toMatchObject([
      { error: 'the folder holds no HTML page, PDF, Word file, JATS or archive' },
    ]);
  });

  it("keep a URL's password out of its source", async () => {
    expect(await read(['https://me:secret@example.org/'])).toMatchObject([{ source: 'https://example.org/' }]);
  });

  it('refuse a list of URLs, but not a text that opens with one', async () => {
    for (const count of [1, 500]) {
      expect((await readFile('https://example.org/a\r\n'.repeat(count)))[0].error).toMatch(/a list of URLs.*xargs/);
    }
    expect(await readFile('https://example.org/a\n<p>Saved')).toMatchObject([{ text: expect.stringMatching(/Saved/) }]);
  });

  it('refuse gzip data that is cut short or unpacks past the limit', async () => {
    expect(await readFile(gzipSync('<p>a page</p>').subarray(0, 20))).toMatchObject([
      { error: expect.stringMatching(/cut short/) },
    ]);
    expect((await readFile(gzipSync(Buffer.alloc(2 ** 25 + 1))))[0].error).toMatch(/limit of 32 MB/);
  });
});

async function record(url: string, httpHeaders: object, body: string | Buffer, gzip: boolean, more = {}) {
  const content = (async function* () {
    yield Buffer.from(body);
  })();
  const options = { url, type: 'response', httpHeaders, statusline: 'HTTP/1.1 200 OK', ...more };
  return WARCSerializer.serialize(WARCRecord.create(options, content), { gzip });
}

async function archive(gzip: boolean) {
  const html = { 'Content-Type': 'text/html; charset=koi8-r' };
  const packed = gzipSync('<p>second');
  const chunked = Buffer.concat([
    Buffer.from(`${packed.length.toString(16)}\r\n`),
    packed,
    Buffer.from('\r\n0\r\n\r\n'),
  ]);
  const encoded = { ...html, 'Content-Encoding': 'gzip', 'Transfer-Encoding': 'chunked' };
  const records = [
    record('https://a.example/1', {}, '', gzip, { type: 'request', statusline: 'GET /1 HTTP/1.1' }),
    record('https://a.example/1', html, '<p>first', gzip),
    record('https://a.example/logo', { 'Content-Type': 'image/png' }, Buffer.alloc(600_000), gzip),
    record('https://a.example/gone', html, '<p>gone', gzip, { statusline: 'HTTP/1.1 404 Not Found' }),
    record('https://a.example/2', encoded, chunked, gzip),
    record('https://a.example/3', encoded, '<html>stored decoded, with the headers that it came with', gzip),
  ];
  return Buffer.concat(await Promise.all(records));
}

describe.each([false, true])('a WARC file (gzip: %s)', (gzip) => {
  it('gives its HTML pages under their URLs', async () => {
    expect(await readFile(await archive(gzip))).toMatchObject([
      { source: 'https://a.example/1', url: 'https://a.example/1', text: '<p>first', charset: 'koi8-r' },
      { source: 'https://a.example/2', text: '<p>second' },
      { source: 'https://a.example/3', text: expect.stringMatching(/^<html>stored/) },
    ]);
  });

  it('gives the pages before the place where it is cut', async () => {
    expect(await readFile((await archive(gzip)).subarray(0, -40))).toMatchObject([
      { text: '<p>first' },
      { text: '<p>second' },
      { source: 'file', error: 'the archive is cut short at record 6' },
    ]);
  });
});

const MHTML = [
  'From: <Saved by a browser>',
  'MIME-Version: 1.0',
  'Content-Type: multipart/related;',
  '\tboundary="--edge--"',
  '',
  '----edge--',
  'Content-Type: text/html; charset=windows-1252',
  'Content-Transfer-Encoding: quoted-printable',
  'Content-Location: https://a.example/article',
  '',
  '<link href=3D"cid:style@saved"><p>caf=E9 au =',
  'lait',
  '----edge--',
  'Content-Type: text/css',
  'Content-Transfer-Encoding: base64',
  'Content-Location: cid:style@saved',
  '',
  btoa('p { display: none }'),
  '----edge----',
].join('\r\n');

it('an MHTML file gives its page, its address and its styles', async () => {
  const [page] = await readFile(MHTML);
  expect(page).toMatchObject({ url: 'https://a.example/article', charset: 'windows-1252' });
  expect(page.text).toMatch(/<p>café au lait$/);
  const style = await page.saved.resources({ url: /href="(.*?)"/.exec(page.text)[1] });
  expect(style.body.toString()).toBe('p { display: none }');
});

it('a damaged archive fails only with our own errors', async () => {
  const samples = [Buffer.from(MHTML), await archive(true), (await archive(false)).subarray(0, 1500)];
  const damage = fc.tuple(fc.constantFrom(...samples), fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 }));
  const property = fc.asyncProperty(damage, async ([sample, changes]) => {
    const bytes = Buffer.from(sample);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    expect((await readFile(bytes)).length).toBeGreaterThan(0);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

it.each([
  ['list.json', 'data', true],
  ['../site.css', 'stylesheet', true],
  ['../private.txt', 'data', false],
  ['../private.txt', 'script', false],
  ['.secret', 'data', false],
  ['https://example.org/site.css', 'stylesheet', false],
])('a saved page that asks for %s as %s gets it: %s', async (link, kind, isGiven) => {
  const folder = folderWith({ 'page/list.json': 'x', 'page/.secret': 'x', 'site.css': 'x', 'private.txt': 'x' });
  const { address, resources } = neighboursOf(join(folder, 'page/index.html'))!;
  expect((await resources({ url: new URL(link, address).href, kind })) !== undefined).toBe(isGiven);
});
