import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Crossref } from '../../../crawler/crossref/crossref.js';
import { plainText } from '../../../crawler/crossref/markup.js';
import { cited, SPELLINGS } from '../../support/cited.js';
import { MARSH_WORK, startCrossref } from '../../support/crossref.js';
import { folderWith } from '../../support/folder.js';
import { reply } from '../../support/site.js';

const [FULL, VANCOUVER, TITLELESS] = SPELLINGS.marsh;

function client(baseUrl: string, options = {}) {
  const warnings: string[] = [];
  const onWarning = (message: string) => warnings.push(message);
  const crossref = new Crossref({
    baseUrl,
    cacheFolder: folderWith(),
    mailto: 'me@example.org',
    backOffMs: 5,
    onWarning,
    ...options,
  });
  onTestFinished(() => crossref.close());
  return { warnings, enrich: (...texts: string[]) => crossref.enrich(texts.map((text) => cited(text))) };
}

async function doiOf(text: string, works: Record<string, unknown>[]) {
  const [{ csl }] = await client((await startCrossref(works)).url).enrich(text);
  return csl.DOI;
}

describe('matching', () => {
  it('searches with two rows and the address, adds only what is missing, and names it', async () => {
    const server = await startCrossref();
    const [reference] = await client(server.url).enrich(VANCOUVER);
    const query = Object.fromEntries(new URL(server.paths()[0], server.url).searchParams);
    expect(query).toEqual({
      'query.bibliographic': VANCOUVER,
      rows: '2',
      select: expect.not.stringContaining('reference'),
      mailto: 'me@example.org',
    });
    const added = { issue: '4', publisher: 'Firthside & Sons', DOI: MARSH_WORK.DOI };
    expect(reference).toEqual({
      ...cited(VANCOUVER),
      csl: { ...cited(VANCOUVER).csl, ...added },
      fromCrossref: Object.keys(added),
    });
  });

  it('finds the title of a reference that has only a locator, or only a DOI', async () => {
    const server = await startCrossref();
    const references = await client(server.url).enrich(TITLELESS, 'https://doi.org/10.5555/JCG.2011.312');
    expect(references.map(({ csl }) => csl.title)).toEqual(Array(2).fill(cited(FULL).csl.title));
    expect(server.paths()[1]).toMatch(/^\/works\/10\.5555%2Fjcg\.2011\.312\?/);
  });

  it("adds nothing from another work's DOI, and does not search for a DOI that is unknown", async () => {
    const server = await startCrossref();
    const texts = [`${SPELLINGS.owls[0]} doi:${MARSH_WORK.DOI}`, `${FULL} doi:10.5555/unknown`];
    expect(await client(server.url).enrich(...texts)).toEqual(texts.map((text) => cited(text)));
    expect(server.requests).toHaveLength(2);
  });

  const title = cited(FULL).csl.title!;
  const elsewhere = { page: '330-341' };
  it.each([
    ['another author', { author: [{ family: 'Varga' }] }],
    [
      'another year',
      { issued: { 'date-parts': [[2013]] }, 'published-print': undefined, 'published-online': undefined },
    ],
    ['no date', { issued: { 'date-parts': [[null]] }, 'published-print': undefined, 'published-online': undefined }],
    ['a near title', { ...elsewhere, title: [title.replace('northern', 'western')] }],
    ['a second part', { ...elsewhere, title: [`${title} II`] }],
    ['a second part in the subtitle', { ...elsewhere, subtitle: ['Part 2'] }],
    ['an erratum', { ...elsewhere, title: [`Erratum: ${title}`] }],
    ['the preprint', { type: 'posted-content', 'container-title': [], volume: undefined, page: undefined }],
    ['another journal', { 'container-title': ['Wetland Notes'], volume: '3', page: '1-9' }],
  ])('refuses a hit with %s', async (_, change) => {
    expect(await doiOf(FULL, [{ ...MARSH_WORK, ...change }])).toBeUndefined();
  });

  it('takes a tie as no match, and the second row if it alone agrees', async () => {
    const [twin, other] = [{ DOI: '10.5555/twin' }, { DOI: '10.5555/other', author: [{ name: 'A Group' }] }].map(
      (change) => ({ ...MARSH_WORK, ...change }),
    );
    expect(await doiOf(FULL, [MARSH_WORK, other])).toBeUndefined();
    expect(await doiOf(FULL, [MARSH_WORK, { ...twin, score: 60 }])).toBeUndefined();
    expect(await doiOf(FULL, [{ ...other, score: 90 }, MARSH_WORK])).toBe(MARSH_WORK.DOI);
  });

  it('bears fields of the wrong shape', async () => {
    const odd = { DOI: '10.5555/odd', title: 7, author: [null, 'x'], issued: [], score: 'high' };
    expect(await doiOf(FULL, [odd, MARSH_WORK])).toBe(MARSH_WORK.DOI);
  });
});

