// AssemblyScript. Rows for labelling only: 16-bit multiples of one unit, so that 32 labels fill one cache line.

/** Packs `count` rows of signed bytes, each of which is to be multiplied by its scale. */
export function packRows(packed: usize, width: usize, unit: f32, bytes: usize, scales: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    // In Q15, for bytes that are shifted up by 8 bits.
    const scale = i16x8.splat(<i16>nearest<f32>((load<f32>(scales + (i << 2)) / unit) * 128));
    for (let at = i * width; at < (i + 1) * width; at += 8) {
      v128.store(packed + 2 * at, i16x8.q15mulr_sat_s(i16x8.shl(v128.load8x8_s(bytes + at), 8), scale));
    }
  }
}

function storeSums(at: usize, sums: v128, units: v128): void {
  v128.store(at, f32x4.mul(units, f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(sums))));
  v128.store(at, f32x4.mul(units, f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(sums))), 16);
}

/** `sumRows` for packed rows. It takes 32 labels at a time, so it may read past a row's end. */
export function sumPackedRows(
  packed: usize,
  width: usize,
  unit: f32,
  rows: usize,
  offsets: usize,
  length: usize,
  scores: usize,
): void {
  const units = f32x4.splat(unit);
  const bytes = width << 1;
  for (let t: usize = 0; t < length; t++) {
    const first = rows + (load<u32>(offsets + (t << 2)) << 2);
    const end = rows + (load<u32>(offsets + (t << 2), 4) << 2);
    for (let column: usize = 0; column < bytes; column += 64) {
      // prettier-ignore
      let a = i16x8.splat(0), b = a, c = a, d = a;
      for (let at = first; at < end; at += 4) {
        const row = packed + column + load<usize>(at) * bytes;
        a = i16x8.add_sat_s(a, v128.load(row));
        b = i16x8.add_sat_s(b, v128.load(row, 16));
        c = i16x8.add_sat_s(c, v128.load(row, 32));
        d = i16x8.add_sat_s(d, v128.load(row, 48));
      }
      const out = scores + 2 * (t * bytes + column);
      storeSums(out, a, units);
      storeSums(out + 32, b, units);
      if (column + 32 === bytes) break;
      storeSums(out + 64, c, units);
      storeSums(out + 96, d, units);
    }
  }
}
