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
  const centre = weights.values.slice();
  const counts = featureCounts(bench, criteria);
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
    return loss + prior(point, centre, gradient, counts);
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
  // That pass has also counted transitions, which must not reach the first gradient.
  bench.takeTransitionGradient(kernel.allocate(weights.size - transitionStart));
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
