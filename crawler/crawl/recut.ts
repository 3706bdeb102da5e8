/** Other models may cut an unchanged page differently: one stored note becomes two works and a mention. */
import { groupBy } from '../../src/group-by.js';
import type { ExtractedPage } from '../../src/reference.js';

const OPENING = 12;
const WORD_STARTS = /(?<!\S)\S/g;

/** How many of the stored texts hold a citation that the page gives now. */
export function countRecut(stored: readonly string[], { references, unresolved = [] }: ExtractedPage): number {
  const citations = [...references, ...references.flatMap(({ mentions = [] }) => mentions), ...unresolved];
  const texts = [...new Set(citations.map(({ text }) => text))];
  const byOpening = new Map(
    groupBy(texts, (text) => text.slice(0, OPENING)).map((same) => [same[0].slice(0, OPENING), same]),
  );
  const holdsOne = (text: string): boolean =>
    [...text.matchAll(WORD_STARTS)].some(({ index }) =>
      byOpening.get(text.slice(index, index + OPENING))?.some((part) => text.startsWith(part, index)),
    );
  return stored.filter(holdsOne).length;
}
