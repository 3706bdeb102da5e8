import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { childOf, contentOf, findAll, parseXml } from '../../src/read/xml.js';
import { column, paperOf, PDF_TITLE, PDF_WORKS, pdfOf, SCANNED_PAGE } from '../support/pdf.js';
import { type Served, startServe } from '../support/server.js';

const folder = mkdtempSync(join(tmpdir(), 'refsift-test-'));
let server: Served;
beforeAll(async () => void (server = await startServe(join(folder, 'a.db'))));
afterAll(async () => {
  await server.stop();
  rmSync(folder, { recursive: true });
});

function form(file: Buffer, options: Record<string, string> = {}) {
  const data = new FormData();
  data.set('input', new Blob([new Uint8Array(file)]), 'paper.pdf');
  for (const [name, value] of Object.entries(options)) data.set(name, value);
  return data;
}

it("gives a PDF's references as TEI without a declaration, whatever values the options have", async () => {
  const options = { consolidateCitations: 'WITH_METADATA', includeRawCitations: 'True' };
  const { text } = await server.call('POST /api/processReferences', form(paperOf(), options));
  expect(text).toMatch(/^<TEI /);
  expect(findAll(parseXml(text, 'TEI'), 'note').map(contentOf)).toEqual(PDF_WORKS);
});

it('gives them as BibTeX', async () => {
  const body = form(paperOf(), { consolidateCitations: 'False', includeRawCitations: 'perhaps' });
  const { text } = await server.call('PUT /api/processReferences', body, { accept: 'application/x-bibtex' });
  expect([text.match(/^@/gm)?.length, text.includes('raw =')]).toEqual([8, false]);
});

it("gives a PDF's header", async () => {
  const { text } = await server.call('POST /api/processHeaderDocument', form(paperOf(), { consolidateHeader: '3' }));
  const file = childOf(parseXml(text, 'TEI'), 'teiHeader', 'fileDesc');
  expect(contentOf(childOf(file, 'titleStmt', 'title'))).toBe(PDF_TITLE);
  expect(findAll(childOf(file, 'sourceDesc', 'biblStruct', 'analytic'), 'surname').map(contentOf)).toEqual([
    'Voss',
    'Reyes',
  ]);
  const bibtex = await server.call('PUT /api/processHeaderDocument', form(paperOf()), {
    accept: 'application/x-bibtex',
  });
  expect(bibtex.text).toMatch(/Voss, Ida and Reyes, Thomas/);
});

it('answers 204 when it finds nothing', async () => {
  expect((await server.call('POST /api/processReferences', form(paperOf([])))).status).toBe(204);
  expect((await server.call('POST /api/processHeaderDocument', form(pdfOf([column(['12 + 30 = 42'])])))).status).toBe(
    204,
  );
});

it.each([
  [form(pdfOf([SCANNED_PAGE])), /needs OCR/],
  [form(Buffer.from('<p>A page.')), /not a PDF/],
  [new URLSearchParams({ input: 'paper.pdf' }), /multipart/],
])('names the fault of an input: %#', async (body, message) => {
  expect(await server.call('POST /api/processReferences', body)).toMatchObject({
    status: 400,
    json: { field: 'input', error: expect.stringMatching(message) },
  });
});

it('takes a PDF as the body of /api/extract', async () => {
  const { json } = await server.call(
    'POST /api/extract',
    new Blob([new Uint8Array(paperOf())], { type: 'application/octet-stream' }),
  );
  expect(json.references).toHaveLength(8);
});
