import { type Group, groupKeys } from './group.js';

/** In a block each group meets this many of its neighbours, so a large block costs linear time. */
const WINDOW = 12;

const compare = (a: string, b: string): number => (a === b ? 0 : a < b ? -1 : 1);

function bySpelling(a: Group, b: Group): number {
  const x = a.samples[0].profile;
  const y = b.samples[0].profile;
  return compare(x.title, y.title) || compare(x.names, y.names) || x.year - y.year || compare(x.whole, y.whole);
}

/** The members of each block as a linked list, the latest first. A `Map` would box each of the 52-bit keys. */
class Blocks {
  /** For each membership, its group and the block's membership before it. Membership 0 is none. */
  readonly groups: Int32Array;
  readonly previous: Int32Array;
  private readonly keys: Float64Array;
  private readonly latest: Int32Array;
  private count = 0;

  constructor(memberships: number) {
    const slots = 2 ** Math.ceil(Math.log2(2 * memberships + 1));
    [this.groups, this.previous] = [new Int32Array(memberships + 1), new Int32Array(memberships + 1)];
    [this.keys, this.latest] = [new Float64Array(slots), new Int32Array(slots)];
  }

  /** Returns the block's latest membership before this one. */
  add(key: number, group: number): number {
    const mask = this.keys.length - 1;
    let slot = key & mask;
    while (this.latest[slot] !== 0 && this.keys[slot] !== key) slot = (slot + 1) & mask;
    const before = this.latest[slot];
    this.keys[slot] = key;
    this.latest[slot] = ++this.count;
    this.groups[this.count] = group;
    this.previous[this.count] = before;
    return before;
  }
}

/** The pairs of groups that are worth a comparison, each once, as indices. Those with one second index come in a row. */
export function* candidatePairs(
  groups: readonly Group[],
  keys: readonly (readonly number[])[] = groups.map(groupKeys),
): Generator<[number, number]> {
  const order = groups.map((_, i) => i).sort((i, j) => bySpelling(groups[i], groups[j]));
  const blocks = new Blocks(keys.reduce((sum, { length }) => sum + length, 0));
  const lastPartner = new Int32Array(groups.length).fill(-1);
  for (const index of order) {
    for (const key of keys[index]) {
      for (let at = blocks.add(key, index), left = WINDOW; at !== 0 && left > 0; at = blocks.previous[at], left--) {
        const other = blocks.groups[at];
        if (lastPartner[other] !== index) yield [other, index];
        lastPartner[other] = index;
      }
    }
  }
}
