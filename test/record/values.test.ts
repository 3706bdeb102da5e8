import { expect, it } from 'vitest';
import { trimPunctuation } from '../../src/record/clean.js';
import { datePartsOf, readDate } from '../../src/record/dates.js';
import { readEdition, readExtent, readGenre, readIssue, readPages, readVolume } from '../../src/record/numbers.js';

it.each([
  ['“Salt roads,”', 'Salt roads'],
  ['"Planner "dry-run" tool,"', 'Planner "dry-run" tool'],
  ['"Salt" and "pepper".', '"Salt" and "pepper"'],
  ['« Le sel »', 'Le sel'],
  ['《盐路》', '盐路'],
  ['Why salt?', 'Why salt?'],
  ['Salt (revised)', 'Salt (revised)'],
  ['(Leeds', 'Leeds'],
  ['Leeds).', 'Leeds'],
  ['The sailors’', 'The sailors’'],
])('trims %j', (text, trimmed) => expect(trimPunctuation(text)).toBe(trimmed));

it.each([
  ['(2007b).', [[2007]]],
  ['2007 Mar 5', [[2007, 3, 5]]],
  ['March 5th, 2007', [[2007, 3, 5]]],
  ['5 de março de 2007', [[2007, 3, 5]]],
  ['1er août 2007', [[2007, 8, 1]]],
  ['5. März 2007', [[2007, 3, 5]]],
  ['5 мая 2007 г.', [[2007, 5, 5]]],
  ['5 października 2007', [[2007, 10, 5]]],
  ['Ağustos 2007', [[2007, 8]]],
  ['05.03.2007', [[2007, 3, 5]]],
  ['2007-03-05', [[2007, 3, 5]]],
  ['3/25/2007', [[2007, 3, 25]]],
  ['2007年3月5日', [[2007, 3, 5]]],
  ['2007년 3월', [[2007, 3]]],
  ['二〇〇七年', [[2007]]],
  ['平成19年', [[2007]]],
  ['1998-99', [[1998], [1999]]],
  ['2001–4', [[2001], [2004]]],
  ['2007–08', [[2007], [2008]]],
  ['2007-08', [[2007, 8]]],
  ['5 במרץ 2007', [[2007, 3, 5]]],
  ['15 مارس 2019', [[2019, 3, 15]]],
  ['Accessed on 5 May 2007', [[2007, 5, 5]]],
  ['n.d.', undefined],
  ['o. J.', undefined],
])('reads all of the date %j', (text, parts) => {
  expect(datePartsOf(readDate(text))).toEqual(parts);
  expect(readDate(text).isComplete).toBe(true);
});

it.each([
  ['5/6/2007', [[2007]]],
  ['Spring 2007', [[2007]]],
  ['Jan.-Feb. 2007', [[2007, 1]]],
  ['31 Feb 2007', [[2007, 2]]],
  ['2001-4', [[2001]]],
  ['5 Thermidor 2007', [[2007]]],
  ['19992', [[1999]]],
])('reads what is sure of %j, and says that there is more', (text, parts) => {
  expect(datePartsOf(readDate(text))).toEqual(parts);
  expect(readDate(text).isComplete).toBe(false);
});

it.each([
  ['1867/1990', { year: 1990, originalYear: 1867 }],
  ['1990 [1867]', { year: 1990, originalYear: 1867 }],
  ['[1867] 1990', { year: 1990, originalYear: 1867 }],
  ['i. E.', { status: 'im Erscheinen' }],
  ['forthcoming 2024', { year: 2024, status: 'forthcoming' }],
])('reads %j', (text, date) => expect(readDate(text)).toMatchObject(date));

it.each([
  ['vol. 40', '40', undefined],
  ['40(4)', '40', '4'],
  ['Vol. 40, No. 4,', '40', '4'],
  ['60. Jg.', '60', undefined],
  ['23 Suppl 1', '23', 'Suppl 1'],
  ['第28卷第4期', '28', '4'],
  ['25-2', '25', '2'],
  ['178–179', '178-179', undefined],
  ['VII', 'VII', undefined],
])('reads the volume %j', (text, volume, issue) => expect(readVolume(text)).toEqual({ volume, issue }));

it.each([
  ['Heft 3', '3'],
  ['(1–2)', '1-2'],
  ['n°4', '4'],
  ['제2호', '2'],
  ['Suppl. 2', 'Suppl. 2'],
])('reads the issue %j', (text, issue) => expect(readIssue(text)).toBe(issue));

it.each([
  ['pp. 1342–58.', '1342-1358'],
  ['S. 245 - 268', '245-268'],
  ['S41–9', 'S41-S49'],
  ['R212--R219', 'R212-R219'],
  ['307 327', '307-327'],
  ['12-5, 31-8', '12-15, 31-38'],
  ['104-1', '104-1'],
  ['e1002276', 'e1002276'],
  ['c332', 'c332'],
  ['Art. no. 7402305', '7402305'],
  ['17页', '17'],
  ['12ff.', '12'],
])('reads the pages %j', (text, pages) => expect(readPages(text)).toBe(pages));

it.each([
  ['3rd ed.', '3', true],
  ['2. Aufl.', '2', true],
  ['Second edition', '2', true],
  ['第3版', '3', true],
  ['2., erw. Aufl.', '2', false],
  ['Version 4.1.0', 'Version 4.1.0', true],
  ['Rev. ed.', 'Rev. ed', true],
])('reads the edition %j', (text, edition, isComplete) => expect(readEdition(text)).toEqual({ edition, isComplete }));

it.each([
  ['494 p.', '494'],
  ['xii + 494 pp.', 'xii + 494'],
  ['passim', undefined],
  ['6 tomes', undefined],
])('reads the extent %j', (text, extent) => expect(readExtent(text)).toBe(extent));

it.each([
  ['Technical Report 91-469', 'Technical Report', '91-469'],
  ['Working Paper No. 12', 'Working Paper', '12'],
  ['Patent US 5,123,456 B2', 'Patent', 'US 5,123,456 B2'],
  ['PhD thesis', 'PhD thesis', undefined],
])('reads the genre %j', (text, genre, number) => expect(readGenre(text)).toEqual({ genre, number }));
