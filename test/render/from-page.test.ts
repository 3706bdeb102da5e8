import { afterAll, expect, it } from 'vitest';
import { extractFromPage } from '../../crawler/index.js';
import { launchBrowser } from '../../crawler/render/launch.js';
import { inventedReference } from '../support/journal.js';
import { startSite } from '../support/site.js';

const browser = await launchBrowser(undefined, ['--disable-background-networking', '--site-per-process']);
afterAll(() => browser.close());

const WORKS = [1, 2, 3, 4].map(inventedReference);
const LIST = `<h2>References</h2><ol>${WORKS.map((work) => `<li>${work}`).join('')}</ol>`;
const SHADOWED = `<div id="host"></div><script>function Node() {}
  host.attachShadow({ mode: 'closed' }).innerHTML = ${JSON.stringify(LIST)}</script>`;
const textsOf = ({ references }) => references.map(({ text }) => text);

it("reads the user's page as it stands, with its shadow roots and other sites' frames", async () => {
  const site = await startSite({
    '/article': (request, response) =>
      response.end(`<title>Marshes</title>${request.headers.cookie ? SHADOWED : '<h2>References (4)</h2>'}`),
    '/framed': (_, response) =>
      response.end(`<h2>References</h2><iframe src="//localhost:${site.port}/list"></iframe>`),
    '/list': SHADOWED,
  });
  const page = await browser.newPage();
  await page.goto(`${site.url}/article`);
  expect(await extractFromPage(page)).toMatchObject({ references: [], warnings: [expect.stringContaining('(4)')] });

  await page.context().addCookies([{ name: 'session', value: '1', url: site.url }]);
  await page.reload();
  const result = await extractFromPage(page);
  expect(textsOf(result)).toEqual(WORKS);
  expect(result).toMatchObject({ document: { title: 'Marshes', URL: page.url() }, warnings: [] });

  await page.goto(`${site.url}/framed`);
  const framed = await extractFromPage(page, { ignore: 'li:first-child' });
  expect([textsOf(framed), framed.warnings]).toEqual([WORKS.slice(1), []]);

  await page.close();
  await expect(extractFromPage(page)).rejects.toThrow('the page could not be read: it has been closed');
  await expect(extractFromPage('https://example.org')).rejects.toThrow('takes a Playwright page');
});
