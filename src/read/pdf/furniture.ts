/** What the page adds to its text: running heads and feet, page numbers and watermarks. */
import { groupBy } from '../../group-by.js';
import { rowsOf, type Line } from './line.js';

/** A row at the top or the bottom of a page. */
interface EdgeRow {
  lines: Line[];
  page: number;
  baseline: number;
  /** Its letters and its numbers. */
  words: string;
  numbers: number[];
  /** Whether more than a line's spacing parts it from the text further in. */
  isApart: boolean;
  recurs: boolean;
}

const EDGE_ROWS = 4;
/** Left and right pages have heads of their own. */
const NEAR_PAGES = [-2, -1, 1, 2];
/** In points. Scanned pages are not all level. */
const SAME_HEIGHT = 5;
/** In font sizes, from baseline to baseline. */
const APART = 1.7;
const HEADING_SIZE = 1.1;
const LEAST_TELLING_LETTERS = 15;
/** "12", "- 12 -", "[12]", "xii" or "12 / 30". */
const PAGE_NUMBER = /^[-–—[(| ]{0,3}(?:\d{1,4}(?: ?\/ ?\d{1,4})?|[ivxl]{1,6})[-–—\])| ]{0,3}$/;
const MOST_PAGES = 0.6;
const WATERMARK_SIZE = 2.5;

function edgeRows(rows: readonly Line[][], page: number): EdgeRow[] {
  return rows.slice(0, EDGE_ROWS).map((lines, i) => {
    const text = lines.map((line) => line.text).join(' ');
    const { baseline, size } = lines[0];
    const inner = rows.at(i + 1)?.[0];
    return {
      lines,
      page,
      baseline,
      words: text.replace(/\P{L}/gu, ''),
      numbers: (text.match(/\d+/g) ?? []).map(Number),
      isApart: !inner || Math.abs(inner.baseline - baseline) > APART * Math.min(size, inner.size),
      recurs: false,
    };
  });
}

const isLevel = (a: EdgeRow, b: EdgeRow): boolean => Math.abs(a.baseline - b.baseline) < SAME_HEIGHT;

/** The same words and numbers, but for the page's own; or other words beside a number that counts the pages. */
function repeats(row: EdgeRow, other: EdgeRow): boolean {
  if (!isLevel(row, other)) return false;
  const step = other.page - row.page;
  if (row.words === other.words && row.numbers.length === other.numbers.length) {
    const isSame = (number: number): boolean => other.numbers.includes(number) || other.numbers.includes(number + step);
    if (row.numbers.every(isSame)) return true;
  }
  const ends = ({ numbers }: EdgeRow): number[] => [numbers[0], numbers[numbers.length - 1]];
  return row.isApart && other.isApart && ends(row).some((number) => ends(other).some((to) => to === number + step));
}

/** `pages` holds each page's rows from the edge inwards. */
function findAtEdge(pages: readonly EdgeRow[][], bodySize: number): Line[] {
  for (const row of pages.flat()) {
    row.recurs = NEAR_PAGES.some((step) => pages[row.page + step]?.some((other) => repeats(row, other)));
  }
  const isLarge = (row: EdgeRow): boolean => row.lines.every(({ size }) => size > HEADING_SIZE * bodySize);
  const isFurniture = (row: EdgeRow, depth: number): boolean => {
    if (depth === 0 && row.isApart && row.lines.length === 1 && PAGE_NUMBER.test(row.lines[0].text)) return true;
    const near = pages.slice(Math.max(0, row.page - 8), row.page + 9);
    const level = near.flatMap((rows) => rows.find((other) => isLevel(row, other)) ?? []);
    // Each chapter may have its "References" at the top of a page.
    if (isLarge(row)) {
      return level.filter(({ words }) => words === row.words).length > Math.max(1, MOST_PAGES * near.length);
    }
    // Two pages may end alike by chance, but then other pages have text at that height.
    const isMargin = level.filter(({ recurs }) => recurs).length > level.length / 2;
    if (isMargin) return row.recurs || row.isApart;
    const isRepeated = level.some((other) => other !== row && other.words === row.words);
    return row.recurs && row.isApart && isRepeated && row.words.length >= LEAST_TELLING_LETTERS;
  };
  return pages.flatMap((rows) => {
    const depth = rows.findLastIndex((row, i) => (i === 0 || row.recurs) && isFurniture(row, i));
    // A stamp outside the running head goes with it, but text does not.
    const outer = rows.slice(0, depth + 1);
    const others = outer.filter((row, i) => !isFurniture(row, i));
    const isText = others.length > 1 || others.some(isLarge);
    return (isText ? outer.filter((row, i) => i === 0 && isFurniture(row, i)) : outer).flatMap((row) => row.lines);
  });
}

/** Large words at one place on most pages, or across other text. */
function findWatermarks(pages: readonly Line[][], bodySize: number): Line[] {
  const large = pages.map((lines) => lines.filter((line) => line.size > 1.5 * bodySize && line.text.length > 2));
  const recurring = [...groupBy(large.flat(), (line) => `${line.text} ${Math.round(line.baseline)}`)].filter(
    (like) => like.length > Math.max(1, MOST_PAGES * pages.length),
  );
  const covers = (mark: Line, line: Line): boolean =>
    line.size < mark.size / 2 &&
    Math.min(line.right, mark.right) > Math.max(line.left, mark.left) &&
    line.baseline < mark.baseline &&
    line.baseline > mark.baseline - mark.size / 2;
  const across = large.flatMap((marks, page) =>
    marks.filter((mark) => mark.size > WATERMARK_SIZE * bodySize && pages[page].some((line) => covers(mark, line))),
  );
  return [...recurring.flat(), ...across];
}

function without(pages: readonly Line[][], lines: readonly Line[]): Line[][] {
  const unwanted = new Set(lines);
  return pages.map((page) => page.filter((line) => !unwanted.has(line)));
}

export function withoutWatermarks(pages: readonly Line[][], bodySize: number): Line[][] {
  return without(pages, findWatermarks(pages, bodySize));
}

export function withoutRunningHeads(pages: readonly Line[][], bodySize: number): Line[][] {
  const rows = pages.map(rowsOf);
  const heads = findAtEdge(rows.map(edgeRows), bodySize);
  const feet = findAtEdge(
    rows.map((page, i) => edgeRows(page.toReversed(), i)),
    bodySize,
  );
  return without(pages, [...heads, ...feet]);
}
