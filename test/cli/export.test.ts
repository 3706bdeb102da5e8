import { load } from 'cheerio';
import { expect, it } from 'vitest';
import { exportText } from '../../crawler/export/export-text.js';
import { linkDatabase } from '../../crawler/index.js';
import { withStore } from '../../crawler/store/store.js';
import { refsift } from '../support/command.js';
import { crawlable } from '../support/crawling.js';
import { all } from '../support/databases.js';
import { article, hub } from '../support/journal.js';

const head = '<meta name="citation_doi" content="10.5555/one">';
const DEPOSIT = { format: 'crossref', depositor: 'Firth Press', mailto: 'me@example.org' };

async function harvested() {
  const site = await crawlable({ '/': hub('/a', '/b'), '/a': article(1, { head }), '/b': article(2) });
  await site.crawl();
  const exported = (request) =>
    withStore(site.db, async ({ db }) => (await all(exportText(db, { what: 'pages', ...request }, () => {}))).join(''));
  return { site, exported };
}

it('writes a deposit, and says what it lacks', async () => {
  const { site } = await harvested();
  const run = (...args: string[]) => refsift(['export', '--db', site.db, ...args], { env: { REFSIFT_MAILTO: '' } });
  const deposit = await run('-f', 'crossref', '--depositor', 'Firth Press', '--mailto', 'me@example.org');
  expect(deposit).toMatchObject({ status: 0, stderr: expect.stringContaining('1 article without a DOI') });
  expect(load(deposit.stdout, { xml: true })('citation')).toHaveLength(5);
  expect(await run('-f', 'crossref', '--depositor', 'P')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--mailto'),
  });
});

it('writes the articles with their counts in every format, and names them in the CSV of references', async () => {
  const { site, exported } = await harvested();
  const { title } = (await site.pages())[0].document;
  const counts = {
    ...{ jsonl: '"referenceCount":5', csl: '"referenceCount":5', csv: `${site.url}/a,5,`, text: '  5  ' },
    ...{ bibtex: 'References: 5', ris: 'References: 5', jats: 'References: 5' },
  };
  for (const [format, count] of Object.entries(counts)) {
    const text = await exported({ what: 'articles', format });
    expect([text.includes(count), text.replace(/[{}]/g, '').includes(title)], format).toEqual([true, true]);
  }
  expect(await exported({ format: 'csv', bom: true })).toMatch(
    new RegExp(`^\ufeffsource,.*\n.*,${title},10.5555/one,,\n`),
  );
});

it('deposits the whole list of an article that has gained a reference', async () => {
  const { site, exported } = await harvested();
  const since = new Date(Date.now() + 1);
  site.routes['/a'] = article(1, { head, references: 6 });
  await site.crawl();
  expect((await exported({ format: 'ris', since })).match(/^TY/gm)).toHaveLength(1);
  expect((await exported({ ...DEPOSIT, since, minConfidence: 1 })).match(/<unstructured/g)).toHaveLength(6);
});

it('counts only the confident references to a work', async () => {
  const { site, exported } = await harvested();
  await linkDatabase({ db: site.db });
  const confidences = (await site.pages()).flatMap((page) => page.references.map(({ confidence }) => confidence));
  const minConfidence = Math.max(...confidences);
  const sure = confidences.filter((confidence) => confidence === minConfidence).length;
  const works = (await exported({ what: 'works', format: 'jsonl', minConfidence })).trim().split('\n');
  expect(sure).toBeLessThan(confidences.length);
  expect(works.map((line) => JSON.parse(line).citedBy)).toEqual([...Array(sure).fill(1), 0, 0]);
});
