import type { Span } from '../../src/reference.js';
import { score, type Scores } from '../../src/learn/evaluation/metrics.js';
import { NO_LABEL, wordLabels, wordPlaces } from '../../src/learn/evaluation/word-labels.js';

/** The "and" or ", &" between two names. */
const BETWEEN_NAMES = /^[\s,;&.]*(?:and[\s,]*)?$/;

/** CiteSeer marks each author apart, and the words between them now one way, now another. Here a list is one field. */
export function wholeFields(text: string, spans: readonly Span[]): Span[] {
  const fields: Span[] = [];
  for (const span of spans) {
    const last = fields.at(-1);
    if (last?.label === span.label && BETWEEN_NAMES.test(text.slice(last.end, span.start))) last.end = span.end;
    else fields.push({ ...span });
  }
  return fields;
}

export interface Outcome {
  text: string;
  expected: readonly Span[];
  before: readonly Span[];
  after: readonly Span[];
}

/**
 * Word by word, as the paper counts. Punctuation that stands alone is no word. With `valuesOnly`, nor is a cue such as
 * "In" or "pp." that both parses leave out, as the shipped model does on purpose.
 */
export function scoresOf(outcomes: readonly Outcome[], valuesOnly = false): Record<'before' | 'after', Scores> {
  const rows = outcomes.map(({ text, ...parses }) => {
    const [expected, before, after] = [parses.expected, parses.before, parses.after].map((spans) =>
      wordLabels(text, spans),
    );
    const counts = wordPlaces(text).map(
      ({ isPunctuation }, i) => !isPunctuation && !(valuesOnly && before[i] === NO_LABEL && after[i] === NO_LABEL),
    );
    const counted = (labels: string[]): string[] => labels.filter((_, i) => counts[i]);
    return { expected: counted(expected), before: counted(before), after: counted(after) };
  });
  return {
    before: score(rows.map(({ expected, before }) => ({ expected, actual: before }))),
    after: score(rows.map(({ expected, after }) => ({ expected, actual: after }))),
  };
}

/** The percentage of the errors that are gone. */
export function reduction(before: number, after: number): number {
  return (100 * (after - before)) / (1 - before);
}
