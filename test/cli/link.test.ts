import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'cheerio';
import { expect, it } from 'vitest';
import { crawl, exportCitations, exportPages, exportWorks, linkDatabase } from '../../crawler/index.js';
import { SPELLINGS } from '../support/cited.js';
import { refsift } from '../support/command.js';
import { MARSH_WORK, startCrossref } from '../support/crossref.js';
import { all } from '../support/databases.js';
import { folderWith } from '../support/folder.js';
import { reply, startSite } from '../support/site.js';

const { marsh, book, owls } = SPELLINGS;

function article(title: string, head: string, references: string[]): string {
  const items = references.map((text, i) => `<li id="r${i}">${text.replaceAll('&', '&amp;')}</li>`).join('');
  return `<html><head><title>${title}</title><meta name="citation_title" content="${title}">${head}</head><body><h1>${title}</h1>
    <p>Mud moves &lt;fast&gt; at spring tides <a href="#r0">[1]</a>. Nothing else does.</p><a href="/b">Next</a>
    <h2>References</h2><ol>${items}</ol></body></html>`;
}

const meta = (fields: Record<string, string>) =>
  Object.entries(fields)
    .map(([name, value]) => `<meta name="citation_${name}" content="${value}">`)
    .join('');

const PAGES = {
  '/': article('Mud &amp; tides', meta({ doi: '10.5555/mud', date: '2020/03/01' }), [marsh[0], book[0], owls[0]]),
  '/b': article(
    'Nocturnal foraging of barn owls over farmland',
    meta({ author: 'Varga, Eszter', date: '1994', journal_title: 'Avian Field Studies' }),
    [marsh[1], book[1]],
  ),
};

it('links a crawl, and exports its works and its graph', async () => {
  const [site, cwd] = [await startSite(PAGES), folderWith()];
  const run = (...args: string[]) => refsift(args, { cwd, env: { REFSIFT_CACHE: cwd } });
  await run('crawl', site.url, '--delay', '0', '--render', 'never');
  expect(await run('export', '--what', 'works')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('refsift link'),
  });
  const linked = await run('link', '--enrich', 'crossref', '--crossref-url', (await startCrossref()).url);
  expect(linked).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/5 references.*found 1 .*4 works in all/),
  });

  const works = (await run('export', '--what', 'works')).records();
  expect(works.map(({ citedBy, pages }) => [citedBy, pages.length])).toEqual([
    [2, 0],
    [2, 0],
    [1, 1],
    [0, 1],
  ]);
  const [cited, , , citing] = works.map(({ id }) => id);
  expect((await run('export', '--what', 'works', '-f', 'bibtex')).stdout).toContain('Cited by 2');
  const contexts = [expect.stringContaining('Mud moves <fast> at spring tides')];
  expect((await run('export', '--what', 'citations')).records()[0]).toMatchObject({ citing, cited, contexts });
  expect((await run('export', '--what', 'citations', '-f', 'csv')).stdout).toContain(
    `citing,cited,creation,contexts\nrefsift:${citing} doi:10.5555/mud,refsift:${cited} doi:${MARSH_WORK.DOI},2020-03-01,Mud`,
  );

  await run('export', '--what', 'citations', '-o', 'graph.graphml');
  const $ = load(readFileSync(join(cwd, 'graph.graphml')), { xml: true });
  expect([$('node').length, $('edge').length]).toEqual([4, 5]);
  expect($(`node[id=${citing}] [key=title]`).text()).toBe('Mud & tides');
  expect([$(`edge[source=${citing}][target=${cited}]`).text()]).toEqual(contexts);
  expect($('data').filter((_, { attribs }) => $(`key[id=${attribs.key}]`).length !== 1)).toHaveLength(0);

  expect((await run('export', '--what', 'citations', '-f', 'bibtex')).status).toBe(2);
  expect((await run('export', '-f', 'graphml')).status).toBe(2);
  expect(await run('link', '--db', 'missing.db')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no such file'),
  });
}, 120_000);

it('does the same through the library', async () => {
  const [site, db] = [await startSite(PAGES), join(folderWith(), 'test.db')];
  await crawl({ seeds: [site.url], db, delayMs: 0, threads: 1, render: 'never' });
  expect(await linkDatabase({ db })).toMatchObject({ state: 'finished', references: 5, works: 4 });
  expect((await all(exportWorks({ db }))).map(({ citedBy }) => citedBy)).toEqual([2, 2, 1, 0]);
  expect(await all(exportCitations({ db }))).toHaveLength(5);
  await expect(linkDatabase({ db, model: `${db}.model` })).rejects.toMatchObject({ code: 'model' });
  await expect(all(exportPages({ db, since: '2031-05-01' }))).rejects.toThrow('since must be a valid Date');
});

it('links after a harvest', async () => {
  const [site, cwd] = [await startSite(PAGES), folderWith()];
  const config = { version: 1, jobs: [{ name: 'site', seeds: [site.url], delayMs: 0, render: 'never' }] };
  writeFileSync(join(cwd, 'jobs.json'), JSON.stringify(config));
  expect((await refsift(['harvest', '--config', 'jobs.json', '--once', '--db', 'h.db'], { cwd })).status).toBe(0);
  expect((await refsift(['export', '--what', 'works', '--db', 'h.db'], { cwd })).records()).toHaveLength(4);
}, 60_000);

it("dedupes and enriches what it extracts, without sending a site's headers to Crossref", async () => {
  const [site, crossref] = [await startSite(PAGES), await startCrossref()];
  const env = { REFSIFT_CACHE: folderWith(), REFSIFT_CROSSREF_URL: crossref.url };
  const flags = [
    '--dedupe',
    '--enrich',
    'crossref',
    '--contact',
    'me@example.org',
    '-H',
    'X-Key: secret',
    '--render',
    'never',
  ];
  const [first, second] = (await refsift(['extract', site.url, `${site.url}/b`, ...flags], { env })).records();
  expect([first.references.length, second.references.length]).toEqual([3, 0]);
  expect(first.references[0]).toMatchObject({ csl: { DOI: MARSH_WORK.DOI }, fromCrossref: ['publisher', 'DOI'] });
  expect(first.references[0].members.map(({ source }: { source: string }) => source)).toEqual([
    site.url,
    `${site.url}/b`,
  ]);
  expect(crossref.requests[0].path).toContain('mailto=me%40example.org');
  expect(crossref.requests[0].headers['x-key']).toBeUndefined();
}, 60_000);

it('parses without Crossref unless asked, and with a warning when it is down', async () => {
  const crossref = await startCrossref();
  crossref.routes['*'] = reply(403);
  const options = {
    input: [marsh[0], marsh[1], ...book].join('\n'),
    env: { REFSIFT_CACHE: folderWith(), REFSIFT_CROSSREF_URL: crossref.url },
  };
  const plain = await refsift(['parse', '-', '--dedupe'], options);
  expect([plain.records().length, crossref.requests.length]).toEqual([2, 0]);
  const down = await refsift(['parse', '-', '--dedupe', '--enrich', 'crossref'], options);
  expect(down).toMatchObject({
    status: 0,
    stdout: plain.stdout,
    stderr: expect.stringContaining('Crossref is not answering'),
  });
}, 60_000);
