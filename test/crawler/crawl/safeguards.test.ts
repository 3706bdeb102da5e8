import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { readStatus } from '../../../crawler/harvest/status.js';
import { linkDatabase } from '../../../crawler/index.js';
import { withStore } from '../../../crawler/store/store.js';
import { crawlable } from '../../support/crawling.js';
import { article, hub, inventedReference, links } from '../../support/journal.js';
import { type Route, reply } from '../../support/site.js';

const DOI = '<meta name="citation_doi" content="10.5555/one">';
const WHOLE = article(1, { references: 12, head: DOI });
const CUT = WHOLE.slice(0, WHOLE.indexOf('<li id="r4">') + 40);
const furtherReading = (title: string) =>
  `<title>${title}</title><h1>${title}</h1><h2>Further reading</h2><ol>${[1, 2, 3].map((n) => `<li>${inventedReference(n)}`).join('')}</ol>`;
const statusOf = (db: string) => withStore(db, (store) => readStatus(store));

describe('nothing is lost', () => {
  it.each([
    ['a page cut short', CUT],
    ['a shorter list', article(1, { references: 4, head: DOI })],
    ['a page without its DOI', article(1, { references: 12 })],
    ['"Page not found" with a list of its own', furtherReading('Page not found')],
    ['such a page in unknown words', furtherReading('Sivua ei löydy')],
    ['a 404', reply(404)],
  ])('to %s, and nothing is new when the article is back', async (_, fault) => {
    const site = await crawlable({ '/': hub('/1', '/2'), '/1': WHOLE, '/2': article(2) });
    await site.crawl();
    const before = await site.pages();
    site.routes['/1'] = fault;
    expect(await site.crawl()).toMatchObject({ doubtful: 1, newReferences: 0 });
    expect(await site.pages()).toEqual(before);
    expect((await statusOf(site.db)).doubtful.items).toMatchObject([{ url: `${site.url}/1` }]);
    site.routes['/1'] = WHOLE;
    expect(await site.crawl()).toMatchObject({ newArticles: 0, newReferences: 0 });
    expect((await statusOf(site.db)).doubtful.total).toBe(0);
  });

  it('to a gzip body that is cut, under the ETag of the whole', async () => {
    const packed = gzipSync(WHOLE);
    const head = 'HTTP/1.1 200 OK\r\ncontent-type: text/html\r\ncontent-encoding: gzip\r\netag: "1"\r\n\r\n';
    const site = await crawlable({});
    site.routes['/'] = ({ socket }) => {
      site.routes['/'] = (request, response) =>
        response.writeHead(request.headers['if-none-match'] ? 304 : 200).end(WHOLE);
      socket.end(Buffer.concat([Buffer.from(head), packed.subarray(0, packed.length * 0.7)]));
    };
    await site.crawl();
    expect(await site.stored()).toEqual({ '/': 12 });
  });

  it('to a list of links of no stated length that is cut between two of them', async () => {
    const start = '<html><body><nav><a href="/1">One</a> ';
    const site = await crawlable({ '/1': WHOLE, '/2': article(2) });
    site.routes['/'] = ({ socket }) => {
      site.routes['/'] = `${start}<a href="/2">Two</a></nav></body></html>`;
      socket.end(`HTTP/1.1 200 OK\r\ncontent-type: text/html\r\n\r\n${start}`);
    };
    await site.crawl();
    expect(await site.stored()).toEqual({ '/1': 12, '/2': 5 });
  });

  it('believes a shorter list the second time, and takes no reference that comes back for new', async () => {
    const site = await crawlable({ '/': WHOLE });
    await site.crawl();
    site.routes['/'] = article(1, { references: 4, head: DOI });
    await site.crawl();
    await site.crawl();
    expect(await site.stored()).toEqual({ '/': 4 });
    site.routes['/'] = article(1, { references: 13, head: DOI });
    expect(await site.crawl()).toMatchObject({ newReferences: 1 });
  });

  it.each(['We are down for maintenance.', 'Palaamme pian.'])('to the date of a notice: %s', async (text) => {
    const notice = reply(200, { 'last-modified': 'Fri, 01 Jan 2100 00:00:00 GMT' }, `<title>Notes</title><p>${text}`);
    const site = await crawlable({ '/': notice });
    expect((await site.crawl()).failedSeeds).toHaveLength(1);
    site.routes['/'] = ({ headers }, response) =>
      response.writeHead(headers['if-modified-since'] ? 304 : 200).end(WHOLE);
    expect(await site.crawl()).toMatchObject({ newReferences: 12, failedSeeds: [] });
  });

  it('keeps an article that is gone, with the date, though nothing links to it any more', async () => {
    const site = await crawlable({ '/': hub('/1', '/2'), '/1': WHOLE, '/2': article(2) });
    await site.crawl();
    Object.assign(site.routes, { '/': hub('/2'), '/1': reply(404) });
    await site.crawl();
    expect(await site.crawl()).toMatchObject({ gone: 1 });
    expect((await site.pages())[0]).toMatchObject({ references: { length: 12 }, goneSince: expect.any(String) });
    expect((await statusOf(site.db)).gone.items).toMatchObject([{ url: `${site.url}/1` }]);
  });

  it.each([
    ['doubts a much shorter copy of a gone article until the next run', 4, { '/1': 12 }, 1],
    ['lets a nearly whole copy of a gone article take its place at once', 11, { '/copy': 11 }, 0],
  ])('%s', async (_, references, atFirst, doubts) => {
    const site = await crawlable({ '/': hub('/1', '/2'), '/1': WHOLE, '/2': article(2) });
    await site.crawl();
    site.routes['/1'] = reply(410);
    expect(await site.crawl()).toMatchObject({ gone: 1 });
    Object.assign(site.routes, { '/': hub('/1', '/2', '/copy'), '/copy': article(1, { references, head: DOI }) });
    await site.crawl({ concurrency: 1 });
    expect(await site.stored()).toEqual({ ...atFirst, '/2': 5 });
    expect(await statusOf(site.db)).toMatchObject({ doubtful: { total: doubts }, gone: { total: doubts } });
    await site.crawl({ concurrency: 1 });
    expect(await site.stored()).toEqual({ '/copy': references, '/2': 5 });
    expect(await statusOf(site.db)).toMatchObject({ doubtful: { total: 0 }, gone: { total: 0 } });
  });
});

