import { join } from 'node:path';
import { expect, it } from 'vitest';
import { refsift } from '../support/command.js';
import { folderWith } from '../support/folder.js';
import { hub, inventedReference } from '../support/journal.js';
import { startSite } from '../support/site.js';

const list = (id, ...numbers) => `<ol id="${id}">${numbers.map((n) => `<li>${inventedReference(n)}`).join('')}</ol>`;
const PAGE = `<h1>Marshes</h1><h2>References</h2>${list('a', 1, 2, 3)}<h2>Cited by</h2>${list('b', 4, 5)}`;

it('extract takes --within and --ignore, and reports what is invalid or matches nothing', async () => {
  const run = await refsift(['extract', '-', '--within', '#b', '--ignore', '.gone'], { input: PAGE });
  expect(run.records()[0].references.map(({ text }) => text)).toEqual([4, 5].map(inventedReference));
  expect(run.stderr).toContain('the ignore selector ".gone" matches nothing');
  const invalid = await refsift(['extract', '-', '--within', 'ol['], { input: PAGE });
  expect(invalid).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('not a valid CSS selector') });
});

it('a crawl reads its pages again when a selector changes', async () => {
  const site = await startSite({ '/': hub('/article'), '/article': PAGE });
  const db = ['--db', join(folderWith(), 'test.db')];
  const crawl = (...flags) => refsift(['crawl', site.url, ...db, '--delay', '0', '--threads', '1', ...flags]);
  expect((await crawl('--ignore', '.gone')).stderr).toContain('".gone" matches nothing on any page');
  expect((await crawl('--within', '#a, #b')).stderr).not.toContain('matches nothing');
  const [page] = (await refsift(['export', ...db])).records();
  expect(page.references.map(({ text }) => text)).toEqual([1, 2, 3, 4, 5].map(inventedReference));
});
