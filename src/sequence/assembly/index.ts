// AssemblyScript, compiled to dist/kernel.wasm. The caller lays out all memory from `heapStart()` on.
export { addBiases, backward, countPath, forward, prepareMatrix, viterbi } from './chain';
export { decode } from './decode';
export { findRows, indexKeys } from './keys';
export { packRows, sumPackedRows } from './packed-rows';
export { adaGradRows, adaGradStep, addToRows, sumRows, unpackRows } from './rows';
export { addProduct, addScaled, mixAndDot } from './vectors';

export function heapStart(): usize {
  return __heap_base;
}
