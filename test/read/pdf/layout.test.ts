import { describe, expect, it } from 'vitest';
import { textOf } from '../../../src/document/document.js';
import { extractFile } from '../../../src/index.js';
import { readPdf } from '../../../src/read/pdf/read.js';
import { column, paperOf, PDF_PROSE, PDF_TITLE, PDF_WORKS, pdfOf, wrap, type Drawn } from '../../support/pdf.js';

const textsIn = async (pages: Drawn[][]) => (await extractFile(pdfOf(pages))).references.map(({ text }) => text);
const paragraphsIn = async (pages: Drawn[][]) => (await readPdf(pdfOf(pages))).document.text.split('\n');
const HEADED = [...PDF_PROSE, '', '# References', ''];
const HANGING = wrap(PDF_WORKS, { later: 3 });
const NARROW = wrap(PDF_WORKS, { width: 42, later: 2 });

it('gives the references and the own record of a paper', async () => {
  const { document, references } = await extractFile(paperOf());
  expect(document).toMatchObject({
    title: PDF_TITLE,
    author: [{ family: 'Voss' }, { family: 'Reyes' }],
    DOI: '10.5555/creeks.2022.14',
  });
  expect(references.map(({ text }) => text)).toEqual(PDF_WORKS);
  expect(references[0]).toMatchObject({ section: 'References', csl: { volume: '51', page: '88-101' } });
});

describe('entries', () => {
  it.each([
    ['an indent of the first line', { first: 3 }],
    ['space between them', { space: 1 }],
    ['their wording and short last lines alone', {}],
  ])('are told apart by %s', async (_, setting) => {
    expect(await textsIn([column([...HEADED, ...wrap(PDF_WORKS, setting)])])).toEqual(PDF_WORKS);
  });

  it('keep their numbers, which are not taken for line numbers or for a column', async () => {
    const works = PDF_WORKS.map((work) => work.replace(/(?<=\)\. ).{30,}(?=\. \w)/, 'Mud').slice(0, 80));
    const page = works.flatMap((text, i) => [
      { text: `${i + 1}`, x: 60, y: 300 + 12 * i },
      { text, x: 85, y: 300 + 12 * i },
    ]);
    expect((await paragraphsIn([[...column(HEADED), ...page]])).slice(-8)).toEqual(
      works.map((work, i) => `${i + 1} ${work}`.trim()),
    );
  });

  it.each([[[]], [['# Literaturverzeichnis', '']], [['# Kaynakça', '']]])('are found under %j', async (heading) => {
    expect(await textsIn([column([...PDF_PROSE, '', ...heading, ...HANGING])])).toEqual(PDF_WORKS);
  });

  it('are found in each chapter of a book, and not in the appendix', async () => {
    const chapter = (number: number, works: string[]) => [
      column([`# Chapter ${number}`, '', ...PDF_PROSE]),
      column(['# References', '', ...wrap(works, { later: 3 })]),
    ];
    const appendix = column(['# Appendix', '', ...PDF_PROSE, '', 'Creek 4 was dredged in 1987, 1994 and 2003.']);
    expect(await textsIn([...chapter(1, PDF_WORKS.slice(0, 4)), ...chapter(2, PDF_WORKS.slice(4)), appendix])).toEqual(
      PDF_WORKS,
    );
  });
});

describe('the reading order', () => {
  const [left, right] = [column(['# References', '', ...NARROW.slice(0, 13)]), column(NARROW.slice(13), { x: 310 })];

  it.each([
    ['column by column', [...left, ...right]],
    ['from the right column', [...right, ...left]],
    ['row by row', [...left, ...right].sort((a, b) => a.y - b.y)],
  ])('of two columns is found when they are drawn %s', async (_, page) => {
    expect(await textsIn([page])).toEqual(PDF_WORKS);
  });

  it('finishes a pair of columns before the pair under it', async () => {
    const prose = wrap([PDF_PROSE.join(' ').replace(/ +/g, ' ').trim()], { width: 42 });
    const above = [...column(prose.slice(0, 8)), ...column(prose.slice(8, 16), { x: 310 })];
    const below = [...left, ...right].map((line) => ({ ...line, y: line.y + 130 }));
    expect(await textsIn([[...above, ...below]])).toEqual(PDF_WORKS);
  });

  it('is found on a page that is turned on its side', async () => {
    const turned = column([...HEADED, ...HANGING]).map(({ x, y, ...line }) => ({
      ...line,
      x: y,
      y: 800 - x,
      angle: 90,
    }));
    expect(await textsIn([turned])).toEqual(PDF_WORKS);
  });
});

