/** Reading order: a recursive XY-cut, in which the order of drawing settles what geometry leaves open. */
import { bottomOf, onSameRow, rowsOf, shiftRuns, topOf, usualSize, widthOf, type Line } from './line.js';

/** Lines that stand under one another, from the top, one to a row. */
export type Column = Line[];

/** Strips `from` up to `to` of a region, parted at a gutter. */
interface Cut {
  from: number;
  to: number;
  left: Line[];
  right: Line[];
  /** How often drawing goes straight on across the gutter. */
  crossings: number;
  worth: number;
}

const DEEPEST_CUT = 10;
const GUTTERS_TRIED = 8;
const FEWEST_STRIPS = 2;
/** In font sizes, like the four after it. */
const NARROWEST_GUTTER = 0.5;
const NARROWEST_COLUMN = 11;
const SECTION_GAP = 2.5;
const CELL_GAP = 1.6;
const MARKER_REACH = 4.5;
/** "12.", "(12)", "[Knu84]" or a bullet. */
const MARKER = /^(?:\(?\d{1,4}[.)]?|\[[^\]]{1,24}\]|[•●▪■◦*†‡–-])$/;

const least = (lines: readonly Line[], of: (line: Line) => number): number =>
  lines.reduce((value, line) => Math.min(value, of(line)), Infinity);
const leftOf = (lines: readonly Line[]): number => least(lines, (line) => line.left);
const rightOf = (lines: readonly Line[]): number => -least(lines, (line) => -line.right);
const lengthOf = (lines: readonly Line[]): number => lines.reduce((sum, line) => sum + line.text.length, 0);

/** One line of the pieces of a row. */
function joinRow(pieces: readonly Line[]): Line {
  if (pieces.length === 1) return pieces[0];
  const main = pieces.reduce((longest, piece) => (piece.text.length > longest.text.length ? piece : longest));
  const line: Line = { ...main, text: '', runs: [], left: pieces[0].left, right: pieces[0].right, gaps: 0 };
  pieces.forEach((piece, i) => {
    // Some files make text bold by drawing it twice.
    if (i > 0 && piece.text === pieces[i - 1].text && piece.left < pieces[i - 1].left + 1) return;
    const gap = piece.left - line.right;
    if (i > 0 && Math.abs(gap) > 0.12 * main.size) line.text += ' ';
    if (gap > CELL_GAP * main.size && !(i === 1 && MARKER.test(pieces[0].text))) line.gaps++;
    const start = line.text.length;
    line.text += piece.text;
    for (const run of shiftRuns(piece.runs, start)) line.runs.push(run);
    if (piece.size < 0.88 * main.size && main.baseline - piece.baseline > 0.18 * main.size) {
      line.runs.push({ style: 'superscript', start, end: line.text.length });
    }
    line.right = Math.max(line.right, piece.right);
  });
  return line;
}

/** The space after the numbers of a list runs down the page like a gutter, so it is closed first. */
function withMarkersJoined(lines: readonly Line[]): Line[] {
  return rowsOf(lines).flatMap((row) => {
    const joined: Line[] = [];
    for (let i = 0; i < row.length; i++) {
      const [line, next] = [row[i], row.at(i + 1)];
      const isMarker =
        next &&
        next.left - line.right < MARKER_REACH * next.size &&
        MARKER.test(line.text) &&
        (row[i - 1]?.order !== line.order - 1 || next.left - line.right < line.left - row[i - 1].right);
      joined.push(isMarker ? joinRow([line, row[++i]]) : line);
    }
    return joined;
  });
}

/** Parts lines wherever white space runs right across them. */
function stripsOf(lines: readonly Line[]): Line[][] {
  const strips: Line[][] = [];
  let bottom = -Infinity;
  for (const line of lines.toSorted((a, b) => topOf(a) - topOf(b))) {
    if (topOf(line) > bottom) strips.push([]);
    strips[strips.length - 1].push(line);
    bottom = Math.max(bottom, bottomOf(line));
  }
  return strips;
}

/** The places at which most text starts, away from the left edge. */
function gutterPlaces(lines: readonly Line[], size: number): number[] {
  const edge = leftOf(lines) + 5 * size;
  const weights = new Map<number, number>();
  for (const { left, text } of lines) {
    const place = Math.floor(left - NARROWEST_GUTTER * size);
    if (left > edge) weights.set(place, (weights.get(place) ?? 0) + text.length);
  }
  return [...weights.keys()].sort((a, b) => (weights.get(b) ?? 0) - (weights.get(a) ?? 0)).slice(0, GUTTERS_TRIED);
}

/** Text that is drawn row by row is in columns only if it looks it. Otherwise it is a table, or a line with a gap. */
function lookLikeColumns(left: readonly Line[], right: readonly Line[], size: number): boolean {
  const widths = [left, right].map((side) => rightOf(side) - leftOf(side));
  const full = left.filter((line) => widthOf(line) > 0.6 * widths[0]).length;
  return (
    full >= Math.max(3, 0.4 * left.length) &&
    Math.min(...widths) > NARROWEST_COLUMN * size &&
    Math.min(...widths) > 0.42 * Math.max(...widths)
  );
}

