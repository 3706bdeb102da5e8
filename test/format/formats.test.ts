import { Readable } from 'node:stream';
import { text as textOf } from 'node:stream/consumers';
import { Cite } from '@citation-js/core';
import '@citation-js/plugin-bibtex';
import '@citation-js/plugin-ris';
import fc from 'fast-check';
import sax from 'sax';
import { describe, expect, it } from 'vitest';
import { createWriter, formatOfPath, formatReferences } from '../../src/format/formats.js';
import { graphml } from '../../src/format/graphml.js';
import { teiDocument } from '../../src/format/tei.js';
import { UniqueKeys } from '../../src/format/unique-keys.js';
import { FORMATS } from '../../src/format/writer.js';
import type { CslItem } from '../../src/csl.js';
import { cslItems } from '../support/csl-schema.js';

const reference = (csl: Partial<CslItem>, text = 'As printed.') => ({
  text,
  csl: { id: 'r1', type: 'article-journal', ...csl } as CslItem,
  spans: [],
  confidence: 0.9,
});
const write = (csl: Partial<CslItem>, format) => formatReferences([reference(csl)], format);
const readBack = (text: string, forceType: string) => new Cite(text, { forceType, generateGraph: false }).data;
const READERS = { csl: '@else/json', bibtex: '@bibtex/text', ris: '@ris/file' };
const withoutMarkup = (text: string) => text.replace(/<\/?span[^>]*>/g, '');

const author = [
  { family: 'Østergård', given: 'Maja K.' },
  { family: 'Okafor', given: 'N.' },
];
const common = { author, issued: { 'date-parts': [[2019]] }, title: 'The tides of a café' };
const WORKS: Partial<CslItem>[] = [
  {
    type: 'article-journal',
    'container-title': 'Shore Notes',
    volume: '12',
    issue: '3',
    issued: { 'date-parts': [[2019, 4]] },
    page: '45-67',
    DOI: '10.5555/a_b',
  },
  { type: 'book', publisher: 'Reed & Rush', 'publisher-place': 'Leeds', edition: '2', ISBN: '9780306406157' },
  { type: 'chapter', 'container-title': 'Salt marshes', editor: [{ family: 'Abe', given: 'T.' }], page: '7' },
  { type: 'paper-conference', 'container-title': 'Proceedings of Mud', URL: 'https://example.org/a%20b?c=d&e#f' },
  { type: 'thesis', publisher: 'University of Lowmouth' },
  { type: 'report', publisher: 'Harbour Office' },
].map((work) => ({ ...common, ...work }) as CslItem);

