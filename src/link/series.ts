/**
 * The works of a series share nearly every word, so the learned score takes them for one. A number or a month is all
 * that tells them apart: "ISO 14040" and "ISO 14044", "situation report 51" and "73", "March 2021" and "October 2021".
 */
import { dateParts } from '../csl-values.js';
import type { CslItem } from '../csl.js';
import { monthOf } from '../record/months.js';
import { ORDINALS, SEASONS } from '../words/series.js';
import type { Profile } from './profile.js';
import { digitsOf, wordsOf } from './text.js';

/** A number, a Roman one, or a word before a year, which may be a month or a season. */
const IN_TITLE = new RegExp(
  `\\d+|\\b[IVX]{1,5}\\b|(?<![\\p{L}\\d])\\p{L}{3,12}(?=\\.?,? (?:de )?\\d{4})|\\b(?:${ORDINALS.join('|')})\\b`,
  'giu',
);
const MAY_BE_NUMBERED = new RegExp(
  `\\d|\\b[IVX]{1,5}\\b|${ORDINALS.map((word) => `${word}|${word[0].toUpperCase()}${word.slice(1)}`).join('|')}`,
);
/** ", 51", " No. 51" or " (Report 51)" straight after the title, however that was parsed. */
const NUMBER_AFTER_TITLE = /^[^\p{L}\d]{1,4}(?:\p{L}{1,12}[^\p{L}\d]{1,3}){0,3}(\d{1,6})(?!\d)/u;
const PAGES_OR_EDITION = /\b(?:pp?|s|ed|edn|edition|aufl)\b|\d(?:st|nd|rd|th)/i;
/** The "a" of "(2020a)". */
const YEAR_LETTER = /(?<![\w/.-])(\d{4})([a-z])(?![\w/-])/;
/** The kinds that an organisation issues by the month. Citations of an article differ on its month. */
const DATED_TYPES = new Set(['article-magazine', 'article-newspaper', 'webpage']);
const LONGEST_PART = 400;

const inSmallSet = (prefix: string, place: number): string => (place > 0 ? prefix + place : '');

/** "51", or "m3" for March, "s2" for summer and "o5" for "fifth" or "V". */
function designationOf(word: string): string {
  if (word < ':' && word >= '0') return digitsOf(word);
  if (/^[IVX]+$/.test(word)) return inSmallSet('o', Number(digitsOf(word)));
  const plain = wordsOf(word).join('');
  return (
    inSmallSet('o', ORDINALS.indexOf(plain) + 1) ||
    inSmallSet('m', monthOf(word)) ||
    inSmallSet('s', SEASONS.findIndex((names) => names.includes(plain)) + 1)
  );
}

function numberAfterTitle({ title, issued }: CslItem, text: string): string | undefined {
  const start = title ? text.indexOf(title) : -1;
  const after = title && start >= 0 ? text.slice(start + title.length, start + title.length + 56) : '';
  const match = NUMBER_AFTER_TITLE.exec(after);
  if (!match || PAGES_OR_EDITION.test(after.slice(0, match[0].length + 4))) return undefined;
  return dateParts(issued).includes(Number(match[1])) ? undefined : match[1];
}

/** What places a work in a series, joined by spaces. */
export function designationsOf(csl: CslItem, text: string): string | undefined {
  const body = csl.author?.[0]?.literal;
  const standsAlone = !csl['container-title'] || csl.type === 'report' || csl.type === 'webpage';
  const parts = [csl.title, body, csl.number, csl.genre, standsAlone ? numberAfterTitle(csl, text) : undefined];
  const found: string[] = [];
  for (const part of parts) {
    if (part && MAY_BE_NUMBERED.test(part))
      found.push(...(part.slice(0, LONGEST_PART).match(IN_TITLE) ?? []).map(designationOf));
  }
  const isIssuedMonthly = DATED_TYPES.has(csl.type) || (!csl.page && (body !== undefined || !csl.author));
  const [, month = 0, day = 0] = isIssuedMonthly ? dateParts(csl.issued) : [];
  if (found.length === 0 && month === 0) return undefined;
  return [...new Set([...found, inSmallSet('m', month), inSmallSet('d', day)].filter(Boolean))].join(' ') || undefined;
}

/** It names a work within one list only: another list may give the same work another letter. */
export function yearLetterOf(csl: CslItem, text: string): string | undefined {
  const [, year, letter] = YEAR_LETTER.exec(text) ?? [];
  return Number(year) === dateParts(csl.issued)[0] ? letter : undefined;
}

/** Works that were linked before profiles had `designations` still show the numbers of their titles. */
const designations = ({ designations, title }: Profile): string[] =>
  designations?.split(' ') ?? title.match(/\d+/g) ?? [];
const kindOf = (designation: string): string => (designation < ':' ? '' : designation[0]);

/** The kinds of designation that `a` has and `b` lacks. Digits may have run together in `b`, as in "19902000". */
function ownKinds(a: Profile, b: Profile): string[] {
  const others = designations(b);
  const [numbers, digits] = [b.numbers.split(' '), others.join('')];
  const isShared = (own: string): boolean =>
    others.includes(own) || numbers.includes(own.replace('o', '')) || (own.length >= 4 && digits.includes(own));
  return designations(a).flatMap((own) => (isShared(own) ? [] : kindOf(own)));
}

/** Whether each has a designation that the other lacks, of one kind. */
export function areInSeries(a: Profile, b: Profile): boolean {
  if (a.designations === b.designations) return false;
  if (a.firstPage !== '' && a.firstPage === b.firstPage && a.volume !== '' && a.volume === b.volume) return false;
  // One address with one title is a page that was updated.
  if (a.url !== '' && a.url === b.url && a.title === b.title) return false;
  const kinds = ownKinds(a, b);
  return kinds.length > 0 && ownKinds(b, a).some((kind) => kinds.includes(kind));
}
