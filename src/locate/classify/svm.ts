/** Named values. A function that makes them always gives the same names in the same order. */
export type Features = Record<string, number>;

/** Features by group, such as `words` or `setting`. */
export type FeatureGroups = Record<string, Features>;

/** A feature counts from `low` to `high`, the range that training found it in, and is clipped beyond them. */
export type Term = [weight: number, low: number, high: number];

/** A linear SVM, collapsed from its support vectors to one weight for each feature. */
export interface SvmWeights {
  bias: number;
  terms: Record<string, Record<string, Term>>;
  /** The weights of the words that it has learnt. */
  vocabulary: Record<string, number>;
}

const NO_TERM: Term = [0, 0, 0];

export class LinearSvm {
  /** Each group's terms, flat and in the order of its features, which saves a look-up by name. */
  private readonly ordered = new Map<string, Float64Array>();
  private readonly vocabulary: Map<string, number>;

  constructor(readonly stored: SvmWeights) {
    this.vocabulary = new Map(Object.entries(stored.vocabulary));
  }

  /** The signed distance from the boundary: 1 and -1 are the margins. What has no weight counts for nothing. */
  score(groups: FeatureGroups, words: Iterable<string> = []): number {
    let sum = this.stored.bias + this.sum(groups);
    for (const word of words) sum += this.vocabulary.get(word) ?? 0;
    return sum;
  }

  /** What these features add to a score. */
  sum(groups: FeatureGroups): number {
    let sum = 0;
    for (const group in groups) {
      const features = groups[group];
      const terms = this.ordered.get(group) ?? this.order(group, features);
      let i = 0;
      for (const name in features) sum += terms[i++] * Math.min(Math.max(features[name], terms[i++]), terms[i++]);
    }
    return sum;
  }

  /** The least and the most that these groups can add to a score. */
  bounds(groups: readonly string[]): [number, number] {
    let [least, most] = [0, 0];
    for (const [weight, low, high] of groups.flatMap((group) => Object.values(this.stored.terms[group] ?? {}))) {
      least += Math.min(weight * low, weight * high);
      most += Math.max(weight * low, weight * high);
    }
    return [least, most];
  }

  private order(group: string, features: Features): Float64Array {
    const terms = Float64Array.from(
      Object.keys(features).flatMap((name) => this.stored.terms[group]?.[name] ?? NO_TERM),
    );
    this.ordered.set(group, terms);
    return terms;
  }
}

export const flag = (holds: unknown): number => (holds ? 1 : 0);

/** A count as 0, 1/2, 2/3, 3/4…: the first few tell most. */
export const saturated = (count: number): number => count / (count + 1);

export const positive = (value: number): number => Math.max(0, value);

/** Additive smoothing: the mean with two more zeros, so that a short list counts for less. */
export const smoothedMean = (total: number, count: number): number => total / (count + 2);
