import { IMPOSSIBLE, type Kernel, paddedWidth } from './kernel.js';
import type { Trellis } from './n-best.js';
import type { Path, Sequence } from './sequence.js';
import type { Weights } from './weights.js';

/** Addresses in the kernel's memory. From `scores` on, each holds a vector for every position. */
type Buffers = Record<
  'offsets' | 'edges' | 'choices' | 'path' | 'scores' | 'biased' | 'potentials' | 'alphas' | 'marginals' | 'byLabel',
  number
>;

/** Drops only what would soon be a denormal number, which is slow. */
const NO_BEAM = 1e-28;

/** The tables of dynamic programming for one sequence at a time. */
export class Lattice {
  length = 0;
  /** The address of the loaded features' row numbers. */
  rows = 0;
  at: Buffers;
  /** Whether each state is its label. */
  readonly isFirstOrder: boolean;
  private readonly kernel: Kernel;
  private readonly beta: number;
  private readonly startBias: number;
  /** The address of the scores in use: those without a bias, or those with one. */
  private current = 0;
  private baseScores?: Float32Array;
  private positionRoom = 128;
  private featureRoom = 0;

  constructor(readonly weights: Weights) {
    const { kernel, topology, states } = weights;
    this.kernel = kernel;
    this.isFirstOrder = states === topology.labels.length && topology.stateLabels.every((label, i) => label === i);
    this.beta = kernel.allocate(weights.stateWidth);
    this.startBias = this.allocateBiases([
      topology.stateLabels.map((_, state) => (topology.starts.includes(state) ? 0 : IMPOSSIBLE)),
    ]);
    this.at = this.allocateBuffers(this.positionRoom);
  }

  /** Stores vectors of one bias a state, for `bias`. */
  allocateBiases(biases: readonly (readonly number[])[]): number {
    const { stateWidth } = this.weights;
    const address = this.kernel.allocate(biases.length * stateWidth);
    const table = this.kernel.floats(address, biases.length * stateWidth).fill(IMPOSSIBLE);
    biases.forEach((bias, i) => table.set(bias, i * stateWidth));
    return address;
  }

  /** Makes room for sequences up to this size, so that no later `load` of one invalidates views of the memory. */
  reserve({ length, features }: Sequence): void {
    if (length + 1 > this.positionRoom) {
      // The room counts only once it is there: a sequence may be refused, and the next must find the old buffers.
      this.at = this.allocateBuffers(2 * (length + 1));
      this.positionRoom = 2 * (length + 1);
    }
    if (features.length > this.featureRoom) {
      const room = Math.max(8192, 2 * features.length);
      this.rows = this.kernel.allocate(room);
      this.featureRoom = room;
    }
  }

  /** Takes a sequence whose features are keys, and scores it. */
  load(sequence: Sequence): void {
    this.place(sequence);
    this.weights.findRows(this.rows, sequence.features.length);
    this.score();
  }

  place(sequence: Sequence): void {
    this.reserve(sequence);
    const { kernel, at } = this;
    this.length = sequence.length;
    this.baseScores = sequence.baseScores;
    kernel.i32.set(sequence.features, this.rows >> 2);
    kernel.i32.set(sequence.offsets, at.offsets >> 2);
    kernel.u8.set(sequence.edges, at.edges);
  }

  /** Sums the placed rows into each state's score, with no bias. */
  score(): void {
    const { kernel, at, length } = this;
    const { stateWidth } = this.weights;
    this.weights.sumRows(this.rows, at.offsets, length, this.isFirstOrder ? at.scores : at.byLabel);
    if (!this.isFirstOrder)
      this.eachState((state, label) => (kernel.f32[(at.scores >> 2) + state] = kernel.f32[label]));
    if (this.baseScores) {
      kernel.f32.set(this.baseScores, at.biased >> 2);
      kernel.run.addScaled(at.scores, at.biased, 1, length * stateWidth);
    }
    kernel.run.addScaled(at.scores, this.startBias, 1, stateWidth);
    this.dropBias();
  }

  /** Until the next call, adds the vector `choices[t]` of the table at `biases` to the scores of each position t. */
  bias(biases: number, choices: ArrayLike<number>): void {
    const { kernel, at, length } = this;
    kernel.i32.set(choices, at.choices >> 2);
    kernel.run.addBiases(at.scores, biases, at.choices, length, this.weights.stateWidth, at.biased);
    this.current = at.biased;
  }

  dropBias(): void {
    this.current = this.at.scores;
  }

  /** The scores in use, a vector of `stateWidth` for each position. */
  get scores(): Float32Array {
    return this.kernel.floats(this.current, this.length * this.weights.stateWidth);
  }

  /** Until the next call, uses a copy of the scores with no bias, which it returns for the caller to shift. */
  shiftedScores(): Float32Array {
    const { kernel, at } = this;
    kernel.f32.copyWithin(at.biased >> 2, at.scores >> 2, (at.scores >> 2) + this.length * this.weights.stateWidth);
    this.current = at.biased;
    return this.scores;
  }