describe('works other than articles', () => {
  const [BOOK, SERIES, PLAIN_SERIES] = ['The marsh book', 'Lecture Notes in Geology', 'Coastal Research Library'];
  const title = 'Sediment transport in tidal marshes';
  const work = { DOI: '10.5555/part', title: [title], author: MARSH_WORK.author, issued: { 'date-parts': [[null]] } };
  const dated = { ...work, issued: { 'date-parts': [[2011]] } };
  async function found(hit: object, csl: object) {
    const crossref = new Crossref({ baseUrl: (await startCrossref([{ ...hit }])).url, cacheFolder: folderWith() });
    onTestFinished(() => crossref.close());
    return crossref.find({
      csl: { id: '', type: 'chapter', author: [{ family: 'Okafor' }], title, issued: dated.issued, ...csl },
    });
  }

  it.each([
    ['proceedings-article', [SERIES, BOOK], BOOK, [BOOK, SERIES]],
    ['book-chapter', [BOOK, SERIES], undefined, [BOOK, SERIES]],
    ['book-chapter', [BOOK, PLAIN_SERIES], BOOK, [BOOK, PLAIN_SERIES]],
    ['book-chapter', [PLAIN_SERIES, BOOK], BOOK, [BOOK, PLAIN_SERIES]],
    ['book-chapter', [SERIES, BOOK], SERIES, [SERIES, undefined]],
  ])('match a %s in %j, cited as in %s', async (type, containers, container, expected) => {
    const csl = await found({ ...dated, type, 'container-title': containers }, { 'container-title': container });
    expect([csl['container-title'], csl['collection-title']]).toEqual(expected);
  });

  it.each([
    [true, { type: 'dissertation', approved: dated.issued }, { type: 'thesis' }],
    [false, { type: 'dissertation', approved: { 'date-parts': [[2015]] } }, { type: 'thesis' }],
    [true, { type: 'book-chapter', 'container-title': [BOOK] }, { 'container-title': BOOK }],
    [false, { type: 'book-chapter', 'container-title': [BOOK] }, {}],
    [true, { type: 'proceedings-article', 'container-title': ['Mud 2011'] }, {}],
    [false, { type: 'proceedings-article', 'container-title': ['Mud 2004'] }, { 'container-title': 'Mud' }],
  ])('match without a date of issue: %s for %j', async (isMatch, hit, csl) => {
    expect((await found({ ...work, ...hit }, csl)) !== undefined).toBe(isMatch);
  });

  it("take a book's editor, and not the one who handled an article", async () => {
    const editor = [{ family: 'Strand' }];
    expect(await found({ ...dated, type: 'book-chapter', editor }, {})).toMatchObject({ editor });
    expect(await found({ ...dated, type: 'journal-article', editor }, {})).toMatchObject({ editor: undefined });
  });
});

it.each([
  ['Mud during the<scp>COVID</scp>‐19 years', 'Mud during the COVID‐19 years'],
  ['Mud in the\n   <scp>UK</scp>\n   and\n   <scp>COVID</scp>\n   ‐19', 'Mud in the UK and COVID‐19'],
  ['Tidal<scp>DNA</scp>of<i>Arenicola</i>burrows', 'Tidal DNA of Arenicola burrows'],
  ['Marshes of<scp>N</scp>ew<scp>Z</scp>ealand', 'Marshes of New Zealand'],
  ['Two mi<scp>RNA</scp>s &amp; Poly(<scp>l</scp>-lactide)', 'Two miRNAs & Poly(l-lactide)'],
  ['H<sub>2</sub>O and CO<sub>2</sub>uptake at p &lt; 1', 'H2O and CO2 uptake at p < 1'],
])('reads the title %j', (markup, text) => expect(plainText(markup)).toBe(text));

