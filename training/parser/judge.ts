import { confidenceFeatures, confidenceOf } from '../../src/label/confidence.js';
import type { Labeller } from '../../src/label/labeller.js';
import { buildRecords } from '../../src/record/records.js';
import { calibrationError, type Outcome } from './calibration.js';
import { compareWithGold, type Comparison, type Gold } from './gold.js';

export interface Judged extends Outcome {
  /** The part of the data that it is reported under. */
  set: string;
  confidence: number;
  fields: Comparison[];
}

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

/** Parses a list, and compares the records of those references whose right fields are known. */
export function judgeList(labeller: Labeller, list: readonly { text: string; gold?: Gold }[], set: string): Judged[] {
  const labellings = labeller.labelList(list.map(({ text }) => ({ text })));
  const records = buildRecords(list.map(({ text }, i) => ({ text, spans: labellings[i].spans })));
  return list.flatMap(({ gold }, i) => {
    if (!gold) return [];
    const fields = compareWithGold(gold, records[i]);
    return {
      set,
      fields,
      isRight: fields.every(({ expected, actual }) => expected === actual),
      features: confidenceFeatures(labellings[i], records[i]),
      confidence: confidenceOf(labellings[i], records[i], labeller.parts.calibration),
    };
  });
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
