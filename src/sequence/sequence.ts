/** What a model observes of a chain of positions. */
export interface Sequence {
  length: number;
  /** The hashed binary features of all positions; those of position t lie from `offsets[t]` to `offsets[t + 1]`. */
  features: Int32Array;
  offsets: Int32Array;
  /** For each position, the class of the step that leads to it. Each class has transition weights of its own. */
  edges: Uint8Array;
  /** For a CRF: scores that each position's states start from, as `Crf.scores` gives them. */
  baseScores?: Float32Array;
}

/** For each position, the labels that it may have: one when it is known, several when it is partly known. */
export type AllowedLabels = readonly (readonly number[] | undefined)[];

export interface TrainingSequence {
  sequence: Sequence;
  /** `undefined` allows every label. Reuse equal arrays: each distinct one costs a look-up by content. */
  allowed: AllowedLabels;
  /** How many times it counts. Default: 1. */
  weight?: number;
}

export interface Path {
  /** An index into the model's labels for each position. */
  labels: number[];
  probability: number;
}

/** What every engine offers. */
export interface SequenceModel {
  readonly labels: readonly string[];
  bestPath(sequence: Sequence): Path;
  /** All possible paths, likeliest first, computed as they are asked for. */
  paths(sequence: Sequence): Iterable<Path>;
}

/** Collects a sequence, position by position. One builder serves many sequences. */
export class SequenceBuilder {
  private features = new Int32Array(4096);
  private offsets = new Int32Array(256);
  private edges = new Uint8Array(256);
  private size = 0;
  private length = 0;

  /** Starts the next position. */
  next(edge = 0): void {
    if (this.length + 2 > this.offsets.length) {
      this.offsets = doubled(this.offsets, Int32Array);
      this.edges = doubled(this.edges, Uint8Array);
    }
    this.edges[this.length] = edge;
    this.offsets[this.length++] = this.size;
  }

  add(feature: number): void {
    if (this.size === this.features.length) this.features = doubled(this.features, Int32Array);
    this.features[this.size++] = feature;
  }

  /** The sequence so far, and a fresh start. It shares the builder's memory: `copySequence` it to keep it. */
  finish(): Sequence {
    const { length, size } = this;
    this.offsets[length] = size;
    this.length = this.size = 0;
    return {
      length,
      features: this.features.subarray(0, size),
      offsets: this.offsets.subarray(0, length + 1),
      edges: this.edges.subarray(0, length),
      baseScores: undefined,
    };
  }
}

export function copySequence(sequence: Sequence): Sequence {
  const { features, offsets, edges } = sequence;
  return { ...sequence, features: features.slice(), offsets: offsets.slice(), edges: edges.slice() };
}

function doubled<T extends Int32Array | Uint8Array>(array: T, Type: new (length: number) => T): T {
  const larger = new Type(2 * array.length);
  larger.set(array);
  return larger;
}
