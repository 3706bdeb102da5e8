import { EDGE_CLASSES } from '../../src/label/gaps.js';
import type { Labeller } from '../../src/label/labeller.js';
import { Crf } from '../../src/sequence/crf.js';
import type { TrainingSequence } from '../../src/sequence/sequence.js';
import { adaptCrf } from '../../src/sequence/training/train-crf.js';
import { Weights } from '../../src/sequence/weights.js';
import { allowedTags } from '../../src/learn/allowed-tags.js';
import type { CorpusReference } from './corpus.js';
import { SHIPPED_TOPOLOGY } from './first-pass.js';

/** Chosen by cross-validation. */
const SETTINGS = { epochs: 4, rate: 0.08, dropout: 0.1, minimumCount: 5, margin: 2, doubt: 5 };

/** The doubtful references of some lists, as the second pass sees them after a first pass that has not seen them. */
export interface HeldOutPass {
  first: Crf;
  examples: TrainingSequence[];
}

/** `labeller` must not have been trained on `lists`: the second pass has to see the first one's real mistakes. */
export function heldOutPass(labeller: Labeller, lists: readonly (readonly CorpusReference[])[]): HeldOutPass {
  const { first } = labeller.parts;
  if (!(first instanceof Crf)) throw new Error('a second pass needs a CRF as its first');
  const examples = lists.flatMap((list) =>
    labeller.doubtful(list.map(({ text }) => ({ text }))).map(({ index, sequence }) => ({
      sequence,
      allowed: allowedTags(labeller.read({ text: list[index].text }), list[index]),
      weight: list[index].weight,
    })),
  );
  return { first, examples };
}

/**
 * Learns what to add to a first pass's scores. Each fold's examples need the transitions of their own first pass, so
 * during training each fold has its own range of edge classes, with those transitions held fixed.
 */
export function trainSecondPass(passes: readonly HeldOutPass[], seed: number): Crf {
  const allFolds = new Weights({ ...SHIPPED_TOPOLOGY, edgeClasses: passes.length * EDGE_CLASSES }, new Int32Array());
  const { matrixSize, transitions } = allFolds;
  const labelled = passes.flatMap(({ first, examples }, fold) => {
    const own = first.weights.transitions;
    for (let i = matrixSize; i < own.length; i++) {
      transitions[fold * EDGE_CLASSES * matrixSize + i] = own[i] + own[i % matrixSize];
    }
    return examples.map(({ sequence, ...example }) => ({
      ...example,
      sequence: { ...sequence, edges: sequence.edges.map((edge) => edge + fold * EDGE_CLASSES) },
    }));
  });

  const { epochs, rate, dropout, ...training } = SETTINGS;
  const optimiser = { method: 'adagrad', epochs, rate, dropout, seed, fixedTransitions: true } as const;
  const trained = adaptCrf(new Crf(allFolds), { labelled, optimiser, ...training }).weights;
  const rowsOnly = new Weights({ ...SHIPPED_TOPOLOGY, edgeClasses: 1 }, trained.keys);
  rowsOnly.copyRows(trained);
  return new Crf(rowsOnly);
}
