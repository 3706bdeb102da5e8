// AssemblyScript. The best path and its probability in one pass, for sequences that are labelled and not learnt from.
import { matrixAt } from './chain';
import { exp4, IMPOSSIBLE, largestOf, listed, listStates, maxOfLanes, store4, sumOfLanes } from './vectors';

/**
 * Runs the forward and the Viterbi recursion together, on factors and over the same rows of each matrix:
 *   α[t] = (α[t-1] · M[t]) ∘ ψ[t],   δ[t][j] = max_i (δ[t-1][i] · M[t][i][j]) · ψ[t][j]
 * δ[t] is scaled so that its largest is 1, and states whose δ is not above `beam` lead nowhere.
 * Writes the best path, and returns its probability, or -1 when no path is left.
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
  // α is kept for two positions only, and scaled to sum to 1. `probability` is then the largest δ over that sum.
  let probability: f64 = 1;
  for (let t: usize = 0; t < length; t++) {
    const score = scores + t * bytes;
    const alpha = alphas + (t & 1) * bytes;
    const delta = deltas + t * bytes;
    const top = largestOf(score, width);
    if (top <= IMPOSSIBLE / 2) return -1;
    if (t > 0) {
      const matrix = matrixAt(factors, edges, t, count, width);
      step(alphas + (~t & 1) * bytes, delta - bytes, matrix, width, beam, alpha, delta);
    }

    let sums = f32x4.splat(0);
    let peaks = sums;
    for (let at: usize = 0; at < bytes; at += 16) {
      const psi = exp4(f32x4.sub(v128.load(score + at), f32x4.splat(top)));
      const summed = t > 0 ? f32x4.mul(psi, v128.load(alpha + at)) : psi;
      const best = t > 0 ? f32x4.mul(psi, v128.load(delta + at)) : psi;
      v128.store(alpha + at, summed);
      v128.store(delta + at, best);
      sums = f32x4.add(sums, summed);
      peaks = f32x4.pmax(peaks, best);
    }
    const sum = sumOfLanes(sums);
    const peak = maxOfLanes(peaks);
    if (!(peak > 1e-20 && sum > 1e-20 && sum < 1e36)) return -1;
    scale(alpha, 1 / sum, bytes);
    scale(delta, 1 / peak, bytes);
    probability *= <f64>peak / sum;
  }
  traceBack(transposed, edges, length, count, width, deltas, alphas, path);
  return probability;
}

function scale(vector: usize, factor: f32, bytes: usize): void {
  for (let at = vector; at < vector + bytes; at += 16) v128.store(at, f32x4.mul(v128.load(at), f32x4.splat(factor)));
}

function step(alpha: usize, delta: usize, matrix: usize, width: usize, beam: f32, sums: usize, peaks: usize): void {
  const end = listStates(delta, width, beam);
  for (let column: usize = 0; column < width << 2; column += 64) {
    // prettier-ignore
    let a = f32x4.splat(0), b = a, c = a, d = a, e = a, f = a, g = a, h = a;
    for (let entry = listed; entry < end; entry += 4) {
      const offset = load<u32>(entry);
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
    store4(sums + column, a, b, c, d);
    store4(peaks + column, e, f, g, h);
  }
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