describe('nothing is stored twice', () => {
  it.each([
    ['a parameter', (path: string, id: string) => `${path}?besuch=${id}`],
    ['a segment', (path: string, id: string) => `/(S(${id}))${path}`],
    ['a parameter of the path', (path: string, id: string) => `${path};besuch=${id}`],
  ])('when each link has a fresh session id as %s', async (_, withId) => {
    const paths = [1, 2, 3, 4, 5].map((n) => `/article/${n}`);
    let sessions = 0;
    const page: Route = ({ url = '' }, response) => {
      const id = `k3x9f${1000 + sessions++}`;
      const hrefs = paths.map((path) => withId(path, id));
      const number = /article\/(\d)/.exec(url)?.[1];
      response.end(number ? article(Number(number), { body: links(...hrefs) }) : hub(...hrefs));
    };
    const site = await crawlable({ '*': page, '/robots.txt': reply(404), '/sitemap.xml': reply(404) });
    expect(await site.crawl()).toMatchObject({ state: 'finished', pages: 6, newArticles: 5 });
    expect(Object.keys(await site.stored())).toEqual(paths);
  });

  it("when one notice follows another in an offprint's place", async () => {
    const site = await crawlable({ '/': hub('/1', '/off/7'), '/1': article(1), '/off/7': article(1) });
    for (const next of ['<title>Huoltotauko</title><p>Palaamme pian.', furtherReading('Sivua ei löydy')]) {
      await site.crawl();
      site.routes['/off/7'] = next;
    }
    expect(await site.crawl()).toMatchObject({ newArticles: 0, newReferences: 0 });
  });

  it('when an offprint has only Dublin Core tags, here or on another site', async () => {
    const date = '<meta name="citation_date" content="2020/03/04">';
    const offprint = article(1, { head: '<meta name="DC.date" content="2020-03-04">' })
      .replace('citation_title', 'DC.title')
      .replace('citation_author" content="Varga, Ilona', 'DC.creator" content="Ilona Varga');
    const site = await crawlable({
      '/': hub('/1', '/off/7'),
      '/1': article(1, { head: DOI + date }),
      '/off/7': offprint,
    });
    expect(await site.crawl()).toMatchObject({ newArticles: 1, newReferences: 5 });
    await (await crawlable({ '/': offprint }, site.db)).crawl();
    expect(await linkDatabase({ db: site.db })).toMatchObject({ works: 6 });
  });
});

it('gives up a host that keeps answering 429, with one warning', async () => {
  const paths = Array.from({ length: 100 }, (_, index) => `/${index}`);
  const site = await crawlable({
    '/': hub(...paths),
    '*': reply(429, { 'retry-after': '0' }),
    '/robots.txt': '',
    '/sitemap.xml': reply(404),
  });
  const warnings: string[] = [];
  const summary = await site.crawl({ concurrency: 1, onWarning: (line) => warnings.push(line) });
  expect(summary).toMatchObject({ failed: { 'rate-limited': 100 }, failedSeeds: [{ cause: 'rate-limited' }] });
  expect(warnings).toEqual([expect.stringContaining('given up for this run')]);
  expect(site.requests.length).toBeLessThan(15);
});

it.each([-1, 0, 1.5])('refuses %d threads', async (threads) => {
  await expect((await crawlable({})).crawl({ threads })).rejects.toMatchObject({
    code: 'usage',
    message: expect.stringMatching(/^threads/),
  });
});
