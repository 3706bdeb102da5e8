import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { refsift } from '../support/command.js';
import { cslItems } from '../support/csl-schema.js';
import { folderWith } from '../support/folder.js';
import { reply, startSite } from '../support/site.js';

const SAMPLE = readFileSync('fixtures/sample-article.html', 'utf8');
const WORKS = [
  'Lindqvist MK, Okafor N. Sediment budgets of temperate salt marshes. J Estuar Process. 2019;42(3):211-29.',
  'Moreau C, Tanabe H. Creeks as conveyors of mud. Coast Sediment Res. 2015;16(1):87-112.',
  'Zhou W, Petrenko O, Silva AR. Tracing tidal channels in aerial images. Remote Sens Coasts. 2022;7(4):340-8.',
  'Brannigan T, Whitlock E. Plant stems and the settling of silt. Wetl Ecol Lett. 2008;3(2):14-21.',
  'Castellanos R. Ten years of accretion in five estuaries. Mar Geomorphol. 2017;18(2):55-70.',
];
const article = (list: string, head = '') => `<!DOCTYPE html><title>Marshes</title>${head}<h1>Marshes</h1>
  <p>A marsh keeps pace with the sea only while it traps more sediment than storms remove.</p>
  <h2>References</h2>${list}`;
const LOADER = `fetch('list.json').then((response) => response.json()).then((works) => {
  for (const work of works) list.appendChild(document.createElement('li')).textContent = work;
})`;
const SCRIPTED = article('<ol id="list"></ol><img src="figure.png"><script src="load.js"></script>');
const textsOf = (page) => page.references.map(({ text }) => text);

describe('from a server', () => {
  it('extracts a static page without a browser, and a script-loaded list with one', async () => {
    const site = await startSite({
      '/static': article(
        `<ol>${WORKS.map((work) => `<li>${work}`).join('')}</ol>`,
        '<script src="unused.js"></script>',
      ),
      '/scripted': reply(200, { 'content-type': 'text/html', 'set-cookie': 'visit=1' }, SCRIPTED),
      '/load.js': reply(200, { 'content-type': 'text/javascript' }, LOADER),
      '/list.json': (request, response) => response.end(request.headers.cookie ? JSON.stringify(WORKS) : '[]'),
    });
    const urls = ['/static', '/scripted'].map((path) => site.url + path);
    const run = await refsift(['extract', ...urls]);
    expect(run).toMatchObject({ status: 0, stderr: '' });
    expect(run.records().map(({ source }) => source)).toEqual(urls);
    expect(run.records().map(textsOf)).toEqual([WORKS, WORKS]);
    expect(site.paths()).not.toContain('/unused.js');
    expect(site.paths()).not.toContain('/figure.png');
  });

  it('extracts a list whose entries only CSS sets apart and in order', async () => {
    const entries = WORKS.map((work) => `<span>${work}</span>`).toReversed();
    const site = await startSite({
      '/': article(`<div>${entries.join('')}</div>`, '<link rel="stylesheet" href="site.css">'),
      '/site.css': reply(200, { 'content-type': 'text/css' }, 'div { display: flex; flex-direction: column-reverse }'),
    });
    expect((await refsift(['extract', site.url, '--render', 'always'])).records().map(textsOf)).toEqual([WORKS]);
  });

  it("keeps a page's requests from private hosts that the user did not name", async () => {
    const other = await startSite({ '*': '' });
    const site = await startSite({ '/': `<script src="${other.url}/a.js"></script><script src="b.js"></script>` });
    expect((await refsift(['extract', site.url, '--render', 'always'])).status).toBe(0);
    expect(site.paths()).toContain('/b.js');
    expect(other.paths()).toEqual([]);
  });
});

