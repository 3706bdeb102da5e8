import { expect, it } from 'vitest';
import { landingPageOf } from '../../../crawler/oai/landing-page.js';
import { crawlable } from '../../support/crawling.js';
import { article } from '../../support/journal.js';
import { redirect, reply } from '../../support/site.js';

const envelope = (content: string) =>
  `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><responseDate>2024-05-10T12:00:00Z</responseDate><request/>${content}</OAI-PMH>`;
const error = (code: string) => `<error code="${code}">Sorry</error>`;
const part = (records: string[], token?: string) =>
  `<ListRecords>${records.join('')}${token === undefined ? '' : `<resumptionToken cursor="0">${token}</resumptionToken>`}</ListRecords>`;
const deleted = (n: number) =>
  `<record><header status="deleted"><identifier>oai:j:${n}</identifier><datestamp>2024-05-11</datestamp></header></record>`;

/** A repository of three articles. `answers` are those to its next `ListRecords` requests. */
async function repository({ granularity = 'YYYY-MM-DD', path = '/j/oai' } = {}) {
  const site = await crawlable({ '/1': article(1), '/2': article(2), '/3': article(3) });
  const answers: string[] = [];
  const queries: string[] = [];
  site.routes[path] = ({ url = '' }, response) => {
    const query = decodeURIComponent(url.split('?')[1] ?? '');
    const isList = query.includes('verb=ListRecords');
    if (isList) queries.push(query.replace('verb=ListRecords&', ''));
    const identify = `<Identify><granularity>${granularity}</granularity></Identify>`;
    const content = isList ? answers.shift() : query.includes('verb=Identify') ? identify : error('badVerb');
    response.setHeader('content-type', 'text/xml').end(envelope(content ?? ''));
  };
  return {
    ...site,
    queries,
    record: (n: number, at = `/${n}`) =>
      `<record><header><identifier>oai:j:${n}</identifier><datestamp>2024-05-01</datestamp></header><metadata><oai_dc:dc>
      <dc:title>Salt & silt</dc:title><dc:identifier>${site.url}${at}</dc:identifier></oai_dc:dc></metadata></record>`,
    harvest(...replies: string[]) {
      queries.length = 0;
      answers.push(...replies);
      return site.crawl({ seeds: [site.url + path] });
    },
  };
}

it.each([
  ['YYYY-MM-DD', '/j/oai', '', '2024-05-09'],
  ['YYYY-MM-DDThh:mm:ssZ', '/catalogue', undefined, '2024-05-10T11:59:59Z'],
])('follows tokens, and then asks for changes in %s', async (granularity, path, lastToken, from) => {
  const { harvest, record, queries, stored } = await repository({ granularity, path });
  await harvest(part([record(1)], 'a/b &amp;c'), part([record(2)], lastToken));
  expect(queries).toEqual(['metadataPrefix=oai_dc', 'resumptionToken=a/b &c']);
  expect(await stored()).toEqual({ '/1': 5, '/2': 5 });
  expect(await harvest(error('noRecordsMatch'))).toMatchObject({ state: 'finished', pages: 0, failedSeeds: [] });
  expect(queries).toEqual([`metadataPrefix=oai_dc&from=${from}`]);
});

it('begins again when a token has expired', async () => {
  const { harvest, record, stored } = await repository();
  const first = part([record(1)], 't');
  await harvest(first, error('badResumptionToken'), first, part([record(2)]));
  expect(await stored()).toEqual({ '/1': 5, '/2': 5 });
});

it('fails the seed of a list that breaks off, and asks for all of it next time', async () => {
  const { harvest, record, queries } = await repository();
  const { failedSeeds } = await harvest(part([record(1)], 't'), error('badArgument'));
  expect(failedSeeds).toMatchObject([{ message: expect.stringContaining('badArgument') }]);
  expect(await harvest(part([record(1), record(2)]))).toMatchObject({ newArticles: 1 });
  expect(queries).toEqual(['metadataPrefix=oai_dc']);
});

