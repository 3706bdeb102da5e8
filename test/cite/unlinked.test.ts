import { expect, it } from 'vitest';
import { extractReferences } from '../../src/index.js';
import { BIBLIOGRAPHY, ENTRIES } from './pages.js';

const NUMBERED = `<h2>References</h2>${ENTRIES.map((entry, i) => `<p>[${i + 1}] ${entry}</p>`).join('')}`;

/** For each entry, the first words of the sentences that cite it. */
function citing(text: string, list: string): string[] {
  const { references } = extractReferences(`<h1>Mills</h1><p>${text}</p>${list}`);
  return references.map(({ contexts }) => contexts.map((sentence) => sentence.split(' ')[0]).join());
}

it('finds citations by name and year', () => {
  const text = `Rivers were shared (Okafor &amp; Lind, 2011; Varga 1994: 12). Tanaka et al. (2016) count the weirs.
    Credit was dear (Prichard 2003a, b). Loans were small (Prichard, 2003b). In 1994 the mill burnt down.
    Nothing says which (Prichard 2003). Varga's (1994) map shows it.`;
  expect(citing(text, BIBLIOGRAPHY)).toEqual(['Rivers', 'Credit', 'Credit,Loans', 'Tanaka', "Rivers,Varga's"]);
});

it.each([
  'Rivers were shared [1, 3–4]. Credit was dear [2, p. 7]. Shares lie in [0, 1].',
  'Rivers were shared.<sup>1,3–4</sup> Credit was dear.<sup>2</sup> Ponds held 5 m<sup>3</sup> each.',
  'Rivers were shared (1, 3-4). Credit was dear (2).',
])('finds citations by number: %s', (text) => {
  expect(citing(text, NUMBERED)).toEqual(['Rivers', 'Credit', 'Rivers', 'Rivers', '']);
});

it('takes a stray number for no citation', () => {
  expect(citing('The flow is given by equation (2).', NUMBERED)).toEqual(['', '', '', '', '']);
});
