import { expect, it } from 'vitest';
import { linkReferences, parseReferences } from '../../src/index.js';
import { dedupeLists } from '../../src/link/dedupe.js';
import { affinity, groupOf } from '../../src/link/group.js';
import { profileOf } from '../../src/link/profile.js';
import { cited } from '../support/cited.js';

const clusters = (texts: string[]) => linkReferences(texts.map((text) => cited(text))).map(({ indices }) => indices);
const deduped = (...lists: string[][]) =>
  dedupeLists(lists.map((texts, i) => ({ source: `${i}`, references: parseReferences(texts) }))).flat();

it.each([
  ['ISO. (2006). ISO %:2006 Environmental management: Life cycle assessment. Geneva: ISO.', '14040', '14044'],
  ['Standards Office. BS %: Methods for testing harbour mud. London; 2006.', '812', '813'],
  [
    'Harbour Health Office. (2020). Shellfish poisoning: situation report, %. Leeds: Harbour Health Office.',
    '51',
    '73',
  ],
  ['Harbour Health Office. Shellfish poisoning situation report – %. 2020.', '51', '73'],
  ['Harbour Health Office (2020). Shellfish poisoning in the estuary (Situation Report No. %). Leeds.', '51', '73'],
  ['Harbour Fund. (2021). Coastal economic outlook, % 2021. Leeds: Harbour Fund.', 'March', 'October'],
  ['Harbour Fund. Coastal economic outlook. Leeds: Harbour Fund; % 2021.', 'March', 'October'],
  ['Harbour Fund. (2021). Coastal economic forecast: % 2021. Leeds: Harbour Fund.', 'Spring', 'Autumn'],
  ['Hafenamt (2021): Monatsbericht zur Lage der Fischerei % 2021. Kiel: Hafenamt.', 'März', 'Oktober'],
  ['Tide Panel. (2014). Report of working group % on the state of the marshes. Leeds: Tide Panel.', 'II', 'III'],
  ['Tide Panel. (2014). The % assessment of the state of the northern marshes. Leeds: Tide Panel.', 'fourth', 'fifth'],
  ['Ito, K. (2020). Mudflat: tools for tidal data (Version %) [Computer software]. Leeds: Aire Press.', '2.1', '3.4'],
])('keeps a series apart, and joins the citations of each of its works: %s', (pattern, ...values) => {
  const [one, two] = values.map((value) => pattern.replace('%', value));
  const respelt = (text: string) => text.replace(/(?<=\p{Ll}{3})\p{Ll}(?=\p{Ll}{3})/u, '');
  expect(clusters([one, two, respelt(one), respelt(two)])).toEqual([
    [0, 2],
    [1, 3],
  ]);
});

it('joins a work whose title has numbers, however they are printed', () => {
  const work = (years: string) => `Ito, K. (2004). Harbour traffic in the north, ${years}. Leeds: Aire Press.`;
  expect(clusters(['1990-2000', '19902000', '1990–2000'].map(work))).toEqual([[0, 1, 2]]);
});

it('needs no score for one report in two years, unless its number is short or the years are far apart', () => {
  const report = (number: string, year: number) =>
    groupOf(
      profileOf({
        csl: { ...cited(lettered('')).csl, type: 'report', number, issued: { 'date-parts': [[year]] } },
      }),
    );
  const isOne = (number: string, year: number) => affinity(report(number, 2000), report(number, year), () => -1) > 0;
  expect([isOne('TR-412', 2001), isOne('4', 2001), isOne('TR-412', 2008)]).toEqual([true, false, false]);
});

const lettered = (letter: string, title = 'Guidance on the dredging of tidal harbours') =>
  `Harbour Office (2020${letter}). ${title}. Leeds: Harbour Office.`;

it("keeps 2020a and 2020b of one list apart, but takes another list's letters for its own", () => {
  expect(deduped([lettered('a'), lettered('b')])).toHaveLength(2);
  expect(deduped([lettered('a')], [lettered('b')])).toHaveLength(1);
});

const paper = (page: number) => `Ito K, Varga E. Salt in the soils of tidal marshes. Soil Lett. 1991;3:${page}-120.`;

it('takes another page for a slip between two lists, and for another work within one', () => {
  expect(deduped([paper(101)], [paper(102)])).toHaveLength(1);
  expect(deduped([paper(101), paper(102)])).toHaveLength(2);
});

it('knows many lists that were pasted into one', () => {
  expect(deduped(Array.from({ length: 12 }, (_, i) => paper(101 + (i % 2))))).toHaveLength(1);
});

it('leaves it to the score whether a DOI that has lost a hyphen is the same', () => {
  const doi = (text: string, suffix: string) => `${text} doi:10.5555/${suffix}`;
  const other = 'Varga, E. (1994). Nocturnal foraging of barn owls. Avian Field Studies, 12, 45-61.';
  expect(clusters([doi(lettered(''), 'a-12'), doi(lettered(''), 'a12'), doi(other, 'a1-2')])).toEqual([[0, 1], [2]]);
});
