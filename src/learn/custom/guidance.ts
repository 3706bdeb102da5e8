import type { Reading } from '../../label/reading.js';
import { seededRandom, shuffled } from '../../random.js';
import type { StyledText } from '../../reference.js';
import type { AllowedLabels, TrainingSequence } from '../../sequence/sequence.js';
import { readConstraints, type Constraints } from '../constraints/constraint-file.js';
import { expectationsOf, type ExpectationOptions, type Expectations } from '../constraints/expectations.js';

/** What `train` and `adapt` share. */
export interface LearningOptions {
  /** References without labels, on which the model is held to the constraints. */
  unlabelled?: readonly StyledText[];
  /** Default: those in `config/`. */
  constraints?: Constraints;
  /** Default: 1. */
  seed?: number;
  onProgress?: (done: number, total: number) => void;
}

export interface Example {
  reading: Reading;
  allowed: AllowedLabels;
}

/** A rule's share is known well enough from this many references, and more would only cost time. */
export const MOST_UNLABELLED = 5000;
const MOST_WITNESSES = 500;
const LEAST_WITNESSES = 3;
const LEAST_STEPS = 100;

/** The expectations on the unlabelled references, if there are any. */
export function guidanceOf(
  { unlabelled = [], constraints, seed = 1 }: LearningOptions,
  examples: readonly Example[],
  read: (entry: StyledText) => Reading,
  options: ExpectationOptions,
): Expectations | undefined {
  if (unlabelled.length === 0) return undefined;
  const random = seededRandom(seed);
  const rules = constraints ?? readConstraints();
  const guidance = expectationsOf(rules, shuffled(unlabelled, random).slice(0, MOST_UNLABELLED).map(read), options);
  // The default rules know nothing of a user's conventions, and must not outvote them. A user's own rules stand.
  if (constraints) return guidance;
  const witnesses = shuffled(examples, random).slice(0, MOST_WITNESSES);
  const isRefuted = refutedBy(
    witnesses,
    expectationsOf(
      rules,
      witnesses.map(({ reading }) => reading),
      options,
    ),
  );
  const expectations = guidance.expectations.map((rule, index) => (isRefuted[index] ? { ...rule, weight: 0 } : rule));
  return { ...guidance, expectations };
}

/** For each expectation, whether several labelled references match it and show under half the share that it asks. */
function refutedBy(witnesses: readonly Example[], { unlabelled, expectations }: Expectations): boolean[] {
  const evidence = expectations.map(() => [] as { witness: number; tags?: readonly number[] }[]);
  unlabelled.forEach(({ matches }, witness) => {
    for (const [t, index] of matches) evidence[index].push({ witness, tags: witnesses[witness].allowed[t] });
  });
  return expectations.map(({ targets }, index) => {
    const words = evidence[index];
    const shareOf = (labels: readonly number[]): number =>
      words.filter(({ tags }) => tags?.some((tag) => labels.includes(tag)) ?? true).length / words.length;
    const isAttested = new Set(words.map(({ witness }) => witness)).size >= LEAST_WITNESSES;
    return isAttested && targets.some(({ labels, low }) => shareOf(labels) < low / 2);
  });
}

/** KL's slope has no bound where a share is near 0. The line search of L-BFGS copes with that, and AdaGrad does not. */
export function needsLineSearch(guidance: Expectations | undefined): boolean {
  return guidance?.expectations.some(({ distance }) => distance === 'kl') ?? false;
}

/** AdaGrad learns by the number of its steps, so a few references are shown several times in each pass. */
export function repeated(labelled: readonly TrainingSequence[]): TrainingSequence[] {
  return Array.from({ length: Math.ceil(LEAST_STEPS / labelled.length) }, () => labelled).flat();
}