function cutAt(strips: readonly Line[][], from: number, to: number, x: number, size: number): Cut | undefined {
  const lines = strips.slice(from, to).flat();
  const right = lines.filter((line) => line.left >= x);
  if (right.length === 0 || right.length === lines.length) return undefined;
  const left = lines.filter((line) => line.left < x);
  const drawn = lines.toSorted((a, b) => a.order - b.order);
  const crossings = drawn.filter(
    (line, i) => i > 0 && line.left >= x && drawn[i - 1].left < x && onSameRow(drawn[i - 1], line),
  ).length;
  // Centred or indented lines leave white space down the page too, but nothing stands beside them.
  const isOneColumn =
    crossings === 0 && drawn.every((line, i) => i === 0 || line.baseline > drawn[i - 1].baseline + line.size / 2);
  const isAbove = (upper: Line[], lower: Line[]): boolean =>
    -least(upper, (line) => -line.baseline) < least(lower, topOf);
  if (isOneColumn || isAbove(right, left)) return undefined;
  const isFew = crossings === 0 || (crossings === 1 && [left, right].every((side) => rowsOf(side).length > 4));
  if (!isFew && !lookLikeColumns(left, right, size)) return undefined;
  return { from, to, left, right, crossings, worth: Math.min(lengthOf(left), lengthOf(right)) };
}

/** The ranges of strips, from `start` up to `end`, between those that `isBarrier` picks. */
function rangesBetween(start: number, end: number, isBarrier: (index: number) => boolean): [number, number][] {
  const ranges: [number, number][] = [];
  for (let from = start, to = start; to <= end; to++) {
    if (to < end && !isBarrier(to)) continue;
    if (to > from) ranges.push([from, to]);
    from = to + 1;
  }
  return ranges;
}

/** Columns above or under a table whose cells happen to leave the gutter free. */
function cutsBesideTable(strips: readonly Line[][], start: number, end: number, x: number, size: number): Cut[] {
  const isDrawnAcross = (index: number): boolean =>
    strips[index].some((a) => a.left < x && strips[index].some((b) => b.left >= x && b.order === a.order + 1));
  return rangesBetween(start, end, isDrawnAcross)
    .filter(([from, to]) => to - from < end - start && to - from > FEWEST_STRIPS)
    .flatMap(([from, to]) => cutAt(strips, from, to, x, size) ?? [])
    .filter(({ left, right }) => lookLikeColumns(left, right, size));
}

function bestCut(strips: readonly Line[][], lines: readonly Line[]): Cut | undefined {
  const size = usualSize(lines);
  let best: Cut | undefined;
  for (const x of gutterPlaces(lines, size)) {
    const isSpanned = (index: number): boolean => strips[index].some((line) => line.left < x && line.right > x);
    for (const [from, to] of rangesBetween(0, strips.length, isSpanned)) {
      const whole = cutAt(strips, from, to, x, size);
      for (const cut of whole ? [whole] : cutsBesideTable(strips, from, to, x, size)) {
        if (cut.worth > (best?.worth ?? 0)) best = cut;
      }
    }
  }
  return best;
}

/** Where both columns end and a new pair starts, as the references often do. The left one is not drawn on across it. */
function sectionBreak(strips: readonly Line[][], { from, to, right, crossings }: Cut): number | undefined {
  if (crossings > 1) return undefined;
  const isRight = new Set(right);
  const last: (Line | undefined)[] = [undefined, undefined];
  for (let i = from; i < to; i++) {
    const next = strips[i].find((line) => !isRight.has(line));
    const [above, beside] = last;
    if (next && above && beside) {
      const gap = (topOf(next) - Math.max(above.baseline, beside.baseline)) / next.size;
      const isDrawnBetween = above.order < beside.order && beside.order < next.order;
      const goesOn = next.order > above.order && next.order <= above.order + 3;
      if (isDrawnBetween ? gap > 1 : gap > SECTION_GAP && !goesOn) return i;
    }
    for (const line of strips[i]) last[Number(isRight.has(line))] = line;
  }
  return undefined;
}

function cutUp(lines: readonly Line[], depth: number): Line[] {
  if (lines.length === 0) return [];
  const strips = stripsOf(lines);
  const cut = depth < DEEPEST_CUT ? bestCut(strips, lines) : undefined;
  if (!cut) return rowsOf(lines).map(joinRow);
  const at = sectionBreak(strips, cut);
  const parts =
    at === undefined
      ? [strips.slice(0, cut.from).flat(), cut.left, cut.right, strips.slice(cut.to).flat()]
      : [strips.slice(0, at).flat(), strips.slice(at).flat()];
  return parts.flatMap((part) => cutUp(part, depth + 1));
}

/** A page's lines in reading order. */
export function columnsOf(lines: readonly Line[]): Column[] {
  const columns: Column[] = [];
  let [left, right, baseline] = [0, 0, Infinity];
  for (const line of cutUp(withMarkersJoined(lines), 0)) {
    if (line.baseline <= baseline || line.left > right || line.right < left - 4 * line.size) {
      columns.push([]);
      [left, right] = [line.left, line.right];
    }
    columns[columns.length - 1].push(line);
    [left, right, baseline] = [Math.min(left, line.left), Math.max(right, line.right), line.baseline];
  }
  return columns;
}
