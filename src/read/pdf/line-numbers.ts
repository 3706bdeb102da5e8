/** The numbers in the margin of a manuscript's lines. */
import { rowsOf, shiftRuns, widthOf, type Line } from './line.js';

const LEADING_NUMBER = /^\d{1,5}(?: |$)/;
const FEWEST_NUMBERS = 4;
/** Of numbered lines, this share starts in mid-sentence or is empty. Next to none of a list's entries do. */
const LEAST_RUN_ON = 0.15;

interface Numbered {
  line: Line;
  number: number;
  /** The index of its row. */
  row: number;
  runsOn: boolean;
}

const isUnder = (line: Line, other?: Line): boolean => !!other && Math.abs(line.left - other.left) < 1.2 * line.size;

/** The numbers at one side of a page, if they count its rows or stand at even steps down it. */
function marginNumbers(rows: readonly Line[][], side: 'left' | 'right'): Numbered[] {
  const numbers: Numbered[] = [];
  rows.forEach((lines, row) => {
    const line = lines[side === 'left' ? 0 : lines.length - 1];
    const digits = LEADING_NUMBER.exec(line.text)?.[0];
    if (!digits || (side === 'right' && digits !== line.text)) return;
    const text = line.text.slice(digits.length) || lines.find((other) => other !== line)?.text;
    numbers.push({ line, number: Number(digits), row, runsOn: !text || /^\p{Ll}/u.test(text) });
  });
  const follows = (before: Numbered | undefined, after: Numbered | undefined): boolean => {
    if (!before || !after || !isUnder(before.line, after.line)) return false;
    const [step, rowsDown] = [after.number - before.number, after.row - before.row];
    // A ruler of numbers keeps its own spacing, so a row of text may fall between two.
    const isRuler = step === 1 && rowsDown === 2 && after.line.text.length <= 2 && before.runsOn && after.runsOn;
    return isRuler || step === rowsDown || ((step === 5 || step === 10) && rowsDown > 2 && rowsDown < step);
  };
  const inStep = numbers.filter((one, i) => follows(numbers[i - 1], one) || follows(one, numbers[i + 1]));
  return inStep.length < 0.8 * numbers.filter(({ line }) => isUnder(line, inStep[0]?.line)).length ? [] : inStep;
}

function withoutNumber(line: Line): Line[] {
  const cut = LEADING_NUMBER.exec(line.text)?.[0].length ?? 0;
  if (cut === line.text.length) return [];
  const runs = shiftRuns(line.runs, -cut).filter(({ end }) => end > 0);
  const left = line.left + Math.min(cut * 0.5 * line.size, widthOf(line));
  return [{ ...line, text: line.text.slice(cut), runs, left }];
}

/** A list of one-line entries counts its rows too, so the whole document has to show that these are line numbers. */
export function withoutLineNumbers(pages: readonly Line[][]): readonly Line[][] {
  const found = pages.map((lines) => {
    if (lines.filter(({ text }) => LEADING_NUMBER.test(text)).length < 2) return [];
    const rows = rowsOf(lines);
    return [...marginNumbers(rows, 'left'), ...marginNumbers(rows, 'right')];
  });
  const all = found.flat();
  const skips = all.filter(({ number }, i) => number % 5 === 0 && all[i - 1]?.number === number - 5);
  const isManuscript =
    all.length >= FEWEST_NUMBERS &&
    found.filter((numbers) => numbers.length > 0).length >= pages.length / 4 &&
    all.filter(({ runsOn }) => runsOn).length + skips.length > LEAST_RUN_ON * all.length;
  if (!isManuscript) return pages;
  const numbered = new Set(all.map(({ line }) => line));
  // A page may have too few numbers to show that they count.
  const middle = all[all.length >> 1].line;
  const isNumber = (line: Line): boolean =>
    numbered.has(line) || (/^\d{1,5}$/.test(line.text) && isUnder(line, middle));
  return pages.map((lines) => lines.flatMap((line) => (isNumber(line) ? withoutNumber(line) : [line])));
}
