/** A conditional logit model: P(candidate) = exp(score) / (1 + Σ exp(score)), where the 1 stands for "none of them". */

export interface Candidate {
  /** Candidates with one key give the same answer, and pool their probabilities. */
  key: string;
  features: string[];
}

export type Weights = Readonly<Partial<Record<string, number>>>;

export function scoreOf({ features }: Candidate, weights: Weights): number {
  let score = 0;
  for (const feature of features) score += weights[feature] ?? 0;
  return score;
}

/** The best candidate of the likeliest answer, unless "none of them" is likelier. */
export function choose<T extends Candidate>(candidates: readonly T[], weights: Weights): T | undefined {
  const pooled = new Map<string, number>();
  const odds = candidates.map((candidate) => Math.exp(scoreOf(candidate, weights)));
  candidates.forEach(({ key }, i) => pooled.set(key, (pooled.get(key) ?? 0) + odds[i]));
  let best: T | undefined;
  for (let i = 0, bestPool = 1, bestOdds = 0; i < candidates.length; i++) {
    const pool = pooled.get(candidates[i].key) ?? 0;
    if (pool > bestPool || (pool === bestPool && odds[i] > bestOdds))
      [best, bestPool, bestOdds] = [candidates[i], pool, odds[i]];
  }
  return best;
}

/** The names of the conditions that hold. */
export function featuresOf(conditions: Record<string, unknown>): string[] {
  const features: string[] = [];
  for (const name in conditions) if (conditions[name]) features.push(name);
  return features;
}

/** A feature for each limit that `value` keeps to, so that near values share most of their weights. */
export function steps(name: string, value: number, limits: readonly number[]): string[] {
  return limits.filter((limit) => value <= limit).map((limit) => `${name}<=${limit}`);
}
