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

it("keeps a code's title and section, and a case's court", () => {
  const [code] = parseReferences(['42 U.S.C. § 1983.']);
  const ruling = { csl: { id: 'a', type: 'legal_case', title: 'Holt v. Roy', authority: 'Tidal Court' } } as const;
  const [ris, bibtex, text] = (['ris', 'bibtex', 'text'] as const).map((to) => formatReferences([code, ruling], to));
  expect(code.csl).toMatchObject({ volume: '42', section: '1983' });
  expect(ris).toMatch(/SE {2}- 1983.*PB {2}- Tidal Court/s);
  expect(bibtex).toMatch(/howpublished = \{42 U\.S\.C\. \S+ 1983\}.*institution = \{Tidal Court\}/s);
  expect(text).toMatch(/§ 1983.*Tidal Court/s);
});
