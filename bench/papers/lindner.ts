/**
 * Lindner's experiment on Cora: 300 references to draw the labelled ones from, 100 for development (unused here),
 * 100 to test on, and 1,000 unlabelled ones from CiteSeerX and FLUX-CiM. Each figure is the mean of five runs, each
 * with a random split of its own.
 */
import { join } from 'node:path';
import type { Labeller } from '../../src/label/labeller.js';
import { shippedLabeller } from '../../src/label/shipped.js';
import { seededRandom, shuffled } from '../../src/random.js';
import type { StyledText } from '../../src/reference.js';
import type { Distance } from '../../src/sequence/training/expectation.js';
import { readConstraints, type Constraints } from '../../src/learn/constraints/constraint-file.js';
import { adaptLabeller } from '../../src/learn/custom/adapt-labeller.js';
import { trainLabeller } from '../../src/learn/custom/train-labeller.js';
import { readJsonLines, readLines } from '../../training/data-files.js';
import { evaluateLabeller } from '../../src/learn/evaluation/evaluate.js';
import { score } from '../../src/learn/evaluation/metrics.js';
import { wordLabels } from '../../src/learn/evaluation/word-labels.js';
import { normalisedText } from '../../training/held-out.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import type { Figure } from './figure.js';
import { inCoraLabels } from './lindner-cora-labels.js';

const SEEDS = [1, 2, 3, 4, 5];
const UNLABELLED = 1000;

/** The paper's table 4, and our goals. */
const SIZES = [
  { size: 5, supervised: 69.0, ge: 75.4, goal: 80 },
  { size: 20, supervised: 80.1, ge: 86.1, goal: 88 },
  { size: 300, supervised: 93.3, ge: 94.1, goal: 95 },
];
const PAPER_KL_WITH_5 = 74.6;

export function readCora(dataFolder: string): { cora: LabelledReference[]; unlabelled: StyledText[] } {
  const read = (name: string): LabelledReference[] =>
    readJsonLines(join(dataFolder, 'references/train', `${name}.jsonl`));
  const cora = read('cora');
  const copies = new Set(cora.map(({ text }) => normalisedText(text)));
  const texts = [
    ...['citeseerx', 'flux-cim-cs'].flatMap(read).map(({ text }) => text),
    ...readLines(join(dataFolder, 'unlabelled/flux-cim-med.txt')),
  ].filter((text) => !copies.has(normalisedText(text)));
  return { cora, unlabelled: texts.slice(0, UNLABELLED).map((text) => ({ text })) };
}

type Trial = (labelled: LabelledReference[], test: LabelledReference[], seed: number) => number;

export function run(dataFolder: string): Figure[] {
  const { cora, unlabelled } = readCora(dataFolder);
  const mean = (size: number, trial: Trial): number => {
    const accuracies = SEEDS.map((seed) => {
      const order = shuffled(cora, seededRandom(seed));
      return trial(order.slice(0, size), order.slice(400), seed);
    });
    return (100 * accuracies.reduce((sum, accuracy) => sum + accuracy)) / SEEDS.length;
  };
  const trained = (size: number, options: { unlabelled?: StyledText[]; constraints?: Constraints }): number =>
    mean(
      size,
      (labelled, test, seed) => evaluateLabeller(trainLabeller(labelled, { ...options, seed }), test).wordAccuracy,
    );
  const shipped = shippedLabeller();

  return [
    ...SIZES.flatMap(({ size, supervised, ge, goal }) => [
      { measure: `${size} labels, supervised`, ours: trained(size, {}), paper: supervised },
      { measure: `${size} labels, GE with L2-range`, ours: trained(size, { unlabelled }), paper: ge, goal },
    ]),
    { measure: '5 labels, GE with L2', ours: trained(5, { unlabelled, constraints: withDistance('l2') }) },
    {
      measure: '5 labels, GE with KL',
      ours: trained(5, { unlabelled, constraints: withDistance('kl') }),
      paper: PAPER_KL_WITH_5,
    },
    { measure: 'The shipped model, no labels', ours: mean(0, (_, test) => accuracyInCoraLabels(shipped, test)) },
    {
      measure: 'The shipped model, adapted with 20 labels',
      ours: mean(20, (labelled, test, seed) =>
        accuracyInCoraLabels(adaptLabeller(shipped, labelled, { unlabelled, seed }), test),
      ),
      goal: 94.1,
    },
  ];
}

function withDistance(distance: Distance): Constraints {
  const { rules, keywords, aliases } = readConstraints();
  return {
    rules: rules.map((rule) => ({ ...rule, distance })),
    keywords: keywords && { ...keywords, distance },
    aliases,
  };
}

function accuracyInCoraLabels(labeller: Labeller, test: readonly LabelledReference[]): number {
  const comparisons = labeller.labelList(test).map((labelling, i) => ({
    expected: wordLabels(test[i].text, test[i].spans),
    actual: wordLabels(test[i].text, inCoraLabels(labeller, labelling)),
  }));
  return score(comparisons).wordAccuracy;
}
