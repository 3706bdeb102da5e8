// AssemblyScript. The table from a feature's key to its row. Waiting for memory is what makes a look-up slow, so:
// - the first rows, whose features are the commonest, are also in a table that is small enough to stay in the cache;
// - a bucket of the whole table is one cache line, of eight keys and then their rows, and is compared all at once;
// - lines are touched in short loops before they are needed, so that the processor fetches many together.

const COMMON_BITS = 13;
/** Pairs of a key and its row. A kernel has one table. */
const common = memory.data(8 << COMMON_BITS, 64);
const BATCH = 1024;
/** The addresses of a batch's features that are not common. */
const rare = memory.data(4 * BATCH);
const sink = memory.data(4);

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
  // An empty slot holds the key 0, which belongs in the first. That one starts with a key that belongs elsewhere.
  store<u32>(common, 1);
  for (let row = min<u32>(count, 2 << COMMON_BITS); row > 0; row--) {
    const key = load<u32>(keys + ((row - 1) << 2));
    store<u32>(common + (bucketOf(COMMON_BITS, key) << 3), key);
    store<u32>(common + (bucketOf(COMMON_BITS, key) << 3), row, 4);
  }
}

function filled(line: usize): v128 {
  const none = i32x4.splat(0);
  return i16x8.narrow_i32x4_s(i32x4.ne(v128.load(line, 32), none), i32x4.ne(v128.load(line, 48), none));
}

/** Replaces each feature key by its row number, and starts to fetch those rows, which lie from `rows` on. */
export function findRows(table: usize, bits: u32, features: usize, count: usize, rows: usize, rowBytes: usize): void {
  const end = features + (count << 2);
  for (let first = features; first < end; first += 4 * BATCH) {
    const rareEnd = findCommonRows(first, min(end, first + 4 * BATCH));
    let touched: u32 = 0;
    for (let at = rare; at < rareEnd; at += 4) {
      touched |= load<u32>(table + (bucketOf(bits, load<u32>(load<usize>(at))) << 6));
    }
    for (let at = rare; at < rareEnd; at += 4) {
      const feature = load<usize>(at);
      store<u32>(feature, rowOf(table, bits, load<u32>(feature)));
    }
    for (let at = rare; at < rareEnd; at += 4) touched |= load<u32>(rows + load<usize>(load<usize>(at)) * rowBytes);
    store<u32>(sink, touched);
  }
}

/** Lists the other features in `rare`, and returns the list's end. */
function findCommonRows(first: usize, end: usize): usize {
  let rareEnd = rare;
  for (let block = first; block < end; block += 4 * 64) {
    const blockEnd = min(end, block + 4 * 64);
    // Gathered as bits: the processor would guess a branch wrongly, and wait for the address of each store to a list.
    let others: u64 = 0;
    for (let at = block; at < blockEnd; at += 4) {
      const key = load<u32>(at);
      const pair = common + (bucketOf(COMMON_BITS, key) << 3);
      const isRare = load<u32>(pair) !== key;
      store<u32>(at, select<u32>(key, load<u32>(pair, 4), isRare));
      others = 2 * others + u64(isRare);
    }
    for (; others !== 0; others &= others - 1, rareEnd += 4) {
      store<usize>(rareEnd, blockEnd - 4 - 4 * <usize>ctz(others));
    }
  }
  return rareEnd;
}

function rowOf(table: usize, bits: u32, key: u32): u32 {
  const wanted = i32x4.splat(key);
  for (let bucket = bucketOf(bits, key); ; bucket = (bucket + 1) & ((1 << bits) - 1)) {
    const line = table + (bucket << 6);
    const matches = i8x16.bitmask(
      i16x8.narrow_i32x4_s(i32x4.eq(v128.load(line), wanted), i32x4.eq(v128.load(line, 16), wanted)),
    );
    // Without a match this reads the last row, which is 0 unless the bucket is full.
    const row = load<u32>(line + (ctz(matches | 0x4000) << 1), 32);
    if ((i32(matches !== 0) | i32(row === 0)) !== 0) return row;
  }
  return 0;
}
