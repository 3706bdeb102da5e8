import { expect } from 'vitest';
import { savePage } from '../../crawler/store/pages.js';
import { withStore } from '../../crawler/store/store.js';
import type { Reference } from '../../src/reference.js';
import { refsift } from '../support/command.js';
import { startSite } from '../support/site.js';
import { eventually, PAGE, type Scenarios, type Setting } from './setting.js';

const SURNAMES = ['Ames', 'Brandt', 'Castell', 'Dunne', 'Eide', 'Farrow', 'Grieg', 'Holm', 'Ibsen', 'Jónsson'];

/** Stores three articles of ten references each. */
async function storeArticles({ db, server }: Setting) {
  for (const [n, subject] of ['Peat', 'Reeds', 'Shingle'].entries()) {
    const texts = SURNAMES.map(
      (name, i) => `${name}, A., & Quist, B. (19${n + 7}${i}). ${subject} of ${name}land. Oslo: Nordvik.`,
    );
    const parsed: Reference[] = (await server.call('POST /api/parse', { references: texts })).json.references;
    const references = parsed.map((one, i) => ({
      ...one,
      confidence: 0.5 + 0.04 * i + 0.01 * n,
      marker: `${i + 1}`,
      section: 'Works cited',
      contexts: [],
    }));
    const url = `https://example.org/${subject}`;
    const title = `A survey of ${subject} and O${n + 2}`;
    const document = { id: url, type: 'article-journal' as const, title, DOI: `10.5555/survey.${n + 3}` };
    const page = { url, document, references, unresolved: [{ marker: '4', text: 'Ibid., 9.' }], modelVersion: '' };
    await withStore(db, (store) => store.write((to) => savePage(to, page)));
  }
}

export const storeScenarios: Scenarios = {
  async 'searches and filters the store, and keeps its place'(setting) {
    await storeArticles(setting);
    const user = await setting.open('#review?q=Nordvik');
    await user.sees('30 matching references');
    await user.edit('Peat of Amesland');
    await user.save();
    await user.press('Next');
    await user.sees('25–30 of 30');
    const last = await user.texts();
    expect([last.length, last[0]]).toEqual([6, expect.stringContaining('Reeds of Ibsenland')]);
    await user.page.reload();
    await eventually(() => user.texts()).toEqual(last);
    await user.goTo('Extract');
    await user.goTo('Review');
    await eventually(() => user.texts()).toEqual(last);

    await user.press('Checked');
    await eventually(() => user.texts()).toEqual([expect.stringContaining('Peat of Amesland')]);
    await user.press('Unchecked');
    await user.sees('29 matching references');
    await user.type(user.page.getByRole('searchbox'), 'reeds JONSSON');
    await user.sees('1 matching reference');
    await user.page.reload();
    await user.sees('Works cited · 10', user.card('Reeds of Jónssonland'));
    await user.press('Its list');
    await user.sees('10 matching references');
    await user.sees('1 unresolved citation');
    expect((await user.texts()).map((text) => text.split(',')[0])).toEqual(SURNAMES);
  },

  async 'finds works as they are cited, keeps the search on Back, and links an article'(setting) {
    await storeArticles(setting);
    const user = await setting.open('#works');
    await user.sees('The most cited come first');
    const search = user.page.getByRole('searchbox');
    // No two counts in a row are alike, so that each is that of its own search.
    const counts = {
      'https://doi.org/10.5555/survey.4': 1,
      'Holm et al.': 3,
      o3: 1,
      Nordvik: 30,
      'Holm and Quist 1987': 1,
    };
    for (const [words, count] of Object.entries(counts)) {
      await user.type(search, words);
      await user.sees(new RegExp(`^${count} works?$`));
    }
    await user.goTo('Learn');
    await user.sees('Learn from your corrections');
    await user.page.goBack();
    await user.press('cited by 1 work');
    await user.sees('A survey of Reeds');
    expect(await search.inputValue()).toBe('Holm and Quist 1987');

    await user.type(search, 'survey peat');
    const link = user.page.getByRole('link', { name: 'A survey of Peat' });
    expect(await link.getAttribute('href')).toBe('https://example.org/Peat');
  },

  async 'corrects and removes stored references, which outlasts a crawl'({ db, open, server }) {
    const other = PAGE.replaceAll('nte.2024.0091', 'nte.2025.0007').replaceAll(
      'Winter storms and the recovery',
      'Birds',
    );
    const site = await startSite({ '/': '<a href="/a">a</a> <a href="/b">b</a>', '/a': PAGE, '/b': other });
    const crawl = () => refsift(['crawl', site.url, '--db', db, '--delay', '0', '--threads', '1', '--render', 'never']);
    const exported = async (pattern: RegExp) =>
      (await server.call('GET /api/export?format=bibtex')).text.match(pattern)?.length;
    const works = async (q: string) => (await server.call(`GET /api/works?q=${q}`)).json.items;
    await crawl();

    const user = await open('#review?q=Brannigan');
    await user.edit('Brannigan');
    await user.label('Edinburgh', 'Edinburgh', 'series');
    await user.save();
    await user.page.locator('.card [data-field=series]').nth(1).waitFor();
    await eventually(async () => (await works('brannig'))[0]?.csl['collection-title']).toBe('Edinburgh');

    await user.type(user.page.getByRole('searchbox'), 'Zhou');
    await user.press('Remove', user.card('Zhou'));
    await user.sees('0 matching references');
    await user.press('Put back', user.card('Zhou'));
    await user.edit('Zhou');
    await user.save();
    await user.press('Remove', user.card('Zhou'));
    await eventually(() => works('Zhou')).toEqual([]);

    for (const path of ['/a', '/b']) site.routes[path] = String(site.routes[path]).replace('55–70', '55–71');
    await crawl();
    const counts = [/55--71/g, /series = \{Edinburgh\}/g, /Zhou/g].map(exported);
    expect(await Promise.all(counts)).toEqual([2, 2, undefined]);
    await user.press('Removed');
    await user.page.reload();
    await user.sees('2 matching references');
    await user.press('Put back', user.card('Zhou'));
    await user.sees('0 matching references');
    expect(await exported(/Zhou/g)).toBe(2);
  },
};
