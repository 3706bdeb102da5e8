import { confidenceFeatures, confidenceOf } from '../../src/label/confidence.js';
import type { Labeller } from '../../src/label/labeller.js';
import { buildRecords } from '../../src/record/records.js';
import type { Outcome } from './calibration.js';
import { compareWithGold, type Comparison, type Gold } from './gold.js';

export interface Judged extends Outcome {
  /** The part of the data that it is reported under. */
  set: string;
  confidence: number;
  fields: Comparison[];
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
