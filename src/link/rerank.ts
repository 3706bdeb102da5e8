/**
 * Re-ranking after Peng and McCallum: of a member's N-best parses, the one nearest to the work's canonical fields wins.
 * The fields are kept soft: each word belongs to a field as far as the other members' parses put it there.
 */
import { areSameSpans } from '../label/spans.js';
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
const CONTEXTS = CONTEXT_WEIGHTS.length;

/** Cantor's pairing, which keeps the numbers small. */
const pairOf = (a: number, b: number): number => ((a + b) * (a + b + 1)) / 2 + b;

/** For each word in a context, the votes for each label. Contexts are numbered, and 0 is any that nobody asks about. */
class Votes {
  private readonly words = new Map<string, number>();
  private readonly contexts = new Map<number, number>();
  private readonly byLabel = new Map<string, number[]>();

  /** The contexts of each word in turn. Only `isAsked` adds new ones, and must come before any vote. */
  contextsOf(words: readonly string[], isAsked: boolean): number[] {
    const numberIn = <Key>(table: Map<Key, number>, key: Key): number =>
      table.get(key) ?? (isAsked ? table.set(key, table.size + 1).size : 0);
    const ids = ['', ...words, ''].map((word) => numberIn(this.words, word));
    const contexts: number[] = [];
    for (let i = 1; i <= words.length; i++) {
      for (let kind = 0; kind < CONTEXTS; kind++) {
        const neighbour = kind === 0 ? 0 : ids[kind === 1 ? i - 1 : i + 1];
        contexts.push(ids[i] && numberIn(this.contexts, pairOf(ids[i], neighbour) * CONTEXTS + kind));
      }
    }
    return contexts;
  }

  /** By context. */
  of(label: string): number[] {
    let counts = this.byLabel.get(label);
    if (!counts) this.byLabel.set(label, (counts = new Array<number>(this.contexts.size + 1).fill(0)));
    return counts;
  }
}

const ALL_LABELS = '*';

class Voter<P extends Parse> {
  parses: readonly P[];
  private readonly contexts: number[];
  private readonly starts: number[];

  constructor(
    readonly spelling: Spelling<P>,
    votes: Votes,
  ) {
    const { words, starts } = placedWords(spelling.text);
    this.starts = starts;
    this.contexts = votes.contextsOf(words, spelling.alternatives !== undefined);
    this.parses = [spelling.parse];
  }

  /** For each word, the votes for the label that the parse gives it. */
  private countsOf({ spans }: Parse, votes: Votes): number[][] {
    const counts = spans.map(({ label }) => votes.of(label));
    const unlabelled = votes.of('');
    let next = 0;
    return this.starts.map((start) => {
      while (next < spans.length && spans[next].end <= start) next++;
      return next < spans.length && spans[next].start <= start ? counts[next] : unlabelled;
    });
  }

  /** Adds its votes, or with a `sign` of -1 takes them back. */
  cast(votes: Votes, sign: number): void {
    const { contexts } = this;
    const weight = sign * this.spelling.weight;
    const massOf = ({ probability }: Parse): number => Math.max(probability, 1e-9);
    const mass = this.parses.reduce((sum, parse) => sum + massOf(parse), 0);
    const all = votes.of(ALL_LABELS);
    for (let i = 0; i < contexts.length; i++) all[contexts[i]] += weight;
    for (const parse of this.parses) {
      const share = (weight * massOf(parse)) / mass;
      const counts = this.countsOf(parse, votes);
      for (let word = 0, i = 0; word < counts.length; word++) {
        for (let kind = 0; kind < CONTEXTS; kind++) counts[word][contexts[i++]] += share;
      }
    }
  }

  /** For each word, from 0 to 1: how far the votes put it in another field. */
  disagreements(parse: Parse, votes: Votes): number[] {
    const totals = votes.of(ALL_LABELS);
    return this.countsOf(parse, votes).map((counts, word) => {
      let agreeing = 0;
      let all = 0;
      for (let kind = 0; kind < CONTEXTS; kind++) {
        const context = this.contexts[word * CONTEXTS + kind];
        agreeing += CONTEXT_WEIGHTS[kind] * counts[context];
        all += CONTEXT_WEIGHTS[kind] * totals[context];
      }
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
  if (!spellings.some(({ alternatives }) => alternatives)) return spellings.map(({ parse }) => parse);
  const votes = new Votes();
  const voters = spellings
    .map((spelling) => spelling.alternatives && new Voter(spelling, votes))
    .map((voter, i) => voter ?? new Voter(spellings[i], votes));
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
      voter.parses = [parse, ...alternatives().filter(({ spans }) => !areSameSpans(spans, parse.spans))];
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
