import type { Span } from '../reference.js';

export function areSameSpans(a: readonly Span[], b: readonly Span[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ label, start, end }, i) => label === b[i].label && start === b[i].start && end === b[i].end)
  );
}