describe.each(Object.entries(READERS))('%s read back by Citation.js', (format, reader) => {
  it.each(WORKS)('keeps a work of type $type', (work) => {
    expect(readBack(write(work, format), reader)).toMatchObject([work]);
  });

  it('keeps one entry for each reference, whatever its text holds', () => {
    const pieces = [...'{}\\$%&#_^~@",=<>\n', 'a', 'AB', ' ', '--', ' and ', '\nER  - \nTY  - JOUR', '@book{x,'];
    const text = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1 }).map((middle) => `x${middle}x`);
    const works = fc.array(fc.tuple(text, text, text), { minLength: 1, maxLength: 3 });
    const property = fc.property(works, (list) => {
      const items = list.map(([title, family, URL]) => reference({ title, URL, author: [{ family, given: 'A.' }] }));
      const read = readBack(formatReferences(items, format), reader);
      expect(read.map((item) => item.author.length)).toEqual(list.map(() => 1));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('the other formats read back', () => {
  const piece = fc.oneof(fc.string({ unit: 'binary', maxLength: 2 }), fc.constantFrom(...'",<>&\\\n\r', ']]>', '&lt;'));
  const titles = fc.array(
    fc.array(piece).map((pieces) => `x${pieces.join('')}x`),
    { minLength: 1, maxLength: 3 },
  );
  /** What each format may replace: control codes, and what XML cannot hold. */
  const visible = (text: string) => text.replace(/[\p{C}\p{Z}\ufffd]/gu, '');
  const CSV_CELL = /(?:"((?:[^"]|"")*)"|([^",]*))(?:,|$)/gy;
  const cellsOf = (row: string) =>
    Array.from(row.matchAll(CSV_CELL), ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare);

  function titlesIn(xml: string) {
    const [parser, found] = [sax.parser(true), [] as string[]];
    const isTitle = () => parser.tag?.name === 'title' || parser.tag?.attributes.key === 'title';
    parser.ontext = (text) => isTitle() && text.trim() && found.push(text);
    parser.write(xml).close();
    return found;
  }

  const readers = {
    jsonl: (items) =>
      formatReferences(items, 'jsonl')
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line).csl.title),
    csv(items) {
      const [header, ...rows] = formatReferences(items, 'csv').trimEnd().split('\n').map(cellsOf);
      return rows.map((row) => row[header.indexOf('title')]);
    },
    tei: (items) => titlesIn(teiDocument(items, {})),
    async graphml(items) {
      const works = items.map(({ csl, text }, i) => ({ id: `W${i}`, csl, text, citedBy: 0, pages: [] }));
      return titlesIn(await textOf(graphml(Readable.from(works), Readable.from([]))));
    },
  };

  it.each(Object.entries(readers))('%s keeps each title, whatever it holds', async (_, writeAndRead) => {
    const property = fc.asyncProperty(titles, async (list) => {
      const read = await writeAndRead(list.map((title) => reference({ title })));
      expect(read.map(visible)).toEqual(list.map(visible));
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('BibTeX', () => {
  it('escapes what LaTeX would obey', () => {
    const title = '50% of $5 & #1_a {b \\input c} d -- e';
    expect(withoutMarkup(readBack(write({ title }, 'bibtex'), READERS.bibtex)[0].title)).toBe(title);
  });

  it.each([
    [{ title: 'Folding of mRNA and DNA' }, 'title = {Folding of {mRNA} and {DNA}}'],
    [{ title: 'Tides in China: A survey' }, 'title = {Tides in {China}: {A} survey}'],
    [{ title: 'MARÉS DO PARÁ' }, 'title = {{MARÉS DO PARÁ}}'],
    [{ title: 'a | b < c ~ {d}' }, 'title = {a | b < c \\~{} \\{d\\}}'],
    [{ author: [{ family: 'Roux', given: 'Émile J-É' }] }, "{Roux, {\\'E}mile J.-{\\'E}.}"],
    [{ author: [{ family: 'Орлов', given: 'АИ' }] }, '{Орлов, {\\relax А}. {\\relax И}.}'],
    [{ author: [{ family: '山田', given: '太郎' }] }, '{山田, {\\relax 太郎}}'],
    [{ author, custom: { etAl: ['author'] } }, 'Okafor, N. and others}'],
    [{ issued: { 'date-parts': [[2001, 3, 9]] } }, 'year = {2001},\n  month = mar,\n  date = {2001-03-09}'],
    [{ language: 'de-CH' }, 'langid = {ngerman}'],
    [{ type: 'legal_case', volume: '3', 'container-title': 'F.2d', page: '17' }, 'howpublished = {3 F.2d 17}'],
    [{ type: 'standard', number: '14040' }, 'number = {14040},\n  type = {Standard}'],
    [{ author: [{ literal: 'Fish and Game, Inc.' }] }, 'author = {{Fish and Game, Inc.}}'],
    [{ author: [{ family: 'Dam', 'non-dropping-particle': 'van', given: 'J.', suffix: 'Jr.' }] }, '{van Dam, Jr., J.}'],
    [{ issued: { 'date-parts': [[2001, 3]] } }, 'month = mar,'],
    [{ type: 'thesis', genre: 'M.Sc. thesis' }, '@mastersthesis{'],
    [{ type: 'webpage', 'container-title': 'A site' }, 'howpublished = {A site}'],
    [{}, 'note = {As printed.}'],
    [common, '@article{ostergard2019tides,'],
    [{ author: [{ family: '山田' }], title: '潮' }, '@article{r1,'],
  ])('writes %j', (csl, expected) => {
    expect(write(csl as CslItem, 'bibtex')).toContain(expected);
  });
});

describe('RIS, as Zotero maps its tags', () => {
  const linesOf = (csl: object) => write(csl, 'ris').split('\n');

  it.each([
    [{ PMID: '123', PMCID: 'PMC4' }, ['M2  - PMID: 123', 'M2  - PMCID: PMC4']],
    [{ type: 'book', page: '12-15', 'number-of-pages': '300' }, ['SP  - 300', 'M2  - Page: 12-15']],
    [{ type: 'document' }, ['TY  - PAMP', 'M2  - Type: document']],
    [{ type: 'legal_case', 'container-title': 'F.2d', number: '7' }, ['TY  - CASE', 'A2  - F.2d', 'SV  - 7']],
    [{ type: 'webpage', number: '7' }, ['M2  - Number: 7']],
    [{ 'original-date': { 'date-parts': [[1859]] } }, ['M2  - Original Date: 1859']],
  ])('writes %j', (csl, expected) => {
    expect(linesOf(csl)).toEqual(expect.arrayContaining(expected));
  });

  it.each(['book', 'thesis', 'manuscript'])("does not give the cited pages as a %s's length", (type) => {
    expect(linesOf({ type, page: '12-15' }).filter((line) => /^[SE]P/.test(line))).toEqual([]);
  });
});

describe('initials in BibTeX and RIS', () => {
  it.each([
    ['Jones', 'RB', 'R. B.'],
    ['Jones', 'R.B.', 'R. B.'],
    ['Jones', 'R', 'R.'],
    ['Jones', 'Mary JK', 'Mary J. K.'],
    ['Roux', 'J-PA', 'J.-P. A.'],
    ['Roux', 'J.-P.', 'J.-P.'],
    ['Smit', 'Th.W.', 'Th. W.'],
    ['Lee', 'Jo', 'Jo'],
    ['SANTOS', 'RB', 'R. B.'],
    ['SANTOS', 'ANA M', 'ANA M.'],
  ])('%s, %s has %s', (family, given, expected) => {
    expect(write({ author: [{ family, given }] }, 'bibtex')).toContain(`author = {${family}, ${expected}}`);
    expect(write({ author: [{ family, given }] }, 'ris')).toContain(`AU  - ${family}, ${expected}\n`);
  });

  it('stand after a suffix in BibTeX, and before it in RIS', () => {
    const jones = { author: [{ family: 'Jones', given: 'RB', suffix: 'Jr' }] };
    expect(write(jones, 'bibtex')).toContain('{Jones, Jr, R. B.}');
    expect(write(jones, 'ris')).toContain('AU  - Jones, R. B., Jr\n');
  });
});

describe('keys and ids', () => {
  it('are unique across the pages of a document, and the same in every run', () => {
    const page = { source: 'a', document: reference({}).csl, references: [reference(common), reference(common)] };
    const run = (format) => {
      const writer = createWriter(format);
      return writer.start() + writer.page(page) + writer.page(page) + writer.end();
    };
    expect(cslItems.parse(JSON.parse(run('csl'))).map(({ id }) => id)).toEqual(['r1', 'r1-2', 'r1-3', 'r1-4']);
    expect(new Set(run('bibtex').match(/^@.*/gm)).size).toBe(4);
    expect(run('bibtex')).toBe(run('bibtex'));
  });

  it('never take a suffix that is in use', () => {
    const keys = new UniqueKeys();
    const wanted = Array.from({ length: 6000 }, (_, i) => (i % 3 ? `k${i % 900}` : `k${(i + 1) % 900}-2`));
    expect(new Set(wanted.map((key) => keys.claim(key))).size).toBe(wanted.length);
  });
});

describe('CSV', () => {
  it.each(['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', ' =1', '＝1'])('does not let %j become a formula', (title) => {
    expect(write({ title }, 'csv')).toContain(`,'${title.replace('\t', ' ')},`);
  });

  it('quotes commas and quotation marks', () => {
    expect(write({ title: 'A "b", c' }, 'csv')).toContain(',"A ""b"", c",');
  });
});

it.each(FORMATS)('%s holds no control codes', (format) => {
  const hostile = 'a\x1b[2J\x07\x9b1m\r\x7f\u202eb';
  const { csl } = reference({ id: hostile, title: hostile, DOI: hostile, author: [{ literal: hostile }] });
  const references = [{ ...reference(csl, hostile), marker: hostile }];
  const writer = createWriter(format);
  const text = writer.page({ source: hostile, document: csl, references }) + writer.end();
  expect(text).toContain('[2J');
  expect(text.replace(/^\t+|\n/gm, '')).not.toMatch(/[\p{Cc}\u202e]/u);
});

it('writes an empty list as a valid document', () => {
  expect(JSON.parse(formatReferences([], 'csl'))).toEqual([]);
  expect(formatReferences([], 'csv')).toMatch(/^source,.*,text,.*,citing_title,citing_doi,locator,mentions\n$/);
});

it('refuses a wrong call', () => {
  expect(() => formatReferences([], 'constructor')).toThrow(/unknown format "constructor"/);
  expect(() => formatReferences({ references: [] }, 'ris')).toThrow(/takes a list/);
  expect(() => formatReferences([reference({}).csl], 'ris')).toThrow(/takes a list/);
});

it('knows formats by extension', () => {
  expect(['a.BIB', 'a.json', 'a.b.ris', 'ris', 'a.doc'].map(formatOfPath)).toEqual([
    'bibtex',
    'csl',
    'ris',
    undefined,
    undefined,
  ]);
});
