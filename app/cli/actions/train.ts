import { RefsiftError } from '../../../src/errors.js';
import type { Labeller } from '../../../src/label/labeller.js';
import { shippedLabeller } from '../../../src/label/shipped.js';
import { loadLabeller } from '../../../src/label/stored-labeller.js';
import type { EngineChoice } from '../../../src/sequence/choices.js';
import { readConstraints } from '../../../src/learn/constraints/constraint-file.js';
import { ignoredLabels } from '../../../src/learn/constraints/expectations.js';
import { adaptLabeller } from '../../../src/learn/custom/adapt-labeller.js';
import { MOST_UNLABELLED, type LearningOptions } from '../../../src/learn/custom/guidance.js';
import { labelsOf } from '../../../src/learn/custom/label-mapping.js';
import { checkModelOutput, saveLabeller } from '../../../src/learn/custom/model-output.js';
import { trainLabeller } from '../../../src/learn/custom/train-labeller.js';
import { evaluateLabeller } from '../../../src/learn/evaluation/evaluate.js';
import type { LabelledReference } from '../../../src/learn/labelled.js';
import { counted } from '../../counted.js';
import { refuseToOverwrite } from '../output.js';
import { warn } from '../report.js';
import { readLabelled, readUnlabelled } from '../training-input.js';

interface LearningFlags {
  output: string;
  unlabelled?: string[];
  constraints?: string;
  seed: number;
}

export interface TrainFlags extends LearningFlags, EngineChoice {}

export interface AdaptFlags extends LearningFlags {
  model?: string;
}

export async function train(files: readonly string[], flags: TrainFlags): Promise<void> {
  const { engine, order, prior } = flags;
  const { references, options } = await prepare(files, flags);
  const labeller = trainLabeller(references, { ...options, engine, order, prior });
  // A misspelt label is learnt like any other, and this is where it shows.
  warn(`the model's labels are ${labelsOf(labeller).join(', ')}`);
  warnOfIgnoredLabels(labeller, options, flags);
  save(labeller, flags.output);
}

export async function adapt(files: readonly string[], flags: AdaptFlags): Promise<void> {
  const base = flags.model === undefined ? shippedLabeller() : loadLabeller(flags.model);
  const { references, options } = await prepare(files, flags);
  const adapted = adaptLabeller(base, references, options);
  const [before, after] = [base, adapted].map((labeller) =>
    Math.round(evaluateLabeller(labeller, references).referenceAccuracy * references.length),
  );
  warn(`of the ${counted(references.length, 'labelled reference')}, ${before} came out right before and ${after} now`);
  warnOfIgnoredLabels(adapted, options, flags);
  save(adapted, flags.output);
}

/** Checks the call and reads every file, so that a fault stops the run before training starts. */
async function prepare(
  files: readonly string[],
  flags: LearningFlags,
): Promise<{ references: LabelledReference[]; options: LearningOptions }> {
  const { output, unlabelled: unlabelledFiles = [], seed } = flags;
  if (output === '-' || output === '') throw new RefsiftError('usage', '-o needs the name of a file for the model');
  refuseToOverwrite([...files, ...unlabelledFiles], flags);
  checkModelOutput(output);
  const constraints = flags.constraints === undefined ? undefined : readConstraints(flags.constraints);
  const references = await readAll(files, readLabelled);
  const unlabelled = await readAll(unlabelledFiles, readUnlabelled);
  if (constraints && unlabelled.length === 0) {
    throw new RefsiftError('usage', '--constraints needs --unlabelled, the references that they are to hold on');
  }

  const sample = unlabelled.length > MOST_UNLABELLED ? `a sample of ${MOST_UNLABELLED.toLocaleString('en')} of ` : '';
  const others = unlabelled.length > 0 ? ` and ${sample}${counted(unlabelled.length, 'unlabelled one')}` : '';
  warn(`learning from ${counted(references.length, 'labelled reference')}${others}`);
  return { references, options: { unlabelled, constraints, seed, onProgress: progressReporter() } };
}

async function readAll<T>(files: readonly string[], read: (file: string) => Promise<T[]>): Promise<T[]> {
  const contents: T[][] = [];
  for (const file of files) contents.push(await read(file));
  return contents.flat();
}

/** A line for each quarter of the work, and one at least this often, which suits a terminal and a log alike. */
const PROGRESS_INTERVAL_MS = 5000;

function progressReporter(): (done: number, total: number) => void {
  let shownAt = Date.now();
  return (done, total) => {
    const quarterOf = (step: number): number => Math.floor((4 * step) / total);
    if (quarterOf(done) === quarterOf(done - 1) && Date.now() - shownAt < PROGRESS_INTERVAL_MS) return;
    shownAt = Date.now();
    warn(`pass ${done} of ${total}`);
  };
}

/** A rule with a misspelt label would otherwise do nothing, and show no sign of it. */
function warnOfIgnoredLabels({ parts }: Labeller, { constraints }: LearningOptions, flags: LearningFlags): void {
  const ignored = constraints ? ignoredLabels(constraints, parts.first.labels) : [];
  if (ignored.length === 0) return;
  warn(`${flags.constraints}: the model lacks these labels, so they were ignored: ${ignored.join(', ')}`);
}

function save(labeller: Labeller, path: string): void {
  saveLabeller(labeller, path);
  warn(`wrote ${path}`);
}
