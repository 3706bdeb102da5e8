import { checkOptions, isReference, listOf } from '../arguments.js';
import { groupBy } from '../group-by.js';
import type { Labeller } from '../label/labeller.js';
import { shippedLabeller } from '../label/shipped.js';
import { labellerOf, type Model } from '../model.js';
import type { CslItem } from '../csl.js';
import type { Reference } from '../reference.js';
import { describeWork, mended } from './describe.js';
import { groupOf } from './group.js';
import { partition } from './partition.js';
import { profileOf } from './profile.js';
import { shippedScorer } from './scorer.js';

export interface LinkOptions {
  /** The model that parsed the references, for their other parses. Default: the shipped model. */
  model?: Model;
}

export interface Work<R extends Reference = Reference> {
  /** The canonical record. Its `id` is that of the work's first reference. */
  csl: CslItem;
  /** In the order given. One that the others mended is a copy, with `firstParse`. */
  references: R[];
  /** Where each of `references` stood among those given. */
  indices: number[];
}

export function labellerFor(model: Model | undefined): () => Labeller {
  return () => (model ? labellerOf(model) : shippedLabeller());
}

/** A list that repeats so many of its works, and so large a share, is several bibliographies pasted together. */
const MANY_REPEATS = 10;
const SHARE_OF_REPEATS = 0.2;

/** The lists that seem to repeat a work, but too seldom to be anything but one bibliography. */
function listsWithFewRepeats(clusters: readonly number[][], lists: readonly number[]): Set<number> {
  const tallies = new Map<number, { entries: number; repeats: number }>();
  for (const cluster of lists.length > 0 ? clusters : []) {
    for (const same of groupBy(cluster, (index) => lists[index])) {
      const [list, length] = [lists[same[0]], same.length];
      const { entries, repeats } = tallies.get(list) ?? { entries: 0, repeats: 0 };
      tallies.set(list, { entries: entries + length, repeats: repeats + length - 1 });
    }
  }
  const few = [...tallies].filter(
    ([, { entries, repeats }]) => repeats > 0 && repeats < Math.max(MANY_REPEATS, SHARE_OF_REPEATS * entries),
  );
  return new Set(few.map(([list]) => list));
}

/** Groups references into the works that they cite, in the order of each work's first reference. */
export function linkReferences<R extends Reference>(references: Iterable<R>, options: LinkOptions = {}): Work<R>[] {
  const all = listOf(references, isReference, 'linkReferences');
  checkOptions(options, '{ model }');
  return linkListed(all, [], options);
}

/** `lists` numbers the list that each reference stands in, since two entries of one list are seldom one work. */
export function linkListed<R extends Reference>(
  all: readonly R[],
  lists: readonly number[],
  options: LinkOptions = {},
): Work<R>[] {
  const labeller = labellerFor(options.model);
  const profiles = all.map(profileOf);
  const clustersWith = (listAt: (index: number) => number | undefined): number[][] =>
    partition(
      profiles.map((profile, i) => groupOf(profile, listAt(i))),
      shippedScorer(),
    ).map(({ parts }) => parts);
  let clusters = clustersWith(() => undefined);
  const bibliographies = listsWithFewRepeats(clusters, lists);
  if (bibliographies.size > 0) clusters = clustersWith((i) => (bibliographies.has(lists[i]) ? lists[i] : undefined));
  return clusters.map((indices) => {
    const members = indices.map((index) => all[index]);
    const { csl, mendings } = describeWork(members, [], labeller);
    return { csl, references: members.map((member, i) => mended(member, mendings[i])), indices };
  });
}
