import { groupOf } from '../../src/link/group.js';
import { partition } from '../../src/link/partition.js';
import { profileOf } from '../../src/link/profile.js';
import type { Scorer } from '../../src/link/scorer.js';
import type { Collection } from '../../training/link/collections.js';

/** Counts of pairs of mentions. */
export interface Pairs {
  right: number;
  found: number;
  expected: number;
}

export function clustersOf(collection: Collection, score: Scorer): number[][] {
  const groups = collection.map((mention) => groupOf(profileOf(mention)));
  return partition(groups, score).map(({ parts }) => parts);
}

function pairsOfEqual(labels: readonly string[]): number {
  const seen = new Map<string, number>();
  return labels.reduce((sum, label) => {
    const earlier = seen.get(label) ?? 0;
    seen.set(label, earlier + 1);
    return sum + earlier;
  }, 0);
}

/** `truth` names each mention's work, and `clusters` hold indices into it. */
export function countPairs(truth: readonly string[], clusters: readonly number[][]): Pairs {
  return {
    right: clusters.reduce((sum, cluster) => sum + pairsOfEqual(cluster.map((i) => truth[i])), 0),
    found: clusters.reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0),
    expected: pairsOfEqual(truth),
  };
}

/** In percent. */
export function pairScores({ right, found, expected }: Pairs): { precision: number; recall: number; f1: number } {
  return { precision: (100 * right) / found, recall: (100 * right) / expected, f1: (200 * right) / (found + expected) };
}
