import type { Labelling } from '../label/labeller.js';
import type { Candidate } from './candidates.js';
import type { TokenCounts } from './features/token-counts.js';
import type { Features } from './svm.js';

/** A candidate with the features that cost little. */
export interface Counted {
  candidate: Candidate;
  tokens: TokenCounts;
  words: Features;
}

export interface Weighed {
  candidate: Candidate;
  words: Features;
  positions: Features;
  /** How much it is like exactly one reference, and not a part of one or two together, from -1 to 1. */
  wholeness: number;
}

export interface Judged {
  candidate: Candidate;
  labelling: Labelling;
  muchProse: number;
  wholeness: number;
  /** How much its text alone is like a reference, from -1 to 1. */
  likeness: number;
}

export interface Scored {
  candidate: Candidate;
  labelling: Labelling;
  /** Above 0 for an entry of a list of works. */
  score: number;
}
