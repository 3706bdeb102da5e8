import { RefsiftError } from '../../errors.js';
import { Labeller } from '../../label/labeller.js';
import { Crf } from '../../sequence/crf.js';
import { gaussianPrior } from '../../sequence/training/priors.js';
import { adaptCrf, type CrfTraining } from '../../sequence/training/train-crf.js';
import { placeOf, type LabelledReference } from '../labelled.js';
import { guidanceOf, needsLineSearch, repeated, type LearningOptions } from './guidance.js';
import { agreeingTags, labelsOf, meaningsOf, unknownLabels } from './label-mapping.js';

// Small steps: what the model already gets right then hardly moves it, so it forgets little.
const STEPS = { epochs: 10, rate: 0.025, dropout: 0.3 };
const CONSTRAINT_STRENGTH = 0.5;
/**
 * The margin that the shipped model was trained with. Without one, a correction wins so narrowly that the second pass
 * can undo it; with a wider one, every reference is an error to learn from, and the model forgets.
 */
const MARGIN = 2;

/**
 * A copy of `base` that has also learnt from these references. Their labels may be the model's own or, for a model
 * with the shipped fields, those of Cora, AnyStyle or GROBID.
 */
export function adaptLabeller(
  base: Labeller,
  references: readonly LabelledReference[],
  options: LearningOptions = {},
): Labeller {
  const { first, lexicon } = base.parts;
  if (!(first instanceof Crf)) throw new RefsiftError('usage', 'only a model of the crf engine can be adapted');
  checkLabels(base, references);
  const meanings = meaningsOf(base, references);
  const examples = references.map((reference) => {
    const reading = base.read(reference);
    const { sequence } = reading;
    return { reading, sequence, allowed: agreeingTags(base, reading, reference, meanings.get(reference)) };
  });

  const { seed, onProgress } = options;
  const guidance = guidanceOf(options, examples, base.read, {
    tags: first.labels,
    lexicon,
    strength: CONSTRAINT_STRENGTH,
  });
  const plan: CrfTraining = needsLineSearch(guidance)
    ? { labelled: examples, optimiser: { method: 'lbfgs', iterations: 40, prior: gaussianPrior(0.3) } }
    : { labelled: repeated(examples), optimiser: { method: 'adagrad', ...STEPS, seed } };
  const adapted = adaptCrf(first, { ...plan, ...guidance, margin: MARGIN, minimumCount: guidance ? 3 : 1, onProgress });
  return new Labeller({ ...base.parts, first: adapted });
}

function checkLabels(base: Labeller, references: readonly LabelledReference[]): void {
  if (references.length === 0) throw new RefsiftError('training-data', 'there is no labelled reference to learn from');
  const [unknown] = unknownLabels(base, references);
  if (!unknown) return;
  const [label, reference] = unknown;
  const help = `it has ${labelsOf(base).join(', ')}, and only train learns new ones`;
  throw new RefsiftError('training-data', `${placeOf(reference)}the model has no label "${label}"; ${help}`);
}
