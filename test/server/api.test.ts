import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { load } from 'cheerio';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { extractReferences, parseReferences } from '../../src/index.js';
import { article, BIBLIOGRAPHY, BOOK as NOTED_BOOK, ENTRIES } from '../cite/pages.js';
import { refsift } from '../support/command.js';
import { startCrossref } from '../support/crossref.js';
import { DOUBTFUL_BYTES, type Served, startServe } from '../support/server.js';
import { startSite } from '../support/site.js';

const ARTICLE =
  'Lindqvist, M. K., & Okafor, N. (2019). Sediment budgets of salt marshes. Journal of Estuarine Processes, 42(3), 211–229.';
const BOOK = 'Brannigan, T. (2008). The ecology of tidal wetlands (2nd ed.). Edinburgh: Firthside Press.';
const PAGE = readFileSync('fixtures/sample-article.html', 'utf8');
const folder = mkdtempSync(join(tmpdir(), 'refsift-test-'));

let server: Served;
beforeAll(async () => {
  server = await startServe(join(folder, 'api.db'), ['--max-body', '0.5', '--max-requests', '2']);
});
afterAll(async () => {
  expect(await server.stop()).toEqual({ status: 0, stderr: '' });
  rmSync(folder, { recursive: true });
});

const form = (...fields: [string, string][]) => new URLSearchParams(fields);

describe('parse and extract', () => {
  it('give what the library gives', async () => {
    const references = parseReferences([ARTICLE, BOOK]);
    expect((await server.call('POST /api/parse', { references: [ARTICLE, BOOK] })).json).toEqual({ references });
    expect((await server.call('POST /api/parse', { text: `${ARTICLE}\n\n${BOOK}` })).json).toEqual({ references });
    expect((await server.call('POST /api/extract', { html: PAGE })).json).toMatchObject(extractReferences(PAGE));
  });

  it('leave out notes on request', async () => {
    const html = article([`See ${NOTED_BOOK.replace('Varga', 'Novak')}, 45.`], BIBLIOGRAPHY);
    const read = (query: string) =>
      server.call(`POST /api/read?name=a.html${query}`, Buffer.from(html), {
        'content-type': 'application/octet-stream',
      });
    const results = [
      (await server.call('POST /api/extract', { html })).json,
      (await server.call('POST /api/extract', { html, notes: 'never' })).json,
      (await server.call('POST /api/extract?notes=never', { html })).json,
      (await read('')).json.sources[0],
      (await read('&notes=never')).json.sources[0],
    ];
    expect(results.map(({ references }) => references.length - ENTRIES.length)).toEqual([1, 0, 0, 1, 0]);
    expect((await server.call('POST /api/extract', { html, notes: 'always' })).status).toBe(400);
  });

  it('take a file in any encoding, and write other formats', async () => {
    const list = Buffer.from(`\ufeff${BOOK}\r\n`, 'utf16le');
    const ris = await server.call('POST /api/parse?format=ris', list, { 'content-type': 'text/plain' });
    expect(ris.text).toContain('TI  - The ecology of tidal wetlands');
    const mhtml = `MIME-Version: 1.0\r\nContent-Type: text/html; charset=utf-8\r\n\r\n${PAGE}`;
    const bibtex = await server.call('POST /api/extract?format=bibtex', mhtml, {
      'content-type': 'application/octet-stream',
    });
    expect(bibtex.text.match(/^@/gm)).toHaveLength(6);
  });

  it('warn of a doubtful encoding, in JSON and beside other formats', async () => {
    const call = (query: string) =>
      server.call(`POST /api/parse${query}`, DOUBTFUL_BYTES, { 'content-type': 'text/plain' });
    expect((await call('')).json.warnings).toEqual([expect.stringContaining('UTF-8')]);
    expect((await call('?format=ris')).headers.get('refsift-warning')).toContain('UTF-8');
  });

  it.each([
    ['POST /api/corrections', { text: 'Mud', spans: [], values: { type: 'novel' } }, 'values.type'],
    ['POST /api/corrections', { text: 'Mud', spans: [], values: { author: ['Voss'] } }, 'values.author[0]'],
    ['POST /api/corrections', { text: 'Ibid., 45.', spans: [], values: { title: 'Mud' } }, 'values'],
    ['POST /api/parse', {}, 'text'],
    ['POST /api/parse', { references: ['a', 1] }, 'references[1]'],
    ['POST /api/parse', { text: 'a', nbest: 2 }, 'nbest'],
    ['POST /api/parse?format=doc', { text: 'a' }, 'format'],
    ['POST /api/parse', form(['text', 'a']), 'Content-Type'],
    ['POST /api/parse', new Blob(['{"text"'], { type: 'application/json' }), 'body'],
    ['POST /api/extract', { url: 'ftp://127.0.0.1/list' }, 'url'],
    ['POST /api/extract', new Blob(['%PDF-1.7\n'], { type: 'text/html' }), 'body'],
    ['GET /api/pages?limit=many', undefined, 'limit'],
    ['GET /api/pages/first', undefined, 'id'],
    ['POST /api/corrections', { text: 'Mud', spans: [{ label: 'title', start: 0, end: 4 }] }, 'spans'],
    ['POST /api/corrections', { text: 'Mud', spans: [{ label: 'tittle', start: 0, end: 3 }] }, 'spans[0].label'],
    ['POST /api/corrections', { text: '   ', spans: [] }, 'text'],
    ['POST /api/corrections', { text: 'Mud\nflats', spans: [] }, 'text'],
    ['PUT /api/models/in-use', { id: 7 }, 'id'],
    ['POST /api/processCitation', form(['citation', BOOK]), 'citations'],
  ])('a wrong %s gets a 400 that names the field (case %#)', async (route, body, field) => {
    expect(await server.call(route, body)).toMatchObject({ status: 400, json: { field } });
  });

  it('tells a wrong route, method and id apart', async () => {
    expect((await server.call('GET /api/nothing')).status).toBe(404);
    expect((await server.call('GET /api/pages/7')).json).toEqual({ error: 'there is no such page' });
    expect((await server.call('GET /api/parse')).headers.get('allow')).toBe('POST');
  });
});

