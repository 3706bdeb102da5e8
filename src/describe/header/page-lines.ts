import { cached } from '../../bounded-cache.js';
import { Cue } from '../../read/html/cues.js';
import { attribute } from '../../read/html/dom.js';
import type { Head } from '../../read/html/head.js';
import { lengthOf, startingIn, textOf, type Block, type Box, type Page } from '../../read/html/page.js';
import { classSizes, fontSize } from './font-size.js';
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

function marksOf({ element, className, cues }: Box): number {
  const tag = element.tagName;
  if (tag === 'body' || tag === 'html' || tag === 'article' || tag === 'main') return 0;
  const names = marksOfNames(tag) | marksOfNames(className) | marksOfNames(attribute(element, 'id') ?? '');
  const isAside = tag === 'aside' || tag === 'footer' || cues & (Cue.otherWorks | Cue.bibliography | Cue.publications);
  return names | (tag === 'sup' || tag === 'msup' ? MARK.superscript : 0) | (isAside ? MARK.margin : 0);
}

function marksAround(innermost: Box): number {
  let marks = 0;
  let box: Box | undefined = innermost;
  for (let depth = 0; box && depth <= NEAR_ANCESTORS; depth++, box = box.parent) marks |= marksOf(box);
  return marks;
}

function isContent({ firstBox, container }: Block): boolean {
  let box: Box | undefined = container;
  for (let depth = 0; box && depth <= NEAR_ANCESTORS; depth++, box = box.parent) {
    if (box.cues & Cue.navigation && isSmall(box)) return false;
  }
  return !firstBox.hiddenBy;
}

/** A wrapper of the whole page may have a class such as "has-menu". */
function isSmall(box: Box): boolean {
  return box.element.tagName === 'nav' || (lengthOf(box) < 1500 && box.element.tagName !== 'body');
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

const HEADING_WORTH = new Map(Object.entries({ h1: 1, h2: 0.6, h3: 0.3 }));
const LEAST_TITLE_WORTH = 1.2;

/** Where the title seems to be, behind menus of any length. The model has the last word on the lines around it. */
function roughTitleIndex(page: Page, blocks: readonly Block[], titles: readonly string[]): number {
  let best = 0;
  for (let index = 0, bestWorth = LEAST_TITLE_WORTH, paragraphs = 0; index < blocks.length; index++) {
    const block = blocks[index];
    if (lengthOf(block) > LONGEST_TITLE) {
      paragraphs++;
      continue;
    }
    const { container, firstBox } = block;
    const worth =
      2 * echoOf(textOf(page, block), titles) +
      (HEADING_WORTH.get(container.element.tagName) ?? 0) +
      ((marksOf(container) | marksOf(firstBox)) & MARK.title ? 0.3 : 0) +
      Math.min(0.6, lengthOf(block) / 100) -
      (firstBox.link ? 0.3 : 0) -
      Math.min(1, paragraphs / 3);
    if (worth > bestWorth) best = index;
    bestWorth = Math.max(bestWorth, worth);
  }
  return best;
}

function addMark(marks: Uint16Array, mark: number, start: number, end: number): void {
  for (let at = Math.max(0, start); mark && at < Math.min(marks.length, end); at++) marks[at] |= mark;
}

function paint(page: Page, block: Block): Uint16Array {
  const marks = new Uint16Array(Math.min(MOST_MARKED, lengthOf(block))).fill(marksAround(block.container));
  const offset = block.start;
  for (const { style, start, end } of block.styles) {
    if (style !== 'element') addMark(marks, MARK[style], start - offset, end - offset);
  }
  for (const box of startingIn(page.boxes, { start: offset, end: offset + marks.length })) {
    if (box.container === box) continue;
    addMark(marks, marksOf(box), box.start - offset, box.end - offset);
    marks[box.start - offset] |= MARK.opening;
  }
  return marks;
}

/** The blocks at the top of a page's content, with their looks. */
export function topLines(page: Page, head: Head): Line[] {
  const shown = page.blocks.slice(0, MOST_BLOCKS_SEARCHED).filter(isContent);
  const titles = [head.first('og:title') ?? '', head.title].map((title) =>
    title.slice(0, 2 * LONGEST_TITLE).toLowerCase(),
  );
  const first = Math.max(0, roughTitleIndex(page, shown, titles) - LINES_BEFORE_TITLE);
  const blocks = shown.slice(first, first + MOST_LINES);
  const ofClass = classSizes(head);
  const longest = blocks.reduce((long, block) => (lengthOf(block) > lengthOf(long) ? block : long), blocks[0]);
  const bodySize = longest && lengthOf(longest) > LONGEST_TITLE ? fontSize(longest.firstBox, ofClass) : 1;
  const lines: Line[] = [];
  for (let i = 0; i < blocks.length; i++) {
    const block = blocks[i];
    const text = textOf(page, block);
    const continues = block.after === 'line' && i > 0 && blocks[i - 1].container === block.container;
    const tag = block.container.element.tagName;
    const size = fontSize(block.firstBox, ofClass) / bodySize;
    lines.push({ text, look: { tag, size, continues, echo: echoOf(text, titles), marks: paint(page, block) } });
  }
  return lines;
}
