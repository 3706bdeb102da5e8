/** The lines of a PDF's pages to its headings, paragraphs and footnotes, in reading order. */
import { shippedListSplitter } from '../list/splitter.js';
import { separateAsides } from './asides.js';
import { withoutFloats } from './floats.js';
import { flowOf, type FlowLine } from './flow.js';
import { separateFootnotes } from './footnotes.js';
import { withoutRunningHeads, withoutWatermarks } from './furniture.js';
import { withLigatures } from './ligatures.js';
import { withoutLineNumbers } from './line-numbers.js';
import { shiftRuns, usualSize, type Line, type Run } from './line.js';
import { columnsOf } from './order.js';
import { paragraphsOf, type Paragraph } from './paragraphs.js';
import { titleLines } from './title.js';

export interface Passage {
  role: Paragraph['role'] | 'aside' | 'note';
  /** Its lines as one, with the words and addresses that they broke mended. */
  text: string;
  runs: Run[];
  lines: FlowLine[];
  /** A note's number. */
  marker?: string;
}

/** Whether one link goes on from a line to the next, and its address shows that no space belongs between. */
function isOneAddress(above: FlowLine, line: FlowLine): boolean {
  const target = line.runs.find(({ style, start }) => style === 'link' && start === 0)?.target;
  if (typeof target !== 'string') return false;
  const [tail, head] = [/[^ ]{1,4}$/.exec(above.text.slice(-4))?.[0], /^[^ ]{1,4}/.exec(line.text)?.[0]];
  return !!tail && !!head && target.includes(tail + head.replace(/[.,;]$/, ''));
}

function addRuns(runs: Run[], added: readonly Run[]): void {
  for (const run of added) {
    const last = runs.findLast(({ style }) => style === run.style);
    if (last && last.end >= run.start - 1 && last.target === run.target) last.end = run.end;
    else runs.push(run);
  }
}

function joinPassages(parts: readonly Omit<Passage, 'text' | 'runs'>[]): Passage[] {
  const texts = parts.map(({ lines }) => lines.map(({ text }) => text));
  const joiner = shippedListSplitter().joinerOf(texts);
  return parts.map((part, index) => {
    const { lines } = part;
    const runs: Run[] = [];
    const pieces: string[] = [];
    let length = 0;
    const seams = joiner
      .seams(texts[index])
      .map((seam, i) => (i > 0 && isOneAddress(lines[i - 1], lines[i]) ? 'touch' : seam));
    lines.forEach((line, i) => {
      const lead = seams[i] === 'space' ? ' ' : '';
      const text = seams[i + 1] === 'mend' ? line.text.slice(0, -1) : line.text;
      const end = length + lead.length + text.length;
      const shifted = shiftRuns(line.runs, length + lead.length).filter(({ start }) => start < end);
      for (const run of shifted) run.end = Math.min(run.end, end);
      addRuns(runs, shifted);
      pieces.push(lead, text);
      length = end;
    });
    return { ...part, text: pieces.join(''), runs };
  });
}

export function layOutPages(drawn: readonly Line[][], title?: string): { passages: Passage[]; bodySize: number } {
  const bodySize = usualSize(drawn.flat());
  const spelt = withLigatures(drawn, shippedListSplitter().isWord);
  const content = withoutRunningHeads(withoutLineNumbers(withoutWatermarks(spelt, bodySize)), bodySize);
  const { body, notes } = separateFootnotes(flowOf(content.map(columnsOf)));
  const { main, asides } = separateAsides(withoutFloats(body));
  const passages = joinPassages([
    ...paragraphsOf(main, bodySize, titleLines(main, bodySize, title)),
    ...paragraphsOf(asides, bodySize, []).map(({ lines }) => ({ role: 'aside', lines }) as const),
    ...notes.map(({ marker, lines }) => ({ role: 'note', marker, lines: lines.filter(({ text }) => text) }) as const),
  ]);
  return { passages: passages.filter(({ text }) => text), bodySize };
}
