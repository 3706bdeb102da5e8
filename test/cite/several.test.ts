import { expect, it } from 'vitest';
import { extractReferences, parseReferences } from '../../src/index.js';
import { ENTRIES } from './pages.js';

const PLAIN = ENTRIES.map((entry) => entry.replace(/<.*?>/g, ''));
const FIRST = 'Haldane, R. T.; Osei, K. J. Org. Chem. 1988, 53, 210–214';
const SECOND = 'Brandt, S.; Moreau, C. Tetrahedron Lett. 1996, 37, 881–884.';
const LETTERED = `(a) ${FIRST}; (b) ${SECOND}`;
const families = (references: ReturnType<typeof parseReferences>) =>
  references.map(({ csl }) => csl.author?.[0].family);

it('parts lettered works, which share their marker', () => {
  expect(parseReferences(`(7) ${LETTERED}`)).toMatchObject([
    { marker: '(7)', text: FIRST },
    { marker: '(7)', text: SECOND },
  ]);
});

it('parts works that semicolons join', () => {
  const entry = 'H. Tanaka and S. Brandt, Phys. Rev. B 47, 365 (1993); C. Moreau, Phys. Rev. Lett. 71, 494 (1994).';
  expect(families(parseReferences(entry))).toEqual(['Tanaka', 'Moreau']);
});

it.each([
  ['Ibid. 75, 074716 (2006)', 'Tanaka', '75', '074716'],
  ['ibid. 78, 1396 (1997)', 'Tanaka', '78', '1396'],
  ['C. Moreau, ibid. 47, 3184 (1993)', 'Moreau', '47', '3184'],
])('parts "%s" from the article before it, whose journal it takes', (second, family, volume, page) => {
  expect(parseReferences(`H. Tanaka, Phys. Rev. B 47, 365 (1993); ${second}.`)).toMatchObject([
    { csl: { volume: '47', page: '365' } },
    { csl: { author: [{ family }], 'container-title': 'Phys. Rev. B', volume, page } },
  ]);
});

it('parts a work whose authors a rule stands for', () => {
  const entry =
    'Prichard, Owen. 1958. “Grain and Credit.” Rural History 71: 593–629. ———. 1961. The Mills of the Danube. Oxford: Clarendon Press.';
  expect(parseReferences(entry).map(({ csl }) => [csl.author?.[0].family, csl.title, csl.publisher])).toEqual([
    ['Prichard', 'Grain and Credit', undefined],
    ['Prichard', 'The Mills of the Danube', 'Clarendon Press'],
  ]);
});

it('parts a list that is pasted on one line', () => {
  expect(parseReferences(PLAIN.join(' ')).map(({ text }) => text)).toEqual(PLAIN);
});

it.each([
  'Varga, H. (1994). Mills, 1750–1914. Oxford: Clarendon Press. Reprinted in London: Verso, 2004.',
  'Tanaka, H.; Brandt, S. Angew. Chem. 2005, 117, 100; Angew. Chem. Int. Ed. 2005, 44, 98.',
  'Prichard, O. (2003b). Review of Varga, H. (1994), Mills of the lower Danube. Rural History, 14(2), 130–131.',
  'Rapport fait au nom de la commission des finances, séance du 3 mai 1921, par M. Aubert-Lacaze, sénateur. Annales du Sénat. Documents parlementaires. Session ordinaire de 1921. Tome XII, Du 4 janvier au 31 décembre 1921. Paris: Imprimerie nationale, 1922.',
  'H. Tanaka, Phys. Rev. B 47, 365 (1993); Erratum, ibid. 48, 1201 (1994).',
])('leaves one work whole: %s', (entry) => {
  expect(parseReferences(entry).map(({ text }) => text)).toEqual([entry]);
});

it('gives a line, or a string of an array, the record of its first work', () => {
  for (const references of [parseReferences(LETTERED, { split: 'lines' }), parseReferences([LETTERED])]) {
    const [{ text, csl, spans }] = references;
    expect([references.length, text, csl.volume, csl.note]).toEqual([1, LETTERED, '53', undefined]);
    expect(text.slice(spans[0].start, spans[0].end)).toBe('Haldane, R. T.; Osei, K.');
  }
});

it('parts the entries of a page, and gives each work the citing sentence and its own link', () => {
  const linked = LETTERED.replace('Tetrahedron Lett.', '<a href="https://doi.org/10.5555/tl.37">$&</a>');
  const items = [...ENTRIES, linked].map((entry, i) => `<li id="r${i}">${entry}</li>`).join('');
  const { references } = extractReferences(
    `<p>The ring closes <a href="#r5">[6]</a>.</p><h2>References</h2><ol>${items}</ol>`,
  );
  const works = references.slice(ENTRIES.length);
  expect(families(works)).toEqual(['Haldane', 'Brandt']);
  expect(works.map(({ csl }) => csl.DOI)).toEqual([undefined, '10.5555/tl.37']);
  for (const { contexts } of works) expect(contexts).toEqual(['The ring closes [6].']);
});
