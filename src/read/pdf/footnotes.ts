/** Footnotes: smaller text at the foot of a column, under the numbers that the page's text has as superscripts. */
import { groupBy } from '../../group-by.js';
import { isSetOff, type FlowLine } from './flow.js';
import { namesList } from './headings.js';
import { shiftRuns, type Run } from './line.js';

export interface Footnote {
  marker: string;
  /** Without the marker. */
  lines: FlowLine[];
}

const SMALLER = 0.96;
const PLAIN_MARKER = /^(?:\d{1,4}(?=[.)]? |\p{Lu})|[*∗†‡§]{1,3})/u;
const AFTER_MARKER = /^[.)]? ?/;
const NOTE_NUMBER = /^(?:\d{1,4}|[*∗†‡§]{1,3})$/;

interface Marker {
  text: string;
  isRaised: boolean;
  length: number;
}

function markerOf({ text, runs }: FlowLine): Marker | undefined {
  const raised = runs.find(({ style, start }) => style === 'superscript' && start === 0);
  const marker = raised ? text.slice(0, raised.end).replace(/[.)]$/, '') : PLAIN_MARKER.exec(text)?.[0];
  if (!marker || !NOTE_NUMBER.test(marker)) return undefined;
  const length = marker.length + (AFTER_MARKER.exec(text.slice(marker.length))?.[0].length ?? 0);
  return { text: marker, isRaised: raised !== undefined, length };
}

/** The superscripts of a page's text, by their numbers. */
function calloutsOf(lines: readonly FlowLine[]): Map<string, { line: FlowLine; run: Run }> {
  const callouts = new Map<string, { line: FlowLine; run: Run }>();
  for (const line of lines) {
    for (const run of line.runs) {
      if (run.style !== 'superscript' || run.start === 0) continue;
      for (const number of line.text.slice(run.start, run.end).split(/[ ,.)]+/)) {
        if (!callouts.has(number)) callouts.set(number, { line, run });
      }
    }
  }
  return callouts;
}

/** Where a column's notes start, or its length. `open` is the last note of the column before, which may go on here. */
function notesStart(column: readonly FlowLine[], isCalled: (marker?: Marker) => boolean, open?: FlowLine): number {
  const { size } = column[column.length - 1];
  let small = column.length - 1;
  while (small > 0 && column[small - 1].size * SMALLER <= size) small--;
  // A numbered list in small type looks the same, but has a heading or fills its column.
  const isUnderText = small > 0 && !namesList(column[small - 1]) && !namesList(column[small]);
  const heading = column.findIndex((line, i) => i >= small && namesList(line));
  const first = column.findIndex((line, i) => {
    if (i < Math.max(1, small)) return false;
    const marker = markerOf(line);
    const isAboveList = heading < 0 || i < heading;
    return (
      isCalled(marker) &&
      ((isUnderText && isAboveList) || (marker?.isRaised && isSetOff(line, 0.8) && !namesList(column[i - 1])))
    );
  });
  const goesOn =
    isUnderText && open?.size === column[small].size && isSetOff(column[small]) && !/[.!?]\W?$/.test(open.text);
  if (first < 0) return goesOn ? small : column.length;
  return goesOn || (isUnderText && open && first > small && !isSetOff(column[first], 0.8)) ? small : first;
}

/** Takes the footnotes out of the flow, and makes each callout a link to its note. */
export function separateFootnotes(flow: readonly FlowLine[]): { body: FlowLine[]; notes: Footnote[] } {
  const body: FlowLine[] = [];
  const notes: Footnote[] = [];
  for (const page of groupBy(flow, (line) => line.page)) {
    const callouts = calloutsOf(page);
    const isCalled = (marker?: Marker): boolean => marker !== undefined && callouts.has(marker.text);
    for (const column of groupBy(page, (line) => line.column)) {
      const open = notes.at(-1)?.lines.at(-1);
      const start = notesStart(column, isCalled, open && open.page >= page[0].page - 1 ? open : undefined);
      for (const line of column.slice(0, start)) body.push(line);
      let areRaised = false;
      for (const line of column.slice(start)) {
        const marker = markerOf(line);
        const isNext = Number(marker?.text) === Number(notes.at(-1)?.marker) + 1;
        const isFirst = line === column[start] || notes.at(-1)?.lines[0].page !== line.page;
        const opens = marker?.isRaised
          ? isCalled(marker) || isNext
          : !areRaised && (isNext || (isFirst && isCalled(marker)));
        if (!marker || !opens) {
          notes.at(-1)?.lines.push(line);
          continue;
        }
        areRaised = marker.isRaised;
        const runs = shiftRuns(line.runs, -marker.length).filter(({ end }) => end > 0);
        notes.push({ marker: marker.text, lines: [{ ...line, text: line.text.slice(marker.length), runs }] });
        const callout = callouts.get(marker.text);
        const target = { page: line.page, x: line.left, y: line.baseline - line.size };
        callout?.line.runs.push({ ...callout.run, style: 'link', target });
      }
    }
  }
  return { body, notes };
}
