/**
 * Graph partitioning by greedy agglomeration. Edges are taken from the strongest down, and an edge joins its two
 * clusters only if they agree as wholes, so one vague reference cannot chain two works together.
 */
import { candidatePairs } from './blocks.js';
import {
  affinity,
  CLEAR_LOG_ODDS,
  type Group,
  groupKeys,
  isSameSpelling,
  joinedGroups,
  sampleKeys,
  sizeOf,
} from './group.js';
import { marksClash } from './marks.js';
import type { Scorer } from './scorer.js';

/**
 * A doubtful reference more likely means a much cited work than a new one. The log odds gain this much for each
 * factor of e between the sizes of the two groups, up to a limit that leaves the rules their force.
 */
const SIZE_PRIOR = 0.3;
const LARGEST_PRIOR = 1.5;

function priorOf(a: Group, b: Group): number {
  return Math.min(LARGEST_PRIOR, SIZE_PRIOR * Math.abs(Math.log(sizeOf(a) / sizeOf(b))));
}

const hasTitle = ({ samples }: Group): boolean => samples[0].profile.title !== '';

export interface Cluster {
  /** Indices of the groups that it is made of, in order. */
  parts: number[];
  group: Group;
}

/** A union-find whose roots hold their clusters' groups. The root is the cluster's lowest index. */
class Clusters {
  readonly groups: Group[];
  private readonly parents: Int32Array;

  constructor(groups: readonly Group[]) {
    this.groups = [...groups];
    this.parents = Int32Array.from(groups, (_, i) => i);
  }

  rootOf(index: number): number {
    const { parents } = this;
    while (parents[index] !== index) index = parents[index] = parents[parents[index]];
    return index;
  }

  join(a: number, b: number): void {
    const root = Math.min(this.rootOf(a), this.rootOf(b));
    const other = Math.max(this.rootOf(a), this.rootOf(b));
    if (root === other) return;
    this.groups[root] = joinedGroups(this.groups[root], this.groups[other]);
    this.parents[other] = root;
  }

  list(): Cluster[] {
    const clusters = new Map<number, Cluster>();
    this.groups.forEach((group, index) => {
      const root = this.rootOf(index);
      if (root === index) clusters.set(index, { parts: [index], group });
      else clusters.get(root)?.parts.push(index);
    });
    return [...clusters.values()];
  }
}

/** Joins what needs no score: equal DOIs, and then copies of one spelling. */
function joinCertain(groups: readonly Group[], settled: number, clusters: Clusters): void {
  const byDoi = new Map<string, number>();
  const bySpelling = new Map<string, number>();
  groups.forEach(({ marks: { doi } }, index) => {
    if (doi === undefined) return;
    const first = byDoi.get(doi) ?? index;
    byDoi.set(doi, first);
    clusters.join(first, index);
  });
  groups.forEach(({ samples }, index) => {
    for (const sample of samples) {
      const { profile } = sample;
      const first = bySpelling.get(profile.whole);
      if (first === undefined) bySpelling.set(profile.whole, index);
      if (first === undefined || index < settled) continue;
      const [a, b] = [first, index].map((i) => clusters.groups[clusters.rootOf(i)].marks);
      const isCopy = groups[first].samples.some((other) => isSameSpelling(other.profile, profile));
      if (isCopy && !marksClash(a, b) && sampleKeys(sample).length > 0) clusters.join(first, index);
    }
  });
}

/**
 * Clusters groups into works. The first groups, one for each of `settledKeys`, are the works of earlier runs, with the
 * keys that they were found by. None is split, and two of them join only if a new group shows that they are one.
 */
export function partition(groups: readonly Group[], score: Scorer, settledKeys: readonly number[][] = []): Cluster[] {
  const settled = settledKeys.length;
  const clusters = new Clusters(groups);
  joinCertain(groups, settled, clusters);
  const nodes = clusters.list();
  const isNew = nodes.map(({ parts }) => parts[parts.length - 1] >= settled);
  const keysAt = (part: number): number[] => settledKeys[part] ?? groupKeys(groups[part]);
  const keys = nodes.map(({ parts }) => (parts.length === 1 ? keysAt(parts[0]) : [...new Set(parts.flatMap(keysAt))]));

  const edges: { i: number; j: number; a: Group; b: Group; strength: number }[] = [];
  const lastScored = new Int32Array(groups.length).fill(-1);
  for (const [earlier, later] of candidatePairs(
    nodes.map(({ group }) => group),
    keys,
  )) {
    const i = clusters.rootOf(nodes[earlier].parts[0]);
    const j = clusters.rootOf(nodes[later].parts[0]);
    if (i === j || !(isNew[earlier] || isNew[later]) || lastScored[i] === later) continue;
    lastScored[i] = later;
    const a = clusters.groups[Math.min(i, j)];
    const b = clusters.groups[Math.max(i, j)];
    const odds = affinity(a, b, score);
    const strength = odds + priorOf(a, b);
    // A clear pair joins at once, which spares the pairs within its cluster their scores.
    if (odds >= CLEAR_LOG_ODDS && hasTitle(a) && hasTitle(b)) clusters.join(i, j);
    else if (strength > 0) edges.push({ i, j, a, b, strength });
  }
  edges.sort((x, y) => y.strength - x.strength);

  // Caches the pairs that scored too low. A cluster gets a new group when it grows, which voids its entries.
  const refusals = new WeakMap<Group, Set<Group>>();
  for (const edge of edges) {
    const [i, j] = [clusters.rootOf(edge.i), clusters.rootOf(edge.j)];
    const [x, y] = [clusters.groups[Math.min(i, j)], clusters.groups[Math.max(i, j)]];
    if (i === j || refusals.get(x)?.has(y)) continue;
    if ((x === edge.a && y === edge.b) || affinity(x, y, score) + priorOf(x, y) > 0) clusters.join(i, j);
    else refusals.set(x, (refusals.get(x) ?? new Set<Group>()).add(y));
  }
  return clusters.list();
}