describe('manners and faults', () => {
  it('caches hits and misses across runs, and asks again for a damaged entry', async () => {
    const [server, cacheFolder] = [await startCrossref(), folderWith()];
    const run = () => client(server.url, { cacheFolder }).enrich(FULL, FULL, 'doi:10.5555/unknown');
    const first = await run();
    expect(await run()).toEqual(first);
    expect(server.requests).toHaveLength(2);
    const files = readdirSync(cacheFolder, { recursive: true, encoding: 'utf8' }).filter((file) =>
      file.endsWith('.json'),
    );
    for (const file of files) writeFileSync(join(cacheFolder, file), '{"ver');
    expect(await run()).toEqual(first);
    expect(server.requests).toHaveLength(4);
  });

  it('keeps to the announced rate, also for callers at the same time', async () => {
    const server = await startCrossref([MARSH_WORK], 2.5);
    const { enrich } = client(server.url);
    await Promise.all([enrich(FULL), enrich(VANCOUVER)]);
    expect(server.requests[1].at - server.requests[0].at).toBeGreaterThanOrEqual(400);
  });

  it('waits as long as a 429 asks, and tries again after a 5xx', async () => {
    const server = await startCrossref();
    const rate = { 'x-rate-limit-limit': '1000', 'x-rate-limit-interval': '1s' };
    const faults = [reply(429, { ...rate, 'retry-after': '0.3' }), reply(502)];
    server.routes['*'] = (request, response) =>
      ((faults.shift() ?? server.answer) as typeof server.answer)(request, response);
    const { enrich, warnings } = client(server.url);
    expect((await enrich(FULL))[0].csl.DOI).toBe(MARSH_WORK.DOI);
    expect(server.requests[1].at - server.requests[0].at).toBeGreaterThanOrEqual(295);
    expect(warnings).toEqual([]);
  });

  it.each([
    ['503', reply(503, { 'x-rate-limit-limit': '1000', 'x-rate-limit-interval': '1s' }), 3],
    ['404', reply(404), 1],
    ['a refused select', reply(400, {}, '{"message":[{"type":"select-not-available"}]}'), 1],
    ['a long 429', reply(429, { 'retry-after': '3600' }), 1],
    ['a page that is no JSON', reply(200, {}, '<h1>Maintenance</h1>'), 1],
  ])('gives the references back with one warning after %s, and caches nothing', async (_, route, requests) => {
    const [server, cacheFolder] = [await startCrossref(), folderWith()];
    server.routes['*'] = route;
    const { enrich, warnings } = client(server.url, { cacheFolder });
    expect(await enrich(FULL, VANCOUVER)).toEqual([cited(FULL), cited(VANCOUVER)]);
    expect(warnings).toEqual([expect.stringContaining('Crossref is not answering')]);
    expect([server.requests.length, readdirSync(cacheFolder)]).toEqual([requests, []]);
  });

  it('enriches though it cannot cache', async () => {
    const cacheFolder = join(folderWith(), 'file');
    writeFileSync(cacheFolder, '');
    const { enrich, warnings } = client((await startCrossref()).url, { cacheFolder });
    expect((await enrich(FULL, VANCOUVER)).map(({ csl }) => csl.DOI)).toEqual([MARSH_WORK.DOI, MARSH_WORK.DOI]);
    expect(warnings).toEqual([expect.stringContaining('cannot cache')]);
  });

  it('refuses a wrong address', () => {
    expect(() => new Crossref({ baseUrl: 'not a url' })).toThrow(/http/);
    expect(() => new Crossref({ baseUrl: 'http://127.0.0.1', mailto: 'me' })).toThrow(/e-mail/);
  });
});
