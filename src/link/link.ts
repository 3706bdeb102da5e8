import { checkOptions, isReference, listOf } from '../arguments.js';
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

/** Groups references into the works that they cite, in the order of each work's first reference. */
export function linkReferences<R extends Reference>(references: Iterable<R>, options: LinkOptions = {}): Work<R>[] {
  const all = listOf(references, isReference, 'linkReferences');
  checkOptions(options, '{ model }');
  const labeller = labellerFor(options.model);
  const clusters = partition(
    all.map((reference) => groupOf(profileOf(reference))),
    shippedScorer(),
  ).map(({ parts }) => parts);
  return clusters.map((indices) => {
    const members = indices.map((index) => all[index]);
    const { csl, mendings } = describeWork(members, [], labeller);
    return { csl, references: members.map((member, i) => mended(member, mendings[i])), indices };
  });
}
