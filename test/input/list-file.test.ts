import { join } from 'node:path';
import { expect, it } from 'vitest';
import { listStretches } from '../../crawler/input/list-file.js';
import { splitList } from '../../src/read/list/split.js';
import { folderWith } from '../support/folder.js';

const NAMES = ['Moreau', 'Sæther', 'Okafor', 'Tanabe', 'Zhou'];
const entries = Array.from({ length: 120 }, (_, i) => [
  `[${i + 1}] ${NAMES[i % 5]}, C. (${1900 + i}). Creeks as conveyors of mud and`,
  `    sand. Coastal Sediment Research, ${i + 1}, 55-70.`,
]);

async function stretchesOf(content: string | Buffer, split: 'auto' | 'lines') {
  const stretches = [];
  const path = join(folderWith({ list: content }), 'list');
  for await (const text of listStretches(path, split, () => {}, 3000)) stretches.push(text);
  return stretches;
}

it.each([
  ['auto', '\n'],
  ['auto', '\r\n'],
  ['lines', '\r'],
] as const)('a long list in stretches has the entries of the whole (%s, %j)', async (split, lineEnd) => {
  const text = entries.flat().join(lineEnd);
  const stretches = await stretchesOf(text, split);
  expect(stretches.length).toBeGreaterThan(3);
  expect(stretches.join('')).toBe(text);
  expect(stretches.flatMap((stretch) => splitList(stretch, split))).toEqual(splitList(text, split));
});

it('a line longer than a stretch and a file in UTF-16 stay whole', async () => {
  const text = `${'é'.repeat(5000)}\nlast`;
  expect(await stretchesOf(text, 'lines')).toEqual([text]);
  const list = entries.flat().join('\n');
  expect(await stretchesOf(Buffer.from(`\ufeff${list}`, 'utf16le'), 'lines')).toEqual([list]);
});
