import { combine, hashText } from '../../src/sequence/hash.js';
import type { CorpusReference } from './corpus.js';

export const FOLDS = 3;

export function foldOf(group: string): number {
  return (combine(hashText(group), FOLDS) >>> 8) % FOLDS;
}

/** The lists that the references stand in. Those of sets without lists are left out. */
export function listsOf(references: readonly CorpusReference[]): CorpusReference[][] {
  const lists = new Map<string, CorpusReference[]>();
  for (const reference of references) {
    if (reference.doc === undefined) continue;
    const list = lists.get(reference.doc) ?? [];
    list.push(reference);
    lists.set(reference.doc, list);
  }
  return [...lists.values()];
}
