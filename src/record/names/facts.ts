/** What the names model knows of one word by itself. */
import type { Lexicon } from '../../label/lexicon.js';
import { hashText } from '../../sequence/hash.js';

/** The bits of the names model's lexicon. */
export const WORD_CLASS = {
  surname: 1,
  commonSurname: 2,
  given: 4,
  commonGiven: 8,
  /** Found in small letters in titles. */
  ordinary: 16,
  /** Found in the names of many journals and publishers. */
  institutional: 32,
  country: 64,
  particle: 128,
} as const;

/** The first that matches is a word's shape. They are: J, J-P, JA, JAB, JABC, SMITH, Li, Doe, Doe-Roe, j, van, d'Eu, 3rd. */
const SHAPES = [
  /^\p{Lu}[\p{M}ª]?$/u,
  /^\p{Lu}[-‐‑]\p{L}$|^\p{Lu}{1,2}[-‐‑]\p{Lu}{1,2}$/u,
  /^\p{Lu}{2}$/u,
  /^\p{Lu}{3}$/u,
  /^\p{Lu}{4}$/u,
  /^\p{Lu}[^\p{Ll}\d]*$/u,
  /^\p{Lu}\p{Ll}$/u,
  /^\p{Lu}[^-‐‑\d]*$/u,
  /^\p{Lu}\D*$/u,
  /^\p{Ll}$/u,
  /^\p{Ll}+$/u,
  /^\D+$/u,
  /^/,
];
/** Nearly every word that the cache lacks. */
const PLAIN_WORD = /^[A-Z][a-z]{2,}$/;
const CAPITALISED = SHAPES.findIndex((pattern) => pattern.test('Doe'));
/** Initials, capitals, a capitalised word, a small word, or a number. */
const COARSE_SHAPES = [1, 1, 1, 1, 2, 2, 3, 3, 3, 4, 4, 3, 5];
export const INITIALS = 1;
const ASCII = /^[ -~]*$/;

export interface Facts {
  shape: number;
  coarse: number;
  classes: number;
  key: number;
  lastTwo: number;
  lastThree: number;
  lastFive: number;
  firstFour: number;
}

export function lexiconKey(word: string): string {
  const lower = word.toLowerCase();
  return ASCII.test(lower) ? lower : lower.normalize('NFD').replace(/\p{M}/gu, '').replace(/[‐‑]/g, '-');
}

export function readFacts(word: string, lexicon: Lexicon): Facts {
  const key = lexiconKey(word);
  const shape = PLAIN_WORD.test(word) ? CAPITALISED : shapeOf(word);
  const hash = hashText(key);
  return {
    shape,
    coarse: COARSE_SHAPES[shape],
    classes: lexicon.classesOf(hash) || (key.includes('-') ? classesOfFirstPart(key, lexicon) : 0),
    key: hash,
    lastTwo: hashText(key.slice(-2)),
    lastThree: hashText(key.slice(-3)),
    lastFive: hashText(key.slice(-5)),
    firstFour: hashText(key.slice(0, 4)),
  };
}

function shapeOf(word: string): number {
  let shape = 0;
  while (!SHAPES[shape].test(word)) shape++;
  return shape;
}

function classesOfFirstPart(key: string, lexicon: Lexicon): number {
  const hyphen = key.indexOf('-');
  return hyphen > 1 ? lexicon.classesOf(hashText(key.slice(0, hyphen))) : 0;
}
