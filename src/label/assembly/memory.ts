// AssemblyScript. The reference at hand, and the buffers that the caller writes and reads.

/** A token, and the gap before it. */
@unmanaged
export class Token {
  start: i32;
  end: i32;
  /** Of the word without case and accents; for a number above 99 or an address, of its shape. */
  hash: i32;
  prefix: i32;
  suffix: i32;
  /** A longer suffix, which shows the head of a compound: "-verlag", "학회지". */
  ending: i32;
  /** A number's value, else -1. */
  value: f64;
  length: i32;
  shape: i32;
  /** The cue's number where it has one, else a number for its shape: what features of neighbours use. */
  wordType: i32;
  cue: i32;
  /** One bit for the cue, or 0. */
  cueBit: i32;
  classes: i32;
  /** One more than the index of the field that it is a keyword of, or 0. */
  keyword: i32;
  gapHash: i32;
  gap: i32;
  brackets: i32;
  quote: i32;
  edge: i32;
  untilNumber: i32;
  /** 1 if a phrase may start here, else 0. */
  isBoundary: i32;
  phrase: i32;
  style: i32;
  element: i32;
}

/** The tokens between two marks that often part fields. Its summary lets each token see its whole phrase. */
@unmanaged
export class Chunk {
  first: i32;
  /** Exclusive. */
  end: i32;
  /** Of its words. */
  hash: i32;
  /** The union of its words' cue bits. */
  cues: i32;
  /** The keyword class of its last keyword. */
  keyword: i32;
  /** What it looks like as a whole; a `ChunkShape`, or for a single word that word's wordType plus 16. */
  shape: i32;
  /** What the lexicon says of its words: see `whole-features.ts`. */
  classes: i32;
  /** The kinds of listed phrase and of number in the chunks after it. */
  ahead: i32;
  /** Whether it is long enough to be a title or a container. */
  isPhrase: bool;
  isYear: bool;
  isNumber: bool;
}

/** So many tokens before the first and after the last can be read, and stand for the outside. */
export const MARGIN = 2;
const MOST_FEATURES_PER_TOKEN = 64;

/** In: UTF-16 code units. */
export let text: usize = 0;
/** In: each token's start, its end, and whether it is an address. */
export let bounds: usize = 0;
/** In: each token's tag. */
export let path: usize = 0;
/** In: the probability of each tag at each token. */
export let marginals: usize = 0;
/** Out: the three arrays of a `Sequence`. */
export let features: usize = 0;
export let offsets: usize = 0;
export let edges: usize = 0;

export let tokenCount = 0;
let tokens: usize = 0;
let chunks: usize = 0;
let nextFeature: usize = 0;

/** Makes room for a text of this length. Pages that are never touched cost nothing. */
export function reserve(characters: usize): void {
  const most = characters + 2 * MARGIN;
  text = heap.alloc(2 * most);
  bounds = heap.alloc(12 * most);
  path = heap.alloc(4 * most);
  features = heap.alloc(4 * MOST_FEATURES_PER_TOKEN * most);
  offsets = heap.alloc(4 * most);
  edges = heap.alloc(most);
  tokens = heap.alloc(offsetof<Token>() * most) + offsetof<Token>() * MARGIN;
  chunks = heap.alloc(CHUNK_BYTES * most) + CHUNK_BYTES * MARGIN;
}

export function reserveMarginals(count: usize): void {
  marginals = heap.alloc(4 * count);
}

export function setTokenCount(count: i32): void {
  tokenCount = count;
}

export function codeAt(index: i32): i32 {
  return load<u16>(text + 2 * index);
}

export function tokenAt(t: i32): Token {
  return changetype<Token>(tokens + offsetof<Token>() * t);
}

export const CHUNK_BYTES: usize = 40;

export function chunkAt(index: i32): Chunk {
  return changetype<Chunk>(chunks + CHUNK_BYTES * index);
}

export function tagAt(t: i32): i32 {
  return load<i32>(path + 4 * t);
}

/** Starts the features of position t. The position after the last ends the sequence. */
export function startPosition(t: i32): void {
  if (t === 0) nextFeature = features;
  store<i32>(offsets + 4 * t, (<i32>(nextFeature - features)) >> 2);
  store<u8>(edges + t, tokenAt(t).edge);
}

export function emit(feature: i32): void {
  store<i32>(nextFeature, feature);
  nextFeature += 4;
}

/** Writes a sequence without features. */
export function writePositions(): void {
  for (let t = 0; t <= tokenCount; t++) startPosition(t);
}
