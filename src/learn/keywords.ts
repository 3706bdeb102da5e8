import { Lexicon } from '../label/lexicon.js';
import { tokenise } from '../label/tokens.js';
import { foldWord } from '../label/words.js';
import { hashText } from '../sequence/hash.js';
import type { LabelledReference } from './labelled.js';

export interface Keyword {
  /** Folded: see `foldWord`. */
  word: string;
  label: string;
  /** The share of the word's occurrences that have this label. */
  precision: number;
}

const LEAST_PRECISION = 0.6;
const LEAST_COUNT = 2;

/**
 * The words that are most typical of each label, by the measure of Galavotti, Sebastiani and Simi:
 *   GSS(w, c) = p(w, c) · p(¬w, ¬c) - p(w, ¬c) · p(¬w, c)
 */
export function findKeywords(references: readonly LabelledReference[], perLabel: number): Keyword[] {
  const byLabel = new Map<string, Map<string, number>>();
  const wordTotals = new Map<string, number>();
  let total = 0;
  for (const { text, spans } of references) {
    for (const { label, start, end } of spans) {
      const counts = byLabel.get(label) ?? new Map<string, number>();
      byLabel.set(label, counts);
      const value = text.slice(start, end);
      for (const token of tokenise(value)) {
        const word = foldWord(value.slice(token.start, token.end));
        counts.set(word, (counts.get(word) ?? 0) + 1);
        wordTotals.set(word, (wordTotals.get(word) ?? 0) + 1);
        total++;
      }
    }
  }

  return [...byLabel].flatMap(([label, counts]) => {
    const labelTotal = [...counts.values()].reduce((sum, count) => sum + count, 0);
    return [...counts]
      .filter(([word, count]) => count >= LEAST_COUNT && /^(?:\p{L}{2,}|\p{Script=Han})$/u.test(word))
      .map(([word, both]) => {
        const wordOnly = (wordTotals.get(word) ?? 0) - both;
        const labelOnly = labelTotal - both;
        const gss = (both * (total - both - wordOnly - labelOnly) - wordOnly * labelOnly) / total ** 2;
        return { word, label, precision: both / (both + wordOnly), gss };
      })
      .filter(({ precision, gss }) => precision >= LEAST_PRECISION && gss > 0)
      .sort((a, b) => b.gss - a.gss)
      .slice(0, perLabel)
      .map(({ word, precision }) => ({ word, label, precision }));
  });
}

/** Keywords as a feature: each word's class stands for its label. */
export function keywordLexicon(keywords: readonly Keyword[]): Lexicon {
  const labels = [...new Set(keywords.map(({ label }) => label))].sort();
  return Lexicon.from(keywords.map(({ word, label }) => [hashText(word), 1 + labels.indexOf(label)]));
}
