import { describe, expect, it } from 'vitest';
import type { CslItem } from '../../../src/csl.js';
import { compareWithGold, type Gold } from '../../../training/parser/gold.js';

const GOLD: Gold = { title: 'tides', container: 'quaypapers', volume: '12', page: '' };

function wrongFields(gold: Gold, fields: Partial<CslItem>): string[] {
  return compareWithGold(gold, { id: '', type: 'report', title: 'Tides', ...fields })
    .filter(({ expected, actual }) => expected !== actual)
    .map(({ field }) => field);
}

describe('a labelled container that may be a series', () => {
  const open = { ...GOLD, mayBeSeries: true };
  const series = { 'collection-title': 'Quay Papers', number: '12' };

  it('is right as a container, a series or a kind of report', () => {
    expect(wrongFields(open, { 'container-title': 'Quay Papers', volume: '12' })).toEqual([]);
    expect(wrongFields(open, series)).toEqual([]);
    expect(wrongFields(open, { genre: 'Quay Papers', number: '12' })).toEqual([]);
  });

  it('is wrong where the record has lost it, or has its number as pages', () => {
    expect(wrongFields(open, { publisher: 'Quay Papers', page: '12' })).toEqual(['container', 'volume', 'page']);
  });

  it('is wrong as a series where the labels leave no doubt', () => {
    expect(wrongFields(GOLD, series)).toEqual(['container', 'volume']);
  });
});
