import { cached } from '../../bounded-cache.js';
import { Cue } from '../../document/cues.js';
import { textOf, type Block, type Document } from '../../document/document.js';
import type { Group } from '../../document/group.js';
import { lengthOf, startingIn } from '../../document/range.js';
import { MARK, type Line } from './line.js';

const MOST_BLOCKS_SEARCHED = 600;
const LINES_BEFORE_TITLE = 8;
const MOST_LINES = 70;
const LONGEST_TITLE = 300;
/** Characters past this place in a line are not read, so they need no marks. */
const MOST_MARKED = 2000;
const NEAR_ANCESTORS = 4;

const NAME_MARKS: readonly [number, RegExp][] = [
  [MARK.title, /tit(?:le|el|ulo|re)|headline/i],
  [MARK.author, /auth?(?:or|eur)|byline|creator|contrib|person|surname/i],
  [MARK.affiliation, /\baffs?\b|affil|institut|address/i],
  [MARK.date, /date|publish|^time\b/i],
  [MARK.abstract, /abstract|summary|resum/i],
];

const marksOfNames = cached(5000, (names) =>
  NAME_MARKS.reduce((marks, [mark, pattern]) => marks | (pattern.test(names) ? mark : 0), 0),
);

function marksOf({ traits, role, cues }: Group): number {
  if (role === 'body' || role === 'article') return 0;
  const names = marksOfNames(traits.type) | marksOfNames(traits.names) | marksOfNames(traits.id ?? '');
  const isAside = role === 'margin' || cues & (Cue.otherWorks | Cue.bibliography | Cue.publications);
  return names | (role === 'superscript' ? MARK.superscript : 0) | (isAside ? MARK.margin : 0);
}

function marksAround(innermost: Group): number {
  let marks = 0;
  let group: Group | undefined = innermost;
  for (let depth = 0; group && depth <= NEAR_ANCESTORS; depth++, group = group.parent) marks |= marksOf(group);
  return marks;
}

/** Whether a block is shown, and in no menu. */
export function isContent({ firstGroup, container }: Block): boolean {
  let group: Group | undefined = container;
  for (let depth = 0; group && depth <= NEAR_ANCESTORS; depth++, group = group.parent) {
    if (group.cues & Cue.navigation && isSmall(group)) return false;
  }
  return !firstGroup.hiddenBy;
}

/** A wrapper of the whole page may have a class such as "has-menu". */
function isSmall(group: Group): boolean {
  return group.role === 'navigation' || (lengthOf(group) < 1500 && group.role !== 'body');
}

/** The largest share of one of the page's titles, in lower case, that a text repeats. */
function echoOf(text: string, titles: readonly string[]): number {
  if (text.length > LONGEST_TITLE) return 0;
  // Titles are often cut short, so a long text's start is enough.
  const start = text.slice(0, 28).toLowerCase();
  let echo = 0;
  for (const title of titles) {
    const share = Math.min(title.length, text.length) / Math.max(title.length, text.length);
    if (share > echo && title.includes(start)) echo = share;
  }
  return echo;
}

/** By a heading's level. */
const HEADING_WORTH = [0, 1, 0.6, 0.3];
const LEAST_TITLE_WORTH = 1.2;

/** Where the title seems to be, behind menus of any length. The model has the last word on the lines around it. */
function roughTitleIndex(document: Document, blocks: readonly Block[], titles: readonly string[]): number {
  let best = 0;
  for (let index = 0, bestWorth = LEAST_TITLE_WORTH, paragraphs = 0; index < blocks.length; index++) {
    const block = blocks[index];
    if (lengthOf(block) > LONGEST_TITLE) {
      paragraphs++;
      continue;
    }
    const { container, firstGroup } = block;
    const worth =
      2 * echoOf(textOf(document, block), titles) +
      (HEADING_WORTH.at(container.traits.level ?? 0) ?? 0) +
      ((marksOf(container) | marksOf(firstGroup)) & MARK.title ? 0.3 : 0) +
      Math.min(0.6, lengthOf(block) / 100) -
      (firstGroup.link ? 0.3 : 0) -
      Math.min(1, paragraphs / 3);
    if (worth > bestWorth) best = index;
    bestWorth = Math.max(bestWorth, worth);
  }
  return best;
}

function addMark(marks: Uint16Array, mark: number, start: number, end: number): void {
  for (let at = Math.max(0, start); mark && at < Math.min(marks.length, end); at++) marks[at] |= mark;
}

function paint(document: Document, block: Block): Uint16Array {
  const marks = new Uint16Array(Math.min(MOST_MARKED, lengthOf(block))).fill(marksAround(block.container));
  const offset = block.start;
  for (const { style, start, end } of block.styles) {
    if (style !== 'element') addMark(marks, MARK[style], start - offset, end - offset);
  }
  for (const group of startingIn(document.groups, { start: offset, end: offset + marks.length })) {
    if (group.container === group) continue;
    addMark(marks, marksOf(group), group.start - offset, group.end - offset);
    marks[group.start - offset] |= MARK.opening;
  }
  return marks;
}

/** The blocks at the top of a page's content, with their typography. */
export function topLines(document: Document): Line[] {
  const shown = document.blocks.slice(0, MOST_BLOCKS_SEARCHED).filter(isContent);
  const titles = document.metadata.titles.map((title) => title.slice(0, 2 * LONGEST_TITLE).toLowerCase());
  const first = Math.max(0, roughTitleIndex(document, shown, titles) - LINES_BEFORE_TITLE);
  const blocks = shown.slice(first, first + MOST_LINES);
  const longest = blocks.reduce((long, block) => (lengthOf(block) > lengthOf(long) ? block : long), blocks[0]);
  const bodySize = longest && lengthOf(longest) > LONGEST_TITLE ? document.fontSizeOf(longest) : 1;
  const lines: Line[] = [];
  for (let i = 0; i < blocks.length; i++) {
    const block = blocks[i];
    const text = textOf(document, block);
    const continues = block.after === 'line' && i > 0 && blocks[i - 1].container === block.container;
    const { type, role } = block.container.traits;
    const size = document.fontSizeOf(block) / bodySize;
    lines.push({
      text,
      typography: {
        type,
        isHeading: role === 'heading',
        size,
        continues,
        echo: echoOf(text, titles),
        marks: paint(document, block),
      },
    });
  }
  return lines;
}
