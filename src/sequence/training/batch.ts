import { minimise, type Objective } from './lbfgs.js';
import { gaussianPrior, type Prior } from './priors.js';
import type { Criterion, Workbench } from './workbench.js';

/** Exact and slower: for up to a few thousand sequences. */
export interface BatchSettings {
  method: 'lbfgs';
  /** Default: 200. */
  iterations?: number;
  /** Default: Gaussian, with variance 10. */
  prior?: Prior;
}

/** The whole loss as a function of the weights, with the prior centred on their present values. The gradient
 * must lie in the weights' kernel, where it is summed. */
export function lossFunction(bench: Workbench, criteria: readonly Criterion[], prior: Prior): Objective {
  const { weights, lattice } = bench;
  const { kernel, rowWidth } = weights;
  const penalty = penaltyOf(prior, bench, criteria);
  // Transitions that have been counted so far must not reach the first gradient.
  kernel.clear(bench.edgeCounts, weights.topology.edgeClasses * weights.matrixSize);
  return (point, gradient) => {
    weights.values.set(point);
    weights.prepareTransitions();
    const sums = gradient.fill(0).byteOffset;
    let loss = 0;
    for (const criterion of criteria) {
      loss += criterion.refresh?.() ?? 0;
      for (let index = 0; index < criterion.size; index++) {
        loss += criterion.differentiate(index);
        kernel.run.addToRows(
          sums,
          rowWidth,
          lattice.rows,
          lattice.at.offsets,
          lattice.length,
          lattice.labelMarginals(),
        );
      }
    }
    bench.takeTransitionGradient(sums + 4 * weights.transitionStart);
    return loss + penalty(point, gradient);
  };
}

/** Adds the prior's slope to the gradient. It is called with the weights set to the point, and may overwrite them. */
function penaltyOf(prior: Prior, bench: Workbench, criteria: readonly Criterion[]): Objective {
  const { weights } = bench;
  if (typeof prior === 'function') {
    const [centre, counts] = [weights.values.slice(), featureCounts(bench, criteria)];
    return (point, gradient) => prior(point, centre, gradient, counts);
  }
  const { kernel, size, address: offsets } = weights;
  const centre = kernel.allocate(size);
  kernel.floats(centre, size).set(weights.values);
  return (_, gradient) => {
    const squares = kernel.run.mixAndDot(offsets, 1, offsets, -1, centre, offsets, size);
    kernel.run.addScaled(gradient.byteOffset, offsets, 1 / prior.variance, size);
    return squares / (2 * prior.variance);
  };
}

/** For each weight, at how many positions its feature or its class of step occurs. */
function featureCounts(bench: Workbench, criteria: readonly Criterion[]): Float32Array {
  const { weights, lattice } = bench;
  const { kernel, rowWidth, transitionStart, matrixSize } = weights;
  const counts = new Float32Array(weights.size);
  for (const criterion of criteria) {
    criterion.refresh?.();
    for (let index = 0; index < criterion.size; index++) {
      criterion.differentiate(index);
      const { rows, at, length } = lattice;
      const features = kernel.i32[(at.offsets >> 2) + length];
      for (let i = 0; i < features; i++) counts[kernel.i32[(rows >> 2) + i] * rowWidth]++;
      for (let t = 1; t < length; t++) counts[transitionStart + (1 + kernel.u8[at.edges + t]) * matrixSize]++;
      counts[transitionStart] += length;
    }
  }
  for (let at = 0; at < transitionStart; at += rowWidth) counts.fill(counts[at], at, at + rowWidth);
  for (let at = transitionStart; at < counts.length; at += matrixSize) counts.fill(counts[at], at, at + matrixSize);
  return counts;
}

export function trainInBatch(
  bench: Workbench,
  criteria: readonly Criterion[],
  { iterations = 200, prior = gaussianPrior(10) }: BatchSettings,
  onProgress?: (done: number, total: number) => void,
): void {
  const point = bench.weights.values.slice();
  const onIteration = (iteration: number): void => onProgress?.(iteration, iterations);
  minimise(lossFunction(bench, criteria, prior), point, { iterations, kernel: bench.weights.kernel, onIteration });
  bench.weights.values.set(point);
  bench.weights.prepareTransitions();
}
