export interface Ballot<T> {
  value: T;
  weight: number;
}

export interface Candidate<T> {
  value: T;
  key: string;
}

export interface Rules<T> {
  /** Values with one key are spellings of one value. */
  keyOf(value: T): string;
  /** From 0 to 1: how far a vote for `other` is also one for `own`, as a short form is for the full one. */
  support?(own: Candidate<T>, other: Candidate<T>): number;
  /** Multiplies the votes for a spelling. */
  quality?(value: T): number;
}

/** Support takes quadratic time, and a value further down than this does not win. */
const MOST_CANDIDATES = 20;

type Pile<T> = Candidate<T> & { weight: number; ballots: Ballot<T>[] };

function tally<T>(ballots: readonly Ballot<T>[], keyOf: (value: T) => string): Pile<T>[] {
  const piles = new Map<string, Pile<T>>();
  for (const ballot of ballots) {
    const key = keyOf(ballot.value);
    const pile = piles.get(key) ?? { value: ballot.value, key, weight: 0, ballots: [] };
    pile.weight += ballot.weight;
    pile.ballots.push(ballot);
    piles.set(key, pile);
  }
  return [...piles.values()];
}

/** The first of the items that score highest. */
export function best<T>(items: readonly T[], score: (item: T) => number): T {
  const scores = items.map(score);
  return items[scores.reduce((top, value, i) => (value > scores[top] ? i : top), 0)];
}

/** The value with the most support, in its best spelling. */
export function elect<T>(ballots: readonly Ballot<T>[], { keyOf, support, quality }: Rules<T>): T | undefined {
  if (ballots.every(({ value }) => value === ballots[0].value)) return ballots.at(0)?.value;
  const piles = tally(ballots, keyOf)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_CANDIDATES);
  const winner = best(piles, (pile) =>
    piles.reduce((sum, other) => sum + other.weight * (other === pile ? 1 : (support?.(pile, other) ?? 0)), 0),
  );
  if (winner.ballots.every(({ value }) => value === winner.value)) return winner.value;
  const spellings = tally(winner.ballots, (value) => (typeof value === 'string' ? value : JSON.stringify(value)));
  return best(spellings, ({ value, weight }) => weight * (quality?.(value) ?? 1)).value;
}
