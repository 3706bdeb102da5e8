import { expect, it } from 'vitest';
import { formatReferences, parseReferences } from '../../src/index.js';

const bibtexOf = (text: string) => formatReferences(parseReferences([text]), 'bibtex');
const ARTICLE = 'Salt in the soils of tidal marshes. Soil Lett. 1991;3:101-120.';

it.each([
  'Ito K, Varga E, et al.',
  'Ito, K. et al.',
  'ITO, K. et al.',
  'Ito K and others.',
  '王明, 李华, 等.',
  'Ito, K. u. a.:',
])('keeps the "et al." of %s', (names) =>
  expect(bibtexOf(`${names} ${ARTICLE}`)).toMatch(/author = \{.* and others\}/),
);

it.each(['Ito K, Varga E.', 'Ito K, Etal E.A.', 'Ito K, Varga U. A.'])('finds no "et al." in %s', (names) => {
  expect(bibtexOf(`${names} ${ARTICLE}`)).not.toContain('others');
});

it('names the language of a title that is plainly not English', () => {
  expect(bibtexOf('Voss, I. (1987): Die Geschichte der Häfen und Werften. Kiel: Förde.')).toContain('ngerman');
  expect(bibtexOf(`Ito K. ${ARTICLE}`)).not.toContain('lang');
});
