/**
 * Re-ranking after Peng and McCallum: of a member's N-best parses, the one nearest to the work's canonical fields wins.
 * The fields are kept soft: each word belongs to a field as far as the other members' parses put it there.
 */
import type { Span } from '../reference.js';
import { placedWords } from './text.js';
import { best } from './vote.js';

export interface Parse {
  spans: readonly Span[];
  probability: number;
}

export interface Spelling<P extends Parse> {
  text: string;
  parse: P;
  weight: number;
  /** The N-best parses. They are costly, and asked for only if the others disagree. Without it the parse is fixed. */
  alternatives?: () => readonly P[];
}

export const N_BEST = 20;

/** How many units of log probability one word's full disagreement is worth. */
const DISAGREEMENT_COST = 10;
/** The weights of a word alone, with the word before it, and with the word after it. */
const CONTEXT_WEIGHTS = [0.5, 1, 1];
/** Additive smoothing of each word's votes. */
const SMOOTHING = 0.5;
/** A parse is re-ranked only if the disagreement on one of its words is above this. */
const TOLERATED_DISAGREEMENT = 0.6;
const ALL_LABELS = '*';

/** For a word in a context, the votes for each label. */
type Votes = Map<string, Map<string, number>>;

class Voter<P extends Parse> {
  readonly contexts: string[][];
  parses: readonly P[];
  private readonly starts: number[];

  constructor(readonly spelling: Spelling<P>) {
    const words = placedWords(spelling.text);
    this.starts = words.map(({ start }) => start);
    this.contexts = words.map(({ word }, i) => [
      word,
      `${words[i - 1]?.word ?? ''} ${word}<`,
      `${word}> ${words[i + 1]?.word ?? ''}`,
    ]);
    this.parses = [spelling.parse];
  }

  labelsOf({ spans }: Parse): string[] {
    let next = 0;
    return this.starts.map((start) => {
      while (next < spans.length && spans[next].end <= start) next++;
      return next < spans.length && spans[next].start <= start ? spans[next].label : '';
    });
  }

  /** Adds its votes, or with a `sign` of -1 takes them back. */
  cast(votes: Votes, sign: number): void {
    const masses = this.parses.map(({ probability }) => Math.max(probability, 1e-9));
    const scale = (sign * this.spelling.weight) / masses.reduce((sum, mass) => sum + mass, 0);
    const shares = this.contexts.map(() => new Map([[ALL_LABELS, sign * this.spelling.weight]]));
    this.parses.forEach((parse, rank) =>
      this.labelsOf(parse).forEach((label, i) =>
        shares[i].set(label, (shares[i].get(label) ?? 0) + scale * masses[rank]),
      ),
    );
    this.contexts.forEach((contexts, i) => {
      for (const context of contexts) {
        const counts = votes.get(context) ?? new Map<string, number>();
        for (const [label, share] of shares[i]) counts.set(label, (counts.get(label) ?? 0) + share);
        votes.set(context, counts);
      }
    });
  }

  /** For each word, from 0 to 1: how far the votes put it in another field. */
  disagreements(parse: Parse, votes: Votes): number[] {
    return this.labelsOf(parse).map((label, i) => {
      let [agreeing, all] = [0, 0];
      this.contexts[i].forEach((context, kind) => {
        const counts = votes.get(context);
        agreeing += CONTEXT_WEIGHTS[kind] * (counts?.get(label) ?? 0);
        all += CONTEXT_WEIGHTS[kind] * (counts?.get(ALL_LABELS) ?? 0);
      });
      return (all - agreeing) / (all + SMOOTHING);
    });
  }

  /** The square root of the summed disagreements: ten words in a wrong field are mostly one mistake, not ten. */
  distance(parse: Parse, votes: Votes): number {
    const total = this.disagreements(parse, votes).reduce((sum, disagreement) => sum + disagreement, 0);
    return Math.sqrt(Math.max(0, total));
  }
}

/** The best parse of each spelling of one work. */
export function rerank<P extends Parse>(spellings: readonly Spelling<P>[]): P[] {
  const voters = spellings.map((spelling) => new Voter(spelling));
  const votes: Votes = new Map();
  for (const voter of voters) voter.cast(votes, 1);
  const withoutOwnVotes = <T>(voter: Voter<P>, action: () => T): T => {
    voter.cast(votes, -1);
    const result = action();
    voter.cast(votes, 1);
    return result;
  };

  for (const voter of voters) {
    const { parse, alternatives } = voter.spelling;
    if (!alternatives) continue;
    withoutOwnVotes(voter, () => {
      if (voter.disagreements(parse, votes).every((disagreement) => disagreement <= TOLERATED_DISAGREEMENT)) return;
      const own = JSON.stringify(parse.spans);
      voter.parses = [parse, ...alternatives().filter(({ spans }) => JSON.stringify(spans) !== own)];
    });
  }
  return voters.map((voter) =>
    voter.parses.length === 1
      ? voter.parses[0]
      : withoutOwnVotes(voter, () =>
          best(voter.parses, (parse) => Math.log(parse.probability) - DISAGREEMENT_COST * voter.distance(parse, votes)),
        ),
  );
}
