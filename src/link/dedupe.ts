import type { Reference } from '../reference.js';
import { type LinkOptions, linkListed } from './link.js';

export interface SourceList<R extends Reference> {
  source: string;
  references: readonly R[];
}

/** The fields that Crossref added to some reference, and that none states itself. */
function onlyFromCrossref(references: readonly Reference[]): string[] | undefined {
  const isStated = (key: string): boolean =>
    references.some(({ csl, fromCrossref }) => key in csl && !fromCrossref?.includes(key));
  const fields = [...new Set(references.flatMap(({ fromCrossref }) => fromCrossref ?? []))].filter(
    (key) => !isStated(key),
  );
  return fields.length > 0 ? fields : undefined;
}

/**
 * The lists with each work once, where it is first cited. If it is cited more often, that reference has the work's
 * canonical record as its `csl`, and all the citations as `members`.
 */
export function dedupeLists<R extends Reference>(lists: readonly SourceList<R>[], options?: LinkOptions): R[][] {
  const listOf = lists.flatMap(({ references }, list) => references.map(() => list));
  const kept = lists.map((): R[] => []);
  for (const { csl, references, indices } of linkListed(
    lists.flatMap((list) => list.references),
    listOf,
    options,
  )) {
    const members = references.map((reference, i) => ({ source: lists[listOf[indices[i]]].source, ...reference }));
    const [first] = references;
    kept[listOf[indices[0]]].push(
      members.length > 1 ? { ...first, csl, fromCrossref: onlyFromCrossref(references), members } : first,
    );
  }
  return kept;
}
