import type { Document } from '../document/document.js';
import type { Entry } from '../document/entry.js';
import { citingSentences } from './contexts.js';

/** The words that cite one work. */
export interface Citation extends Entry {
  /** The sentences of the running text that lead to it. */
  contexts: string[];
}

/** The citations in a document's entries, in order. Each entry is one citation. */
export function findCitations(
  entries: readonly Entry[],
  document: Document,
  links = document.crossReferences,
): Citation[] {
  const contexts = citingSentences(
    document,
    links,
    entries.flatMap(({ place }) => place ?? []),
  );
  return entries.map((entry, i) => ({ ...entry, contexts: contexts.at(i) ?? [] }));
}