describe('an entry that goes on overleaf is whole despite', () => {
  const pagesWith = (added: (page: number) => Drawn[], top = 90) => [
    [...column(PDF_PROSE), ...added(0)],
    [...column([...HEADED, ...HANGING.slice(0, 4)]), ...added(1)],
    [...column(HANGING.slice(4), { y: top }), ...added(2)],
  ];

  it('running heads and page numbers', async () => {
    const heads = (page: number) => [
      { text: page % 2 ? 'Voss, I., & Reyes, T. (2022)' : `Estuarine Review 8 (2022), ${page + 41}`, x: 60, y: 50 },
      { text: `- ${page + 41} -`, x: 280, y: 800 },
    ];
    expect(await textsIn(pagesWith(heads))).toEqual(PDF_WORKS);
  });

  it('watermarks and a stamp in the margin', async () => {
    const marks = () => [
      { text: 'For Peer Review', x: 100, y: 400, size: 50, angle: 45 },
      { text: 'DRAFT', x: 150, y: 140, size: 60 },
      { text: 'Downloaded on 3 May 2023', x: 30, y: 300, angle: 90 },
    ];
    expect(await textsIn(pagesWith(marks))).toEqual(PDF_WORKS);
  });

  it('a table', async () => {
    const rows = ['Adair 2014', 'Cheong 2017', 'Farrow 2003'].flatMap((study, row) =>
      [study, 'Salt marsh', `${row + 2}.5`].map((text, cell) => ({ text, x: 60 + 150 * cell, y: 110 + 12 * row })),
    );
    const table = [{ text: 'Table 2. Earlier studies of creeks.', x: 60, y: 90 }, ...rows];
    expect(await textsIn(pagesWith((page) => (page === 2 ? table : []), 180))).toEqual(PDF_WORKS);
  });

  it('a box at the foot of the page', async () => {
    const box = column(['# Publish with us', 'We answer within a week.'], { y: 700, size: 7 });
    expect(await textsIn(pagesWith((page) => (page === 1 ? box : [])))).toEqual(PDF_WORKS);
  });

  it.each([1, 5])('a number before every %i lines', async (step) => {
    let count = 0;
    const numbered = pagesWith(() => []).map((page) =>
      page.flatMap((line) => (++count % step ? [line] : [{ text: String(count), x: 25, y: line.y }, line])),
    );
    expect(await textsIn(numbered)).toEqual(PDF_WORKS);
  });
});

it('takes footnotes out of the text, and links each callout to its note', async () => {
  const first = column([
    ...PDF_PROSE,
    '   Others disagree.^1^ They hold that the size of a creek and the^2^ slope of its bed and',
  ]);
  const notes = column(
    [
      '^1^ Brannigan says so, in a long note that takes up more than one line at the foot of the page, as',
      'notes do.',
      '^2^ Or its length.',
    ],
    { y: 740, size: 7 },
  );
  const { document } = await readPdf(pdfOf([[...first, ...notes], column(['banks decide the matter.'])]));
  expect(document.text).toContain('its bed and banks decide');
  expect(
    document.crossReferences.map((target) => [textOf(document, target.link), textOf(document, target).slice(-12)]),
  ).toEqual([
    ['1', 'as notes do.'],
    ['2', ' its length.'],
  ]);
  expect(document.groups.filter(({ role }) => role === 'note')).toHaveLength(2);
});

it('keeps italics and link targets, and gives the sentence that links to an entry', async () => {
  const list = column(['# References', '', ...HANGING]).map((line) =>
    line.text.startsWith('Dunmore')
      ? {
          ...line,
          text: 'Dunmore, E. (1999). *Mud and weather*. Leeds: Reed House.',
          link: 'https://doi.org/10.5555/mud',
        }
      : line,
  );
  const target = list.find(({ link }) => link)!.y - 9;
  const citing: Drawn[] = [
    { text: 'Rain softens the banks', x: 60, y: 300 },
    { text: '(Dunmore, 1999).', x: 184, y: 300, link: [1, target] },
  ];
  const file = pdfOf([[...column(PDF_PROSE), ...citing], list]);
  expect((await extractFile(file)).references[3]).toMatchObject({
    csl: { DOI: '10.5555/mud' },
    contexts: ['Rain softens the banks (Dunmore, 1999).'],
  });
  const { document } = await readPdf(file);
  const italics = document.blocks.flatMap(({ styles }) => styles).filter(({ style }) => style === 'italic');
  expect(italics.map((run) => textOf(document, run))).toEqual(['Mud and weather']);
});

