import { Cue } from '../../document/cues.js';
import { blockIndexAt, textOf, type Document } from '../../document/document.js';
import { lengthOf } from '../../document/range.js';
import { groupBy } from '../../group-by.js';
import { SAME_AUTHORS, SAME_WORK } from '../../words/ibid.js';
import { entryLines, isLabelLine, isSentence, type EntryLines } from './entry-text.js';
import type { Line, Lines } from './lines.js';
import type { Outline, Section } from './sections.js';
import { SHAPES, type Segment } from './segments.js';
import { LABEL_LENGTH, LINE_LENGTH, MAX_ITEM_LENGTH, MIN_LIST, MOST } from './sizes.js';

/** A segment with the lines that its entry would be made of. */
export interface TrimmedSegment extends Omit<Segment, 'group'>, EntryLines {
  /** The index of its first block. */
  index: number;
  /** Whether look-up links or back-links were cut from it. */
  hasTools: boolean;
  /** Whether it is a whole `li` or table row. */
  isListItem: boolean;
}

const MIN_LENGTH = 15;
/** The one kind of entry that may be shorter. */
const IBID = new RegExp(`^[\\d.\\]) []{0,6}(?:${SAME_WORK}|${SAME_AUTHORS})`, 'i');
const ENTRY_SIGN = /[\d,.:，、。《『「]/;
/** Room for 3,000 authors. */
export const MAX_LINE_LENGTH = 100_000;
const MAX_BLOCKS = 400;
const MAX_JOINED_LENGTH = 2000;
/** An entry has no more lines than this that are as long as a reference. */
const MAX_LONG_LINES = 3;
const LONG_LINE = 110;

export const pathOf = ({ path }: { path: number }): number => path;
const hasTools = (line: Line): boolean => line.hasTools;
const isTableHead = ({ block }: Line): boolean => block.container.role === 'headerCell';
const endingOf = ({ lines }: TrimmedSegment): string => (lines.length > 1 ? lines[lines.length - 1].text : '');
/** The limit on a page's size keeps its offsets below 2^26. */
const coreKeyOf = ({ lines }: TrimmedSegment): number => lines[0].start * 2 ** 26 + lines[lines.length - 1].end;

/** A menu item or a caption with no digit and no punctuation, unless it stands where references do. */
function isPlainlyNoEntry({ text, block }: Line, section: Section): boolean {
  if (section.inherited === 'references' || block.firstGroup.nearest & Cue.bibliography) return false;
  return text.length < LINE_LENGTH && !ENTRY_SIGN.test(text);
}

function trim(segment: Segment, document: Document, lines: Lines, outline: Outline): TrimmedSegment | undefined {
  if (lengthOf(segment) > MAX_LINE_LENGTH) return undefined;
  if (lengthOf(segment) < MIN_LENGTH && !IBID.test(textOf(document, segment))) return undefined;
  const index = blockIndexAt(document, segment.start);
  const last = blockIndexAt(document, segment.end - 1);
  if (last > index && (last - index >= MAX_BLOCKS || lengthOf(segment) > MAX_ITEM_LENGTH)) return undefined;
  const opening = outline.headings.get(index);
  // A heading such as "References" is part of no entry, and only an element of its own can hold a heading within.
  if (
    opening &&
    opening.kind !== 'plain' &&
    opening.kind !== 'otherList' &&
    lengthOf(document.blocks[index]) < LABEL_LENGTH
  )
    return undefined;
  // A longer heading can be a whole reference, set as the title of its annotation.
  if (opening && last === index && lengthOf(segment) < LINE_LENGTH) return undefined;
  if (segment.shape !== 'element' && outline.sections[last].index > index) return undefined;
  const isPart = segment.shape === 'inline' || segment.shape === 'runOn';
  const all = isPart ? [lines.clean(document.blocks[index], segment)] : lines.slice(index, last + 1);
  const { lines: kept, label } = entryLines(all);
  let length = 0;
  let longLines = 0;
  for (const { text } of kept) {
    length += text.length;
    if (text.length > LONG_LINE) longLines++;
  }
  if (length < MIN_LENGTH && !(outline.sections[index].inherited === 'references' && IBID.test(kept.at(0)?.text ?? '')))
    return undefined;
  if (kept.length > 1 && (length > MAX_JOINED_LENGTH || longLines > MAX_LONG_LINES)) return undefined;
  if (kept.every(isTableHead)) return undefined;
  if (kept.length === 1 && isLabelLine(kept[0], lines.slice(last + 1, last + 5))) return undefined;
  if (kept.length === 1 && !label && isPlainlyNoEntry(kept[0], outline.sections[index])) return undefined;
  const { start, end, shape, path, group } = segment;
  const isListItem = group?.role === 'item' || group?.role === 'row';
  return { start, end, shape, path, lines: kept, label, index, hasTools: all.some(hasTools), isListItem };
}

/** "Add to my library" at the end of nearly every entry is no part of any, nor is a sentence that ends several. */
function dropRepeatedEndings(trimmed: readonly TrimmedSegment[]): void {
  if (trimmed.length < MIN_LIST) return;
  const isRepeated = (same: readonly TrimmedSegment[]): boolean =>
    endingOf(same[0]) !== '' &&
    (same.length >= MOST * trimmed.length || (same.length > 1 && isSentence(endingOf(same[0]))));
  for (;;) {
    const repeated = groupBy(trimmed, endingOf).find(isRepeated);
    if (!repeated || !/\p{L}/u.test(endingOf(repeated[0])) || /\d{4}/.test(endingOf(repeated[0]))) return;
    for (const one of repeated) one.lines.pop();
  }
}

/** The one with a label, then the one whose path is commonest. */
function isBetter(a: TrimmedSegment, b: TrimmedSegment, counts: ReadonlyMap<number, number>): boolean {
  const lead =
    Number(a.label !== '') - Number(b.label !== '') ||
    (counts.get(a.path) ?? 0) - (counts.get(b.path) ?? 0) ||
    SHAPES.indexOf(b.shape) - SHAPES.indexOf(a.shape);
  return lead > 0;
}

/** One segment for each text: the best, or else the outermost. */
function distinct(trimmed: readonly TrimmedSegment[]): TrimmedSegment[] {
  const counts = new Map<number, number>();
  for (const { path, shape, lines } of trimmed) {
    // A way of joining lines counts only where it joins some.
    const weight = shape === 'element' ? 10 : shape === 'line' ? 6 : lines.length > 1 ? 9 : 1;
    counts.set(path, (counts.get(path) ?? 0) + weight);
  }
  const kept: TrimmedSegment[] = [];
  for (const same of groupBy(trimmed, coreKeyOf)) {
    let best = same[0];
    for (const one of same) if (isBetter(one, best, counts)) best = one;
    for (const one of same) best.isListItem ||= one.isListItem && one.start === best.start && one.end === best.end;
    kept.push(best);
  }
  return kept;
}

/** The segments that could be entries, each text once. */
export function trimSegments(
  segments: readonly Segment[],
  document: Document,
  lines: Lines,
  outline: Outline,
): TrimmedSegment[] {
  const trimmed: TrimmedSegment[] = [];
  for (const segment of segments) {
    const one = trim(segment, document, lines, outline);
    if (one) trimmed.push(one);
  }
  for (const like of groupBy(trimmed, pathOf)) dropRepeatedEndings(like);
  return distinct(trimmed);
}
