import { expect, it } from 'vitest';
import { analyseFile } from '../../../src/analyse.js';
import { extractFile } from '../../../src/index.js';
import { PDF_LIMITS, readPdfFile } from '../../../src/read/pdf/pages.js';
import { withPdfium } from '../../../src/read/pdf/pdfium.js';
import { column, paperOf, PDF_PROSE, PDF_WORKS, pdfOf, SCANNED_PAGE, wrap } from '../../support/pdf.js';

const hash = `<${'ab'.repeat(32)}>`;
const LOCKED = `/Encrypt <</Filter /Standard /V 1 /R 2 /P -4 /O ${hash} /U ${hash}>> /ID [<01> <01>]`;
/** What the text looks like where a font's codes are its glyphs' numbers. */
const shifted = (by: number) =>
  column(
    PDF_PROSE.map((line) =>
      line.replace(/./g, (letter) => String.fromCharCode(letter.charCodeAt(0) + by)).replace(/[*^]/g, '+'),
    ),
  );

it.each([
  ['a scan', pdfOf([SCANNED_PAGE, SCANNED_PAGE]), /^the PDF has no text layer, and needs OCR$/],
  [
    'a scan with a cover page',
    pdfOf([column(PDF_PROSE), SCANNED_PAGE, SCANNED_PAGE]),
    /no text layer on 2 of its 3 pages/,
  ],
  ['a scan with a stamp', pdfOf([`${SCANNED_PAGE} BT /F0 9 Tf 60 20 Td (Downloaded in 2023) Tj ET`]), /needs OCR/],
  ['codes for letters', pdfOf([shifted(-29)]), /broken encoding, and needs OCR/],
  ['a password', pdfOf([column(PDF_PROSE)], { trailer: LOCKED }), /needs a password/],
  ['a cut file', paperOf().subarray(0, -300), /cut short/],
  ['a file that is only a header and an end', Buffer.from('%PDF-1.7\n%%EOF\n'), /damaged/],
])('refuses %s', async (_, file, message) => {
  await expect(extractFile(file)).rejects.toMatchObject({ code: 'input', message: expect.stringMatching(message) });
});

it('gives no references, and no error, for a text that cites nothing', async () => {
  expect((await extractFile(paperOf([]))).references).toEqual([]);
});

it('warns when it finds references in a file that is mostly scanned', async () => {
  const list = column(['# References', '', ...wrap(PDF_WORKS, { later: 3 })]);
  const { page, warnings } = await analyseFile(pdfOf([SCANNED_PAGE, SCANNED_PAGE, list]));
  expect([page.references.length, warnings]).toEqual([8, [expect.stringMatching(/may be missing.*2 of its 3 pages/)]]);
});

it('warns when a file without references ends in a scanned page', async () => {
  const warnings: string[] = [];
  const file = pdfOf([column(PDF_PROSE), column(PDF_PROSE.slice(1)), SCANNED_PAGE]);
  await extractFile(file, { onWarning: (line) => warnings.push(line) });
  expect(warnings).toEqual([expect.stringMatching(/may be missing.*1 of its 3 pages/)]);
});

it('warns when the list may go on in a scanned page, and not when other text ends it', async () => {
  const list = ['# References', '', ...wrap(PDF_WORKS, { later: 3 })];
  const warningsOf = async (lines: string[]) =>
    (await analyseFile(pdfOf([column(PDF_PROSE), column(lines), SCANNED_PAGE]))).warnings;
  expect(await warningsOf(list)).toEqual([expect.stringMatching(/may be missing.*1 of its 3 pages/)]);
  expect(await warningsOf([...list, '', '# Appendix', '', ...PDF_PROSE.slice(1)])).toEqual([]);
});

it('does not take slides on a picture for a scan', async () => {
  const slide = (text: string) => `${SCANNED_PAGE} BT /F0 9 Tf 60 400 Td (${text}) Tj ET`;
  expect(await analyseFile(pdfOf(PDF_PROSE.slice(0, 2).map(slide)))).toMatchObject({ warnings: [] });
});

it("reads a file with a server's warning before it, a page after it, and a script in it", async () => {
  const file = pdfOf([column(PDF_PROSE)], { catalog: '/OpenAction <</S /JavaScript /JS (for (;;);)>>' });
  const { textLength, format } = await analyseFile(
    Buffer.concat([Buffer.from('<b>Notice</b>\n'), file, Buffer.from('<html>')]),
  );
  expect([format, textLength > 600]).toEqual(['pdf', true]);
});

it('states its limit of pages', async () => {
  await expect(readPdfFile(paperOf(), { ...PDF_LIMITS, pages: 1 })).rejects.toThrow('has 2 pages, and the limit is 1');
});

it('stops a file that takes too long, and reads the one that waits behind it', async () => {
  // PDFium compares each text object with those before it on the line.
  const slow = pdfOf(Array<string>(40).fill('BT /F0 9 Tf (x) Tj ET '.repeat(20_000)));
  const [stopped, next] = await Promise.allSettled([
    readPdfFile(slow, { ...PDF_LIMITS, seconds: 0.05 }),
    extractFile(paperOf()),
  ]);
  expect(stopped).toMatchObject({ reason: { code: 'limit', message: expect.stringContaining('took longer') } });
  expect(next).toMatchObject({ value: { references: { length: 8 } } });
});

it('goes on after PDFium has crashed', async () => {
  const wildPointer = 2 ** 31 - 8;
  await expect(withPdfium(5, (api) => api.FPDF_GetPageCount(wildPointer))).rejects.toThrow('crashed its reader');
  expect((await extractFile(paperOf())).references).toHaveLength(8);
});
