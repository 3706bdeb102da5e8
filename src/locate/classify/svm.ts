/** Named values, mostly from 0 to 1. A function that makes them always gives the same names in the same order. */
export type Features = Record<string, number>;

/** Features by group, such as `words` or `setting`. */
export type FeatureGroups = Record<string, Features>;

/** A linear SVM, collapsed from its support vectors to one weight for each feature. */
export interface SvmWeights {
  bias: number;
  weights: FeatureGroups;
}

export class LinearSvm {
  /** Each group's weights in the order of its features, which saves a look-up by name. */
  private readonly ordered = new Map<string, Float64Array>();

  constructor(readonly stored: SvmWeights) {}

  /** The signed distance from the boundary: 1 and -1 are the margins. A feature without a weight counts for nothing. */
  score(groups: FeatureGroups): number {
    let sum = this.stored.bias;
    for (const group in groups) {
      const features = groups[group];
      const weights = this.ordered.get(group) ?? this.order(group, features);
      let i = 0;
      for (const name in features) sum += weights[i++] * features[name];
    }
    return sum;
  }

  private order(group: string, features: Features): Float64Array {
    const weights = Float64Array.from(Object.keys(features), (name) => this.stored.weights[group]?.[name] ?? 0);
    this.ordered.set(group, weights);
    return weights;
  }
}

export const flag = (holds: unknown): number => (holds ? 1 : 0);

/** Rises from 0 to 1 as `value` goes from `low` to `high`. */
export const ramp = (value: number, low: number, high: number): number =>
  Math.max(0, Math.min(1, (value - low) / (high - low)));

export function mean<T>(items: readonly T[], valueOf: (item: T, index: number) => number | boolean): number {
  let sum = 0;
  for (let i = 0; i < items.length; i++) sum += Number(valueOf(items[i], i));
  return items.length === 0 ? 0 : sum / items.length;
}

/** Additive smoothing: the mean with two more zeros, so that a short list counts for less. */
export const smoothedMean = (total: number, count: number): number => total / (count + 2);
