import { unescape } from 'node:querystring';
import type { StyleRun } from '../../reference.js';
import type { Box } from './boxes.js';
import type { DomElement, Written } from './dom.js';

export type { Box };

/** A stretch of the page's text. `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}

/** A link or a button. One with no text, such as an icon, is an empty range. */
export interface Link extends Range {
  element: Written;
  /** As written; empty for a button. */
  href: string;
}

/** What parts a block from the one before: a line break, an empty line, or the edge of an element. */
export type Break = 'line' | 'blank' | 'element';

/** Inline content between two breaks. */
export interface Block extends Range {
  container: Box;
  /** The box that holds its first word. */
  firstBox: Box;
  after: Break;
  /** Whether the source has white space before it. */
  spaced: boolean;
  /** The spaces before it, where they are shown. */
  indent: number;
  /** By offsets into the page's text. */
  styles: StyleRun[];
}

export interface Page {
  /** All blocks, parted by line feeds. Other white space is one space. */
  text: string;
  blocks: Block[];
  /** The boxes that hold text, in the order in which they start; a parent comes before its children. */
  boxes: Box[];
  links: Link[];
  /** Where each `id` and anchor name stands. */
  anchors: Map<string, Box>;
  /** The elements that hold a COinS record. */
  coins: Box[];
  /** The root, and the elements that state something but show no text: `title`, `meta`, `script`, `area`… */
  metadata: DomElement[];
}

/** The index of the first item that starts at `offset` or later, among items in order of start. */
export function firstFrom(items: readonly Range[], offset: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The items that start within `range`, among items in order of start. */
export function startingIn<T extends Range>(items: readonly T[], range: Range): T[] {
  return items.slice(firstFrom(items, range.start), firstFrom(items, range.end));
}

export function blockIndexAt(page: Page, offset: number): number {
  return Math.max(0, firstFrom(page.blocks, offset + 1) - 1);
}

export function textOf(page: Page, range: Range): string {
  return page.text.slice(range.start, range.end);
}

export function lengthOf(range: Range): number {
  return range.end - range.start;
}

/** The place on the same page that an address leads to, if any. */
export function anchorOf(page: Page, href: string): Range | undefined {
  const hash = href.indexOf('#');
  if (hash < 0) return undefined;
  const name = href.slice(hash + 1);
  return page.anchors.get(name) ?? (name.includes('%') ? page.anchors.get(unescape(name)) : undefined);
}

export function overlap(first: Range, second: Range): boolean {
  return first.start < second.end && second.start < first.end;
}
