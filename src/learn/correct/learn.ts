import type { Labeller } from '../../label/labeller.js';
import { seededRandom, shuffled } from '../../random.js';
import { adaptLabeller } from '../custom/adapt-labeller.js';
import { type Comparison, score } from '../evaluation/metrics.js';
import { wordLabels } from '../evaluation/word-labels.js';
import type { LabelledReference } from '../labelled.js';

/** Shares from 0 to 1: of the words that have the right label, and of the references in which all do. */
export interface Accuracy {
  words: number;
  references: number;
}

export interface AdaptationReport {
  /** How many corrections the model has learnt from, and was scored on. */
  corrections: number;
  before: Accuracy;
  /** By cross-validation: each correction is parsed by a model that was adapted without it. */
  after: Accuracy;
}

const FOLDS = 5;

function compare(labeller: Labeller, references: readonly LabelledReference[]): Comparison[] {
  return references.map(({ text, spans }) => ({
    expected: wordLabels(text, spans),
    actual: wordLabels(text, labeller.label({ text }).spans),
  }));
}

function accuracyOf(comparisons: readonly Comparison[]): Accuracy {
  const { wordAccuracy, referenceAccuracy } = score(comparisons);
  return { words: wordAccuracy, references: referenceAccuracy };
}

/** Adapts `base` to all the corrections, and estimates what that does for references that it has not seen. */
export function learnFromCorrections(
  base: Labeller,
  corrections: readonly LabelledReference[],
): { labeller: Labeller; report: AdaptationReport } {
  const mixed = shuffled(corrections, seededRandom(1));
  const heldOut = Array.from({ length: Math.min(FOLDS, mixed.length) }, (_, fold) => {
    const learnt = mixed.filter((_, i) => i % FOLDS !== fold);
    const unseen = mixed.filter((_, i) => i % FOLDS === fold);
    return compare(adaptLabeller(base, learnt), unseen);
  });
  return {
    labeller: adaptLabeller(base, corrections),
    report: { corrections: mixed.length, before: accuracyOf(compare(base, mixed)), after: accuracyOf(heldOut.flat()) },
  };
}
