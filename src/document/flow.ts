import type { StyleRun } from '../reference.js';
import type { Block, Break } from './document.js';
import type { Group, Traits } from './group.js';
import { PAGE_LIMITS, pastLimit } from './limits.js';
import type { Range } from './range.js';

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

const MAX_FIELD_LENGTH = 400;

function tidied(text: string): string {
  const spaced = text.replace(INVISIBLE, '').replace(UNEVEN_SPACE, ' ');
  return MAY_COMPOSE.test(spaced) ? spaced.normalize() : spaced;
}

export const isSpace = (code: number): boolean => code === 32 || code === 10 || code === 9 || code === 12;

/** Whether a space belongs between two groups that touch in the source. `written` ends the first one's text. */
export type Spacing<T extends Traits> = (before: Group<T>, after: Group<T>, written: string, words: string) => boolean;

/** Lays inline content out as blocks of text. */
export class Flow<T extends Traits> {
  readonly blocks: Block[] = [];
  length = 0;
  private readonly parts: string[] = [];
  /** Ranges that start with the next word. */
  private readonly waiting: Range[] = [];
  private pendingBreak: Break | undefined = 'group';
  private pendingSpace = false;
  private indent = 0;
  private lastGroup: Group<T> | undefined;
  private italic: StyleRun | undefined;
  private bold: StyleRun | undefined;
  private link: StyleRun | undefined;

  constructor(private readonly needsSpace?: Spacing<T>) {}

  get isMidLine(): boolean {
    return this.pendingBreak === undefined;
  }

  finish(): string {
    this.endBlock();
    // A document's functions may keep its builder alive, and the parts are larger than their text.
    return this.parts.splice(0).join('');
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

  /** Notes a closed group that seems to hold one field of its line, for the parser. */
  markField(group: Group<T>): void {
    const { start, end } = group;
    if (!group.traits.isField || group.container === group || start === end || end - start > MAX_FIELD_LENGTH) return;
    const { styles, start: blockStart } = this.blocks[this.blocks.length - 1];
    if (start < blockStart) return;
    let index = styles.length;
    for (; index > 0 && styles[index - 1].start > start; index--) styles[index] = styles[index - 1];
    styles[index] = { style: 'element', start, end, href: undefined };
  }

  breakBlock(): void {
    this.pendingBreak = 'group';
    this.indent = 0;
  }

  breakLine(): void {
    if (this.pendingBreak !== 'group') this.pendingBreak = this.isMidLine ? 'line' : 'blank';
    this.indent = 0;
  }

  write(text: string, group: Group<T>): void {
    if (group.keepsLineBreaks) return this.writeLines(text.split('\n'), group);
    if (this.pendingBreak === 'line') this.indent += NO_BREAK_INDENT.exec(text)?.[1].length ?? 0;
    this.writeWords(text, group);
  }

  private writeLines(lines: readonly string[], group: Group<T>): void {
    for (let i = 0; i < lines.length; i++) {
      if (i > 0) this.breakLine();
      if (!this.isMidLine) this.indent += lines[i].length - lines[i].trimStart().length;
      this.writeWords(lines[i], group);
    }
  }

  private writeWords(written: string, group: Group<T>): void {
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
    this.place(words, group);
    this.pendingSpace = endsInSpace;
  }

  private place(words: string, group: Group<T>): void {
    if (this.pendingBreak) this.startBlock(group, this.pendingBreak);
    else if (this.pendingSpace || this.isGlued(words, group)) this.append(' ');
    const start = this.length;
    this.append(words);
    for (let range; (range = this.waiting.pop());) range.start = start;
    this.blocks[this.blocks.length - 1].end = this.length;
    if (this.lastGroup?.link !== group.link) this.link = undefined;
    this.italic = group.italic ? this.extend(this.italic, 'italic', start) : undefined;
    this.bold = group.bold ? this.extend(this.bold, 'bold', start) : undefined;
    if (group.link) (this.link = this.extend(this.link, 'link', start)).href = group.link.href;
    this.lastGroup = group;
  }

  private isGlued(words: string, group: Group<T>): boolean {
    if (!this.needsSpace || !this.lastGroup || this.lastGroup === group) return false;
    return this.needsSpace(this.lastGroup, group, this.parts[this.parts.length - 1], words);
  }

  private startBlock(firstGroup: Group<T>, after: Break): void {
    this.endBlock();
    if (this.length > 0) this.append('\n');
    const { length: start, indent, pendingSpace: spaced } = this;
    this.blocks.push({
      start,
      end: start,
      container: firstGroup.container,
      firstGroup,
      after,
      spaced,
      indent,
      styles: [],
    });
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
