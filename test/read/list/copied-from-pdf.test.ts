import { expect, it } from 'vitest';
import { mendAccents } from '../../../src/read/accents.js';
import { splitList } from '../../../src/read/list/split.js';
import { PDF_WORKS, wrap } from '../../support/pdf.js';

it.each([
  ['J. G¨odel, A. Andr´e and B. Dvoˇr´ak', 'J. Gödel, A. André and B. Dvořák'],
  ['Fran¸cois, Franc¸ois, Garc´ıa, Pe˜na, Erd˝os', 'François, François, García, Peña, Erdős'],
  ['Ko¨hler, Sch ¨afer, Mu¨ ller and ¨Ozt¨urk', 'Köhler, Schäfer, Müller and Öztürk'],
  ['Petrovi´c, Universit`a, the ´Ecole', 'Petrović, Università, the École'],
])('puts the accents of %s on their letters', (loose, mended) => {
  expect(mendAccents(loose)).toBe(mended);
});

it.each([
  'O´Neil and D´Angelo',
  'Voss´s l´analyse',
  "`An essay' on `awk` use",
  'the workers´ union',
  'http://example.org/˜adair',
  'x ˆ 2',
])('leaves %s as it is', (text) => expect(mendAccents(text)).toBe(text));

const LINES = ['References', ...wrap(PDF_WORKS, { width: 70 })];

it.each([
  ['before each line', (line: string, number: number) => `${number} ${line}`],
  ['after each line', (line: string, number: number) => `${line} ${number}`],
  ['between the lines', (line: string, number: number) => `${number}\n${line}`],
  ['before every fifth line', (line: string, number: number) => (number % 5 ? line : `${number} ${line}`)],
])("drops a manuscript's numbers %s", (_, numbered) => {
  expect(splitList(LINES.map((line, i) => numbered(line, 298 + i)).join('\n'))).toEqual(
    PDF_WORKS.map((text) => ({ text })),
  );
});

it('keeps the numbers of one-line entries', () => {
  const works = [
    'de Vries, A. (2001). Salt. Leeds: Reed House.',
    'van Dam, B. (2002). Silt. Leeds: Reed House.',
    ...PDF_WORKS,
  ];
  expect(splitList(works.map((work, i) => `${i + 1} ${work}`).join('\n'))).toEqual(
    works.map((text, i) => ({ text, marker: `${i + 1}` })),
  );
});
