import { describe, expect, it } from 'vitest';
import { textOf } from '../../src/document/document.js';
import { extractFile } from '../../src/index.js';
import { readDocx } from '../../src/read/docx/read.js';
import { docxOf, FIELD_END, fieldStart, heading, paragraph, runs, zipOf } from '../support/docx.js';
import { PDF_WORKS } from '../support/pdf.js';

const PROSE = paragraph(runs('Tidal creeks carry mud onto the marsh with every flood.'));

it('gives a typed list, with the numbers that Word draws and without what was deleted', async () => {
  const numbering = `<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="decimal"/>
    <w:lvlText w:val="[%1]"/></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>`;
  const items = PDF_WORKS.map((work) =>
    paragraph(
      `<w:del>${runs('Struck out. ')}</w:del><w:ins>${runs(work)}</w:ins>`,
      '<w:numPr><w:numId w:val="1"/></w:numPr>',
    ),
  );
  const { references } = await extractFile(docxOf(PROSE + heading('References') + items.join(''), { numbering }));
  expect(references.map(({ marker, text }) => [marker, text])).toEqual(
    PDF_WORKS.map((work, i) => [`[${i + 1}]`, work]),
  );
});

it('reads footnotes and endnotes with their italics, numbered as the text calls them', async () => {
  const call = (kind: string, id: number) => `<w:r><w:${kind}Reference w:id="${id}"/></w:r>`;
  const note = (kind: string, id: number, content: string) =>
    `<w:${kind} w:id="${id}">${paragraph(content)}</w:${kind}>`;
  const emphasised = '<w:r><w:rPr><w:rStyle w:val="Emphasis"/></w:rPr><w:t>Salt</w:t></w:r>';
  const { document } = await readDocx(
    docxOf(paragraph(runs('Mud.') + call('footnote', 7) + call('endnote', 2) + call('footnote', 3)), {
      footnotes:
        note('footnote', 3, emphasised) +
        note('footnote', 7, runs('See *Tides*.')) +
        note('footnote', 9, runs('Never called.')),
      endnotes: note('endnote', 2, runs('At the end.')),
      styles: '<w:style w:styleId="Emphasis"><w:rPr><w:i/></w:rPr></w:style>',
    }),
  );
  const notes = document.groups.filter(({ role }) => role === 'note');
  expect(notes.map((group) => textOf(document, group))).toEqual(['1 See Tides.', 'i At the end.', '2 Salt']);
  expect(document.crossReferences.map(({ start }) => start)).toEqual(notes.map(({ start }) => start));
  const italics = document.blocks.flatMap(({ styles }) => styles).filter(({ style }) => style === 'italic');
  expect(italics.map((run) => textOf(document, run))).toEqual(['Tides', 'Salt']);
});

describe("a reference manager's records", () => {
  const ARTICLE = {
    type: 'article-journal',
    title: 'Growth of <i>Spartina</i> in 1999',
    'container-title': 'Journal of Mountain Water',
    author: [{ family: 'Adair', given: 'Karen L.', 'parse-names': false }],
    issued: { 'date-parts': [['2014', 3]] },
    volume: 51,
    page: '88–101',
    DOI: 'https://doi.org/10.5555/jmw.88',
  };
  const BOOK = {
    type: 'book',
    title: 'Mud and weather',
    author: [{ family: 'Dunmore', given: 'Eve' }],
    issued: { raw: '1999' },
  };
  const citation = (item: object) => JSON.stringify({ citationItems: [{ id: 'ITEM-1', itemData: item }] });
  const LIST = ['1. E. Dunmore, *Mud and weather* (1999).', '2. K. L. Adair, *J. Mt. Water* 51, 88 (2014).'];
  const field = (start: string) => (item: object) => fieldStart(start + citation(item)) + runs('[1]') + FIELD_END;
  const fieldList = (code: string) =>
    paragraph(fieldStart(code) + runs(LIST[0])) + paragraph(runs(LIST[1])) + paragraph(FIELD_END);
  const control = (tag: string, content: string) =>
    `<w:sdt><w:sdtPr><w:tag w:val="${tag}"/></w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;
  const zotero = field(' ADDIN ZOTERO_ITEM CSL_CITATION ');

  it.each([
    ['Zotero', zotero, fieldList(' ADDIN ZOTERO_BIBL {"uncited":[]} CSL_BIBLIOGRAPHY ')],
    ['Mendeley Desktop', field('ADDIN CSL_CITATION '), fieldList('ADDIN Mendeley Bibliography CSL_BIBLIOGRAPHY ')],
    [
      'Mendeley Cite',
      (item: object) => control(`MENDELEY_CITATION_v3_${Buffer.from(citation(item)).toString('base64')}`, runs('[1]')),
      control('MENDELEY_BIBLIOGRAPHY', LIST.map((entry) => paragraph(runs(entry))).join('')),
    ],
  ])('of %s go with their entries, also where no title is printed', async (_, cite, list) => {
    const { references } = await extractFile(
      docxOf(paragraph(cite(ARTICLE) + cite(BOOK) + cite(ARTICLE)) + heading('Works') + list),
    );
    expect(references).toMatchObject([
      {
        marker: '1.',
        section: 'Works',
        text: 'E. Dunmore, Mud and weather (1999).',
        csl: { type: 'book', author: [{ given: 'Eve' }] },
      },
      { marker: '2.', fromMarkup: expect.arrayContaining(['title', 'author', 'DOI']), confidence: 1 },
    ]);
    expect(references[1].csl).toMatchObject({
      title: 'Growth of Spartina in 1999',
      'container-title': 'Journal of Mountain Water',
      author: [{ family: 'Adair', given: 'Karen L.' }],
      issued: { 'date-parts': [[2014, 3]] },
      volume: '51',
      page: '88-101',
      DOI: '10.5555/jmw.88',
    });
  });

  it('are the references of a draft that has no list yet', async () => {
    const { references } = await extractFile(docxOf(PROSE + paragraph(zotero(BOOK))));
    expect(references).toMatchObject([{ csl: { title: 'Mud and weather', issued: { 'date-parts': [[1999]] } } }]);
  });
});

const BOMB = { 'word/document.xml': Buffer.alloc(2 ** 20, ' ') };
const compound = (content: string) =>
  Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from(content, 'utf16le')]);

it.each([
  ['a bomb', zipOf(BOMB, 2 ** 31), /unpacks to more than 100 MB/],
  ['a bomb that hides its size', zipOf(BOMB, 1000), /damaged/],
  ['a cut file', docxOf(PROSE).subarray(0, -30), /cut short/],
  ['a password', compound('EncryptedPackage'), /needs a password/],
  ['the older format', compound('WordDocument'), /save it as .docx/],
  ['another archive', zipOf({ 'content.xml': '<a/>' }), /not a Word file/],
  ['a scan', docxOf(paragraph('<w:r><w:drawing/></w:r>')), /only pictures, and needs OCR/],
  ['a page that is only embedded', docxOf('<w:altChunk/>'), /open it in Word and save it again/],
  ['broken XML', docxOf('<w:p>'), /broken XML at line 1/],
])('refuses %s', async (_, file, message) => {
  await expect(extractFile(file)).rejects.toThrow(message);
});
