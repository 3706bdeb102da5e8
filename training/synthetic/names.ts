import { pick, type Random } from '../../src/random.js';
import { favouringFirst } from './chance.js';
import type { Name } from './work.js';

/** A way to print names, by the example of Jane Ann Doe. */
export interface NameForm {
  first: string;
  /** The names after the first, if they differ. */
  rest?: string;
  /** Editors and translators inside an entry, if they differ. */
  inner?: string;
  /** What stands between names and, after a "|", before the last one. "and" is translated. */
  joins: readonly string[];
}

/** The habits of one list. */
export interface NameStyle extends Required<Omit<NameForm, 'joins'>> {
  between: string;
  beforeLast: string;
  etAl: string;
  /** Longer lists are cut to `shown` names. */
  longest: number;
  shown: number;
}

const CUTS = [
  [99, 99],
  [6, 6],
  [3, 3],
  [3, 1],
  [2, 1],
  [6, 3],
  [5, 1],
] as const;

export function chooseNameStyle(form: NameForm, words: { and: string; etAl: string }, random: Random): NameStyle {
  const [between, beforeLast = between] = favouringFirst(form.joins, random).replace('and', words.and).split('|');
  const [longest, shown] = favouringFirst(CUTS, random);
  const rest = form.rest ?? form.first;
  const inner = form.inner ? pick([form.inner, form.inner, rest], random) : rest;
  return { first: form.first, rest, inner, between, beforeLast, etAl: words.etAl, longest, shown };
}

const EXAMPLE_PART = /Doe|DOE|Jane Ann|JANE ANN|J\. A\.|J\.A\.|J\.A|J A|JA/g;

function initials(given: string, stop: string, gap: string): string {
  const hyphen = stop || gap ? '-' : '';
  const ofWord = (word: string): string =>
    word
      .split('-')
      .map((part) => part[0] + stop)
      .join(hyphen);
  return given
    .split(' ')
    .filter((word) => word[0] !== word[0].toLowerCase())
    .map(ofWord)
    .join(gap);
}

export function printName({ family, given, suffix }: Name, example: string): string {
  if (given === undefined) return example.includes('DOE') ? family.toUpperCase() : family;
  const parts: Record<string, () => string> = {
    Doe: () => family,
    DOE: () => family.toUpperCase(),
    'Jane Ann': () => given,
    'JANE ANN': () => given.toUpperCase(),
    'J. A.': () => initials(given, '.', ' '),
    'J.A.': () => initials(given, '.', ''),
    'J.A': () => initials(given, '.', '').slice(0, -1),
    'J A': () => initials(given, '', ' '),
    JA: () => initials(given, '', ''),
  };
  const name = example.replace(EXAMPLE_PART, (part) => parts[part]());
  return suffix ? `${name}${example.includes(',') ? ',' : ''} ${suffix}` : name;
}

export function printNames(names: readonly Name[], style: NameStyle, position: 'head' | 'inner'): string | undefined {
  if (names.length === 0) return undefined;
  const isCut = names.length > style.longest;
  const printed = names
    .slice(0, isCut ? style.shown : undefined)
    .map((name, i) => printName(name, position === 'inner' ? style.inner : i === 0 ? style.first : style.rest));
  if (isCut && style.shown === 6 && style.beforeLast.includes('&')) {
    return `${printed.join(style.between)}, … ${printName(names[names.length - 1], style.rest)}`;
  }
  if (isCut) return printed.join(style.between) + style.etAl;
  const last = printed.pop();
  return printed.length > 0 ? printed.join(style.between) + style.beforeLast + last : last;
}
