/** One L-BFGS iteration, ours and CRFsuite's, on the same tokens, features and labels. */
import { join } from 'node:path';
import { hashText } from '../../src/sequence/hash.js';
import { copySequence, SequenceBuilder, type TrainingSequence } from '../../src/sequence/sequence.js';
import { firstOrder } from '../../src/sequence/topology.js';
import { gaussianPrior } from '../../src/sequence/training/priors.js';
import { trainCrf } from '../../src/sequence/training/train-crf.js';
import { exampleOf, loadCrfsuite, trainCrfsuite, type Example } from './crfsuite.js';
import { type Times, timesOf } from '../measure.js';
import { labelledReferences, scaled, type Setting } from './workload.js';

const [FEW, MANY] = [2, 22];

function examplesOf(setting: Setting): Example[] {
  return labelledReferences(scaled(10_000, setting), setting).map(exampleOf);
}

/** The difference between a short and a long run leaves out what is done once, such as collecting the features. */
function timesPerIteration(train: (iterations: number) => void): Times {
  train(FEW);
  const [long, short] = [MANY, FEW].map((iterations) => timesOf(() => train(iterations)));
  const perIteration = (kind: keyof Times): number => (long[kind] - short[kind]) / (MANY - FEW);
  return { wallSeconds: perIteration('wallSeconds'), cpuSeconds: perIteration('cpuSeconds') };
}

export function crfsuiteIteration(setting: Setting): Times {
  const [crfsuite, examples] = [loadCrfsuite(setting.scratch), examplesOf(setting)];
  return timesPerIteration((count) => trainCrfsuite(crfsuite, examples, count, join(setting.scratch, 'trial.crf')));
}

export function ownIteration(setting: Setting): Times {
  const examples = examplesOf(setting);
  const names = [...new Set(examples.flatMap(({ labels }) => labels))];
  const only = new Map(names.map((name, index) => [name, [index]]));
  const builder = new SequenceBuilder();
  const labelled = examples.map(({ features, labels }): TrainingSequence => {
    for (const ofToken of features) {
      builder.next();
      for (const feature of ofToken) builder.add(hashText(feature));
    }
    return { sequence: copySequence(builder.finish()), allowed: labels.map((label) => only.get(label)) };
  });
  return timesPerIteration((iterations) => {
    let done = 0;
    const optimiser = { method: 'lbfgs', iterations, prior: gaussianPrior(0.5) } as const;
    trainCrf(firstOrder(names), { labelled, optimiser, onProgress: (count) => (done = count) });
    if (done < iterations) throw new Error(`training converged after ${done} of ${iterations} iterations`);
  });
}
