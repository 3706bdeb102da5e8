/** Saves a page beside what refsift makes of it today: `npm run add-fixture -- <file or URL> <name>`. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { messageOf } from '../src/errors.js';
import { FIXTURES, outputOf } from './page-fixture.js';

async function bytesOf(source: string): Promise<Uint8Array> {
  if (!/^https?:\/\//i.test(source)) return readFileSync(source);
  const response = await fetch(source);
  if (!response.ok) throw new Error(`${source} answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

async function addFixture([source, name = '']: string[]): Promise<string> {
  if (!/^[\w-]+$/.test(name)) throw new Error('usage: npm run add-fixture -- <file or URL> <name>');
  const folder = join(FIXTURES, name);
  if (existsSync(folder)) throw new Error(`there is already a fixture named ${name}`);
  const page = await bytesOf(source);
  const expected = JSON.stringify(outputOf(page), null, 2);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'page.html'), page);
  writeFileSync(join(folder, 'expected.json'), `${expected}\n`);
  return relative('.', join(folder, 'expected.json'));
}

try {
  console.log(`Saved. Now correct what is wrong in ${await addFixture(process.argv.slice(2))}.`);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
