/** What the geometry says of whether a line starts a paragraph. Each cue sorts lines into a few classes. */
import type { FlowLine } from './flow.js';
import { hasSameSize, widthOf } from './line.js';

export interface Cue {
  /** The class of each line, or -1 where it cannot be seen. */
  classes: number[];
  /** How common each class is among first lines, and among later ones, before the document has shown its habits. */
  first: readonly number[];
  later: readonly number[];
}

/** In font sizes. A digit is half of one wide, so the numbers of a list may be set flush right. */
const LEAST_INDENT = 0.58;

/** 0 for a line that starts further out than its neighbours, 1 for one further in. */
function indentClasses(lines: readonly FlowLine[]): number[] {
  const classes = lines.map(() => -1);
  const classAt = new Map<number, number>();
  for (let i = 1, settled = 0; i < lines.length; i++) {
    const [above, line] = [lines[i - 1], lines[i]];
    if (
      line.column !== above.column ||
      (!hasSameSize(line, above) && line.spaceAbove !== undefined && line.spaceAbove > 0.3)
    ) {
      settled = i;
      continue;
    }
    const step = (line.left - above.left) / line.size;
    classes[i] = Math.abs(step) < LEAST_INDENT ? classes[i - 1] : Number(step > 0);
    if (classes[i] < 0) continue;
    if (classes[i - 1] < 0) classes.fill(1 - classes[i], settled, i);
    classAt.set(Math.round(line.left), classes[i]);
  }
  // A column without a step has its lines where other pages have theirs.
  return classes.map((found, i) => (found < 0 ? (classAt.get(Math.round(lines[i].left)) ?? -1) : found));
}

/** How the line above ends: 0 at the margin, 1 where the next word had no room, 2 earlier, 3 much earlier. */
function endingClass(above: FlowLine, line: FlowLine): number {
  const room = above.margin - above.right;
  if (room < 0.3 * above.size) return 0;
  const word = (/^[^ ]{0,60}/.exec(line.text)?.[0].length ?? 0) + 1;
  const spare = room - (word * widthOf(line)) / line.text.length;
  return spare < 1.5 * above.size ? 1 : spare < 6 * above.size ? 2 : 3;
}

function spaceClass({ spaceAbove }: FlowLine): number {
  return spaceAbove === undefined ? -1 : spaceAbove < 0.13 ? 0 : spaceAbove < 1.6 ? 1 : 2;
}

/** `marked` tells the lines that start with the number or key of a list. */
export function geometryCues(lines: readonly FlowLine[], marked: readonly boolean[]): Cue[] {
  const withAbove = (classOf: (above: FlowLine, line: FlowLine) => number): number[] =>
    lines.map((line, i) => (i > 0 ? classOf(lines[i - 1], line) : -1));
  return [
    { classes: indentClasses(lines), first: [0.5, 0.5], later: [0.5, 0.5] },
    { classes: lines.map(spaceClass), first: [0.5, 0.4, 0.1], later: [0.98, 0.019, 0.001] },
    { classes: withAbove(endingClass), first: [0.1, 0.2, 0.2, 0.5], later: [0.5, 0.46, 0.025, 0.015] },
    { classes: withAbove((a, b) => Number(!hasSameSize(a, b))), first: [0.9, 0.1], later: [0.995, 0.005] },
    { classes: marked.map(Number), first: [0.6, 0.4], later: [0.995, 0.005] },
  ];
}
