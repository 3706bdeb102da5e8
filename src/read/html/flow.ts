import type { StyleRun } from '../../reference.js';
import type { Box } from './boxes.js';
import { isSpace } from './tree/tags.js';
import { PAGE_LIMITS, pastLimit } from './limits.js';
import { objectList } from './object-list.js';
import type { Block, Break, Range } from './page.js';

/** White space that is not already one plain space. */
export const UNEVEN_SPACE = /\s{2,}|[^\S ]/g;
/** Soft hyphens, zero-width marks and control codes. */
// eslint-disable-next-line no-control-regex
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u2060\ufeff\u0000-\u0008\u000e-\u001f\u007f]/g;
/** Anything but single spaces and the Latin letters and punctuation that need no tidying. */
const NOT_PLAIN = /[^ -~\u00a1-\u00ac\u00ae-\u02ff\u2010-\u2027]| {2}/;
/** Text without these is composed already. */
const MAY_COMPOSE = /[^\0-\u02ff\u2010-\u2027]/;
const NOT_SPACE = /\S/;
const NO_BREAK_INDENT = /^[ \t\n]*([\u00a0\u2003\u3000]+)/;

/** The last and first characters of two words that markup alone keeps apart: "Lancet|2006", "Smith|J", "Hung.|44". */
const TWO_WORDS = /^(?:\p{Ll}[\p{Lu}\d]|[.,;:?)]\p{Lu}|\d\p{Lu})$/u;
/** These are two words only where each stands in a field of its own: "2009|361", "Smith JA|Title". */
const TWO_FIELDS = /^[\p{L}\d.,][\p{L}\d]$/u;
/** "Geoderma|1997". */
const WORD_AND_YEAR = /^\p{Ll}(?:19|20)\d\d/u;
const PART_OF_WORD = new Set(['sub', 'sup', 'small', 'mi', 'mn', 'mo']);

const STYLE_TAGS = new Set(['a', 'i', 'em', 'b', 'strong', 'font']);
const MAX_FIELD_LENGTH = 400;
const DIGIT_ZERO = 48;

function tidied(text: string): string {
  const spaced = text.replace(INVISIBLE, '').replace(UNEVEN_SPACE, ' ');
  return MAY_COMPOSE.test(spaced) ? spaced.normalize() : spaced;
}

const isField = (box: Box): boolean => box.element.isNamed && box.container !== box;

/** Whether a style sheet is likely to put space between the texts of two boxes that touch. */
function standApart(before: Box, after: Box, edge: string): boolean {
  if (PART_OF_WORD.has(before.element.tagName) || PART_OF_WORD.has(after.element.tagName)) return false;
  if (isField(before) && isField(after) && before.className !== after.className && TWO_FIELDS.test(edge)) return true;
  const differ = isField(before) || isField(after) || before.link !== after.link || before.italic !== after.italic;
  return (differ || before.bold !== after.bold) && (TWO_WORDS.test(edge) || (before.italic && after.bold));
}

/** Lays inline content out as blocks of text. */
export class Flow {
  readonly blocks = objectList<Block>();
  length = 0;
  private readonly parts = objectList<string>();
  /** Ranges that start with the next word. */
  private readonly waiting = objectList<Range>();
  private pendingBreak: Break | undefined = 'element';
  private pendingSpace = false;
  private indent = 0;
  private lastBox: Box | undefined;
  private italic: StyleRun | undefined;
  private bold: StyleRun | undefined;
  private link: StyleRun | undefined;

  get isMidLine(): boolean {
    return this.pendingBreak === undefined;
  }

  finish(): string {
    this.endBlock();
    return this.parts.join('');
  }

  open(range: Range): void {
    this.waiting.push(range);
  }

  /** Ranges close in the reverse of the order in which they opened. One without text stays empty. */
  close(range: Range): void {
    range.end = this.length;
    if (range.start >= 0) return;
    this.waiting.pop();
    range.start = range.end = this.isMidLine || this.length === 0 ? this.length : this.length + 1;
  }

