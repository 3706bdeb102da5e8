import { expect, it } from 'vitest';
import { jsonLinesWriter } from '../../src/format/json.js';
import { pagesAsText } from '../../src/format/writer.js';

it('writes a long page in pieces that make up its line', async () => {
  const csl = { id: 'a', type: 'book', title: '"references":[]' } as const;
  const references = Array.from({ length: 401 }, (_, i) => ({ text: `Tides ${i}`, csl, spans: [], confidence: 1 }));
  const page = { source: 'book.html', document: csl, references, unresolved: [] };
  const pieces = [];
  for await (const piece of pagesAsText(ReadableStream.from([page]), jsonLinesWriter())) pieces.push(piece);
  expect(pieces.join('')).toBe(`${JSON.stringify(page)}\n`);
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(0.6 * pieces.join('').length);
});
