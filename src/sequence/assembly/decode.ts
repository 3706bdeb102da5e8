// AssemblyScript. The best path and its probability in one pass, for sequences that are labelled and not learnt from.
import { exponentiate, matrixAt } from './chain';
import { largestOf, listed, listStates, maxOfLanes, store4, sumOfLanes } from './vectors';

/**
 * Runs the forward and the Viterbi recursion together, on factors and over the same rows of each matrix:
 *   α[t] = (α[t-1] · M[t]) ∘ ψ[t],   δ[t][j] = max_i (δ[t-1][i] · M[t][i][j]) · ψ[t][j]
 * Both are divided by the largest δ[t-1], and states whose δ is not above the share `beam` of that lead nowhere.
 * Writes the best path, and returns its probability, or -1 when no path is left or the numbers overflow.
 */
export function decode(
  scores: usize,
  factors: usize,
  transposed: usize,
  edges: usize,
  length: usize,
  count: usize,
  width: usize,
  beam: f32,
  alphas: usize,
  deltas: usize,
  path: usize,
): f64 {
  const bytes = width << 2;
  if (exponentiate(scores, length, width, deltas) === -Infinity) return -1;
  // α is kept for two positions only.
  memory.copy(alphas, deltas, bytes);
  let peak: f32 = 1;
  for (let t: usize = 1; t < length; t++) {
    const matrix = matrixAt(factors, edges, t, count, width);
    const before = deltas + (t - 1) * bytes;
    const end = listStates(before, width, beam * peak);
    peak = step(end, 1 / peak, alphas + (~t & 1) * bytes, before, matrix, width, alphas + (t & 1) * bytes);
    if (!(peak > 1e-20)) return -1;
  }
  let sums = f32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) sums = f32x4.add(sums, v128.load(alphas + (~length & 1) * bytes + at));
  const probability = <f64>peak / sumOfLanes(sums);
  if (!(probability > 0)) return -1;
  traceBack(transposed, edges, length, count, width, deltas, alphas, path);
  return probability;
}

/** From the listed states, writes the next α at `sums` and the next δ over its ψ, both times `scale`. Returns δ's largest. */
function step(end: usize, scale: f32, alpha: usize, delta: usize, matrix: usize, width: usize, sums: usize): f32 {
  const scales = f32x4.splat(scale);
  let peaks = f32x4.splat(0);
  for (let column: usize = 0; column < width << 2; column += 64) {
    // prettier-ignore
    let a = f32x4.splat(0), b = a, c = a, d = a, e = a, f = a, g = a, h = a;
    for (let entry = listed; entry < end; entry += 4) {
      const offset = load<usize>(entry);
      const row = matrix + offset * width + column;
      const share = v128.load32_splat(alpha + offset);
      const best = v128.load32_splat(delta + offset);
      a = f32x4.add(a, f32x4.mul(share, v128.load(row)));
      e = f32x4.pmax(e, f32x4.mul(best, v128.load(row)));
      b = f32x4.add(b, f32x4.mul(share, v128.load(row, 16)));
      f = f32x4.pmax(f, f32x4.mul(best, v128.load(row, 16)));
      c = f32x4.add(c, f32x4.mul(share, v128.load(row, 32)));
      g = f32x4.pmax(g, f32x4.mul(best, v128.load(row, 32)));
      d = f32x4.add(d, f32x4.mul(share, v128.load(row, 48)));
      h = f32x4.pmax(h, f32x4.mul(best, v128.load(row, 48)));
    }
    const next = delta + (width << 2) + column;
    const p = f32x4.mul(scales, v128.load(next));
    const q = f32x4.mul(scales, v128.load(next, 16));
    const r = f32x4.mul(scales, v128.load(next, 32));
    const s = f32x4.mul(scales, v128.load(next, 48));
    e = f32x4.mul(e, p);
    f = f32x4.mul(f, q);
    g = f32x4.mul(g, r);
    h = f32x4.mul(h, s);
    store4(sums + column, f32x4.mul(a, p), f32x4.mul(b, q), f32x4.mul(c, r), f32x4.mul(d, s));
    store4(next, e, f, g, h);
    peaks = f32x4.pmax(peaks, f32x4.pmax(f32x4.pmax(e, f), f32x4.pmax(g, h)));
  }
  return maxOfLanes(peaks);
}

/** Finding each predecessor again costs one row a position, less than keeping back-pointers for all states. */
function traceBack(
  transposed: usize,
  edges: usize,
  length: usize,
  count: usize,
  width: usize,
  deltas: usize,
  scratch: usize,
  path: usize,
): void {
  const bytes = width << 2;
  let state = indexOfLargest(deltas + (length - 1) * bytes, width);
  for (let t = length - 1; t > 0; t--) {
    store<u32>(path + (t << 2), state);
    const into = matrixAt(transposed, edges, t, count, width) + state * bytes;
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(scratch + at, f32x4.mul(v128.load(deltas + (t - 1) * bytes + at), v128.load(into + at)));
    }
    state = indexOfLargest(scratch, width);
  }
  store<u32>(path, state);
}

function indexOfLargest(vector: usize, width: usize): u32 {
  const largest = f32x4.splat(largestOf(vector, width));
  let index: u32 = 0;
  for (let i = <u32>width; i > 0;) {
    i -= 4;
    const lanes = i32x4.bitmask(f32x4.eq(v128.load(vector + (i << 2)), largest));
    index = select<u32>(i + ctz(lanes), index, lanes);
  }
  return index;
}
