import type { Sequence } from '../sequence.js';
import type { Criterion, Workbench } from './workbench.js';

export type Distance = 'kl' | 'l2' | 'l2-range';

/** The share of positions that should have one of `labels`. Only `l2-range` tells `low` from `high`. */
export interface Target {
  labels: readonly number[];
  low: number;
  high: number;
}

/** What is expected of the labels of the positions that match some condition. */
export interface Expectation {
  /** Over disjoint sets of labels. For `kl`, the remaining labels share what remains of 1. */
  targets: readonly Target[];
  distance: Distance;
  weight: number;
}

export interface UnlabelledSequence {
  sequence: Sequence;
  /** The positions that meet an expectation's condition, with that expectation's index. */
  matches: readonly (readonly [position: number, expectation: number])[];
}

const TINY = 1e-6;
/** The largest shift of a score in the central difference: its error is of the order of this number's square. */
const SHIFT = 0.02;

/**
 * Generalized Expectation: loss = Σ_k weight_k · D(target_k, p_k), where p_k is the mean of the label marginals over
 * the unlabelled positions that match k.
 *
 * With c[t][y] = ∂loss/∂p(y_t = y), the gradient is Cov(Σ_t c[t][y_t], counts). That covariance is the derivative of
 * E[counts] as the scores move along c, so two ordinary forward-backward passes give it as a central difference.
 */
export class GeneralizedExpectation implements Criterion {
  readonly size: number;
  private readonly data: UnlabelledSequence[];
  private readonly matchCounts: Float64Array;
  /** For each expectation, ∂loss/∂p(y_t = label) at one of its positions. */
  private slopes: Float64Array[] = [];

  constructor(
    private readonly bench: Workbench,
    data: readonly UnlabelledSequence[],
    private readonly expectations: readonly Expectation[],
  ) {
    this.data = data
      .filter(({ matches }) => matches.length > 0)
      .map(({ sequence, matches }) => ({ sequence: bench.encode(sequence), matches }));
    this.size = this.data.length;
    this.matchCounts = new Float64Array(expectations.length);
    for (const { matches } of this.data) for (const [, index] of matches) this.matchCounts[index]++;
  }

  refresh(): number {
    const { lattice, weights } = this.bench;
    const labelCount = weights.topology.labels.length;
    const means = this.expectations.map(() => new Float64Array(labelCount));
    for (const { sequence, matches } of this.data) {
      this.bench.load(sequence);
      if (Number.isFinite(lattice.forward())) lattice.backward(1);
      const start = lattice.labelMarginals() >> 2;
      const { f32 } = weights.kernel;
      for (const [t, index] of matches) {
        const [mean, share, at] = [means[index], 1 / this.matchCounts[index], start + t * weights.rowWidth];
        for (let label = 0; label < labelCount; label++) mean[label] += share * f32[at + label];
      }
    }

    let loss = 0;
    this.slopes = this.expectations.map((expectation, index) => {
      const slope = new Float64Array(labelCount);
      if (this.matchCounts[index] === 0) return slope;
      loss += expectation.weight * distance(expectation, means[index], slope);
      return slope.map((value) => (value * expectation.weight) / this.matchCounts[index]);
    });
    return loss;
  }

  differentiate(index: number): number {
    const { sequence, matches } = this.data[index];
    const { lattice, weights, edgeCounts } = this.bench;
    const { stateWidth, topology } = weights;
    this.bench.load(sequence);

    const direction = new Float32Array(sequence.length * stateWidth);
    let largest = 0;
    for (const [t, expectation] of matches) {
      const slope = this.slopes[expectation];
      for (let state = 0; state < weights.states; state++) {
        const at = t * stateWidth + state;
        direction[at] += slope[topology.stateLabels[state]];
        largest = Math.max(largest, Math.abs(direction[at]));
      }
    }
    if (largest === 0) return 0;

    for (const step of [SHIFT / largest, -SHIFT / largest]) {
      const scores = lattice.shiftedScores();
      for (let at = 0; at < direction.length; at++) scores[at] += step * direction[at];
      if (Number.isFinite(lattice.forward())) lattice.backward(1 / (2 * step), edgeCounts);
    }
    return 0;
  }
}

/** D(target, mean); writes ∂D/∂mean to `slope`. */
function distance({ targets, distance }: Expectation, mean: Float64Array, slope: Float64Array): number {
  let total = 0;
  for (const { labels, low, high } of distance === 'kl' ? withRemainder(targets, mean.length) : targets) {
    const share = labels.reduce((sum, label) => sum + mean[label], 0);
    const centre = (low + high) / 2;
    let derivative = 0;
    if (distance !== 'kl') {
      const excess = share - (distance === 'l2' ? centre : Math.min(high, Math.max(low, share)));
      total += excess ** 2;
      derivative = 2 * excess;
    } else if (centre > 0) {
      total += centre * Math.log(centre / (share + TINY));
      derivative = -centre / (share + TINY);
    }
    for (const label of labels) slope[label] = derivative;
  }
  return total;
}

function withRemainder(targets: readonly Target[], labelCount: number): readonly Target[] {
  const named = new Set(targets.flatMap(({ labels }) => labels));
  const labels = Array.from({ length: labelCount }, (_, label) => label).filter((label) => !named.has(label));
  const rest = targets.reduce((left, { low, high }) => left - (low + high) / 2, 1);
  return labels.length > 0 && rest > 0 ? [...targets, { labels, low: rest, high: rest }] : targets;
}
