import { Cue } from './cues.js';
import type { Look } from './look.js';
import type { Box, Link } from './page.js';

export function mixHash(seed: number, text: string): number {
  let hash = seed;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >> 1;
}

/** Its range is set as the text is read. */
export class ElementBox implements Box {
  start = -1;
  end = -1;
  container: Box;
  cues: number;
  within = 0;
  nearest = 0;
  annotation: Box | undefined;
  path: number;
  hiddenBy: Box | undefined;
  link: Link | undefined;
  italic: boolean;
  bold: boolean;
  keepsLineBreaks: boolean;

  constructor(
    readonly element: Look,
    readonly parent: ElementBox | undefined,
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
