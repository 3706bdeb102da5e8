// AssemblyScript. Tables from a hash to a byte, packed so that a look-up reads one cache line.

/** Open addressing. A hash's top bits choose its slot, which holds its low 24 bits and the byte. */
@unmanaged
class Table {
  slots: usize;
  shift: u32;
  mask: u32;
}

export const lexicon = new Table();
export const keywords = new Table();
/** Holds one more than each word's `Cue`. */
export const cues = new Table();

let staged: usize = 0;
let stagedCount: u32 = 0;

/** Returns where the caller is to put `count` hashes, and after them as many bytes. */
export function stageEntries(count: u32): usize {
  stagedCount = count;
  return (staged = heap.alloc(5 * count));
}

function index(table: Table, slotsPerEntry: f64): void {
  table.shift = clz(<u32>(slotsPerEntry * stagedCount) + 1);
  table.mask = u32.MAX_VALUE >>> table.shift;
  table.slots = heap.alloc(4 * (table.mask + 1));
  for (let i: u32 = 0; i < stagedCount; i++) {
    const hash = load<u32>(staged + 4 * i);
    let slot = hash >>> table.shift;
    while (load<u32>(table.slots + 4 * slot) !== 0) slot = (slot + 1) & table.mask;
    store<u32>(table.slots + 4 * slot, (hash << 8) | load<u8>(staged + 4 * stagedCount + i));
  }
}

export function indexLexicon(): void {
  index(lexicon, 1.5);
}

export function indexKeywords(): void {
  index(keywords, 8);
}

export function indexCues(): void {
  index(cues, 8);
}

/** The byte, or 0. */
export function lookUp(table: Table, hash: u32): i32 {
  for (let slot = hash >>> table.shift; ; slot = (slot + 1) & table.mask) {
    const entry = load<u32>(table.slots + 4 * slot);
    if (entry === 0 || (entry ^ (hash << 8)) < 256) return entry & 255;
  }
  return 0;
}

const sink = memory.data(4);

/** In a short loop, has many slots fetched from memory together. WebAssembly has no instruction for that. */
export function prefetch(table: Table, hash: u32): void {
  store<u32>(sink, load<u32>(table.slots + 4 * (hash >>> table.shift)));
}
