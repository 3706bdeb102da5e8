/** Boxes without a caption, such as an advertisement or an author's biography, at the foot or the head of a column. */
import { numberOf, splitMarker } from '../list/marker.js';
import type { FlowLine } from './flow.js';
import { namesList } from './headings.js';
import { hasSameSize, isBold } from './line.js';

/** In font sizes. */
const LEAST_GAP = 1.8;
/** A box is no longer than this, and an entry's number no further above its end. */
const MOST_LINES = 30;
const LINES_TO_A_NUMBER = 8;

const entryNumber = ({ text }: FlowLine): number => numberOf(splitMarker(text).marker);

/** The number of the entry that a line ends. */
function openNumber(flow: readonly FlowLine[], index: number): number {
  const lines = flow.slice(Math.max(0, index - LINES_TO_A_NUMBER), index + 1);
  return lines.map(entryNumber).findLast(Number.isFinite) ?? NaN;
}

/** Where the text that stops before `start` goes on: with the rest of its sentence, or with the next number. */
function resumption(flow: readonly FlowLine[], start: number): number | undefined {
  const before = flow[start - 1];
  // The addresses under a title end in no full stop, and the larger text under them is no box.
  if (before.page === 0 && flow[start].size > before.size) return undefined;
  const isUnfinished = /[\p{L},;&-]$/u.test(before.text) && before.right > before.margin - 4 * before.size;
  const next = openNumber(flow, start - 1) + 1;
  const goesOn = (line: FlowLine): boolean =>
    hasSameSize(before, line) &&
    (isUnfinished ? line.gaps === 0 && (isBold(before) || !isBold(line)) : entryNumber(line) === next);
  if ((!isUnfinished && Number.isNaN(next)) || goesOn(flow[start])) return undefined;
  for (let i = start + 1; i < Math.min(flow.length, start + MOST_LINES) && flow[i].page <= before.page + 1; i++) {
    const { spaceAbove = Infinity, column } = flow[i];
    if (namesList(flow[i - 1])) break;
    if (column !== before.column && spaceAbove > LEAST_GAP && goesOn(flow[i])) return i;
  }
  return undefined;
}

export function separateAsides(flow: readonly FlowLine[]): { main: FlowLine[]; asides: FlowLine[] } {
  const [main, asides]: FlowLine[][] = [[], []];
  for (let i = 0; i < flow.length; i++) {
    const end = i > 0 && (flow[i].spaceAbove ?? Infinity) > LEAST_GAP ? resumption(flow, i) : undefined;
    if (end !== undefined) {
      asides.push(...flow.slice(i, end));
      i = end;
      flow[i].spaceAbove = undefined;
    }
    main.push(flow[i]);
  }
  return { main, asides };
}
