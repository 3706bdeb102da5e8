import { join } from 'node:path';
import { expect, it } from 'vitest';
import { extractAll } from '../../crawler/extract/extract-all.js';
import { all } from '../support/databases.js';
import { folderWith } from '../support/folder.js';
import { article } from '../support/journal.js';
import { startSite } from '../support/site.js';

const frameset = (...sources: string[]) =>
  `<title>A site</title><frameset>${sources.map((source) => `<frame src="${source}">`).join('')}</frameset>`;
const framing = (source: string) => `<title>Outer</title><p>See below.</p><iframe src="${source}"></iframe>`;
const MENU = '<a href="paper.html">Our paper</a>';

async function extracted(...inputs: string[]) {
  const warnings: string[] = [];
  const pages = await all(extractAll(inputs, { render: 'never', onWarning: (line) => warnings.push(line) }));
  return { pages, warnings, counts: pages.map((page) => ('error' in page ? page.error : page.references.length)) };
}

it('reads the frames that were saved with a page, within frames too, and a repeated list once', async () => {
  const folder = folderWith({
    'index.html': frameset('menu.html', 'parts/inner.html', 'index.html', 'copy.html'),
    'menu.html': MENU,
    'parts/inner.html': frameset('the%20paper.html#top'),
    'parts/the paper.html': article(1),
    'copy.html': article(1),
  });
  const { pages, warnings } = await extracted(join(folder, 'index.html'), join(folder, 'copy.html'));
  expect(pages[1]).toMatchObject({ references: { length: 5 } });
  expect(pages[0]).toEqual({ ...pages[1], source: join(folder, 'index.html') });
  expect(warnings).toEqual([]);
});

it("warns of a frame that is missing or outside the page's folder", async () => {
  const folder = folderWith({ 'site/index.html': frameset('gone.html', '../paper.html'), 'paper.html': article(1) });
  const { counts, warnings } = await extracted(join(folder, 'site/index.html'));
  expect(counts).toEqual([0]);
  expect(warnings).toEqual(
    [/gone\.html: .*not saved/, /paper\.html: .*not saved/].map((w) => expect.stringMatching(w)),
  );
});

it('gives each list of a folder once', async () => {
  const folder = folderWith({
    'a.html': frameset('b.html'),
    'b.html': article(1),
    'c.html': framing('c_files/frame.html'),
    'c_files/frame.html': article(2),
  });
  const { counts, pages } = await extracted(folder);
  expect(counts).toEqual([0, 5, 5]);
  expect(pages[2]).toMatchObject({ document: { title: 'Outer' } });
});

it('reads a frame within an MHTML file', async () => {
  const part = (id: string, html: string) => `--b\nContent-Type: text/html\nContent-ID: <${id}>\n\n${html}\n`;
  const head = 'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n';
  const file = `${head}${part('top', framing('cid:frame-1@x'))}${part('frame-1@x', article(1))}--b--`;
  expect((await extracted(folderWith({ 'page.mhtml': file }))).counts).toEqual([5]);
});

it('fetches the frames of its own site, and only for a page without references', async () => {
  const other = await startSite({ '/': article(1) });
  const site = await startSite({
    '/set': frameset('/gone', '/paper', other.url),
    '/paper': article(1),
    '/whole': article(2) + framing('/unasked'),
    '/advertised': framing(other.url),
    '/check': `<p>Please verify that you are human.</p>${framing('/unasked')}`,
  });
  const { counts, pages, warnings } = await extracted(
    ...['/set', '/whole', '/advertised', '/check'].map((path) => site.url + path),
  );
  expect(counts).toEqual([5, 5, 0, expect.stringMatching(/blocked/)]);
  expect(pages[0]).toMatchObject({ document: { URL: `${site.url}/set` } });
  expect(warnings).toEqual([/404/, /another site/].map((cause) => expect.stringMatching(cause)));
  expect(site.paths()).not.toContain('/unasked');
  expect(other.requests).toEqual([]);
});
