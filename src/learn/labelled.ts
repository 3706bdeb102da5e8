import { groupBy } from '../group-by.js';
import type { Span, StyledText } from '../reference.js';

export type TrainingFormat = 'json' | 'tagged' | 'anystyle' | 'tei';

export interface LabelledReference extends StyledText {
  /** In order, and not overlapping. */
  spans: Span[];
  /** The citing document. References that share one form a list. */
  doc?: string;
  /** Where it was read. */
  origin?: { file: string; line: number; format: TrainingFormat };
}

/** "file:line: ", to begin a message about a reference. */
export function placeOf({ origin }: LabelledReference): string {
  return origin ? `${origin.file}:${origin.line}: ` : '';
}

/** As `parse` does, a long list is taken in parts. */
const LONGEST_LIST = 250;

/** Each document's references, or each file's where it names no documents. */
export function listsIn(references: readonly LabelledReference[]): LabelledReference[][] {
  return groupBy(references, ({ origin, doc }) => `${origin?.file}\n${doc}`).flatMap((list) => {
    const size = Math.ceil(list.length / Math.ceil(list.length / LONGEST_LIST));
    return Array.from({ length: Math.ceil(list.length / size) }, (_, i) => list.slice(i * size, (i + 1) * size));
  });
}
