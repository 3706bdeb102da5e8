import { RefsiftError } from '../errors.js';
import { instantiate } from '../wasm.js';

/** Every argument is an address, a size or a factor. `assembly/` documents each function. */
type Procedure = (...args: number[]) => void;
type Measure = (...args: number[]) => number;

interface KernelExports {
  memory: WebAssembly.Memory;
  heapStart: Measure;
  forward: Measure;
  countPath: Measure;
  decode: Measure;
  viterbi: Measure;
  backward: Procedure;
  addBiases: Procedure;
  prepareMatrix: Procedure;
  indexKeys: Procedure;
  findRows: Procedure;
  sumRows: Procedure;
  addToRows: Procedure;
  packRows: Procedure;
  unpackRows: Procedure;
  sumPackedRows: Procedure;
  adaGradStep: Procedure;
  adaGradRows: Procedure;
  addScaled: Procedure;
  addProduct: Procedure;
  mixAndDot: Measure;
}

/** The logarithm of zero, kept finite so that sums of it never give NaN. */
export const IMPOSSIBLE = -1e30;

const PAGE_BYTES = 65536;
/** Each growth may set off a garbage collection, and pages that are never touched cost nothing. */
const SPARE_PAGES = 32;
const CACHE_LINE_BYTES = 64;
const MOST_BYTES = 2 ** 31;

/** The kernel's vectors hold a multiple of 16 values. */
export function paddedWidth(count: number): number {
  return Math.ceil(count / 16) * 16;
}

/** An instance of the SIMD kernel, with a memory of its own that is freed with it. */
export class Kernel {
  readonly run: KernelExports;
  /** Views of the whole memory. `allocate` replaces them, so do not keep them. */
  f32 = new Float32Array(0);
  i32 = new Int32Array(0);
  u8 = new Uint8Array(0);
  private end: number;

  constructor() {
    this.run = instantiate('kernel') as unknown as KernelExports;
    this.end = this.run.heapStart();
  }

  /** The address of room for `count` zeroed four-byte values. */
  allocate(count: number): number {
    const address = Math.ceil(this.end / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    if (address + 4 * count >= MOST_BYTES) throw new RefsiftError('limit', 'the model needs more than 2 GB of memory');
    this.end = address + 4 * count;
    const { memory } = this.run;
    const missingPages = Math.ceil((this.end - memory.buffer.byteLength) / PAGE_BYTES);
    if (missingPages > 0) memory.grow(missingPages + SPARE_PAGES);
    if (this.u8.buffer !== memory.buffer) {
      this.f32 = new Float32Array(memory.buffer);
      this.i32 = new Int32Array(memory.buffer);
      this.u8 = new Uint8Array(memory.buffer);
    }
    return address;
  }

  /** A view that is valid until the next `allocate`. */
  floats(address: number, count: number): Float32Array {
    return this.f32.subarray(address >> 2, (address >> 2) + count);
  }

  clear(address: number, count: number): void {
    this.f32.fill(0, address >> 2, (address >> 2) + count);
  }
}
