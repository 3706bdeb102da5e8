import { describe, expect, it } from 'vitest';
import { canonicalRecord } from '../../src/link/canonical.js';
import { FEATURE_NAMES, pairFeatures } from '../../src/link/features.js';
import { affinity, changedKeys, groupKeys, groupOf, joinedGroups } from '../../src/link/group.js';
import { keysOf } from '../../src/link/keys.js';
import { marksOf } from '../../src/link/marks.js';
import { partition } from '../../src/link/partition.js';
import { profileOf, withPagesOf } from '../../src/link/profile.js';
import { rerank } from '../../src/link/rerank.js';
import { predict } from '../../src/link/scorer.js';
import { digitsOf, hasNearly, majorWords, nameLikeness, wordsOf } from '../../src/link/text.js';
import { seededRandom } from '../../src/random.js';
import type { CslItem } from '../../src/csl.js';
import { boost } from '../../training/link/boost.js';

describe('text', () => {
  it.each([
    ['Größe, ÉTÉ 2007b', ['grosse', 'ete', '2007', 'b']],
    ['湿地のpH', ['湿', '地', 'の', 'ph']],
    ['ﬁne ２１', ['fine', '21']],
  ])('reads %s', (text, words) => expect(wordsOf(text)).toEqual(words));

  it.each([
    ['sediment', true],
    ['sedimant', true],
    ['esdiment', true],
    ['sedment', true],
    ['sediiment', true],
    ['sentiment', false],
  ])('finds %s nearly: %s', (word, isFound) => expect(hasNearly('onsedimentflow', word)).toBe(isFound));

  it.each([
    ['Proc Natl Acad Sci', 'Proceedings of the National Academy of Sciences', 1],
    ['JCG', 'Journal of Coastal Geology', 1],
    ['Soil Letters', 'Avian Field Studies', 0],
  ])('likens %s to %s', (a, b, value) => expect(nameLikeness(majorWords(a), majorWords(b))).toBe(value));

  it('reads numbers', () => expect(['XIV', 'S012', 'e100', 'n/a'].map(digitsOf)).toEqual(['14', '12', '100', '']));
});

it.each([
  ['Granite. Part II', '2'],
  ['Granite, part one: field data', '1'],
  ['Granit, Teil 3', '3'],
  ['Granite. IV. Weathering', '4'],
  ['Granite (2)', '2'],
  ['花崗岩の研究（二）', '2'],
  ['Type II diabetes in adults', undefined],
  ['The part played by granite', undefined],
  ['What I learned from granite', undefined],
])('finds the part of %s', (title, part) => {
  expect(marksOf({ id: '', type: 'article-journal', title }, title).part).toBe(part);
});

describe('the canonical record', () => {
  const record = (...members: Partial<CslItem>[]) =>
    canonicalRecord(members.map((member) => ({ value: { id: 'a', type: 'article-journal', ...member }, weight: 1 })));
  const issued = (...parts: number[]) => ({ issued: { 'date-parts': [parts] } });

  it.each<[string, Partial<CslItem>[], Partial<CslItem>]>([
    [
      'a subtitle',
      [{ title: 'Salt meadows' }, { title: 'Salt meadows: a history' }],
      { title: 'Salt meadows: a history' },
    ],
    [
      'no lone tail',
      [{ title: 'Salt meadows. Leeds' }, ...Array(3).fill({ title: 'Salt meadows' })],
      { title: 'Salt meadows' },
    ],
    ['accents and lower case', [{ title: 'ETE' }, { title: 'Ete' }, { title: 'Été' }], { title: 'Été' }],
    ['the year of most, in its fullest form', [issued(1990), issued(1991), issued(1991, 5)], issued(1991, 5)],
    ['a whole range', [{ page: '45' }, { page: '45' }, { page: '45-61' }], { page: '45-61' }],
    ['a DOI that one has', [{}, {}, { DOI: '10.5555/a' }], { DOI: '10.5555/a' }],
    ["no note of one citation's", [{ note: 'see p. 4' }, {}], {}],
    ['no field of another kind of work', [{}, {}, { type: 'report', genre: 'Working paper' }], {}],
  ])('has %s', (_, members, expected) => {
    expect(record(...members)).toEqual({ id: 'a', type: 'article-journal', ...expected });
  });
});

