import type { Judged } from '../../training/parser/judge.js';

export interface Accuracy {
  references: number;
  /** These are percentages. */
  fieldF1: number;
  whollyRight: number;
  calibrationError: number;
  /** The references with a confidence of 0.9 or more, and how many of those are wholly right. */
  sure: number;
  rightIfSure: number;
}

const BINS = 10;

/** Expected calibration error: over ten bins of confidence, the mean distance of confidence from accuracy. */
export function calibrationError(results: readonly { confidence: number; isRight: boolean }[]): number {
  const excess = new Array<number>(BINS).fill(0);
  for (const { confidence, isRight } of results) {
    excess[Math.min(BINS - 1, Math.floor(confidence * BINS))] += confidence - Number(isRight);
  }
  return excess.reduce((sum, value) => sum + Math.abs(value), 0) / results.length;
}

function accuracyOf(judged: readonly Judged[]): Accuracy {
  const fields = judged.flatMap(({ fields }) => fields);
  const right = fields.filter(({ expected, actual }) => expected === actual).length;
  const filled = fields.reduce((sum, { expected, actual }) => sum + Number(expected !== '') + Number(actual !== ''), 0);
  const percent = (share: number): number => Math.round(10_000 * share) / 100;
  const sure = judged.filter(({ confidence }) => confidence >= 0.9);
  return {
    references: judged.length,
    fieldF1: percent((2 * right) / filled),
    whollyRight: percent(judged.filter(({ isRight }) => isRight).length / judged.length),
    calibrationError: percent(calibrationError(judged)),
    sure: percent(sure.length / judged.length),
    rightIfSure: percent(sure.filter(({ isRight }) => isRight).length / sure.length),
  };
}

export function accuracyBySet(judged: readonly Judged[]): Record<string, Accuracy> {
  const sets = [...new Set(judged.map(({ set }) => set))].sort();
  return {
    ...Object.fromEntries(sets.map((name) => [name, accuracyOf(judged.filter(({ set }) => set === name))])),
    all: accuracyOf(judged),
  };
}
