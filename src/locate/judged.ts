import type { Labelling } from '../label/labeller.js';
import type { Candidate } from './candidates.js';
import type { TokenCounts } from './features/token-counts.js';
import type { FeatureGroups, Features } from './svm.js';

/** A candidate with the features that cost little. */
export interface Counted {
  candidate: Candidate;
  tokens: TokenCounts;
  words: Features;
}

export interface Weighed extends Counted {
  positions: Features;
  /** How much it is like exactly one reference, and not a part of one or two together, from -1 to 1. */
  wholeness: number;
}

export interface Parsed extends Weighed {
  labelling: Labelling;
  /** What its text alone shows. */
  entry: FeatureGroups;
}

export interface Judged extends Parsed {
  /** How much its text alone is like a reference, from -1 to 1. */
  likeness: number;
}

export interface Scored extends Judged {
  /** Above 0 for a reference of the page. */
  score: number;
}
