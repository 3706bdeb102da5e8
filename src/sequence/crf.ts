import { Lattice } from './lattice.js';
import { pathsInOrder } from './n-best.js';
import type { Path, Sequence, SequenceModel } from './sequence.js';
import type { Weights } from './weights.js';

/** A path that falls so far behind the best one is given up. Under large weights, paths do come back from 10⁻¹². */
const BEAM = 1e-20;
const POOL_SIZE = 16_384;

/**
 * A linear-chain conditional random field:
 *   p(y | x) = exp( Σ_t  Σ_{f at t} w[f][y_t]  +  T[y_{t-1}][y_t]  +  T_edge(t)[y_{t-1}][y_t] ) / Z(x)
 */
export class Crf implements SequenceModel {
  readonly labels: readonly string[];
  private readonly lattice: Lattice;
  private pool = new Float32Array(0);
  private poolUsed = 0;

  constructor(readonly weights: Weights) {
    this.labels = weights.topology.labels;
    this.lattice = new Lattice(weights);
  }

  bestPath(sequence: Sequence): Path {
    if (sequence.length === 0) return { labels: [], probability: 1 };
    this.lattice.load(sequence);
    const path = this.lattice.decode(BEAM);
    if (path) return path;
    const logZ = this.lattice.forward();
    const { labels, score } = this.lattice.viterbi();
    return { labels, probability: probabilityOf(score, logZ) };
  }

  *paths(sequence: Sequence): Generator<Path> {
    if (sequence.length === 0) {
      yield this.bestPath(sequence);
      return;
    }
    this.lattice.load(sequence);
    const logZ = this.lattice.forward();
    const { stateLabels } = this.weights.topology;
    for (const { states, score } of pathsInOrder(this.lattice.trellis())) {
      yield { labels: states.map((state) => stateLabels[state]), probability: probabilityOf(score, logZ) };
    }
  }

  /** A copy of the state scores of the sequence that was used last: the `baseScores` of a CRF that builds on this. */
  scores(): Float32Array {
    const { scores } = this.lattice;
    // Each array with memory of its own costs the garbage collector about as much as labelling a reference.
    if (this.poolUsed + scores.length > this.pool.length) {
      this.pool = new Float32Array(Math.max(POOL_SIZE, scores.length));
      this.poolUsed = 0;
    }
    this.pool.set(scores, this.poolUsed);
    return this.pool.subarray(this.poolUsed, (this.poolUsed += scores.length));
  }

  /** p(y_t = label | x) at `t * weights.rowWidth + label`. The view is valid until the model is next used. */
  marginals(sequence: Sequence): Float32Array {
    const { lattice, weights } = this;
    lattice.load(sequence);
    lattice.clearMarginals();
    if (Number.isFinite(lattice.forward(BEAM)) || Number.isFinite(lattice.forward())) lattice.backward(1);
    return weights.kernel.floats(lattice.labelMarginals(), sequence.length * weights.rowWidth);
  }
}

function probabilityOf(score: number, logZ: number): number {
  return Number.isFinite(logZ) ? Math.min(1, Math.exp(score - logZ)) : 0;
}
