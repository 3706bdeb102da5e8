// AssemblyScript. Dynamic programs over a chain of `length` positions and `count` states.
// `matrices` holds a count × width transition matrix for each edge class; edges[t] picks the one from t - 1 to t.
import {
  addScaled,
  exp4,
  IMPOSSIBLE,
  largestOf,
  listed,
  listStates,
  MOST_STATES,
  multiply,
  store4,
  sumOfLanes,
} from './vectors';

export function matrixAt(matrices: usize, edges: usize, t: usize, count: usize, width: usize): usize {
  return matrices + ((<usize>load<u8>(edges + t) * count * width) << 2);
}

/** For one edge class: logs = shared + own + mask, factors = e^logs, and the factors transposed. */
export function prepareMatrix(
  shared: usize,
  own: usize,
  mask: usize,
  count: usize,
  width: usize,
  logs: usize,
  factors: usize,
  transposed: usize,
): void {
  for (let at: usize = 0; at < (count * width) << 2; at += 16) {
    const sum = f32x4.add(f32x4.add(v128.load(shared + at), v128.load(own + at)), v128.load(mask + at));
    v128.store(logs + at, sum);
    v128.store(factors + at, exp4(sum));
  }
  for (let i: usize = 0; i < count; i++) {
    for (let j: usize = 0; j < count; j++) {
      store<f32>(transposed + ((j * width + i) << 2), load<f32>(factors + ((i * width + j) << 2)));
    }
  }
}

/** out[t] = scores[t] + biases[choices[t]] */
export function addBiases(scores: usize, biases: usize, choices: usize, length: usize, width: usize, out: usize): void {
  const bytes = width << 2;
  for (let t: usize = 0; t < length; t++) {
    const bias = biases + load<u32>(choices + (t << 2)) * bytes;
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(out + t * bytes + at, f32x4.add(v128.load(scores + t * bytes + at), v128.load(bias + at)));
    }
  }
}

/**
 * ψ[t] = e^(scores[t] - max). Returns the sum of those maxima, or minus infinity when a position allows no state.
 * Outside the recursions, where each step waits for the last, the processor can work on several positions at once.
 */
export function exponentiate(scores: usize, length: usize, width: usize, out: usize): f64 {
  const bytes = width << 2;
  let total: f64 = 0;
  for (let start: usize = 0; start < length * bytes; start += bytes) {
    const top = largestOf(scores + start, width);
    if (top <= IMPOSSIBLE / 2) return -Infinity;
    total += top;
    for (let at = start; at < start + bytes; at += 32) {
      v128.store(out + at, exp4(f32x4.sub(v128.load(scores + at), f32x4.splat(top))));
      v128.store(out + at, exp4(f32x4.sub(v128.load(scores + at, 16), f32x4.splat(top))), 16);
    }
  }
  return total;
}

/**
 * α[t] = (α[t-1] · M[t]) ∘ ψ[t] / scale[t], with scale[t] making α[t] sum to 1.
 * A state whose α is not above `beam` is dropped.
 * Leaves ψ[t] / scale[t] in `potentials`, and returns log Z, or minus infinity when no path is possible.
 */