describe("GROBID's routes", () => {
  it('say that the server is alive', async () => {
    expect((await server.call('GET /api/isalive')).text).toBe('true');
    expect((await server.call('GET /api/version')).json.version).toMatch(/^\d+\.\d+/);
  });

  it.each(['POST', 'PUT'])('give one bare biblStruct for %s', async (method) => {
    const { text, headers } = await server.call(`${method} /api/processCitation`, form(['citations', ARTICLE]));
    expect(headers.get('content-type')).toMatch(/^application\/xml/);
    expect(text).toMatch(/^<biblStruct>/);
    expect(text).toContain('<title level="j">Journal of Estuarine Processes</title>');
    expect(text).not.toContain('raw_reference');
  });

  it('answer what JabRef sends', async () => {
    const body = form(['citations', BOOK], ['consolidateCitations', '1']);
    const { text } = await server.call('POST /api/processCitation', body, { accept: 'application/x-bibtex' });
    expect(text).toMatch(/^@book\{brannigan2008ecology,/);
  });

  it('take an empty option for its default', async () => {
    const body = form(['citations', BOOK], ['consolidateCitations', ''], ['includeRawCitations', '']);
    const { status, text } = await server.call('POST /api/processCitation', body);
    expect([status, text.includes('raw_reference')]).toEqual([200, false]);
  });

  it.each(['application/json', 'application/x-www-form-urlencoded'])(
    'say where JSON goes, sent as %s',
    async (type) => {
      const sent = await server.call('POST /api/processCitationList', { citations: [BOOK] }, { 'content-type': type });
      expect([sent.status, sent.json.error]).toEqual([400, expect.stringMatching(/must be a form.*\/api\/parse/)]);
    },
  );

  it('keep a list in order, with its blank entries in their places', async () => {
    const multipart = new FormData();
    const body = form(['citations', BOOK], ['citations', ''], ['citations', ARTICLE], ['includeRawCitations', '1']);
    for (const [name, value] of body) multipart.append(name, value);
    for (const sent of [body, multipart]) {
      const $ = load((await server.call('POST /api/processCitationList', sent)).text, { xml: true });
      const entries = $('TEI > text > back > div > listBibl > biblStruct').toArray();
      expect(entries.map((entry) => $('note[type=raw_reference]', entry).text())).toEqual([BOOK, '', ARTICLE]);
    }
    const bibtex = await server.call('POST /api/processCitationList', body, { accept: 'application/x-bibtex' });
    expect(bibtex.text.match(/^ {2}raw = /gm)).toHaveLength(2);
  });

  it('consolidate through Crossref, where it is enabled', async () => {
    const crossref = await startCrossref();
    const flags = ['--enrich', 'crossref', '--crossref-url', crossref.url];
    const enriching = await startServe(join(folder, 'crossref.db'), flags, { REFSIFT_CACHE: folder });
    onTestFinished(async () => void (await enriching.stop()));
    const text =
      'Okafor, N., & Lindqvist, P. (2011). Sediment transport in tidal marshes of the northern estuaries. Journal of Coastal Geology, 27.';
    const added = async (level: string) => {
      const body = form(['citations', text], ['consolidateCitations', level]);
      const tei = (await enriching.call('POST /api/processCitation', body)).text;
      return [tei.includes('10.5555/jcg.2011.312'), tei.includes('from="312"')];
    };
    expect([await added('0'), crossref.requests]).toEqual([[false, false], []]);
    expect(await added('1')).toEqual([true, true]);
    expect(await added('2')).toEqual([true, false]);
  });

  it.each(['processCitation', 'processCitationList'])('give 204 from %s when nothing is found', async (name) => {
    for (const text of ['', ' ', '...']) {
      expect((await server.call(`POST /api/${name}`, form(['citations', text]))).status).toBe(204);
    }
  });
});

describe('the guards', () => {
  it('keep submitted URLs from loopback', async () => {
    const site = await startSite({ '/': PAGE });
    for (const url of [site.url, `http://localhost:${site.port}/`]) {
      const { status, json } = await server.call('POST /api/extract', { url });
      expect([status, json.error]).toEqual([400, expect.stringContaining('--allow-private')]);
    }
    expect(site.requests).toEqual([]);
  });

  it('turn away the pages of other sites', async () => {
    expect(await server.statusWith('/api/status', { origin: server.url, 'sec-fetch-site': 'same-origin' })).toBe(200);
    expect(await server.statusWith('/api/status', { origin: 'https://other.example' })).toBe(403);
    expect(await server.statusWith('/api/status', { host: 'other.example' })).toBe(403);
    expect(await server.statusWith('/api/status', { 'sec-fetch-site': 'cross-site' })).toBe(403);
    expect(await server.statusWith('/', { 'sec-fetch-site': 'cross-site' })).toBe(200);
  });

  it('put a strict policy on every answer', async () => {
    for (const route of ['GET /', 'GET /api/export', 'GET /nothing']) {
      const { headers } = await server.call(route);
      expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
      expect(headers.get('x-content-type-options')).toBe('nosniff');
    }
  });

  it('refuse too large a body, whether or not its length is told, and too long a list', async () => {
    const { status, json } = await server.call('POST /api/parse', { text: 'a'.repeat(500_000) });
    expect([status, json.error]).toEqual([413, 'body: is larger than the limit of 0.5 MB']);
    const chunked = request(`${server.url}/api/parse`, { method: 'POST', agent: false }).on('error', () => {});
    chunked.write('a'.repeat(500_001));
    expect((await once(chunked, 'response'))[0].statusCode).toBe(413);
    chunked.destroy();
    expect((await server.call('POST /api/parse', { text: 'a\n'.repeat(50_001) })).status).toBe(413);
  });

  it('answer 503 when busy, stay healthy, and recover', async () => {
    const slow = [1, 2].map(() =>
      request(`${server.url}/api/parse`, { method: 'POST', agent: false }).on('error', () => {}),
    );
    for (const one of slow) one.write('{');
    const metrics = async () => (await server.call('GET /metrics')).text;
    await expect.poll(metrics, { timeout: 20_000 }).toContain('refsift_http_requests_pending 2');
    const { status, headers } = await server.call('POST /api/processCitation', form(['citations', BOOK]));
    expect([status, headers.get('retry-after')]).toEqual([503, '1']);
    expect((await server.call('GET /api/health')).json.status).toBe('ok');
    for (const one of slow) one.destroy();
    await expect.poll(metrics, { timeout: 20_000 }).toContain('refsift_http_requests_pending 0');
    expect(await metrics()).toContain(
      'refsift_http_requests_total{method="POST",route="/api/processCitation",status="503"} 1',
    );
  });
});

describe('the command', () => {
  it('describes its routes in OpenAPI', async () => {
    const { json: api, text } = await server.call('GET /api/openapi.json');
    expect(api.paths['/api/parse'].post.requestBody.content['application/json'].schema.properties.nBest.maximum).toBe(
      100,
    );
    expect(api.paths['/api/pages/{id}'].get.parameters).toMatchObject([{ name: 'id', in: 'path', required: true }]);
    const targets = new Set(Array.from(text.matchAll(/"\$ref":"([^"]+)"/g), ([, target]) => target));
    expect(targets).toEqual(new Set(Object.keys(api.components.schemas).map((name) => `#/components/schemas/${name}`)));
    const manual = readFileSync('docs/api.md', 'utf8');
    expect(Object.keys(api.paths).filter((path) => !manual.includes(path))).toEqual([]);
  });

  it('names a port that is in use', async () => {
    const args = ['serve', '--port', new URL(server.url).port, '--threads', '1', '--db', join(folder, 'second.db')];
    expect(await refsift(args)).toMatchObject({ status: 1, stderr: expect.stringContaining('the port is in use') });
  });
});
