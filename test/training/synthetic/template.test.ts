import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../src/random.js';
import {
  flatten,
  markField,
  punctuateInsideQuotes,
  tidyPunctuation,
  unmark,
} from '../../../training/synthetic/marked.js';
import { printName } from '../../../training/synthetic/names.js';
import { consistentWriter } from '../../../training/synthetic/template.js';
import { fieldsOf } from './data-folder.js';

const values = { title: markField('title', 'Why, then?'), year: markField('date', '1999'), pages: undefined };
const write = (template: string) =>
  consistentWriter({ main: template, year: '({year})' }, seededRandom(1))('main', values);

describe('templates', () => {
  it('label values and styles, and leave cue words outside', () => {
    const reference = unmark(write('In *{title}* @year')!);
    expect(reference.text).toBe('In Why, then? (1999)');
    expect(fieldsOf(reference)).toEqual([
      ['title', 'Why, then?'],
      ['date', '1999'],
    ]);
    expect(reference.styles).toEqual([{ style: 'italic', start: 3, end: 13 }]);
  });

  it('label a phrase as one field, whatever it holds', () => {
    expect(fieldsOf(unmark(write('{note=first in {year}}')!))).toEqual([['note', 'first in 1999']]);
  });

  it('fall back when a value is missing', () => {
    expect(write('a⟦ pp. {pages}| unpaged⟧⟦ {pages}⟧')).toBe('a unpaged');
    expect(write('pp. {pages}')).toBeUndefined();
  });

  it('keep a habit, except for slips', () => {
    const writer = consistentWriter({ main: '‹a|b|c›' }, seededRandom(1));
    const outcomes = (slipRate: number) => new Set(Array.from({ length: 50 }, () => writer('main', {}, slipRate))).size;
    expect([outcomes(0), outcomes(1)]).toEqual([1, 3]);
  });

  it.each([
    ['⟦a', 'lacks a closing ⟧'],
    ['a›', 'stray ›'],
    ['{colour=red}', 'unknown label colour'],
    ['{colour}', 'unknown value {colour}'],
    ['@colour', 'unknown rule @colour'],
  ])('name the fault in %s', (template, message) => {
    expect(() => write(template)).toThrow(message);
  });
});

describe('punctuation', () => {
  it('drops a stop after a question mark', () => {
    expect(unmark(tidyPunctuation(write('*{title}*. @year.')!)).text).toBe('Why, then? (1999).');
  });

  it('moves a comma into quotes but not into the field', () => {
    const reference = unmark(punctuateInsideQuotes(`“${markField('title', 'Silt')}”, 1999`));
    expect([reference.text, fieldsOf(reference)]).toEqual(['“Silt,” 1999', [['title', 'Silt']]]);
  });

  it('flattens only what stands between fields', () => {
    expect(unmark(flatten(write('“{title}”, @year.')!)).text).toBe('Why, then? 1999');
  });
});

it.each([
  ['Doe, J. A.', 'van Roon, J.-P. M.'],
  ['Doe JA', 'van Roon JPM'],
  ['DOE, Jane Ann', 'VAN ROON, Jean-Paul Marie'],
  ['J.A. Doe', 'J.-P.M. van Roon'],
])('prints a name like %s', (example, expected) => {
  expect(printName({ family: 'van Roon', given: 'Jean-Paul Marie' }, example)).toBe(expected);
});
