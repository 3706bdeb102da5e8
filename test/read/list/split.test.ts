import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LineJoiner } from '../../../src/read/list/join.js';
import { MAX_ENTRY_LENGTH, splitList } from '../../../src/read/list/split.js';
import { ENTRIES, wrapped } from './entries.js';

const texts = (list, mode?) => splitList(list, mode).map(({ text }) => text);

describe('splitList, auto', () => {
  it.each([
    ['one entry a line', ENTRIES.join('\n')],
    ['CRLF and blank lines', `\r\n${ENTRIES.join('\r\n\r\n')}\r\n\r\n`],
    ['old Mac line ends', ENTRIES.join('\r')],
    ['a heading', `References\n${ENTRIES.join('\n')}`],
    ['a title and an underlined heading', `Salt and tides\n\nWorks Cited\n===========\n\n${ENTRIES.join('\n')}`],
    ['subheadings', `Books\n\n${ENTRIES.slice(0, 2).join('\n')}\n\nJournal articles\n\n${ENTRIES.slice(2).join('\n')}`],
    ['no-break spaces', ENTRIES.join('\n').replaceAll(' ', '\xa0')],
    ['a terminal’s colour codes', ENTRIES.map((entry) => `\x1b[32m${entry}\x1b[0m`).join('\n')],
    ['decomposed accents', ENTRIES.join('\n').normalize('NFD')],
    ['direction marks', ENTRIES.map((entry) => `\u202a${entry}\u202c\u200e`).join('\n')],
    ['soft hyphens', ENTRIES.join('\n').replaceAll('or', 'o\xadr')],
    [
      'the quoting of a mail',
      wrapped(() => '')
        .join('\n\n')
        .replace(/^/gm, '> > '),
    ],
    ['the quoting of a spreadsheet', `Reference\r\n${ENTRIES.map((entry) => `"${entry}",,`).join('\r\n')}`],
    ['look-up links on lines of their own', ENTRIES.map((entry) => `${entry}\nArticle CAS Google Scholar`).join('\n')],
    ['look-up links at the ends', ENTRIES.map((entry) => `${entry} [CrossRef] [PubMed]`).join('\n')],
    ['letters', ENTRIES.map((entry, i) => `${'abcde'[i]}) ${entry}`).join('\n')],
    ['Roman numbers', ENTRIES.map((entry, i) => `${['i', 'ii', 'iii', 'iv', 'v'][i]}. ${entry}`).join('\n')],
    ["Word's hollow bullets", ENTRIES.map((entry) => `o\t${entry}`).join('\n')],
    ["Markdown's footnotes", ENTRIES.map((entry, i) => `[^${i + 1}]: ${entry}`).join('\n')],
    ['hard wraps', wrapped(() => '').join('\n')],
    ['hard wraps and blank lines', wrapped(() => '').join('\n\n')],
    ['hanging indents', wrapped(() => '', '    ').join('\n')],
    [
      'first-line indents',
      wrapped(() => '')
        .map((entry) => `\t${entry}`)
        .join('\n'),
    ],
    ['numbers', wrapped((i) => `${i + 1}. `).join('\n')],
    ['bracketed numbers and indents', wrapped((i) => `[${i + 1}] `, '    ').join('\n')],
    ['numbers on lines of their own', ENTRIES.map((entry, i) => `${i + 1}.\n${entry}`).join('\n')],
    ['bullets', wrapped(() => '• ').join('\n')],
    ['numbers run on in one line', ENTRIES.map((entry, i) => `[${i + 1}] ${entry}`).join(' ')],
    [
      'a page number inside an entry',
      wrapped(() => '')
        .join('\n')
        .replace('\n', '\n\n17\n\n\f'),
    ],
    ['a page label', ENTRIES.join('\n').replace('\n', '\nPage 3 of 4\n')],
  ])('gives the same entries with %s', (_, list) => {
    expect(texts(list)).toEqual(ENTRIES);
  });

  it.each([
    ['Lee, A. (2001). The ﬁrst ﬂood. Leeds: Reed.', 'Lee, A. (2001). The first flood. Leeds: Reed.'],
    ['"Lee, A. ""Tides."" Coastal Letters 4 (2001)."', 'Lee, A. "Tides." Coastal Letters 4 (2001).'],
    [
      'Lee, A. (2016). Google Scholar\nand Scopus. Leeds: Reed.',
      'Lee, A. (2016). Google Scholar and Scopus. Leeds: Reed.',
    ],
    ['>\xa0Lee, A. (2001). Salt.\t[4m deep]', 'Lee, A. (2001). Salt. [4m deep]'],
    ['Lee, A. (2001). Ge\xad\nnetic drift. Leeds: Reed.', 'Lee, A. (2001). Genetic drift. Leeds: Reed.'],
  ])('reads %j', (list, text) => expect(texts(list)).toEqual([text]));

  it.each([
    [['Lee, A. (2001). How to search Google Scholar', 'Roe, K. (2004). Salt. Book']],
    [['"Tides." Coastal Letters, 2001. Reprinted in "Salt"', '"Mud." Shore Notes, 2004. Reprinted in "Silt"']],
    [['v. Arnim, B. (1998). Salz. Kiel: Ufer.', 'v. Berg, C. (2001). Ebbe und Flut. Kiel: Ufer.']],
    [['https://example.org/a', 'https://example.org/b', '10.5555/ar.2007.038', 'doi:10.5555/x']],
  ])('leaves %j as it is', (lines) => expect(texts(lines.join('\n'))).toEqual(lines));

  it('does not take the first line of a Chinese entry for a heading', () => {
    const list =
      '\n\n１．张明．潮汐与盐［M］．北京：海\n岸出版社，2004．\n２．李华．盐沼［M］．上海：海岸出版社，2006．';
    expect(texts(list)[0]).toBe('张明．潮汐与盐［M］．北京：海岸出版社，2004．');
  });

  it('drops a running head, but not a line that happens to end two pages', () => {
    const entries = ['Lee, A. (2001). Tides of the north. Leeds:', 'Roe, K. (2004). Salt in the south. York:'];
    const list = entries.map((entry, i) => `${entry}\nNorthgate Press.\nPage ${i + 1}\nAbara et al.\n`).join('');
    expect(texts(list + ENTRIES[1])).toEqual([...entries.map((entry) => `${entry} Northgate Press.`), ENTRIES[1]]);
  });

  it('keeps the markers', () => {
    expect(splitList(wrapped((i) => `[${i + 7}] `).join('\n')).map(({ marker }) => marker)).toEqual([
      '[7]',
      '[8]',
      '[9]',
      '[10]',
      '[11]',
    ]);
  });

  it('does not take a wrapped page number for the next entry', () => {
    const list =
      '1. Doe J, Roe K. Storms of the northern coast. Coast Hist. 2005;10(1):1-\n2.\n2. Poe L. Salt. Mar Trade. 2001;3:4-9.\n3. Moe M. Tides. Mar Trade. 2002;4:1-8.';
    expect(texts(list)).toEqual([
      'Doe J, Roe K. Storms of the northern coast. Coast Hist. 2005;10(1):1-2.',
      'Poe L. Salt. Mar Trade. 2001;3:4-9.',
      'Moe M. Tides. Mar Trade. 2002;4:1-8.',
    ]);
  });

  it('splits a list that is longer than one part', () => {
    const list = Array.from({ length: 250 }, () => wrapped(() => '').join('\n')).join('\n');
    expect(texts(list)).toEqual(Array.from({ length: 250 }, () => ENTRIES).flat());
  });

  it.each([
    ['@article{doe2001,\n  title = {Salt}\n}', /BibTeX/],
    ['TY  - JOUR\nTI  - Salt\nER  -', /RIS/],
    ['PMID- 123\nOWN - NLM\nTI  - Salt.', /MEDLINE/],
    ['%0 Journal Article\n%T Salt', /EndNote/],
    ['\\begin{thebibliography}{9}\n\\bibitem{lee} A. Lee.', /LaTeX/],
    ['[\n  {"id": "a", "title": "Salt"}]', /JSON/],
    ['{\\rtf1\\ansi Lee, A. Salt.}', /RTF/],
    ['<?xml version="1.0"?><records/>', /XML/],
    ['<?xml version="1.0"?><xml><records><record>', /EndNote/],
    ['"Key","Publication Year","Author","Title"\r\n"A1","2001","Lee, A.","Salt"', /CSV/],
    ['Authors;Title;Year\nLee A;Salt;2001', /CSV/],
    ['<!DOCTYPE html><html><p>Salt', /HTML/],
  ])('refuses %j, which is no list', (text, message) => {
    expect(() => splitList(text)).toThrow(message);
  });

  it('finds nothing in blank text', () => expect(splitList(' \n\ufeff\n')).toEqual([]));
});

