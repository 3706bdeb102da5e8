import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { FIXTURES, outputOf } from '../scripts/page-fixture.js';

it.each(readdirSync(FIXTURES))('reads the fixture %s as expected', (name) => {
  const read = (file: string) => readFileSync(join(FIXTURES, name, file));
  expect(outputOf(read('page.html'))).toEqual(JSON.parse(read('expected.json').toString()));
});
