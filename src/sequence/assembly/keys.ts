// AssemblyScript. The table from a feature's key to its row. A bucket is one cache line: eight keys, then their rows.
// Its keys are compared all at once, since a branch that waits for memory is what makes a look-up slow.

function bucketOf(bits: u32, key: u32): u32 {
  return (key * 0x9e3779b1) >>> (32 - bits);
}

export function indexKeys(table: usize, bits: u32, keys: usize, count: u32): void {
  for (let i: u32 = 0; i < count; i++) {
    const key = load<u32>(keys + (i << 2));
    let bucket = bucketOf(bits, key);
    while (load<u32>(table + (bucket << 6), 60) !== 0) bucket = (bucket + 1) & ((1 << bits) - 1);
    const line = table + (bucket << 6);
    const slot = line + ((popcnt(i8x16.bitmask(filled(line))) >> 1) << 2);
    store<u32>(slot, key);
    store<u32>(slot, i + 1, 32);
  }
}

function filled(line: usize): v128 {
  const none = i32x4.splat(0);
  return i16x8.narrow_i32x4_s(i32x4.ne(v128.load(line, 32), none), i32x4.ne(v128.load(line, 48), none));
}

/** Replaces each feature key by its row number. */
export function findRows(table: usize, bits: u32, features: usize, count: usize): void {
  for (let at = features; at < features + (count << 2); at += 4) {
    const key = load<u32>(at);
    const wanted = i32x4.splat(key);
    for (let bucket = bucketOf(bits, key); ; bucket = (bucket + 1) & ((1 << bits) - 1)) {
      const line = table + (bucket << 6);
      const matches = i8x16.bitmask(
        i16x8.narrow_i32x4_s(i32x4.eq(v128.load(line), wanted), i32x4.eq(v128.load(line, 16), wanted)),
      );
      // Without a match this reads the last row, which is 0 unless the bucket is full.
      const row = load<u32>(line + (ctz(matches | 0x4000) << 1), 32);
      if ((i32(matches !== 0) | i32(row === 0)) === 0) continue;
      store<u32>(at, row);
      break;
    }
  }
}
