import type { Weights } from '../chance.js';
import type { Language } from '../language.js';
import type { NameForm } from '../names.js';
import type { Rules } from '../template.js';
import type { Kind } from '../work.js';

/** A tradition of writing references, from which each list draws its own house style. */
export interface Grammar {
  /** The share of all lists, relative to other grammars. */
  weight: number;
  /** The language of the cue words and months. */
  language: Language;
  /** The languages of the cited works. */
  cites: Weights<Language>;
  /** Mixes of works, of which a list has one. */
  mixes: readonly Weights<Kind>[];
  /** The largest teams of authors, of which a list has one. */
  teams: readonly number[];
  names: readonly NameForm[];
  /** A rule for each kind of work in `mixes`, and `and`, `etAl`, `dayPattern` and `monthPattern`. */
  rules: Rules;
}

export const HUMANITIES: Weights<Kind> = { article: 28, book: 38, chapter: 24, thesis: 4, report: 2, web: 2, news: 2 };
export const SOCIAL: Weights<Kind> = {
  article: 42,
  book: 20,
  chapter: 17,
  report: 8,
  web: 5,
  paper: 4,
  thesis: 3,
  news: 1,
};
export const GREY: Weights<Kind> = {
  report: 25,
  web: 25,
  news: 15,
  article: 15,
  book: 8,
  thesis: 4,
  dataset: 4,
  standard: 4,
};
export const SCIENCE: Weights<Kind> = {
  article: 72,
  book: 7,
  chapter: 6,
  web: 4,
  report: 3,
  paper: 2,
  thesis: 2,
  software: 2,
  preprint: 1,
  dataset: 1,
};
export const ENGINEERING: Weights<Kind> = {
  article: 35,
  paper: 25,
  book: 9,
  preprint: 7,
  thesis: 5,
  web: 5,
  report: 4,
  patent: 4,
  standard: 3,
  software: 3,
};

const AND_JOINS = [', | and ', ', |, and ', ', | & ', ', |, & ', ', ', '; ', ' and '];

export const INVERTED_INITIALS: NameForm = { first: 'Doe, J. A.', inner: 'J. A. Doe', joins: [...AND_JOINS, '; | & '] };
export const INVERTED_TIGHT: NameForm = { first: 'Doe, J.A.', inner: 'J.A. Doe', joins: AND_JOINS };
export const FIRST_INVERTED: NameForm = { first: 'Doe, Jane Ann', rest: 'Jane Ann Doe', joins: AND_JOINS.slice(0, 4) };
export const FIRST_INVERTED_INITIALS: NameForm = {
  first: 'Doe, J. A.',
  rest: 'J. A. Doe',
  joins: AND_JOINS.slice(0, 4),
};
export const INVERTED_FULL: NameForm = {
  first: 'Doe, Jane Ann',
  inner: 'Jane Ann Doe',
  joins: ['; ', ' and ', '; | & ', ', | and '],
};
export const FULL: NameForm = { first: 'Jane Ann Doe', joins: AND_JOINS };
export const INITIALS_FIRST: NameForm = { first: 'J. A. Doe', joins: AND_JOINS };
export const TIGHT_INITIALS_FIRST: NameForm = { first: 'J.A. Doe', joins: AND_JOINS };
export const BARE_INITIALS: NameForm = { first: 'Doe JA', joins: [', ', ', ', ', | and ', ', | & ', '; '] };
export const INITIALS_LAST: NameForm = { first: 'Doe J.A.', inner: 'J.A. Doe', joins: [', ', ...AND_JOINS] };
export const SPACED_INITIALS_LAST: NameForm = { first: 'Doe J. A.', joins: [', ', ...AND_JOINS] };
export const UPPER_INITIALS: NameForm = { first: 'DOE, J. A.', joins: ['; ', '; ', ', | and ', '; | & '] };
export const UPPER_FULL: NameForm = { first: 'DOE, Jane Ann', joins: ['; ', '; ', ' and '] };
export const FAMILY_ONLY: NameForm = { first: 'Doe', joins: [', | and ', ', | & ', '/'] };
