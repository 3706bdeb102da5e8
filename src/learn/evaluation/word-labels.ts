import type { Span } from '../../reference.js';

/** The label of a word that lies in no span. */
export const NO_LABEL = '(none)';

/** What the papers count: a stretch between spaces. Chinese and Japanese have none, so each character is a word. */
const WORD =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]|[^\s\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]+/gu;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

/**
 * For each word, where its first letter or digit stands, so that it does not matter on which side of a span's edge
 * the punctuation lies. A word of punctuation alone, such as "&", has the place of its first sign.
 */
export function wordPlaces(text: string): { at: number; isPunctuation: boolean }[] {
  return Array.from(text.matchAll(WORD), ({ 0: word, index }) => {
    const offset = word.search(LETTER_OR_DIGIT);
    return { at: index + Math.max(0, offset), isPunctuation: offset < 0 };
  });
}

/** A label for each word. Punctuation outside all spans goes with the word before it. */
export function wordLabels(text: string, spans: readonly Span[]): string[] {
  let next = 0;
  let label = spans.at(0)?.label ?? NO_LABEL;
  return wordPlaces(text).map(({ at, isPunctuation }) => {
    while (next < spans.length && spans[next].end <= at) next++;
    if (next < spans.length && spans[next].start <= at) label = spans[next].label;
    else if (!isPunctuation) label = NO_LABEL;
    return label;
  });
}
