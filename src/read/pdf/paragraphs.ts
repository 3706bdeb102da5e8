/**
 * Groups lines into paragraphs, of which a reference is one. The wording gives each line a first chance of starting
 * one. Naive Bayes then adds the cues of geometry, whose meaning it learns from the lines around by expectation
 * maximisation: an indent opens a paragraph of prose, but continues an entry of most lists.
 */
import { readLayout, YEAR } from '../list/layout.js';
import { numberOf, splitMarker } from '../list/marker.js';
import { shippedListSplitter } from '../list/splitter.js';
import { geometryCues, type Cue } from './cues.js';
import { isSetOff, type FlowLine } from './flow.js';
import { isHeading, namesList } from './headings.js';
import { hasSameSize } from './line.js';
import { isSetAlike } from './title.js';

export interface Paragraph {
  lines: FlowLine[];
  role: 'title' | 'heading' | 'paragraph';
}

/** The habits of the text are counted in blocks of lines, for each block with those on either side. */
const BLOCK = 16;
const NEAR_BLOCKS = 2;
const ROUNDS = 4;
/** The cues' priors count as this many lines. */
const PRIOR_WEIGHT = 1;
/** The line model has seen no geometry, so its log odds are capped where that can overrule them. */
const MOST_ODDS = 3;
/** Only text with a year in one line of eight can be a list, and is worth the line model's time. */
const DATED_LINES = 8;
const LINES_AT_A_TIME = 1000;
const MOST_ENTRY_LINES = 8;
/** Many styles give the DOI a line of its own, under a short one. */
const DOI_LINE = /^(?:doi:? ?10\.|https?:\/\/(?:dx\.)?doi\.org\/)/i;

const sigmoid = (odds: number): number => 1 / (1 + Math.exp(-odds));

/** Log odds from the end of a sentence and a capital alone. */
function plainOdds(above: FlowLine | undefined, { text }: FlowLine): number {
  if (!above) return MOST_ODDS;
  if (/^\p{Ll}/u.test(text)) return -MOST_ODDS;
  return /[.!?:。．]\W?$/.test(above.text.slice(-2)) ? 0 : -2;
}

/** Ranges of lines in which years are close together, with the lines before and after. */
function datedRanges(lines: readonly FlowLine[]): [number, number][] {
  const ranges: { from: number; to: number; years: number }[] = [];
  lines.forEach(({ text }, i) => {
    if (!YEAR.test(text)) return;
    const last = ranges.at(-1);
    const to = Math.min(lines.length, i + DATED_LINES);
    if (last && i - DATED_LINES <= last.to) Object.assign(last, { to, years: last.years + 1 });
    else ranges.push({ from: Math.max(0, i - DATED_LINES), to, years: 1 });
  });
  return ranges.filter(({ from, to, years }) => years * DATED_LINES >= to - from).map(({ from, to }) => [from, to]);
}

