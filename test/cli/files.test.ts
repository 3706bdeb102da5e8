import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { refsift } from '../support/command.js';
import { docxOf, heading, paragraph, runs } from '../support/docx.js';
import { folderWith } from '../support/folder.js';
import { JATS_ARTICLE } from '../support/jats.js';
import { paperOf, PDF_WORKS, pdfOf, SCANNED_PAGE } from '../support/pdf.js';

const WORD_FILE = docxOf(heading('References') + PDF_WORKS.map((work) => paragraph(runs(work))).join(''));

function download(url: string, body: Buffer): Buffer {
  const reply = Buffer.concat([Buffer.from('HTTP/1.1 200 OK\r\nContent-Type: application/octet-stream\r\n\r\n'), body]);
  const head = `WARC/1.1\r\nWARC-Type: response\r\nWARC-Target-URI: ${url}\r\nContent-Length: ${reply.length}\r\n\r\n`;
  return Buffer.concat([Buffer.from(head), reply, Buffer.from('\r\n\r\n')]);
}

it('reads PDF, Word and JATS from a folder, an archive and standard input, and fails a bad file alone', async () => {
  const folder = folderWith({
    'a.pdf.gz': gzipSync(paperOf()),
    'b.pdf': pdfOf([SCANNED_PAGE]),
    'c.pdf': '<title>Sorry</title><p>Your session has ended.</p>',
    'd.docx': WORD_FILE,
    'e.xml': JATS_ARTICLE,
    'f.warc': Buffer.concat([
      download('https://example.org/1', paperOf()),
      download('https://example.org/2', WORD_FILE),
    ]),
  });
  const { status, records } = await refsift(['extract', folder, '-'], { input: paperOf() });
  expect(records().map(({ source, references, error }) => [source, error ?? references.length])).toEqual([
    [join(folder, 'a.pdf.gz'), 8],
    [join(folder, 'b.pdf'), expect.stringContaining('needs OCR')],
    [join(folder, 'c.pdf'), expect.stringContaining('a download may have failed')],
    [join(folder, 'd.docx'), 8],
    [join(folder, 'e.xml'), 5],
    ['https://example.org/1', 8],
    ['https://example.org/2', 8],
    ['-', 8],
  ]);
  expect(status).toBe(1);
});
