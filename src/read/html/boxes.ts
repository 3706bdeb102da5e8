import { Cue } from './cues.js';
import type { Look } from './look.js';
import type { Link, Range } from './page.js';

export function mixHash(seed: number, text: string): number {
  let hash = seed;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >> 1;
}

/** An element, with the stretch of text that it holds and what it inherits. Its range is set as the text is read. */
export class Box implements Range {
  start = -1;
  end = -1;
  /** The nearest box, itself included, that starts a line of its own. */
  container: Box;
  /** The `Cue` bits of its own tag, class, id and role. */
  cues: number;
  /** The cues of the box and of its ancestors, but for those that wrap the whole page. */
  within = 0;
  /** Of the cues that name a part of a page, those of the nearest box that has any. */
  nearest = 0;
  /** The nearest box, itself included, with the annotation cue. */
  annotation: Box | undefined;
  /** Equal for boxes that the same tags and classes lead to, as the items of a list. */
  path: number;
  /** The nearest box, itself included, that is not shown. */
  hiddenBy: Box | undefined;
  /** The link or button that it is in. */
  link: Link | undefined;
  italic: boolean;
  bold: boolean;
  keepsLineBreaks: boolean;

  constructor(
    /** Elements that are written alike may share it. */
    readonly element: Look,
    readonly parent: Box | undefined,
  ) {
    this.container = element.isBlock || !parent ? this : parent.container;
    this.cues = element.cues;
    // Inline ancestors stay out of the path, or each unclosed `font` would start a new one.
    this.path = mixHash((parent?.container.path ?? 0) ^ element.classHash, element.tagName);
    this.hiddenBy = element.isHidden ? this : parent?.hiddenBy;
    this.link = element.href === undefined ? parent?.link : { element, href: element.href, start: -1, end: -1 };
    this.italic = element.italic ?? parent?.italic ?? false;
    this.bold = element.bold ?? parent?.bold ?? false;
    this.keepsLineBreaks = element.keepsLineBreaks ?? parent?.keepsLineBreaks ?? false;
  }

  get className(): string {
    return this.element.className;
  }
}

const PART_CUES =
  Cue.bibliography | Cue.otherWorks | Cue.selfCitation | Cue.navigation | Cue.popUp | Cue.frontMatter | Cue.notes;
/** A box with this share of the text is the page itself: its "has-sidebar" says nothing of what is in it. */
const WHOLE_PAGE = 0.8;

/** Hands cues down from parents to children, once the boxes' ranges are known. */
export function inheritCues(boxes: readonly Box[], textLength: number): void {
  for (const box of boxes) {
    const { parent } = box;
    const isWholePage = box.end - box.start > WHOLE_PAGE * textLength;
    const cues = isWholePage ? box.cues & (Cue.bibliography | Cue.publications | Cue.otherWorks) : box.cues;
    const counts = box.element.tagName !== 'body' && parent !== undefined;
    box.within = (parent?.within ?? 0) | (counts ? cues : 0);
    box.nearest = (counts && cues & PART_CUES) || (parent?.nearest ?? 0);
    box.annotation = cues & Cue.annotation ? box : parent?.annotation;
  }
}