function wordingOf(lines: readonly FlowLine[]): { odds: number[]; marked: boolean[] } {
  const odds = lines.map((line, i) => plainOdds(lines[i - 1], line));
  const marked = lines.map(({ text }) => /^(?:\[\d|[•●▪]|\d{1,3}\. \p{Lu})/u.test(text));
  for (const [start, end] of datedRanges(lines)) {
    const length = Math.ceil((end - start) / Math.ceil((end - start) / LINES_AT_A_TIME));
    for (let from = start; from < end; from += length) {
      const part = lines
        .slice(from, Math.min(end, from + length))
        .map(({ text }, number) => ({ text, number, indent: 0, isSpaced: false }));
      const layout = readLayout(part);
      shippedListSplitter()
        .firstLineChances(part, layout)
        .forEach((chance, i) => {
          marked[from + i] = layout.marked[i];
          if (i > 0) odds[from + i] = Math.max(-MOST_ODDS, Math.min(MOST_ODDS, Math.log(chance / (1 - chance))));
        });
    }
  }
  return { odds, marked };
}

/** Adds to each line's log odds what a cue says of it, given the chances that the lines around are first lines. */
function addEvidence(odds: number[], { classes, first, later }: Cue, chances: readonly number[]): void {
  const blocks = Math.ceil(classes.length / BLOCK);
  const width = first.length;
  const [firsts, laters] = [new Float64Array(blocks * width), new Float64Array(blocks * width)];
  for (let i = 1; i < classes.length; i++) {
    if (classes[i] < 0) continue;
    const cell = Math.floor(i / BLOCK) * width + classes[i];
    firsts[cell] += chances[i];
    laters[cell] += 1 - chances[i];
  }
  const sharesAround = (block: number, counts: Float64Array, prior: readonly number[]): number[] => {
    const sums = prior.map((share) => share * PRIOR_WEIGHT);
    const end = Math.min(blocks, block + NEAR_BLOCKS + 1) * width;
    for (let cell = Math.max(0, block - NEAR_BLOCKS) * width; cell < end; cell++) sums[cell % width] += counts[cell];
    const total = sums.reduce((sum, count) => sum + count);
    return sums.map((sum) => sum / total);
  };
  for (let block = 0; block < blocks; block++) {
    const ofLater = sharesAround(block, laters, later);
    const ratios = sharesAround(block, firsts, first).map((share, i) => Math.log(share / ofLater[i]));
    const end = Math.min(classes.length, (block + 1) * BLOCK);
    for (let i = block * BLOCK; i < end; i++) if (classes[i] >= 0) odds[i] += ratios[classes[i]];
  }
}

/** The lines that stand close under an entry's number and above the next one. */
function withinNumbered(lines: readonly FlowLine[], marked: readonly boolean[]): Set<FlowLine> {
  const within = new Set<FlowLine>();
  const numberAt = (index: number): number => numberOf(splitMarker(lines[index].text).marker);
  for (let start = marked.indexOf(true), end; start >= 0; start = end) {
    end = marked.indexOf(true, start + 1);
    if (end < 0 || end - start > MOST_ENTRY_LINES || numberAt(end) !== numberAt(start) + 1) continue;
    for (const line of lines.slice(start + 1, end)) if ((line.spaceAbove ?? 0) < 0.3) within.add(line);
  }
  return within;
}

/** The paragraphs of the text between two headings. */
function splitSection(lines: readonly FlowLine[]): FlowLine[][] {
  if (lines.length < 2) return lines.map((line) => [line]);
  const wording = wordingOf(lines);
  const cues = geometryCues(lines, wording.marked);
  let chances = wording.odds.map((odds, i) => {
    const priors = cues.map(({ classes, first, later }) =>
      classes[i] < 0 ? 1 : first[classes[i]] / later[classes[i]],
    );
    return sigmoid(odds + Math.log(priors.reduce((product, ratio) => product * ratio)));
  });
  for (let round = 0; round < ROUNDS; round++) {
    const odds = [...wording.odds];
    for (const cue of cues) addEvidence(odds, cue, chances);
    chances = odds.map(sigmoid);
  }
  const paragraphs: FlowLine[][] = [];
  const within = withinNumbered(lines, wording.marked);
  const goesOn = (line: FlowLine): boolean =>
    within.has(line) || (DOI_LINE.test(line.text) && (line.spaceAbove ?? 0) < 0.3);
  lines.forEach((line, i) => {
    if (i === 0 || (chances[i] > 0.5 && !goesOn(line))) paragraphs.push([line]);
    else paragraphs[paragraphs.length - 1].push(line);
  });
  return paragraphs;
}

/** Whether a change of size lasts, unlike that of an address in another font or of a scan's uneven lines. */
function startsOtherText(flow: readonly FlowLine[], index: number): boolean {
  const isLike = (line: FlowLine, from: number): boolean =>
    from >= 0 && from + 2 <= flow.length && flow.slice(from, from + 2).every(({ size }) => size === line.size);
  return isSetOff(flow[index]) && isLike(flow[index - 1], index - 3) && isLike(flow[index], index + 1);
}

export function paragraphsOf(flow: readonly FlowLine[], bodySize: number, title: readonly FlowLine[]): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let start = 0;
  const endSection = (end: number): void => {
    for (const lines of splitSection(flow.slice(start, end))) paragraphs.push({ lines, role: 'paragraph' });
    start = end;
  };
  flow.forEach((line, i) => {
    const last = start === i ? paragraphs.at(-1) : undefined;
    const inTitle = title.indexOf(line);
    const isWrapped =
      last?.role === 'heading' && line.size > 1.15 * bodySize && isSetAlike(flow[i - 1], line) && !isSetOff(line, 0.6);
    if (last && (inTitle > 0 || isWrapped)) last.lines.push(line);
    else if (inTitle === 0 || ((last?.role !== 'title' || namesList(line)) && isHeading(flow, i, bodySize))) {
      endSection(i);
      paragraphs.push({ lines: [line], role: inTitle === 0 ? 'title' : 'heading' });
    } else {
      // Under a title, names, addresses and dates each have a type of their own.
      const isNewType = i > 0 && !hasSameSize(flow[i - 1], line);
      if (isNewType && (line.page === title[0]?.page || startsOtherText(flow, i))) endSection(i);
      return;
    }
    start = i + 1;
  });
  endSection(flow.length);
  return paragraphs;
}
