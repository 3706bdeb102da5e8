import { describe, expect, it } from 'vitest';
import { listReferences } from '../../../crawler/store/browse.js';
import { savePage } from '../../../crawler/store/pages.js';
import { searchWorks } from '../../../crawler/store/read-works.js';
import { saveWorks } from '../../../crawler/store/works.js';
import { ENGINES, useDatabases } from '../../support/databases.js';

const { newStore } = useDatabases();

const WORKS = [
  { title: 'O3 over marshes', author: [{ family: 'Voss' }, { family: 'Sæther' }], DOI: '10.5555/mud(2).31' },
  { title: 'Of 30 islands', author: [{ family: 'Anderson', given: 'O.' }], 'container-title': '3 Tides' },
  { title: '潮汐湿地', publisher: 'Skerry House', DOI: '10.5555/mud(2).312', issued: { 'date-parts': [[2020]] } },
];

describe.each(ENGINES)('a search on %s', (engine) => {
  it('finds works as people cite them', async () => {
    const store = await newStore(engine);
    const works = WORKS.map((csl, i) => ({
      id: i + 1,
      csl: { id: '', type: 'book' as const, ...csl },
      text: '',
      citedBy: 0,
    }));
    await store.write((db) => saveWorks(db, works));
    const expected = {
      'Voss et al.': 'W1',
      'voss and saether': 'W1',
      'Voss & Sæther': 'W1',
      'https://doi.org/10.5555/MUD%282%29.31': 'W1',
      'doi: 10.5555/mud(2).312': 'W3',
      '10.5555/mu': 'W1 W3',
      o3: 'W1',
      and: 'W2',
      'skerry (2020a)': 'W3',
      湿地2020: 'W3',
      地湿: '',
      '': 'W1 W2 W3',
    };
    for (const [query, ids] of Object.entries(expected)) {
      expect((await searchWorks(store.db, query)).items.map(({ id }) => id).join(' '), query).toBe(ids);
    }
  });

  it('finds references whatever their case and accents', async () => {
    const store = await newStore(engine);
    const texts = ['MÜLLER, É. Salt [100%].', 'Иванов И. Соль.', '潮汐湿地'];
    const rest = { csl: { id: 'x', type: 'book' as const }, spans: [], marker: '', section: '', contexts: [] };
    const references = texts.map((text) => ({ text, confidence: 0.5, ...rest }));
    await store.write((db) => savePage(db, { url: 'a', document: rest.csl, references, modelVersion: '' }));
    const expected = { 'salt muller': [0], 'é. [100%': [0], иванов: [1], 湿地: [2], 'salt соль': [] };
    for (const [q, places] of Object.entries(expected)) {
      const { items } = await listReferences(store, { q, order: 'stored', offset: 0, limit: 9 });
      expect(
        items.map(({ text }) => texts.indexOf(text)),
        q,
      ).toEqual(places);
    }
  });
});
