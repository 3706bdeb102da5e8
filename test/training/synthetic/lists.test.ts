import { rmSync } from 'node:fs';
import { afterAll, describe, expect, it } from 'vitest';
import { FIELDS } from '../../../src/label/fields.js';
import { seededRandom } from '../../../src/random.js';
import { GRAMMARS } from '../../../training/synthetic/grammars/index.js';
import { houseStyleList } from '../../../training/synthetic/house-style.js';
import { syntheticLists } from '../../../training/synthetic/index.js';
import { readPools } from '../../../training/synthetic/pools.js';
import { tidyValue } from '../../../training/synthetic/tidy-value.js';
import { fieldsOf, LABELLED_TITLE, writeDataFolder } from './data-folder.js';

const folder = writeDataFolder();
const pools = readPools(folder);
afterAll(() => rmSync(folder, { recursive: true }));

describe('value pools', () => {
  it('leave out held-out and untidy titles', () => {
    expect(pools.en.title).toEqual(['Silt and the shape of harbours']);
  });

  it('leave out the documents that cross-validation holds back', () => {
    expect(pools.de.title).toEqual([LABELLED_TITLE]);
    expect(readPools(folder, (doc) => doc === 'a').de.title).toBeUndefined();
  });

  it.each([
    ['title', 'Silt in harbours.', 'Silt in harbours'],
    ['title', 'Silt in harbours, pp. 3-9', undefined],
    ['title', '“Silt in harbours”', undefined],
    ['title', 'Silt (in harbours', undefined],
    ['place', 'Frankfurt a.M.', 'Frankfurt a.M.'],
    ['place', 'University of Hull', undefined],
    ['given', 'מתנה', undefined],
  ] as const)('tidy the %s %s', (pool, raw, expected) => {
    expect(tidyValue(pool, raw)).toBe(expected);
  });
});

/** A value that starts or ends with a separator, or with a cue word. */
const UNTRIMMED = /^[\s,;:.]|[\s,;:]$|^(?:In:? (?!press|re )|pp?\. ?\d+[-–]|[Vv]ol\.)|\((?:Eds?|Hrsg)\.\)$/;

it.each(Object.keys(GRAMMARS))('the %s grammar labels values alone, and every number', (name) => {
  const random = seededRandom(7);
  const references = Array.from({ length: 25 }, () => houseStyleList(GRAMMARS[name], pools, random)).flat();
  const faulty = references.filter((reference) => {
    const { text, spans } = reference;
    const gaps = [...spans, { start: text.length }].map(({ start }, i) => text.slice(spans[i - 1]?.end ?? 0, start));
    return (
      spans.length === 0 ||
      /[\p{Co}{}‹›⟦⟧@|]|undefined|NaN/u.test(text) ||
      gaps.some((gap) => /\d/.test(gap)) ||
      fieldsOf(reference).some(([, value]) => UNTRIMMED.test(value))
    );
  });
  expect(faulty.map(({ text }) => text)).toEqual([]);
});

describe('syntheticLists', () => {
  const lists = syntheticLists(folder, { seed: 1, references: 1500 });

  it('gives the number asked for, in lists of 8 to 30', () => {
    expect(lists.flat().length).toBeGreaterThanOrEqual(1500);
    expect(lists.flat().length).toBeLessThan(1530);
    expect(lists.filter(({ length }) => length < 8 || length > 30)).toEqual([]);
  });

  it('uses every field, though few lists have keys before their entries', () => {
    const labels = new Set(lists.flat().flatMap(({ spans }) => spans.map(({ label }) => label)));
    expect(labels.add('marker')).toEqual(new Set(FIELDS));
  });

  it('depends on the seed alone', () => {
    const generate = (seed: number) => syntheticLists(folder, { seed, references: 150 });
    expect(generate(2)).toEqual(generate(2));
    expect(generate(2)).not.toEqual(generate(3));
  });
});
