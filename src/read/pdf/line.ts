/** A stretch of a line that is set apart, by offsets into the line's text. */
export interface Run {
  style: 'italic' | 'bold' | 'superscript' | 'link';
  start: number;
  end: number;
  /** Where a link leads: an address, or a place in the file. */
  target?: string | Destination;
}

/** In points from the top left of a page, which is counted from 0. */
export interface Destination {
  page: number;
  x: number;
  y: number;
}

/** Text on one baseline. Places are in points from the top left of the page, turned so that its text reads level. */
export interface Line {
  text: string;
  runs: Run[];
  left: number;
  right: number;
  baseline: number;
  /** The font size of most of its text. */
  size: number;
  /** Its index in the order in which the file draws the page. */
  order: number;
  /** How many wide gaps it has, as between the cells of a table. */
  gaps: number;
}

export interface PdfPage {
  lines: Line[];
  width: number;
  height: number;
  /** Whether it has next to no text, but a picture or drawn outlines that could show some. */
  isPicture: boolean;
}

export const topOf = (line: Line): number => line.baseline - 0.7 * line.size;
export const bottomOf = (line: Line): number => line.baseline + 0.15 * line.size;
export const widthOf = (line: Line): number => line.right - line.left;

export function onSameRow(a: Line, b: Line): boolean {
  return Math.abs(a.baseline - b.baseline) < 0.55 * Math.max(a.size, b.size);
}

export function hasSameSize(a: { size: number }, b: { size: number }): boolean {
  return Math.abs(a.size - b.size) < 0.06 * Math.max(a.size, b.size);
}

export function shiftRuns(runs: readonly Run[], by: number): Run[] {
  return runs.map((run) => ({ ...run, start: Math.max(0, run.start + by), end: run.end + by }));
}

export function shareIn({ text, runs }: Pick<Line, 'text' | 'runs'>, style: Run['style']): number {
  return runs.reduce((sum, run) => sum + (run.style === style ? run.end - run.start : 0), 0) / text.length;
}

export const isBold = (line: Line): boolean => shareIn(line, 'bold') > 0.85;

/** The value that has the most weight. */
export function commonest<T>(items: Iterable<T>, valueOf: (item: T) => number, weightOf: (item: T) => number): number {
  const weights = new Map<number, number>();
  let [best, most] = [0, 0];
  for (const item of items) {
    const value = valueOf(item);
    const weight = (weights.get(value) ?? 0) + weightOf(item);
    weights.set(value, weight);
    if (weight > most) [best, most] = [value, weight];
  }
  return best;
}

export function usualSize(lines: Iterable<Line>): number {
  return commonest(
    lines,
    (line) => line.size,
    (line) => line.text.length,
  );
}

/** The lines that share a baseline, from the top, and each row from the left. */
export function rowsOf(lines: readonly Line[]): Line[][] {
  const rows: Line[][] = [];
  let longest: Line | undefined;
  for (const line of lines.toSorted((a, b) => a.baseline - b.baseline)) {
    if (longest && onSameRow(longest, line)) {
      rows[rows.length - 1].push(line);
      if (widthOf(line) > widthOf(longest)) longest = line;
    } else rows.push([(longest = line)]);
  }
  return rows.map((row) => row.sort((a, b) => a.left - b.left));
}