  /** Notes a closed box that seems to hold one field of its line, for the parser. */
  markField(box: Box): void {
    const { start, end, element } = box;
    if (!isField(box) || start === end || end - start > MAX_FIELD_LENGTH) return;
    const { styles, start: blockStart } = this.blocks[this.blocks.length - 1];
    if (start < blockStart || STYLE_TAGS.has(element.tagName) || PART_OF_WORD.has(element.tagName)) return;
    let index = styles.length;
    for (; index > 0 && styles[index - 1].start > start; index--) styles[index] = styles[index - 1];
    styles[index] = { style: 'element', start, end, href: undefined };
  }

  breakBlock(): void {
    this.pendingBreak = 'element';
    this.indent = 0;
  }

  breakLine(): void {
    if (this.pendingBreak !== 'element') this.pendingBreak = this.isMidLine ? 'line' : 'blank';
    this.indent = 0;
  }

  write(text: string, box: Box): void {
    if (box.keepsLineBreaks) return this.writeLines(text.split('\n'), box);
    if (this.pendingBreak === 'line') this.indent += NO_BREAK_INDENT.exec(text)?.[1].length ?? 0;
    this.writeWords(text, box);
  }

  private writeLines(lines: readonly string[], box: Box): void {
    for (let i = 0; i < lines.length; i++) {
      if (i > 0) this.breakLine();
      if (!this.isMidLine) this.indent += lines[i].length - lines[i].trimStart().length;
      this.writeWords(lines[i], box);
    }
  }

  private writeWords(written: string, box: Box): void {
    let first = 0;
    let end = written.length;
    while (first < end && isSpace(written.charCodeAt(first))) first++;
    while (first < end && isSpace(written.charCodeAt(end - 1))) end--;
    this.pendingSpace ||= first > 0;
    if (first === end) return;
    let words = written.slice(first, end);
    let endsInSpace = end < written.length;
    if (NOT_PLAIN.test(words)) {
      const spaced = NOT_SPACE.test(words) ? tidied(written) : ' ';
      words = spaced.trim();
      endsInSpace = spaced.endsWith(' ');
      this.pendingSpace ||= spaced.startsWith(' ');
      if (words === '') return;
    }
    this.place(words, box);
    this.pendingSpace = endsInSpace;
  }

  private place(words: string, box: Box): void {
    if (this.pendingBreak) this.startBlock(box, this.pendingBreak);
    else if (this.pendingSpace || this.isGlued(words, box)) this.append(' ');
    const start = this.length;
    this.append(words);
    for (let range; (range = this.waiting.pop());) range.start = start;
    this.blocks[this.blocks.length - 1].end = this.length;
    if (this.lastBox?.link !== box.link) this.link = undefined;
    this.italic = box.italic ? this.extend(this.italic, 'italic', start) : undefined;
    this.bold = box.bold ? this.extend(this.bold, 'bold', start) : undefined;
    if (box.link) (this.link = this.extend(this.link, 'link', start)).href = box.link.href;
    this.lastBox = box;
  }

  private isGlued(words: string, box: Box): boolean {
    if (!this.lastBox || this.lastBox === box) return false;
    // Most often, punctuation follows a field.
    if (words.charCodeAt(0) < DIGIT_ZERO && !box.bold) return false;
    const edge = this.parts[this.parts.length - 1].slice(-1) + words.slice(0, 4);
    return WORD_AND_YEAR.test(edge) || standApart(this.lastBox, box, edge.slice(0, 2));
  }

  private startBlock(firstBox: Box, after: Break): void {
    this.endBlock();
    if (this.length > 0) this.append('\n');
    const { length: start, indent, pendingSpace: spaced } = this;
    this.blocks.push({ start, end: start, container: firstBox.container, firstBox, after, spaced, indent, styles: [] });
    if (this.blocks.length > PAGE_LIMITS.blocks) throw pastLimit('blocks');
    this.pendingBreak = undefined;
    this.italic = this.bold = this.link = undefined;
  }

  /** An array that has grown has room for 17 items, which is more than all the rest of a short block takes. */
  private endBlock(): void {
    const block = this.blocks.at(-1);
    if (block?.styles.length) block.styles = block.styles.slice();
  }

  private append(text: string): void {
    this.parts.push(text);
    this.length += text.length;
  }

  private extend(open: StyleRun | undefined, style: StyleRun['style'], start: number): StyleRun {
    const run = open ?? { style, start, end: start, href: undefined };
    if (!open) this.blocks[this.blocks.length - 1].styles.push(run);
    run.end = this.length;
    return run;
  }
}
