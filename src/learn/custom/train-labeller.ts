import { RefsiftError } from '../../errors.js';
import { Labeller } from '../../label/labeller.js';
import type { Lexicon } from '../../label/lexicon.js';
import { observe } from '../../label/observe.js';
import { Reader } from '../../label/reader.js';
import { shippedLabeller } from '../../label/shipped.js';
import type { EngineChoice } from '../../sequence/choices.js';
import type { TrainingSequence } from '../../sequence/sequence.js';
import { gaussianPrior } from '../../sequence/training/priors.js';
import type { CrfTraining } from '../../sequence/training/train-crf.js';
import { trainEngine } from '../../sequence/training/train-engine.js';
import type { Expectations } from '../constraints/expectations.js';
import { findKeywords, keywordLexicon } from '../keywords.js';
import type { LabelledReference } from '../labelled.js';
import { guidanceOf, needsLineSearch, repeated, type LearningOptions } from './guidance.js';
import { tagsOf, topologyOf } from './tag-scheme.js';

export interface TrainOptions extends LearningOptions, EngineChoice {
  /** Default: the shipped model's word classes. None of its weights are used. */
  lexicon?: Lexicon;
  /** For experiments: other settings of the trainer. */
  training?: Partial<CrfTraining>;
}

const MOST_LABELS = 100;

// Chosen on sets in Cora's labels, other than Cora.
const KEYWORDS_PER_LABEL = 20;
const CONSTRAINT_STRENGTH = 0.7;
const MARGIN = 3;
const SMALL_CORPUS = 100;
const LARGE_CORPUS = 5000;

/** Learns the labels that the references use, from them alone. */
export function trainLabeller(references: readonly LabelledReference[], options: TrainOptions = {}): Labeller {
  const { engine = 'crf', lexicon = shippedLabeller().parts.lexicon, onProgress } = options;
  const found = findKeywords(references, KEYWORDS_PER_LABEL);
  const keywords = keywordLexicon(found);
  const { read } = new Reader(lexicon, keywords);
  const readings = references.map(read);
  const tagged = readings.map((reading, i) => tagsOf(reading, references[i].spans, () => true));
  checkLabelCount(tagged);
  const topology = topologyOf(tagged);

  const tags = topology.labels;
  const only = new Map(tags.map((name, index) => [name, [index]]));
  const labelled = readings.map((reading, i) => ({
    reading,
    sequence: observe(engine, reading),
    allowed: tagged[i].map((name) => only.get(name)),
  }));
  const guidance = guidanceOf(options, labelled, read, {
    tags,
    lexicon,
    keywords: found,
    strength: CONSTRAINT_STRENGTH,
  });
  const training = { ...planOf(labelled, guidance, options), ...guidance, onProgress, ...options.training };
  return new Labeller({ lexicon, keywords, first: trainEngine(topology, training, options) });
}

function checkLabelCount(tagged: readonly (readonly string[])[]): void {
  const { size } = new Set(tagged.flatMap((names) => names.filter((name) => name.startsWith('B:'))));
  if (size === 0) throw new RefsiftError('training-data', 'there is nothing to learn from: no word has a label');
  if (size > MOST_LABELS) {
    throw new RefsiftError('training-data', `the references have ${size} labels, and the limit is ${MOST_LABELS}`);
  }
}

/** AdaGrad with dropout beats L-BFGS even on 20 references, so L-BFGS serves only where it is needed or asked for. */
function planOf(labelled: TrainingSequence[], guidance: Expectations | undefined, options: TrainOptions): CrfTraining {
  const { engine = 'crf', prior, seed, training } = options;
  const isLarge = labelled.length > LARGE_CORPUS;
  const minimumCount = guidance ? 3 : isLarge ? 2 : 1;
  if (needsLineSearch(guidance)) {
    const optimiser = { method: 'lbfgs', iterations: 60, prior: gaussianPrior(1) } as const;
    return { labelled, optimiser, margin: MARGIN, minimumCount: 5 };
  }
  const isOnline = engine === 'crf' && !prior && training?.optimiser?.method !== 'lbfgs';
  const dropout = labelled.length < SMALL_CORPUS ? 0.3 : 0.5;
  return {
    labelled: isOnline ? repeated(labelled) : labelled,
    optimiser: { method: 'adagrad', epochs: isLarge ? 8 : 16, rate: 0.1, dropout, seed },
    margin: MARGIN,
    minimumCount,
  };
}