export function forward(
  scores: usize,
  factors: usize,
  edges: usize,
  length: usize,
  count: usize,
  width: usize,
  beam: f32,
  potentials: usize,
  alphas: usize,
): f64 {
  const bytes = width << 2;
  let logZ = exponentiate(scores, length, width, potentials);
  if (logZ === -Infinity) return logZ;
  let product: f64 = 1;
  for (let t: usize = 0; t < length; t++) {
    const potential = potentials + t * bytes;
    const alpha = alphas + t * bytes;
    if (t > 0) multiply(alpha - bytes, matrixAt(factors, edges, t, count, width), width, alpha);

    let sums = f32x4.splat(0);
    for (let at: usize = 0; at < bytes; at += 16) {
      const psi = v128.load(potential + at);
      const value = t > 0 ? f32x4.mul(psi, v128.load(alpha + at)) : psi;
      v128.store(alpha + at, value);
      sums = f32x4.add(sums, value);
    }
    const sum = sumOfLanes(sums);
    if (!(sum > 1e-30)) return -Infinity;
    const inverse = f32x4.splat(1 / sum);
    for (let at: usize = 0; at < bytes; at += 16) {
      const value = f32x4.mul(v128.load(alpha + at), inverse);
      v128.store(alpha + at, v128.and(value, f32x4.gt(value, f32x4.splat(beam))));
      v128.store(potential + at, f32x4.mul(v128.load(potential + at), inverse));
    }
    product *= sum;
    if (product < 1e-200 || product > 1e200) {
      logZ += Math.log(product);
      product = 1;
    }
  }
  return logZ + Math.log(product);
}

/**
 * After `forward`: β[t-1] = M[t] · (ψ[t] ∘ β[t]), and marginals[t] += weight · α[t] ∘ β[t].
 * Unless `edgeCounts` is 0, its matrix for t gains weight · α[t-1] ⊗ (ψ[t] ∘ β[t]): expected transitions, over M.
 */
export function backward(
  potentials: usize,
  alphas: usize,
  transposed: usize,
  edges: usize,
  length: usize,
  count: usize,
  width: usize,
  beta: usize,
  weight: f32,
  marginals: usize,
  edgeCounts: usize,
): void {
  const bytes = width << 2;
  for (let at: usize = 0; at < bytes; at += 16) v128.store(beta + at, f32x4.splat(1));
  for (let t = length; t-- > 0;) {
    const ahead = potentials + t * bytes;
    for (let at: usize = 0; at < bytes; at += 16) {
      const alpha = v128.load(alphas + t * bytes + at);
      const marginal = f32x4.mul(f32x4.mul(alpha, v128.load(beta + at)), f32x4.splat(weight));
      v128.store(marginals + t * bytes + at, f32x4.add(v128.load(marginals + t * bytes + at), marginal));
      // A state that cannot be reached has no bound on its β, so it is dropped before it overflows.
      const product = f32x4.mul(v128.load(ahead + at), v128.load(beta + at));
      v128.store(ahead + at, v128.and(product, f32x4.gt(alpha, f32x4.splat(0))));
    }
    if (t === 0) break;
    multiply(ahead, matrixAt(transposed, edges, t, count, width), width, beta);
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(beta + at, f32x4.pmin(v128.load(beta + at), f32x4.splat(1e30)));
    }
    if (edgeCounts === 0) continue;
    const counts = matrixAt(edgeCounts, edges, t, count, width);
    addSteps(counts, alphas + (t - 1) * bytes, beta, ahead, weight, width);
  }
}

/** counts += weight · alpha ⊗ ahead, but for the states that hardly any path is in. */
function addSteps(counts: usize, alpha: usize, beta: usize, ahead: usize, weight: f32, width: usize): void {
  const shares = memory.data(4 * MOST_STATES, 16);
  for (let at: usize = 0; at < width << 2; at += 16) {
    v128.store(shares + at, f32x4.mul(v128.load(alpha + at), v128.load(beta + at)));
  }
  const end = listStates(shares, width, 1e-7);
  const weights = f32x4.splat(weight);
  for (let column: usize = 0; column < width << 2; column += 64) {
    const a = f32x4.mul(weights, v128.load(ahead + column));
    const b = f32x4.mul(weights, v128.load(ahead + column, 16));
    const c = f32x4.mul(weights, v128.load(ahead + column, 32));
    const d = f32x4.mul(weights, v128.load(ahead + column, 48));
    for (let entry = listed; entry < end; entry += 4) {
      const offset = load<usize>(entry);
      const row = counts + offset * width + column;
      const share = v128.load32_splat(alpha + offset);
      v128.store(row, f32x4.add(v128.load(row), f32x4.mul(share, a)));
      v128.store(row, f32x4.add(v128.load(row, 16), f32x4.mul(share, b)), 16);
      v128.store(row, f32x4.add(v128.load(row, 32), f32x4.mul(share, c)), 32);
      v128.store(row, f32x4.add(v128.load(row, 48), f32x4.mul(share, d)), 48);
    }
  }
}

