import type { Sequence } from '../sequence.js';

/** Features that occur at least so often are ordered by their counts. */
const COMMON = 64;

/**
 * The features that occur at least `minimumCount` times, in an order that suits the processor's caches: the common
 * ones first, and the rest as they appear, so that the rare features of one sequence lie side by side.
 */
export function frequentFeatures(sequences: Iterable<Sequence>, minimumCount: number): Int32Array {
  // Open addressing over (key, count) pairs: a Map is several times slower, and stops at 16 million keys.
  let bits = 16;
  let table = new Int32Array(2 << bits);
  const slotOf = (key: number): number => {
    let slot = (Math.imul(key, 0x9e3779b1) >>> (32 - bits)) << 1;
    while (table[slot + 1] !== 0 && table[slot] !== key) slot = (slot + 2) & (table.length - 1);
    return slot;
  };
  const add = (key: number, count: number): number => {
    const slot = slotOf(key);
    table[slot] = key;
    return (table[slot + 1] += count);
  };

  const keys: number[] = [];
  for (const { features } of sequences) {
    for (let i = 0; i < features.length; i++) {
      if (add(features[i], 1) > 1 || keys.push(features[i]) < 1 << (bits - 1)) continue;
      const full = table;
      table = new Int32Array(2 << ++bits);
      for (let slot = 0; slot < full.length; slot += 2) if (full[slot + 1] !== 0) add(full[slot], full[slot + 1]);
    }
  }
  const countOf = (key: number): number => table[slotOf(key) + 1];
  const kept = keys.filter((key) => countOf(key) >= minimumCount);
  const common = kept.filter((key) => countOf(key) >= COMMON).sort((a, b) => countOf(b) - countOf(a));
  return Int32Array.from(common.concat(kept.filter((key) => countOf(key) < COMMON)));
}
