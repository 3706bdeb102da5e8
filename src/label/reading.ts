import type { StyledText } from '../reference.js';
import type { Sequence } from '../sequence/sequence.js';
import type { Edge, Shape } from './codes.js';
import type { CueName } from './cue-words.js';
import type { Gap } from './gaps.js';
import type { Token } from './tokens.js';

/** What can be known of a token from its text alone. `assembly/memory.ts` describes the fields. */
export interface Word {
  hash: number;
  shape: keyof typeof Shape;
  wordType: number;
  cue: CueName | undefined;
  /** Bits of `WordClass`. */
  classes: number;
  length: number;
  /** A number's value, else -1. */
  value: number;
}

/** The tokens from `first` to before `end`, which lie between two marks that often part fields. */
export interface Chunk {
  first: number;
  end: number;
  /** Its key in the lexicon. */
  hash: number;
}

/** A lasting copy of what the reader makes of a reference, for training and for engines other than the CRF. */
export interface Reading {
  entry: StyledText;
  tokens: Token[];
  words: Word[];
  /** `gaps[t]` stands before token t, and the last one after them all. */
  gaps: Gap[];
  /** The edge class of the step to each token. */
  edges: Edge[];
  chunks: Chunk[];
  /** The first pass's features. */
  sequence: Sequence;
}
