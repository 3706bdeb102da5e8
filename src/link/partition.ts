/**
 * Graph partitioning by greedy agglomeration. Edges are taken from the strongest down, and an edge joins its two
 * clusters only if they agree as wholes, so one vague reference cannot chain two works together.
 */
import { candidatePairs } from './blocks.js';
import { affinity, type Group, isSameSpelling, joinedGroups } from './group.js';
import { keysOf } from './keys.js';
import { marksClash } from './marks.js';
import type { Scorer } from './scorer.js';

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
    const [root, other] = [this.rootOf(a), this.rootOf(b)].sort((x, y) => x - y);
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
    for (const { profile } of samples) {
      const first = bySpelling.get(profile.whole);
      if (first === undefined) bySpelling.set(profile.whole, index);
      if (first === undefined || index < settled) continue;
      const [a, b] = [first, index].map((i) => clusters.groups[clusters.rootOf(i)].marks);
      const isCopy = groups[first].samples.some((sample) => isSameSpelling(sample.profile, profile));
      if (isCopy && !marksClash(a, b) && keysOf(profile).length > 0) clusters.join(first, index);
    }
  });
}

/**
 * Clusters groups into works. The first `settled` groups are the works of earlier runs: none is split, and two of
 * them join only if a new group shows that they are one.
 */
export function partition(groups: readonly Group[], score: Scorer, settled = 0): Cluster[] {
  const clusters = new Clusters(groups);
  joinCertain(groups, settled, clusters);
  const nodes = clusters.list();
  const isNew = nodes.map(({ parts }) => parts[parts.length - 1] >= settled);

  const edges: { a: Cluster; b: Cluster; strength: number }[] = [];
  for (const [i, j] of candidatePairs(nodes.map(({ group }) => group))) {
    const strength = isNew[i] || isNew[j] ? affinity(nodes[i].group, nodes[j].group, score) : 0;
    if (strength > 0) edges.push({ a: nodes[i], b: nodes[j], strength });
  }
  edges.sort((x, y) => y.strength - x.strength);

  // Caches the pairs that scored too low. A cluster gets a new group when it grows, which voids its entries.
  const refusals = new WeakMap<Group, Set<Group>>();
  for (const { a, b } of edges) {
    const [i, j] = [clusters.rootOf(a.parts[0]), clusters.rootOf(b.parts[0])];
    const [x, y] = [clusters.groups[Math.min(i, j)], clusters.groups[Math.max(i, j)]];
    if (i === j || refusals.get(x)?.has(y)) continue;
    if ((x === a.group && y === b.group) || affinity(x, y, score) > 0) clusters.join(i, j);
    else refusals.set(x, (refusals.get(x) ?? new Set<Group>()).add(y));
  }
  return clusters.list();
}
