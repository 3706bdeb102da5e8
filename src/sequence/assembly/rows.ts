// AssemblyScript. Each feature has a row of weights, one for each label. Row 0 stands for unknown features and stays zero.
import { maxOfLanes, store4 } from './vectors';

/** scores[t] = the sum of the rows from offsets[t] to offsets[t + 1] */
export function sumRows(weights: usize, width: usize, rows: usize, offsets: usize, length: usize, scores: usize): void {
  const bytes = width << 2;
  for (let t: usize = 0; t < length; t++) {
    const first = rows + (load<u32>(offsets + (t << 2)) << 2);
    const end = rows + (load<u32>(offsets + (t << 2), 4) << 2);
    for (let column: usize = 0; column < bytes; column += 64) {
      let a = f32x4.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (let at = first; at < end; at += 4) {
        const row = weights + load<u32>(at) * bytes + column;
        a = f32x4.add(a, v128.load(row));
        b = f32x4.add(b, v128.load(row, 16));
        c = f32x4.add(c, v128.load(row, 32));
        d = f32x4.add(d, v128.load(row, 48));
      }
      store4(scores + t * bytes + column, a, b, c, d);
    }
  }
}

/** The transpose of `sumRows`: adds slopes[t] to each row of position t. */
export function addToRows(
  target: usize,
  width: usize,
  rows: usize,
  offsets: usize,
  length: usize,
  slopes: usize,
): void {
  const bytes = width << 2;
  for (let t: usize = 0; t < length; t++) {
    const first = rows + (load<u32>(offsets + (t << 2)) << 2);
    const end = rows + (load<u32>(offsets + (t << 2), 4) << 2);
    for (let column: usize = 0; column < bytes; column += 64) {
      const slope = slopes + t * bytes + column;
      // prettier-ignore
      const a = v128.load(slope), b = v128.load(slope, 16), c = v128.load(slope, 32), d = v128.load(slope, 48);
      for (let at = first; at < end; at += 4) {
        const row = target + load<u32>(at) * bytes + column;
        v128.store(row, f32x4.add(a, v128.load(row)));
        v128.store(row, f32x4.add(b, v128.load(row, 16)), 16);
        v128.store(row, f32x4.add(c, v128.load(row, 32)), 32);
        v128.store(row, f32x4.add(d, v128.load(row, 48)), 48);
      }
    }
  }
  memory.fill(target, 0, bytes);
}

/** squares += g²; weights -= rate · g / √(squares + 1), where the 1 keeps tiny gradients from taking full steps. */
export function adaGradStep(weights: usize, squares: usize, gradient: usize, count: usize, rate: f32): void {
  for (let at: usize = 0; at < count << 2; at += 16) {
    const slope = v128.load(gradient + at);
    const square = f32x4.add(v128.load(squares + at), f32x4.mul(slope, slope));
    v128.store(squares + at, square);
    const step = f32x4.div(f32x4.mul(f32x4.splat(rate), slope), f32x4.sqrt(f32x4.add(square, f32x4.splat(1))));
    v128.store(weights + at, f32x4.sub(v128.load(weights + at), step));
  }
}

/** `adaGradStep` on each row of each position. Positions that the model already has right are skipped, for speed. */
export function adaGradRows(
  weights: usize,
  squares: usize,
  width: usize,
  rows: usize,
  offsets: usize,
  length: usize,
  slopes: usize,
  rate: f32,
): void {
  const bytes = width << 2;
  for (let t: usize = 0; t < length; t++) {
    const slope = slopes + t * bytes;
    let largest = f32x4.splat(0);
    for (let at: usize = 0; at < bytes; at += 16) largest = f32x4.pmax(largest, f32x4.abs(v128.load(slope + at)));
    if (maxOfLanes(largest) < 0.002) continue;
    const end = rows + (load<u32>(offsets + (t << 2), 4) << 2);
    for (let at = rows + (load<u32>(offsets + (t << 2)) << 2); at < end; at += 4) {
      const row = load<u32>(at) * bytes;
      if (row !== 0) adaGradStep(weights + row, squares + row, slope, width, rate);
    }
  }
}

/** Writes `count` rows of signed bytes, each times its scale. */
export function unpackRows(weights: usize, width: usize, bytes: usize, scales: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    const scale = load<f32>(scales + (i << 2));
    for (let at = i * width; at < (i + 1) * width; at++)
      store<f32>(weights + (at << 2), scale * <f32>load<i8>(bytes + at));
  }
}
