import { expect, it } from 'vitest';
import { extractAll } from '../../../crawler/extract/extract-all.js';
import { crawlable } from '../../support/crawling.js';
import { all } from '../../support/databases.js';
import { article } from '../../support/journal.js';
import { reply } from '../../support/site.js';

it("holds a seed to a sitemap's limit, and a page to a page's", async () => {
  const padding = `<!--${' '.repeat(40_000)}-->`;
  const site = await crawlable({
    '/map.xml': `<urlset>${padding}<url><loc>/article/1</loc></url><url><loc>/article/2</loc></url></urlset>`,
    '/article/1': article(1),
    '/article/2': article(2) + padding,
  });
  await site.crawl({ seeds: [`${site.url}/map.xml`], maxBytes: 30_000 });
  expect(await site.stored()).toEqual({ '/article/1': 5, '/article/2': expect.stringContaining('larger') });
});

it('takes a JSON feed that is served as plain JSON', async () => {
  const feed = { version: 'https://jsonfeed.org/version/1.1', title: 'New', items: [{ id: '1', url: '/article/1' }] };
  const site = await crawlable({
    '/feed': reply(200, { 'content-type': 'application/json' }, JSON.stringify(feed)),
    '/article/1': article(1),
  });
  await site.crawl({ seeds: [`${site.url}/feed`] });
  expect(await site.stored()).toEqual({ '/article/1': 5 });
});

it('follows a Refresh header, in a crawl and for one page', async () => {
  const site = await crawlable({ '/': reply(200, { refresh: '0;URL=/article/1' }), '/article/1': article(1) });
  await site.crawl();
  expect(await site.stored()).toEqual({ '/article/1': 5 });
  expect(await all(extractAll([site.url], { render: 'never' }))).toMatchObject([{ references: { length: 5 } }]);
});
