import { blockIndexAt, type Document } from '../../document/document.js';
import { mixHash, type Group } from '../../document/group.js';
import { lengthOf, type Range } from '../../document/range.js';
import { groupBy } from '../../group-by.js';
import { splitMarker } from '../../read/list/marker.js';
import { fieldLabelOf, isLabel, leadingNumber, type Line, type Lines } from './lines.js';
import { runOnSegments } from './run-on.js';
import type { Scope } from './scope.js';
import { LABEL_LENGTH, LINE_LENGTH, MAX_NUMBER, MOST } from './sizes.js';

/** The ways in which a page can set one reference apart. Of two that give the same text, the earlier is preferred. */
export const SHAPES = [
  'element',
  'siblings',
  'paragraph',
  'line',
  'marked',
  'hanging',
  'wrapped',
  'named',
  'labelled',
  'inline',
  'runOn',
] as const;
export type Shape = (typeof SHAPES)[number];

/** A part of the page that might be one reference. */
export interface Segment extends Range {
  shape: Shape;
  /** Equal for segments that stand alike in the markup. */
  path: number;
  /** The element that it is. */
  group: Group | undefined;
}

/** One entry has at most this many lines or sibling elements, unless an element holds it. */
const MAX_RUN = 12;
const MAX_PERIOD = 6;
const STARTS_MARK = /^[[(（［【\d]/;
const BRACKETED = /^\[[^\]]{2,40}\] \S/;
/** "…, and", "… of the", or a line that has no closing mark. */
const ENDS_OPEN = /[\p{L},;:&–-]$/u;
/** "and B. Jones", "12(3), 45", "https://…", "(2004)". */
const STARTS_MIDWAY =
  /^(?:[\p{Ll}/]|[(（](?!\d{1,3}[)）])|\d+[-–(:,]|(?:URL|DOI|ISBN|In|Available|Retrieved|Accessed|Online|Dispon[ií][bv]\w+)\b)/u;
/** "Smith, J.", "SMITH, John" or "Smith JA,". */
const STARTS_WITH_NAME =
  /^(?:\p{Ll}{2,3} )?\p{Lu}[\p{L}'’-]{1,25}(?:, \p{Lu}(?:\.|\p{Ll}{2,15}[ .,:(]+[\p{Lu}\d]| ?[,(])| \p{Lu}{1,3}(?:,|\.? \(|\. ))/u;
const ENDS_AMID_NAMES = /(?:[,;&]| and|In:?)$/;

function run(shape: Shape, first: Line, last: Range): Segment {
  return {
    shape,
    start: first.start,
    end: last.end,
    path: mixHash(first.block.container.path, shape),
    group: undefined,
  };
}

/** The runs of several lines that start where `starts` holds and go on while `continues` does. */
function runs(
  shape: Shape,
  lines: readonly Line[],
  starts: (line: Line) => boolean,
  continues: (line: Line, before: Line, first: Line) => boolean,
): Segment[] {
  const found: Segment[] = [];
  for (let i = 0; i < lines.length; i++) {
    if (!starts(lines[i])) continue;
    const first = i;
    while (i + 1 < lines.length && continues(lines[i + 1], lines[i], lines[first])) i++;
    if (i - first < MAX_RUN) found.push(run(shape, lines[first], lines[i]));
  }
  return found;
}

/** A line that starts with a number or a key. */
interface Mark {
  index: number;
  /** Nothing for a key. */
  number: number | undefined;
  /** Whether the line holds no more. */
  stands: boolean;
}

function markOf(line: Line, index: number): Mark | undefined {
  if (!STARTS_MARK.test(line.label || line.text)) return undefined;
  const text = line.label || line.text.slice(0, LINE_LENGTH);
  const stands = line.text === '' || (isLabel(line.text) && line.text.length < LABEL_LENGTH);
  const isKey =
    text[0] === '[' &&
    (stands || splitMarker(text).marker !== undefined || (line.block.after === 'group' && BRACKETED.test(text)));
  const number = isKey ? undefined : leadingNumber(text);
  return isKey || (number !== undefined && number < MAX_NUMBER) ? { index, number, stands } : undefined;
}

function markedRun(lines: readonly Line[], marks: readonly Mark[], m: number): Segment {
  const { index, number, stands } = marks[m];
  const following = number === undefined ? undefined : number + 1;
  const next = marks.slice(m + 1, m + 4).find((mark) => mark.number === following);
  const first = lines[index];
  if (next && next.index - index <= MAX_RUN && lines[next.index].block.container.path === first.block.container.path)
    return run('marked', first, lines[next.index - 1]);
  let last = Math.min(stands ? index + 1 : index, lines.length - 1);
  while (last - index < MAX_RUN && lines.at(last + 1)?.block.after === 'line' && last + 1 !== marks.at(m + 1)?.index)
    last++;
  return run('marked', first, lines[last]);
}

/** From each number or key to the next, whatever breaks lie between. */
function markedRuns(lines: readonly Line[]): Segment[] {
  const marks = lines.map(markOf).filter((mark) => mark !== undefined);
  const found: Segment[] = [];
  for (let m = 0; m < marks.length; m++) found.push(markedRun(lines, marks, m));
  return found;
}

/** `dt` with its `dd`, or "title, authors, venue" as siblings again and again, with no element around each entry. */
function siblingRuns(children: readonly Group[]): Segment[] {
  const found: Segment[] = [];
  let before: readonly Group[] = [];
  for (let i = 0; i < children.length - 1; i++) {
    const lead = children[i];
    if (children[i + 1].path === lead.path) continue;
    const ahead = children.slice(i + 1, i + 1 + MAX_PERIOD);
    const period = ahead.findIndex((group) => group.path === lead.path) + 1;
    let length = 0;
    if (lead.role === 'term') length = 1 + countWhile(ahead, (group) => group.role === 'definition');
    else if (period > 0 && children[i + period + 1]?.path === ahead[0].path) length = period;
    else if (before[0]?.path === lead.path)
      length = 1 + countWhile(ahead, (group, k) => group.path === before[k + 1]?.path);
    if (length < 2) continue;
    before = children.slice(i, i + length);
    found.push({
      shape: 'siblings',
      start: lead.start,
      end: before[length - 1].end,
      path: mixHash(lead.path, 'siblings'),
      group: undefined,
    });
    i += length - 1;
  }
  return found;
}

function countWhile<T>(items: readonly T[], holds: (item: T, index: number) => boolean): number {
  const index = items.findIndex((item, i) => !holds(item, i));
  return index < 0 ? items.length : index;
}

/** Like inline elements that together fill their line, which a style sheet may well show one under the other. */
function inlineItems(document: Document, items: readonly Group[]): Segment[] {
  if (items.length < 2) return [];
  const block = document.blocks[blockIndexAt(document, items[0].start)];
  const filled = items.reduce((sum, group) => sum + lengthOf(group), 0);
  if (items[items.length - 1].end > block.end || filled < MOST * lengthOf(block)) return [];
  return items.map(({ start, end, path }) => ({ shape: 'inline', start, end, path, group: undefined }));
}

const isBroken = ({ block }: Line): boolean => lengthOf(block) < lengthOf(block.container);

function isWrapped(line: Line, before: Line): boolean {
  const { container, after } = line.block;
  if (container.path !== before.block.container.path || after === 'blank') return false;
  if (container !== before.block.container && container.role === 'item') return false;
  return STARTS_MIDWAY.test(line.text) || (after === 'line' && ENDS_OPEN.test(before.text.slice(-1)));
}

/** From each line that starts with an inverted name to the next: HTML made from a PDF marks no other edges. */
function namedRuns(lines: readonly Line[]): Segment[] {
  const starts = (line: Line, before?: Line): boolean =>
    STARTS_WITH_NAME.test(line.text) && !ENDS_AMID_NAMES.test(before?.text.slice(-4) ?? '');
  const continues = (line: Line, before: Line): boolean =>
    !starts(line, before) &&
    line.block.container.role !== 'item' &&
    line.block.container.parent === before.block.container.parent;
  return runs('named', lines, starts, continues);
}

/** "Title: …", "Authors: …" and "Source: …" are one entry, up to the next "Title: …". "Brandt: Dunes" has no label. */
function labelledRuns(lines: readonly Line[]): Segment[] {
  const byLabel = groupBy(lines, ({ text }) => fieldLabelOf(text));
  const fields = new Set(byLabel.filter((same) => same.length > 1 && fieldLabelOf(same[0].text)).flat());
  const continues = (line: Line, _: Line, first: Line): boolean =>
    fields.has(line) && fieldLabelOf(line.text) !== fieldLabelOf(first.text);
  return runs('labelled', lines, (line) => fields.has(line), continues);
}

function lineSegments(lines: readonly Line[]): Segment[][] {
  const written = lines.filter((line) => line.text !== '' || line.label !== '');
  return [
    written.filter(isBroken).map((line) => run('line', line, line)),
    runs('paragraph', lines, isBroken, (line) => line.block.after === 'line'),
    runs('hanging', written, isBroken, (line, _, first) => line.block.indent > first.block.indent),
    runs('wrapped', written, (line) => line.text.length > LABEL_LENGTH, isWrapped),
    namedRuns(written),
    labelledRuns(written),
    markedRuns(written),
  ];
}

/** Every element, line and run of lines or siblings within the scope that could hold one reference. They overlap. */
export function findSegments(document: Document, lines: Lines, scope: Scope): Segment[] {
  const found: Segment[] = [];
  const add = (segments: readonly Segment[]): void => segments.forEach((segment) => found.push(segment));
  const blockGroups: Group[] = [];
  const inlineGroups: Group[] = [];
  let index = 0;
  for (const group of document.groups) {
    const { start, end, path } = group;
    const isBlock = group.container === group;
    if (!isBlock && end - start < LABEL_LENGTH) continue;
    while (document.blocks[index].end <= start) index++;
    if (!scope.has(index)) continue;
    const spansBlocks = end > document.blocks[index].end;
    if (spansBlocks && !scope.covers(group)) continue;
    (isBlock ? blockGroups : inlineGroups).push(group);
    if (isBlock || spansBlocks) found.push({ shape: 'element', start, end, path, group });
  }
  for (const run of lines.within(scope)) {
    lineSegments(run).forEach(add);
    for (const { block } of run) add(runOnSegments(document, block));
  }
  for (const children of groupBy(blockGroups, (group) => group.parent?.container)) {
    if (children.length > 1) add(siblingRuns(children).filter((segment) => scope.covers(segment)));
  }
  for (const children of groupBy(inlineGroups, (group) => group.parent)) {
    if (children.length > 1)
      for (const like of groupBy(children, (group) => group.path)) add(inlineItems(document, like));
  }
  return found;
}
