import { join } from 'node:path';
import { trainLabeller, type TrainOptions } from '../../src/learn/custom/train-labeller.js';
import { readJsonLines } from '../../training/data-files.js';
import { evaluateLabeller } from '../../src/learn/evaluation/evaluate.js';
import type { Scores } from '../../src/learn/evaluation/metrics.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import type { Figure } from './figure.js';

const TRAINING_SIZE = 350;

/** The first 350 references and the last 150, as Krämer et al. split them. */
export function splitCora(dataFolder: string): { training: LabelledReference[]; test: LabelledReference[] } {
  const cora = readJsonLines<LabelledReference>(join(dataFolder, 'references/train/cora.jsonl'));
  return { training: cora.slice(0, TRAINING_SIZE), test: cora.slice(TRAINING_SIZE) };
}

/** Trains as `refsift train` does. */
export function scoreOnCora(dataFolder: string, options: TrainOptions): Scores {
  const { training, test } = splitCora(dataFolder);
  return evaluateLabeller(trainLabeller(training, options), test);
}

type Triple = readonly [word?: number, meanF1?: number, whole?: number];

/** The three measures of Peng and McCallum, each as a mean over `runs`. */
export function figuresOf(name: string, runs: readonly Scores[], paper: Triple = [], goal: Triple = []): Figure[] {
  const measures = {
    wordAccuracy: 'word accuracy',
    meanF1: 'mean field F1',
    referenceAccuracy: 'wholly right',
  } as const;
  return (Object.keys(measures) as (keyof typeof measures)[]).map((key, i) => ({
    measure: `${name}: ${measures[key]}`,
    ours: (100 * runs.reduce((sum, scores) => sum + scores[key], 0)) / runs.length,
    paper: paper[i],
    goal: goal[i],
  }));
}