it('re-ranks only the parse that the others contradict, in any labels', () => {
  const parse = (text: string, cut: string, probability: number) => ({
    spans: [
      { label: 'who', start: 0, end: text.indexOf(cut) },
      { label: 'what', start: text.indexOf(cut), end: text.length },
    ],
    probability,
  });
  const [damaged, ...clean] = [
    'E Varga Barn owls at night',
    'Varga, E.: Barn owls at night',
    'Varga (1994) Barn owls at night',
  ];
  const [first, second] = [parse(damaged, 'owls', 0.8), parse(damaged, 'Barn', 0.1)];
  const others = clean.map((text) => ({
    text,
    parse: parse(text, 'Barn', 0.9),
    weight: 1,
    alternatives: () => [parse(text, 'owls', 0.01)],
  }));
  const own = { text: damaged, parse: first, weight: 1, alternatives: () => [first, second] };
  expect(rerank([own, ...others])).toEqual([second, ...others.map((other) => other.parse)]);
  expect(rerank([own])).toEqual([first]);
});

it('boosts trees that learn what is unknown, and keep to their directions', () => {
  const random = seededRandom(1);
  const examples = Array.from({ length: 600 }, () => {
    const row = [random() < 0.2 ? NaN : random(), random()];
    return { row, isSame: (Number.isNaN(row[0]) || row[0] > 0.5) !== random() < 0.1, weight: 1 };
  });
  const forest = boost(examples, [1, -1], { trees: 20, depth: 3, rate: 0.3, penalty: 1, featureShare: 1 }, random);
  expect([0.2, 0.8, NaN].map((value) => predict(forest, [value, 0.5]) > 0)).toEqual([false, true, true]);
  for (let value = 0; value < 1; value += 0.05) {
    expect(predict(forest, [value + 0.05, 0.5])).toBeGreaterThanOrEqual(predict(forest, [value, 0.5]));
    expect(predict(forest, [0.7, value + 0.05])).toBeLessThanOrEqual(predict(forest, [0.7, value]));
  }
});

describe('groups', () => {
  const profile = (fields: Partial<CslItem> = {}) =>
    profileOf({ csl: { id: '', type: 'book', title: 'Salt meadows', author: [{ family: 'Ito' }], ...fields } });

  it('have the keys that earlier versions stored', () => {
    expect(keysOf(profile())).toEqual([4026710944007101, 2620323200498027, 570938632416099]);
  });

  it("are scored by features in the model's order", () => {
    expect(Object.keys(pairFeatures(profile(), profile()))).toEqual(FEATURE_NAMES);
  });

  it('gain the keys of a new sample, and lose those of a former one', () => {
    const [salt, mud] = [groupOf(profile()), groupOf(profile({ title: 'Mudflats in winter' }))];
    const both = joinedGroups(salt, mud);
    expect(changedKeys(salt, both)).toEqual({ gained: groupKeys(mud), lost: [] });
    expect(changedKeys(both, mud)).toEqual({ gained: [], lost: groupKeys(salt) });
  });

  it.each([
    ['35774', '357'],
    ['357374', '357'],
    ['35775', '35775'],
  ])('read the pages %s beside 357-374', (page, first) => {
    expect(withPagesOf(profile({ page }), profile({ page: '357-374' })).firstPage).toBe(first);
  });

  it('take other pages for a slip if a telling title is in the same issue', () => {
    const isOne = (title: string, issue: string) => {
      const at = (page: string, issue: string) => groupOf(profile({ title, volume: '3', issue, page }));
      return affinity(at('10-19', '2'), at('55-61', issue), () => -1) > 0;
    };
    const title = 'Salt in the soils of tidal marshes';
    expect([isOne(title, '2'), isOne(title, '4'), isOne('Book reviews', '2')]).toEqual([true, false, false]);
  });

  it('give a doubtful reference to a much cited work, and not to one cited once', () => {
    const works = (citations: number) => {
      const cited = Array.from({ length: citations }, () => groupOf(profile()));
      return partition([...cited, groupOf(profile({ publisher: 'Aire', volume: '77' }))], () => -0.5).length;
    };
    expect([works(1), works(30)]).toEqual([2, 1]);
  });
});

it('keeps "et al." in a work\'s record only if no citation names everybody', () => {
  const cut: CslItem = { id: '', type: 'book', author: [{ family: 'Ito' }], custom: { etAl: ['author'] } };
  const full: CslItem = { id: '', type: 'book', author: [{ family: 'Ito' }, { family: 'Varga' }] };
  const customOf = (...members: CslItem[]) => canonicalRecord(members.map((value) => ({ value, weight: 1 }))).custom;
  expect([customOf(cut, cut), customOf(cut, full)]).toEqual([{ etAl: ['author'] }, undefined]);
});
