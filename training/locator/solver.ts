import { fork } from 'node:child_process';
import { RefsiftError } from '../../src/errors.js';
import { mean, type FeatureGroups, type Features, type SvmWeights } from '../../src/locate/classify/svm.js';
import { packageFile } from '../../src/package-file.js';
import type { Signs } from './signs.js';

export interface Problem {
  rows: number[][];
  /** 1 or -1. */
  labels: number[];
  cost: number;
}

export interface Solution {
  weights: number[];
  bias: number;
}

export type Solver = (problem: Problem) => Promise<Solution>;

export interface Example {
  features: FeatureGroups;
  isReference: boolean;
}

/** It runs from the source, as libsvm-js and tsx are development dependencies. */
export const libsvm: Solver = (problem) =>
  new Promise((resolve, reject) => {
    const child = fork(packageFile('training/locator/libsvm-process.ts'), {
      execArgv: ['--import', 'tsx'],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    child.once('message', (solution) => resolve(solution as Solution));
    child.once('error', reject);
    child.once('close', (code) =>
      reject(new RefsiftError('model', `libsvm ended without a model (exit code ${code})`)),
    );
    child.send(problem);
  });

const DIGITS = 4;
const rounded = (value: number): number => Number(value.toFixed(DIGITS));

export interface SvmOptions {
  cost: number;
  solver: Solver;
  /** Feature groups to leave out. */
  without?: readonly string[];
  signs?: Signs;
}

/** So far from the boundary that a weight of the right sign and next to no size classifies it. */
const HINT = 200;

/** libsvm has no bounds on weights. Two examples that have one feature alone, far out on either side, set one. */
function hints(names: readonly string[], signs: Signs): { row: number[]; label: number }[] {
  return names.flatMap((name, column) =>
    (name in signs ? [1, -1] : []).map((label) => ({
      row: names.map((_, i) => (i === column ? label * signs[name] * HINT : 0)),
      label,
    })),
  );
}

export async function trainSvm(
  examples: readonly Example[],
  { cost, solver, without = [], signs = {} }: SvmOptions,
): Promise<SvmWeights> {
  const groups = Object.keys(examples[0].features).filter((group) => !without.includes(group));
  const all = [
    ...examples.map(({ features, isReference }) => ({
      row: groups.flatMap((group) => Object.values(features[group])),
      label: isReference ? 1 : -1,
    })),
    ...hints(
      groups.flatMap((group) => Object.keys(examples[0].features[group])),
      signs,
    ),
  ];
  const solution = await solver({ rows: all.map(({ row }) => row), labels: all.map(({ label }) => label), cost });
  let next = 0;
  const weightsOf = (group: string): [string, number][] =>
    Object.keys(examples[0].features[group]).map((name) => [name, rounded(solution.weights[next++])]);
  const weights = Object.fromEntries(groups.map((group) => [group, Object.fromEntries(weightsOf(group))]));
  return { bias: rounded(solution.bias), weights };
}

export function meanOf(svms: readonly SvmWeights[]): SvmWeights {
  const meanBy = (valueOf: (svm: SvmWeights) => number): number => rounded(mean(svms, valueOf));
  const weights = Object.entries(svms[0].weights).map(([group, features]): [string, Features] => [
    group,
    Object.fromEntries(Object.keys(features).map((name) => [name, meanBy((svm) => svm.weights[group][name])])),
  ]);
  return { bias: meanBy(({ bias }) => bias), weights: Object.fromEntries(weights) };
}