describe('from disk', () => {
  it('renders a saved page with the files beside it, and without the network', async () => {
    const site = await startSite({ '*': '' });
    const cwd = folderWith({
      'page.html': `${SCRIPTED}<script src="${site.url}/a.js"></script><script>fetch('${site.url}/b')</script>`,
      'load.js': LOADER,
      'list.json': JSON.stringify(WORKS),
    });
    expect((await refsift(['extract', 'page.html'], { cwd })).records().map(textsOf)).toEqual([WORKS]);
    expect(site.paths()).toEqual([]);
  });

  it('writes valid CSL in the format that the extension of -o names', async () => {
    const cwd = folderWith();
    expect(await refsift(['extract', '-', '-o', 'out.json'], { cwd, input: gzipSync(SAMPLE) })).toMatchObject({
      status: 0,
      stdout: '',
    });
    const items = cslItems.parse(JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8')));
    expect(items).toHaveLength(6);
    expect(items[0]).toMatchObject({ type: 'article-journal', volume: '42', DOI: '10.5555/jep.2019.0423' });
  });

  it('gives the same output, in order, on one thread and on two', async () => {
    const pages = Array.from({ length: 12 }, (_, i) => [
      `${i}.html`,
      i === 5 ? '%PDF-1.7' : SAMPLE + '<p>Filler.'.repeat(i % 3 ? 0 : 3000),
    ]);
    const cwd = folderWith(Object.fromEntries(pages));
    const [one, two] = await Promise.all(
      ['1', '2'].map((count) => refsift(['extract', '.', '--threads', count], { cwd })),
    );
    expect(two.records().map(({ source }) => source)).toEqual(pages.map(([name]) => `./${name}`));
    expect([two.status, two.stdout, two.stderr]).toEqual([1, one.stdout, one.stderr]);
  });
});

describe('rendering that fails', () => {
  const env = { REFSIFT_BROWSER: '/no/such/browser' };

  it('warns once and goes on when there is no browser', async () => {
    const run = await refsift(['extract', '.'], { cwd: folderWith({ 'a.html': SCRIPTED, 'b.html': SCRIPTED }), env });
    expect(run.status).toBe(0);
    expect(run.records().map(textsOf)).toEqual([[], []]);
    expect(run.stderr.match(/not rendered/g)).toHaveLength(1);
    expect(run.stderr).toMatch(/b\.html: references may be missing: the page says "References"/);
  });

  it('says how to get a browser when one is asked for', async () => {
    const run = await refsift(['extract', '-', '--render', 'always'], { input: SAMPLE, env });
    expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('install Chrome') });
  });

  it('falls back to the static page when a script never ends', async () => {
    const run = await refsift(['extract', '-', '--render-timeout', '1'], {
      input: `${SCRIPTED}<script>for (;;);</script>`,
    });
    expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(/timed out.*static HTML was used/) });
    expect(run.records()[0].document.title).toBe('Marshes');
  });
});

describe('bad input', () => {
  it('gets one line that names it and the cause, and the other inputs come out', async () => {
    const site = await startSite({
      '/slow': () => {},
      '/check': '<p>Please verify that you are human.</p><script src="/solve.js"></script>',
      '/abstract': '<p>Purchase this article for 40 euros.</p>',
      '/paper': reply(200, { 'content-type': 'application/pdf' }, '%PDF-1.7'),
    });
    const cwd = folderWith({ 'good.html': SAMPLE, 'a.png': Buffer.from('89504e470d0a1a0a', 'hex') });
    const causes = {
      'missing\x1b[2J.html': /no such file/,
      [`${site.url}/gone`]: /404/,
      [`${site.url}/slow`]: /timed out/,
      [`${site.url}/paper`]: /PDF/,
      [`${site.url}/check`]: /blocked/,
      [`${site.url}/abstract`]: /paywall/,
      'a.png': /image/,
      'http://': /not a valid URL/,
    };
    const run = await refsift(['extract', ...Object.keys(causes), 'good.html', '--timeout', '2'], { cwd });
    const failures = Object.entries(causes).map(([source, cause]) => ({ source, error: expect.stringMatching(cause) }));
    expect(run.status).toBe(1);
    expect(run.records().slice(0, -1)).toEqual(failures);
    expect(run.records().at(-1).references).toHaveLength(6);
    const lines = run
      .records()
      .slice(0, -1)
      .map(({ source, error }) => `refsift: ${source.replace('\x1b', ' ')}: ${error}\n`);
    expect(run.stderr).toBe(lines.join(''));
    expect(site.paths()).not.toContain('/solve.js');
  });

  it.each([
    [['extract']],
    [['extract', 'a', '--format', 'doc']],
    [['extract', 'a', '--min-confidence', '80']],
    [['extrat']],
  ])('the call %j exits with 2', async (args) => {
    expect(await refsift(args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^refsift: .*\n$/),
    });
  });
});
