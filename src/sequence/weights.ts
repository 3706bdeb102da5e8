import { IMPOSSIBLE, Kernel, paddedWidth } from './kernel.js';
import type { Topology } from './topology.js';

/** At most, on average. A bucket holds eight. */
const KEYS_PER_BUCKET = 4.6;
const ROWS_PER_COPY = 4096;
/** The largest weight, in the units of packed rows. A position of up to 64 features cannot then overflow 16 bits. */
const LARGEST_PACKED = 511;

/** Rows as a model file holds them: signed bytes, and a scale for each row. */
export interface StoredRows {
  rows: Int8Array;
  scales: Float32Array;
}

/** A copy of stored rows that is quick to sum: see `assembly/packed-rows.ts`. */
interface PackedRows {
  stored: StoredRows;
  address: number;
  unit: number;
}

/**
 * A CRF's parameters, as one vector in the kernel's memory: a zero row for unknown features, a row of label weights
 * for each feature key, the transition matrix that all edges share, and one more matrix for each edge class.
 */
export class Weights {
  readonly kernel = new Kernel();
  readonly rowWidth: number;
  readonly states: number;
  readonly stateWidth: number;
  readonly matrixSize: number;
  /** The index of the first transition weight. */
  readonly transitionStart: number;
  readonly size: number;
  readonly address: number;
  /** Each edge class's whole transition matrix: as logarithms, as factors, and as factors transposed. */
  readonly logs: number;
  readonly factors: number;
  readonly transposed: number;
  private readonly forbiddenSteps: number;
  /** Room for a batch of stored rows. */
  private readonly staging: number;
  private readonly table: number;
  private readonly tableBits: number;
  /** While it is set, the rows are not in the vector. */
  private packed: PackedRows | undefined = undefined;

  constructor(
    readonly topology: Topology,
    readonly keys: Int32Array,
  ) {
    const { kernel } = this;
    this.rowWidth = paddedWidth(topology.labels.length);
    this.states = topology.stateLabels.length;
    this.stateWidth = paddedWidth(this.states);
    this.matrixSize = this.states * this.stateWidth;
    this.transitionStart = (keys.length + 1) * this.rowWidth;
    this.size = this.transitionStart + (topology.edgeClasses + 1) * this.matrixSize;
    this.address = kernel.allocate(this.size);
    this.logs = kernel.allocate(topology.edgeClasses * this.matrixSize);
    this.factors = kernel.allocate(topology.edgeClasses * this.matrixSize);
    this.transposed = kernel.allocate(topology.edgeClasses * this.matrixSize);

    this.forbiddenSteps = kernel.allocate(this.matrixSize);
    const mask = kernel.floats(this.forbiddenSteps, this.matrixSize).fill(IMPOSSIBLE);
    topology.successors.forEach((successors, from) => {
      for (const to of successors) mask[from * this.stateWidth + to] = 0;
    });

    this.staging = kernel.allocate(ROWS_PER_COPY * (this.rowWidth / 4 + 1));
    this.tableBits = Math.ceil(Math.log2(keys.length / KEYS_PER_BUCKET + 2));
    this.table = kernel.allocate(16 << this.tableBits);
    const staged = kernel.allocate(keys.length);
    kernel.i32.set(keys, staged >> 2);
    kernel.run.indexKeys(this.table, this.tableBits, staged, keys.length);
    this.prepareTransitions();
  }

  /** A view that is valid until the kernel next allocates. After changing transitions, call `prepareTransitions`. */
  get values(): Float32Array {
    this.unpack();
    return this.kernel.floats(this.address, this.size);
  }

  /** The weights of the feature `keys[index]`. */
  row(index: number): Float32Array {
    this.unpack();
    return this.kernel.floats(this.address + 4 * (index + 1) * this.rowWidth, this.rowWidth);
  }

  /** `row` for reading. It leaves packed rows packed, since they give slightly other scores than their values. */
  readRow(index: number): Float32Array {
    const { packed, rowWidth } = this;
    if (!packed) return this.row(index);
    const { rows, scales } = packed.stored;
    const row = new Float32Array(rowWidth);
    for (let label = 0; label < rowWidth; label++) row[label] = scales[index] * rows[index * rowWidth + label];
    return row;
  }