it('mends hyphens, addresses and accents that are drawn apart', async () => {
  const lines = [
    'Muller, J. (2019). Self-made channels and the long-term develop-',
    '   ment of marshes. Retrieved from https://example.org/reports/',
    '   marsh-2019.pdf',
  ];
  const [paragraph] = await paragraphsIn([
    column(lines).toSpliced(
      0,
      1,
      { text: 'M', x: 60, y: 90 },
      { text: '¨', x: 65.4, y: 90 },
      { text: lines[0].slice(1), x: 65.4, y: 90 },
    ),
  ]);
  expect(paragraph).toBe(
    'Müller, J. (2019). Self-made channels and the long-term development of marshes. Retrieved from https://example.org/reports/marsh-2019.pdf',
  );
});

it('spells out the ligatures that a font gives as other characters, and leaves real ones', async () => {
  const text =
    'The informa&on of a na&onal associa&on on educa&on and poli&cs came from *Science* and from AT&T at rock&roll prices.';
  const { document } = await readPdf(pdfOf([column(wrap([text]))]));
  expect(document.text).toBe(
    'The information of a national association on education and politics came from Science and from AT&T at rock&roll prices.',
  );
  const italic = document.groups.filter(({ traits }) => traits.italic);
  expect(italic.map(({ start, end }) => document.text.slice(start, end).trim())).toEqual(['Science']);
});

it('does not take the wide spaces of a justified line for a gutter', async () => {
  const words = 'of tidal mud and silt in nine small creeks over two winters of storms and'.split(' ');
  const spread = words.map((text, i) => ({
    text,
    x: 60 + 5.4 * words.slice(0, i).join('').length + 11 * i,
    y: 101.25,
  }));
  const page = [...column([PDF_PROSE[1]]), ...spread, ...column(['floods.', PDF_PROSE[1]], { y: 112.5 })];
  expect((await paragraphsIn([page])).join(' ')).toContain(`${words.join(' ')} floods.`);
});

it('finds two columns under a table that leaves their gutter free', async () => {
  const cells = Array.from({ length: 72 }, (_, i) => ({
    text: `0.${i + 10}`,
    x: 60 + 82 * (i % 6),
    y: 60 + 11 * Math.floor(i / 6),
  }));
  const [left, right] = [PDF_WORKS.slice(0, 2), PDF_WORKS.slice(2, 4)].map((works) =>
    wrap(works, { width: 42, later: 2 }),
  );
  const page = [...cells, ...column(left, { y: 220 }), ...column(right, { x: 306, y: 220 })];
  expect(await paragraphsIn([page])).toEqual(PDF_WORKS.slice(0, 4));
});

it("does not take a list in small type for the notes of the page's superscripts", async () => {
  const numbered = wrap(
    PDF_WORKS.map((work, i) => `${i + 1}. ${work}`),
    { later: 3 },
  );
  const small = ['Authors: Voss^2^, Reyes^3^', '', 'References', ...numbered];
  const page = [...column(PDF_PROSE), ...column(small, { y: 220, size: 7 })];
  expect((await paragraphsIn([page])).slice(-8)).toEqual(PDF_WORKS.map((work, i) => `${i + 1}. ${work}`));
});

it('keeps a numbered entry whole where a line of it has lost its indent', async () => {
  const works = PDF_WORKS.map((work, i) => `${i + 1}. ${work}`);
  const broken = ['4. Dunmore, E. (1999). Mud and weather.', 'Leeds, Reed House. (2001). Second printing.'];
  const lines = [...wrap(works.slice(0, 3), { later: 3 }), ...broken, ...wrap(works.slice(4), { later: 3 })];
  expect(await paragraphsIn([column(lines)])).toEqual(works.with(3, broken.join(' ')));
});