  /** log Z: the logarithm of the summed scores of all paths, but for those that fall below the share `beam` on the way. */
  forward(beam = NO_BEAM): number {
    const { current, length } = this;
    const { edges, potentials, alphas } = this.at;
    const { factors, states, stateWidth } = this.weights;
    return this.kernel.run.forward(current, factors, edges, length, states, stateWidth, beam, potentials, alphas);
  }

  /** The best path within the beam, if that leaves one. */
  decode(beam: number): Path | undefined {
    const { current, length } = this;
    const { edges, potentials, alphas, path } = this.at;
    const { factors, transposed, states, stateWidth: width } = this.weights;
    const { run } = this.kernel;
    const probability = run.decode(
      current,
      factors,
      transposed,
      edges,
      length,
      states,
      width,
      beam,
      alphas,
      potentials,
      path,
    );
    return probability < 0 ? undefined : { labels: this.pathLabels(), probability: Math.min(1, probability) };
  }

  clearMarginals(): void {
    this.kernel.clear(this.at.marginals, this.length * this.weights.stateWidth);
  }

  /** After `forward`, adds `weight` times the state marginals to those kept, and likewise for transitions. */
  backward(weight: number, edgeCounts = 0): void {
    const { length, beta } = this;
    const { potentials, alphas, edges, marginals } = this.at;
    const { transposed, states, stateWidth: width } = this.weights;
    const { run } = this.kernel;
    run.backward(potentials, alphas, transposed, edges, length, states, width, beta, weight, marginals, edgeCounts);
  }

  /** In place of `forward` and `backward`, where the states are known: returns their score, and counts them. */
  countPath(path: Int32Array, weight: number, edgeCounts: number): number {
    const { kernel, length } = this;
    const { scores, edges, choices, marginals } = this.at;
    const { logs, factors, states, stateWidth: width } = this.weights;
    kernel.i32.set(path, choices >> 2);
    return kernel.run.countPath(
      scores,
      logs,
      factors,
      edges,
      length,
      states,
      width,
      choices,
      weight,
      marginals,
      edgeCounts,
    );
  }

  /** The address of the kept marginals summed by label: a vector of `rowWidth` for each position. */
  labelMarginals(): number {
    const { kernel, at } = this;
    if (this.isFirstOrder) return at.marginals;
    kernel.clear(at.byLabel, this.length * this.weights.rowWidth);
    this.eachState((state, label) => (kernel.f32[label] += kernel.f32[(at.marginals >> 2) + state]));
    return at.byLabel;
  }

  /** The best path's labels and its score. */
  viterbi(): { labels: number[]; score: number } {
    const { kernel, at, length } = this;
    const { logs, states, stateWidth } = this.weights;
    const score = kernel.run.viterbi(this.current, logs, at.edges, length, states, stateWidth, at.alphas, at.path);
    return { labels: this.pathLabels(), score };
  }

  /** A copy of what the search for further paths needs, which outlasts the next `load`. */
  trellis(): Trellis {
    const { kernel, at, length } = this;
    const { logs, states, stateWidth, matrixSize } = this.weights;
    this.viterbi();
    const best = kernel.floats(at.alphas, length * stateWidth).slice();
    const scores = this.scores.slice();
    const edges = kernel.u8.slice(at.edges, at.edges + length);
    return {
      length,
      states,
      bestPrefix: (t, state) => best[t * stateWidth + state],
      step: (t, from, to) =>
        kernel.f32[(logs >> 2) + edges[t] * matrixSize + from * stateWidth + to] + scores[t * stateWidth + to],
    };
  }

  private pathLabels(): number[] {
    const { i32 } = this.kernel;
    const { stateLabels } = this.weights.topology;
    const path = this.at.path >> 2;
    const labels = new Array<number>(this.length);
    for (let t = 0; t < labels.length; t++) labels[t] = stateLabels[i32[path + t]];
    return labels;
  }

  /** Visits each state's offset in a table by state, with the index in memory of its label's value in `byLabel`. */
  private eachState(visit: (stateOffset: number, labelIndex: number) => void): void {
    const { topology, stateWidth, rowWidth } = this.weights;
    for (let t = 0; t < this.length; t++) {
      const labelStart = (this.at.byLabel >> 2) + t * rowWidth;
      topology.stateLabels.forEach((label, state) => visit(t * stateWidth + state, labelStart + label));
    }
  }

  /** In one allocation, so that a refusal uses up no memory. */
  private allocateBuffers(positions: number): Buffers {
    const { stateWidth, rowWidth } = this.weights;
    const room = paddedWidth(positions);
    let end = this.kernel.allocate(room * (4 + 5 * stateWidth + rowWidth));
    const values = (each: number): number => (end += 4 * room * each) - 4 * room * each;
    return {
      offsets: values(1),
      edges: values(1),
      choices: values(1),
      path: values(1),
      scores: values(stateWidth),
      biased: values(stateWidth),
      potentials: values(stateWidth),
      alphas: values(stateWidth),
      marginals: values(stateWidth),
      byLabel: values(rowWidth),
    };
  }
}