it('marks a deleted record as gone, and asks again for a page that failed', async () => {
  const { harvest, record, routes, pages } = await repository();
  routes['/2'] = reply(403);
  await harvest(part([record(1), record(2)]));
  expect(await harvest(error('noRecordsMatch'))).toMatchObject({ failed: { blocked: 1 }, failedSeeds: [] });
  routes['/2'] = article(2);
  expect(await harvest(part([deleted(1), deleted(9)]))).toMatchObject({ gone: 1, newArticles: 1 });
  expect(await pages()).toMatchObject([{ goneSince: '2024-05-11T00:00:00.000Z', references: { length: 5 } }, {}]);
});

it.each([
  ['the first', 1, '/2'],
  ['the second', 2, '/1'],
])('keeps an article that was deposited twice, when %s record is deleted', async (_, number, left) => {
  const { harvest, record, routes, pages, url } = await repository();
  Object.assign(routes, { '/2': article(1), '/handle/1': redirect('/1'), '/handle/2': redirect('/2') });
  await harvest(part([record(1, '/handle/1'), record(2, '/handle/2')]));
  expect(await harvest(part([deleted(number)]))).not.toHaveProperty('gone');
  const [kept, ...others] = await pages();
  expect([kept, others]).toEqual([expect.objectContaining({ source: url + left }), []]);
  expect(kept).not.toHaveProperty('goneSince');
  expect(await harvest(part([deleted(3 - number)]))).toMatchObject({ gone: 1 });
});

it.each(['in one part', 'first', 'last'])('keeps an article whose identifier changes, deleted %s', async (order) => {
  const { harvest, record, pages } = await repository();
  await harvest(part([record(1)]));
  const both = order === 'last' ? [record(7, '/1'), deleted(1)] : [deleted(1), record(7, '/1')];
  await (order === 'in one part' ? harvest(part(both)) : harvest(part([both[0]], 't'), part([both[1]])));
  expect((await pages()).map((page) => 'goneSince' in page)).toEqual([false]);
});

it('follows a record to its new URL', async () => {
  const { harvest, record, routes, stored } = await repository();
  await harvest(part([record(1)]));
  Object.assign(routes, { '/1': reply(404), '/archive/1': article(1, { references: 4 }) });
  expect(await harvest(part([record(1, '/archive/1')]))).toMatchObject({ newArticles: 0, newReferences: 0 });
  expect(await stored()).toEqual({ '/archive/1': 4 });
});

it('says so when robots.txt disallows the endpoint', async () => {
  const { harvest, routes } = await repository({ path: '/cgi/oai2' });
  routes['/robots.txt'] = 'User-agent: *\nDisallow: /cgi/';
  const message = expect.stringMatching(/^robots.txt disallows this OAI-PMH endpoint.*EPrints/);
  expect((await harvest()).failedSeeds).toMatchObject([{ cause: 'robots', message }]);
});

it.each([
  ['OJS', '/j/oai', ['https://doi.org/10.5555/1', '~/j/article/view/7'], ['~/j/article/view/7/9'], '/j/article/view/7'],
  ['EPrints', '/cgi/oai2', ['~/7/1/paper.pdf', 'Varga, I. (2020) Tides.'], ['~/7/'], '/7/'],
  ['DSpace', '/server/oai/request', ['http://hdl.handle.net/123/45'], [], '/handle/123/45'],
])('finds the page of a record of %s', (_, endpoint, identifiers, relations, page) => {
  const origin = 'https://repository.example.org';
  const onSite = (values: string[]) => values.map((value) => value.replace('~', origin));
  const record = { identifier: '', isDeleted: false, identifiers: onSite(identifiers), relations: onSite(relations) };
  expect(landingPageOf(record, origin + endpoint)?.url).toBe(origin + page);
});