/** What `forward` and `backward` give when only one path is allowed: its score, and its counts times `weight`. */
export function countPath(
  scores: usize,
  logs: usize,
  factors: usize,
  edges: usize,
  length: usize,
  count: usize,
  width: usize,
  path: usize,
  weight: f32,
  marginals: usize,
  edgeCounts: usize,
): f64 {
  let total: f64 = 0;
  for (let t: usize = 0; t < length; t++) {
    total += load<f32>(scores + ((t * width + load<usize>(path + (t << 2))) << 2));
    if (t > 0) total += load<f32>(logs + stepAt(path, edges, t, count, width));
  }
  if (total <= IMPOSSIBLE / 2) return -Infinity;
  for (let t: usize = 0; t < length; t++) {
    const marginal = marginals + ((t * width + load<usize>(path + (t << 2))) << 2);
    store<f32>(marginal, load<f32>(marginal) + weight);
    if (t === 0) continue;
    const step = stepAt(path, edges, t, count, width);
    store<f32>(edgeCounts + step, load<f32>(edgeCounts + step) + weight / max<f32>(1e-30, load<f32>(factors + step)));
  }
  return total;
}

/** The offset among the matrices of a path's step to position t. */
function stepAt(path: usize, edges: usize, t: usize, count: usize, width: usize): usize {
  const cell = load<usize>(path + ((t - 1) << 2)) * width + load<usize>(path + (t << 2));
  return matrixAt(0, edges, t, count, width) + (cell << 2);
}

/** best[t][j] = scores[t][j] + max_i (best[t-1][i] + logs[t][i][j]). Writes the best path, and returns its score. */
export function viterbi(
  scores: usize,
  logs: usize,
  edges: usize,
  length: usize,
  count: usize,
  width: usize,
  best: usize,
  path: usize,
): f32 {
  const bytes = width << 2;
  memory.copy(best, scores, bytes);
  for (let t: usize = 1; t < length; t++) {
    const matrix = matrixAt(logs, edges, t, count, width);
    for (let column: usize = 0; column < bytes; column += 64) {
      let a = f32x4.splat(IMPOSSIBLE);
      let b = a;
      let c = a;
      let d = a;
      for (let i: usize = 0, row = matrix + column; i < count; i++, row += bytes) {
        const before = v128.load32_splat(best + (t - 1) * bytes + (i << 2));
        a = f32x4.pmax(a, f32x4.add(before, v128.load(row)));
        b = f32x4.pmax(b, f32x4.add(before, v128.load(row, 16)));
        c = f32x4.pmax(c, f32x4.add(before, v128.load(row, 32)));
        d = f32x4.pmax(d, f32x4.add(before, v128.load(row, 48)));
      }
      store4(best + t * bytes + column, a, b, c, d);
    }
    addScaled(best + t * bytes, scores + t * bytes, 1, width);
  }

  // Finding each predecessor again costs one column a position, less than keeping back-pointers for all states.
  let total: f32 = 0;
  let next: usize = 0;
  for (let t = length; t-- > 0;) {
    const isLast = t === length - 1;
    const column = isLast ? 0 : matrixAt(logs, edges, t + 1, count, width) + (next << 2);
    let top: f32 = -Infinity;
    for (let i: usize = 0; i < count; i++) {
      const score = load<f32>(best + t * bytes + (i << 2)) + (isLast ? 0 : load<f32>(column + i * bytes));
      if (score > top) {
        top = score;
        next = i;
      }
    }
    if (isLast) total = top;
    store<u32>(path + (t << 2), <u32>next);
  }
  return total;
}
