import type { Labeller } from '../../src/label/labeller.js';
import { grammarFeatures } from '../../src/locate/classify/lists/grammar.js';
import { parseFeatures } from '../../src/locate/classify/features/parse.js';
import { sampleOf } from '../../src/locate/classify/features/words.js';
import { shapeFeatures } from '../../src/locate/classify/stages.js';
import { LinearSvm, type FeatureGroups, type Features } from '../../src/locate/classify/svm.js';
import type { Candidate } from '../../src/locate/segment/candidates.js';
import { combine } from '../../src/sequence/hash.js';
import { copySequence, SequenceBuilder, type Sequence } from '../../src/sequence/sequence.js';
import { firstOrder } from '../../src/sequence/topology.js';
import { gaussianPrior } from '../../src/sequence/training/priors.js';
import { trainCrf } from '../../src/sequence/training/train-crf.js';
import { trainSvm } from '../../training/locator/solver.js';
import type { TrainingPage } from '../../training/locator/training-page.js';
import { cutPoints } from './discretise.js';

/** A plain block, with the paper's kinds of feature and none of the page's structure. */
export interface PlainBlock {
  candidate: Candidate;
  features: FeatureGroups;
  /** Nothing for a block that is neither right nor wrong. */
  isReference: boolean | undefined;
}

/** Says which of a page's blocks are references. */
export type Classifier = (blocks: readonly PlainBlock[]) => boolean[];

const COST = 0.1;

export function plainBlocks(page: TrainingPage, labeller: Labeller): PlainBlock[] {
  const isBlock = ({ lines, shape }: Candidate): boolean =>
    lines.length === 1 && shape !== 'inline' && shape !== 'runOn';
  const blocks = page.candidates.filter(({ candidate }) => isBlock(candidate));
  const none: Features = Object.fromEntries(Object.keys(blocks[0]?.words ?? {}).map((name) => [name, 0]));
  return blocks.map((one, i) => {
    const { candidate } = one;
    const verdict = page.verdictOf(candidate);
    // A long paragraph is parsed by its two ends, as the other features see it.
    const text = sampleOf(candidate.entry.text);
    const parse = parseFeatures(text, labeller.label(text === candidate.entry.text ? candidate.entry : { text }));
    const neighbours = { before: blocks[i - 1]?.words ?? none, after: blocks[i + 1]?.words ?? none };
    const features = { ...shapeFeatures(one), parse, ...grammarFeatures(text), ...neighbours };
    return { candidate, features, isReference: verdict === 'neutral' ? undefined : verdict !== 'other' };
  });
}

export function trainBlockSvm(pages: readonly PlainBlock[][], without: readonly string[] = []): LinearSvm {
  const examples = pages
    .flat()
    .flatMap(({ features, isReference }) => (isReference === undefined ? [] : { features, isReference }));
  return new LinearSvm(trainSvm(examples, { cost: COST, without }));
}

export function bySign(svm: LinearSvm): Classifier {
  return (blocks) => blocks.map(({ features }) => svm.score(features) > 0);
}

/**
 * Zou's repair: the references are the one run of blocks that maximises Π P(reference) within it times
 * Π (1 − P(reference)) outside it. With P a sigmoid of the score, that is the run with the greatest sum of scores.
 */
export function byFirstAndLast(svm: LinearSvm): Classifier {
  return (blocks) => {
    let best = { first: 0, last: -1, sum: 0 };
    let [first, sum] = [0, 0];
    blocks.forEach(({ features }, last) => {
      if (sum <= 0) [first, sum] = [last, 0];
      sum += svm.score(features);
      if (sum > best.sum) best = { first, last, sum };
    });
    return blocks.map((_, i) => i >= best.first && i <= best.last);
  };
}

/** A CRF that labels a page's blocks as one sequence, on discretised features. */
export function trainBlockCrf(pages: readonly PlainBlock[][]): Classifier {
  const rowOf = ({ features }: PlainBlock): number[] =>
    Object.values(features).flatMap((group) => Object.values(group));
  const known = pages.flat().filter(({ isReference }) => isReference !== undefined);
  const rows = known.map(rowOf);
  const classes = known.map(({ isReference }) => isReference === true);
  const cuts = rows[0].map((_, column) =>
    cutPoints(
      rows.map((row) => row[column]),
      classes,
    ),
  );
  const builder = new SequenceBuilder();
  const sequenceOf = (blocks: readonly PlainBlock[]): Sequence => {
    for (const block of blocks) {
      builder.next();
      rowOf(block).forEach((value, column) =>
        builder.add(
          combine(
            column + 1,
            cuts[column].findLastIndex((cut) => value > cut),
          ),
        ),
      );
    }
    return copySequence(builder.finish());
  };
  const [other, reference] = [[0], [1]];
  const labelled = pages
    .filter((blocks) => blocks.length > 0)
    .map((blocks) => ({
      sequence: sequenceOf(blocks),
      allowed: blocks.map(({ isReference }) =>
        isReference === undefined ? undefined : isReference ? reference : other,
      ),
    }));
  const crf = trainCrf(firstOrder(['other', 'reference']), {
    labelled,
    optimiser: { method: 'lbfgs', iterations: 60, prior: gaussianPrior(0.1) },
  });
  return (blocks) => (blocks.length === 0 ? [] : crf.bestPath(sequenceOf(blocks)).labels.map((label) => label === 1));
}