  get transitions(): Float32Array {
    return this.kernel.floats(this.address, this.size).subarray(this.transitionStart);
  }

  prepareTransitions(): void {
    const shared = this.address + 4 * this.transitionStart;
    const { states, stateWidth, logs, factors, transposed } = this;
    for (let edge = 0; edge < this.topology.edgeClasses; edge++) {
      const at = 4 * edge * this.matrixSize;
      const own = shared + at + 4 * this.matrixSize;
      const { run } = this.kernel;
      run.prepareMatrix(shared, own, this.forbiddenSteps, states, stateWidth, logs + at, factors + at, transposed + at);
    }
  }

  /** Replaces the feature keys at `address` by their row numbers. */
  findRows(address: number, count: number): void {
    const { packed, rowWidth } = this;
    const rows = packed ? packed.address : this.address;
    this.kernel.run.findRows(this.table, this.tableBits, address, count, rows, (packed ? 2 : 4) * rowWidth);
  }

  /** Writes, for each position, the sum of its rows. All but `length` are addresses. */
  sumRows(rows: number, offsets: number, length: number, scores: number): void {
    const { packed, rowWidth } = this;
    const { run } = this.kernel;
    if (packed) run.sumPackedRows(packed.address, rowWidth, packed.unit, rows, offsets, length, scores);
    else run.sumRows(this.address, rowWidth, rows, offsets, length, scores);
  }

  /** The rows stay packed, which labels faster, until their values are read. */
  setStoredRows(stored: StoredRows): void {
    const { kernel, rowWidth } = this;
    const { scales } = stored;
    let largest = 1e-9;
    for (let i = 0; i < scales.length; i++) if (Math.abs(scales[i]) > largest) largest = Math.abs(scales[i]);
    const unit = (127 * largest) / LARGEST_PACKED;
    // One row more for unknown features, and one that `sumPackedRows` may run into.
    const address = kernel.allocate(((scales.length + 2) * rowWidth) / 2);
    this.packed = { stored, address, unit };
    this.inBatches(stored, (first, ...batch) => {
      kernel.run.packRows(address + 2 * first * rowWidth, rowWidth, unit, ...batch);
    });
  }

  private unpack(): void {
    if (this.packed) this.setValues(this.packed.stored);
  }

  private setValues(stored: StoredRows): void {
    const { kernel, address, rowWidth } = this;
    this.packed = undefined;
    this.inBatches(stored, (first, ...batch) => {
      kernel.run.unpackRows(address + 4 * first * rowWidth, rowWidth, ...batch);
    });
  }

  /** Copies stored rows into the kernel a batch at a time. `take` gets the first row's number and two addresses. */
  private inBatches(
    { rows, scales }: StoredRows,
    take: (first: number, bytes: number, scales: number, count: number) => void,
  ): void {
    const { kernel, rowWidth, staging } = this;
    const stagedScales = staging + ROWS_PER_COPY * rowWidth;
    for (let first = 0; first < scales.length; first += ROWS_PER_COPY) {
      const count = Math.min(ROWS_PER_COPY, scales.length - first);
      kernel.u8.set(new Uint8Array(rows.buffer, rows.byteOffset + first * rowWidth, count * rowWidth), staging);
      kernel.f32.set(scales.subarray(first, first + count), stagedScales >> 2);
      take(first + 1, staging, stagedScales, count);
    }
  }

  /** Takes another model's rows for the keys that both have. */
  copyRows(source: Weights): void {
    if (source.keys === this.keys && source.packed) return this.setValues(source.packed.stored);
    if (source.keys === this.keys) return this.values.set(source.values.subarray(0, this.transitionStart));
    const indexOfKey = new Map<number, number>();
    this.keys.forEach((key, index) => indexOfKey.set(key, index));
    source.keys.forEach((key, sourceIndex) => {
      const index = indexOfKey.get(key);
      if (index !== undefined) this.row(index).set(source.readRow(sourceIndex));
    });
  }

  /** From a model with the same topology. */
  copyTransitions(source: Weights): void {
    this.transitions.set(source.transitions);
    this.prepareTransitions();
  }
}
