/** What the names model knows of one word by itself. */
import { cached } from '../../bounded-cache.js';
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
const PLAIN_WORD = /^[A-Z][a-z]{2,}$/;
const CAPITALISED = SHAPES.findIndex((pattern) => pattern.test('Doe'));
/** Initials, capitals, a capitalised word, a small word, or a number. */
const COARSE_SHAPES = [1, 1, 1, 1, 2, 2, 3, 3, 3, 4, 4, 3, 5];
export const INITIALS = 1;
const EMPTY_HASH = hashText('');
const FNV_PRIME = 0x01000193;
const HYPHEN = 0x2d;
const MOST_CACHED_WORDS = 4000;
const ASCII = /^[ -~]*$/;

export interface WordFeatures {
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

/** Reads a word's features. Surnames seldom recur and are quicker to read than to look up, so only other words are kept. */
export function wordFeatureReader(lexicon: Lexicon): (word: string) => WordFeatures {
  const ofOtherWord = cached(MOST_CACHED_WORDS, (word) => featuresOf(lexiconKey(word), shapeOf(word), lexicon));
  return (word) => (PLAIN_WORD.test(word) ? featuresOf(word.toLowerCase(), CAPITALISED, lexicon) : ofOtherWord(word));
}

function featuresOf(key: string, shape: number, lexicon: Lexicon): WordFeatures {
  const { length } = key;
  let whole = EMPTY_HASH;
  let lastTwo = EMPTY_HASH;
  let lastThree = EMPTY_HASH;
  let lastFive = EMPTY_HASH;
  let firstFour = EMPTY_HASH;
  let firstPart = 0;
  let hyphen = -1;
  // `hashText` of the key and of its ends, in one pass.
  for (let i = 0; i < length; i++) {
    const code = key.charCodeAt(i);
    if (code === HYPHEN && hyphen < 0) {
      hyphen = i;
      firstPart = whole;
    }
    whole = Math.imul(whole ^ code, FNV_PRIME);
    if (i < 4) firstFour = whole;
    if (i >= length - 5) lastFive = Math.imul(lastFive ^ code, FNV_PRIME);
    if (i >= length - 3) lastThree = Math.imul(lastThree ^ code, FNV_PRIME);
    if (i >= length - 2) lastTwo = Math.imul(lastTwo ^ code, FNV_PRIME);
  }
  const classes = lexicon.classesOf(whole) || (hyphen > 1 ? lexicon.classesOf(firstPart) : 0);
  return { shape, coarse: COARSE_SHAPES[shape], classes, key: whole, lastTwo, lastThree, lastFive, firstFour };
}

function shapeOf(word: string): number {
  let shape = 0;
  while (!SHAPES[shape].test(word)) shape++;
  return shape;
}
