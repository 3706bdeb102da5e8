/** The lines of all pages in reading order, each with how it stands to its neighbours. */
import type { Line } from './line.js';
import type { Column } from './order.js';

export interface FlowLine extends Line {
  page: number;
  /** The index of its column among all the document's. */
  column: number;
  /** The space above it beyond the spacing of the lines around, in font sizes. Unknown at the top of a column. */
  spaceAbove: number | undefined;
  /** The right edge of the text around it. */
  margin: number;
}

const NEAR_LINES = 10;
/** Rows that are closer are parts of a formula. */
const LEAST_LEADING = 0.95;
/** With more than this between all lines, they are paragraphs of one line each. */
const MOST_LEADING = 2.9;

/** The second least, since one may be an accident. */
function leadingAt(distances: readonly number[], index: number): number {
  let [first, second] = [MOST_LEADING, MOST_LEADING];
  const end = Math.min(distances.length, index + NEAR_LINES + 1);
  for (let i = Math.max(0, index - NEAR_LINES); i < end; i++) {
    const distance = distances[i];
    if (distance < LEAST_LEADING) continue;
    if (distance < first) [first, second] = [distance, first];
    else if (distance < second) second = distance;
  }
  return second - first > 0.4 ? first : second;
}

function marginAt(column: Column, index: number): number {
  let margin = -Infinity;
  const { left, size } = column[index];
  for (const line of column.slice(Math.max(0, index - NEAR_LINES), index + NEAR_LINES + 1)) {
    // A title or a table across both columns says nothing of one's width.
    if (Math.abs(line.size - size) < 0.1 * size && line.left > left - 8 * size) margin = Math.max(margin, line.right);
  }
  return margin;
}

export function flowOf(pages: readonly Column[][]): FlowLine[] {
  const flow: FlowLine[] = [];
  const distances: number[] = [];
  let count = 0;
  pages.forEach((columns, page) => {
    for (const lines of columns) {
      const column = count++;
      lines.forEach(({ text, runs, left, right, baseline, size, order, gaps }, i) => {
        const margin = marginAt(lines, i);
        flow.push({
          text,
          runs,
          left,
          right,
          baseline,
          size,
          order,
          gaps,
          page,
          column,
          spaceAbove: undefined,
          margin,
        });
        distances.push(i > 0 ? (baseline - lines[i - 1].baseline) / Math.max(size, lines[i - 1].size) : Infinity);
      });
    }
  });
  flow.forEach((line, i) => {
    if (distances[i] < Infinity) line.spaceAbove = distances[i] - leadingAt(distances, i);
  });
  return flow;
}

/** Whether it starts a column, or has at least this much space above it. */
export function isSetOff({ spaceAbove }: FlowLine, space = 0.3): boolean {
  return spaceAbove === undefined || spaceAbove > space;
}
