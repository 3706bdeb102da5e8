import { NO_LABEL } from './word-labels.js';

/** One reference's labels, word by word. */
export interface Comparison {
  expected: readonly string[];
  actual: readonly string[];
}

/** Counted in words, as Peng and McCallum do. */
export interface FieldScore {
  label: string;
  precision: number;
  recall: number;
  f1: number;
  /** How many words should have this label. */
  words: number;
}

export interface Confusion {
  expected: string;
  actual: string;
  words: number;
}

/** All shares run from 0 to 1. */
export interface Scores {
  references: number;
  words: number;
  wordAccuracy: number;
  /** The share of references in which every word is right. */
  referenceAccuracy: number;
  /** Over the fields that some word should have. */
  meanF1: number;
  /** Commonest first. */
  fields: FieldScore[];
  /** Commonest first. */
  confusions: Confusion[];
}

export function score(comparisons: readonly Comparison[]): Scores {
  const cells = new Map<string, Confusion>();
  for (const comparison of comparisons) {
    comparison.expected.forEach((expected, i) => {
      const actual = comparison.actual[i];
      const key = `${expected}\n${actual}`;
      const cell = cells.get(key) ?? { expected, actual, words: 0 };
      cell.words++;
      cells.set(key, cell);
    });
  }
  const matrix = [...cells.values()];
  const count = (test: (cell: Confusion) => boolean): number =>
    matrix.reduce((sum, cell) => sum + (test(cell) ? cell.words : 0), 0);

  const labels = new Set(matrix.flatMap(({ expected, actual }) => [expected, actual]));
  labels.delete(NO_LABEL);
  const fields = [...labels].map((label): FieldScore => {
    const words = count(({ expected }) => expected === label);
    const found = count(({ actual }) => actual === label);
    const right = cells.get(`${label}\n${label}`)?.words ?? 0;
    const f1 = share(2 * right, words + found);
    return { label, precision: share(right, found), recall: share(right, words), f1, words };
  });
  const present = fields.filter(({ words }) => words > 0);
  const sumOfF1 = present.reduce((sum, { f1 }) => sum + f1, 0);
  const words = count(() => true);
  const rightWords = count(({ expected, actual }) => expected === actual);
  const whole = comparisons.filter(({ expected, actual }) => expected.every((label, i) => label === actual[i]));
  return {
    references: comparisons.length,
    words,
    wordAccuracy: share(rightWords, words),
    referenceAccuracy: share(whole.length, comparisons.length),
    meanF1: share(sumOfF1, present.length),
    fields: fields.sort(byWords),
    confusions: matrix.filter(({ expected, actual }) => expected !== actual).sort(byWords),
  };
}

function share(part: number, whole: number): number {
  return whole === 0 ? 0 : part / whole;
}

function byWords(a: { words: number }, b: { words: number }): number {
  return b.words - a.words;
}