describe('splitList, lines', () => {
  it('gives one entry for each non-blank line', () => {
    const line = fc.string({ unit: fc.constantFrom(...'ab1.[]-• é') });
    const countsLines = (lines) =>
      splitList(lines.join('\n'), 'lines').length === lines.filter((text) => text.trim()).length;
    fc.assert(fc.property(fc.array(line), countsLines), { seed: 1 });
  });

  it('names the line that is over the limit', () => {
    expect(() => splitList(`Doe\n\n${'x'.repeat(MAX_ENTRY_LENGTH + 1)}`, 'lines')).toThrow(/line 3 .* limit is 300000/);
  });
});

describe('LineJoiner', () => {
  const known = new Set(['genetic', 'self', 'made']);

  it.each([
    [['Ge-', 'netic drift'], 'Genetic drift'],
    [['a self-', 'made man'], 'a self-made man'],
    [['Anglo-', 'Saxon'], 'Anglo-Saxon'],
    [['Kinder-', 'und Jugendhilfe'], 'Kinder- und Jugendhilfe'],
    [['ge\xad', 'netic'], 'genetic'],
    [['Ge-', '\u0301netique'], 'Génetique'],
    [['pp. 12–', '19.'], 'pp. 12–19.'],
    [['Salt -', 'a history'], 'Salt - a history'],
    [['https://example.org/annual-', 'report'], 'https://example.org/annual-report'],
    [['https://example.', 'org/a', 'b/c.html'], 'https://example.org/ab/c.html'],
    [['doi:10.5555/j.coast.', '2013.02.914'], 'doi:10.5555/j.coast.2013.02.914'],
    [['https://example.org/', 'Accessed 3 May'], 'https://example.org/ Accessed 3 May'],
    [['https://example.org/a.', '2019.'], 'https://example.org/a. 2019.'],
    [['中国城市', '发展研究'], '中国城市发展研究'],
  ])('joins %j', (lines, text) => {
    expect(new LineJoiner([lines], (word) => known.has(word)).join(lines)).toBe(text);
  });
});
