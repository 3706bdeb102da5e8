import type { Labeller, Labelling } from '../../label/labeller.js';
import type { Candidate } from '../segment/candidates.js';
import type { TokenCounts } from './features/token-counts.js';
import { positionFeatures, tokensOf, wordFeatures } from './features/words.js';
import type { Features } from './svm.js';

/** A candidate with the scores that it has had so far. The costlier features are worked out when first asked for. */
export class ScoredCandidate {
  /** How much it is like exactly one reference, and not a part of one or two together, from -1 to 1. */
  wholeness = 0;
  /** How much its text alone is like a reference, from -1 to 1. */
  likeness = 0;
  /** Above 0 for an entry of a list of works. */
  score = 0;
  readonly words: Features;
  private tokens: TokenCounts | undefined;
  private knownPositions: Features | undefined;
  private knownLabelling: Labelling | undefined;

  constructor(
    readonly candidate: Candidate,
    private readonly labeller: Labeller,
  ) {
    this.tokens = tokensOf(candidate);
    this.words = wordFeatures(candidate, this.tokens);
  }

  get positions(): Features {
    this.knownPositions ??= positionFeatures(this.candidate, this.tokens ?? tokensOf(this.candidate));
    // Nothing else needs the counts, and a long page has many.
    this.tokens = undefined;
    return this.knownPositions;
  }

  /** The parser's first pass. */
  get labelling(): Labelling {
    return (this.knownLabelling ??= this.labeller.label(this.candidate.entry));
  }
}
