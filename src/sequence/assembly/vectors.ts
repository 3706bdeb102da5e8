// AssemblyScript. A vector is `width` f32 values, and `width` is a multiple of 16: four SIMD registers a step.

/** The logarithm of zero, kept finite so that sums of it never give NaN. */
export const IMPOSSIBLE: f32 = -1e30;

export function sumOfLanes(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

export function maxOfLanes(lanes: v128): f32 {
  const pairs = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return max(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
}

/** e^x = 2^n · 2^r with |r| ≤ 1/2, and 2^r by its Taylor series. Zero below e^-60, which avoids denormals. */
export function exp4(x: v128): v128 {
  const floor = f32x4.splat(-60);
  const power = f32x4.mul(f32x4.pmin(x, f32x4.splat(60)), f32x4.splat(1.442695));
  // Adding 1.5 · 2^23 rounds to a whole number, and leaves that in the lowest bits.
  const rounded = f32x4.add(power, f32x4.splat(12582912));
  const r = f32x4.sub(power, f32x4.sub(rounded, f32x4.splat(12582912)));
  let series = f32x4.add(f32x4.mul(r, f32x4.splat(0.0013333558)), f32x4.splat(0.009618129));
  series = f32x4.add(f32x4.mul(series, r), f32x4.splat(0.05550411));
  series = f32x4.add(f32x4.mul(series, r), f32x4.splat(0.2402265));
  series = f32x4.add(f32x4.mul(series, r), f32x4.splat(0.6931472));
  series = f32x4.add(f32x4.mul(series, r), f32x4.splat(1));
  return v128.and(i32x4.add(series, i32x4.shl(rounded, 23)), f32x4.lt(floor, x));
}

export function largestOf(vector: usize, width: usize): f32 {
  let tops = v128.load(vector);
  for (let at: usize = 16; at < width << 2; at += 16) tops = f32x4.pmax(tops, v128.load(vector + at));
  return maxOfLanes(tops);
}

/** As in `topology.ts`. */
export const MOST_STATES = 2048;

/** Where `listStates` writes. */
export const listed = memory.data(4 * MOST_STATES);

/** Lists the byte offsets of the values above `floor`, and returns the list's end. */
export function listStates(vector: usize, width: usize, floor: f32): usize {
  const floors = f32x4.splat(floor);
  let end = listed;
  const bytes = width << 2;
  for (let block: usize = 0; block < bytes; block += 128) {
    const blockBytes = min(bytes - block, 128);
    let bits = 0;
    for (let at: usize = 0; at < blockBytes; at += 16) {
      bits |= i32x4.bitmask(f32x4.gt(v128.load(vector + block + at), floors)) << i32(at >> 2);
    }
    for (; bits !== 0; bits &= bits - 1, end += 4) store<u32>(end, block + (ctz(bits) << 2));
  }
  return end;
}

/** out[j] = Σ_i vector[i] · matrix[i][j], for a vector that is nowhere negative. Its zeros cost nothing. */
export function multiply(vector: usize, matrix: usize, width: usize, out: usize): void {
  const end = listStates(vector, width, 0);
  for (let column: usize = 0; column < width << 2; column += 64) {
    // prettier-ignore
    let a = f32x4.splat(0), b = a, c = a, d = a;
    for (let entry = listed; entry < end; entry += 4) {
      const offset = load<u32>(entry);
      const row = matrix + offset * width + column;
      const factor = v128.load32_splat(vector + offset);
      a = f32x4.add(a, f32x4.mul(factor, v128.load(row)));
      b = f32x4.add(b, f32x4.mul(factor, v128.load(row, 16)));
      c = f32x4.add(c, f32x4.mul(factor, v128.load(row, 32)));
      d = f32x4.add(d, f32x4.mul(factor, v128.load(row, 48)));
    }
    store4(out + column, a, b, c, d);
  }
}

export function store4(at: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(at, a);
  v128.store(at, b, 16);
  v128.store(at, c, 32);
  v128.store(at, d, 48);
}

/** target += factor · source */
export function addScaled(target: usize, source: usize, factor: f32, count: usize): void {
  const scale = f32x4.splat(factor);
  for (let at: usize = 0; at < count << 2; at += 16) {
    v128.store(target + at, f32x4.add(v128.load(target + at), f32x4.mul(scale, v128.load(source + at))));
  }
}

/** target += a · b, element by element */
export function addProduct(target: usize, a: usize, b: usize, count: usize): void {
  for (let at: usize = 0; at < count << 2; at += 16) {
    v128.store(target + at, f32x4.add(v128.load(target + at), f32x4.mul(v128.load(a + at), v128.load(b + at))));
  }
}

/** out = a · x + b · y, and the dot product of `out` with `other`, in one pass over memory. `out` may be any of them. */
export function mixAndDot(out: usize, a: f32, x: usize, b: f32, y: usize, other: usize, count: usize): f64 {
  let total: f64 = 0;
  for (let block: usize = 0; block < count << 2; block += 64) {
    let products = f32x4.splat(0);
    for (let at = block; at < block + 64; at += 16) {
      const mixed = f32x4.add(
        f32x4.mul(f32x4.splat(a), v128.load(x + at)),
        f32x4.mul(f32x4.splat(b), v128.load(y + at)),
      );
      v128.store(out + at, mixed);
      products = f32x4.add(products, f32x4.mul(mixed, v128.load(other + at)));
    }
    total += sumOfLanes(products);
  }
  return total;
}
