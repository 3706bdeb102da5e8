import { Cue } from './cues.js';
import type { Range } from './range.js';

/** What a group is for. `body` is the whole document, and `article` its main content. */
export type Role =
  | 'body'
  | 'article'
  | 'navigation'
  | 'margin'
  | 'heading'
  | 'caption'
  | 'paragraph'
  | 'list'
  | 'orderedList'
  | 'item'
  | 'term'
  | 'definition'
  | 'row'
  | 'headerCell'
  | 'note'
  | 'superscript'
  | 'other';

/** What a reader knows of a group by itself. Groups that are set alike may share it. What is left out is inherited. */
export interface Traits {
  role: Role;
  /** A heading's rank, from 1 to 6. */
  level?: number;
  /** The format's own name for it. Later stages compare it and learn from it, but do not know its values. */
  type: string;
  /** What the author calls it: class names, or the name of a style. */
  names: string;
  /** Equal for the names of groups that belong together, such as the items of one list. */
  namesHash: number;
  /** The `Cue` bits of its type and names. */
  cues: number;
  /** Whether it starts a line of its own. */
  isBlock: boolean;
  isHidden?: boolean;
  /** Whether it seems to hold one field of its line. */
  isField?: boolean;
  /** The field that it says it holds. */
  field?: 'title' | 'journal';
  italic?: boolean;
  bold?: boolean;
  keepsLineBreaks?: boolean;
  /** Set for a link, and empty for a button. */
  href?: string;
  /** The name that links lead to it by. */
  id?: string;
  /** Text that shows when one points at it. */
  tooltip?: string;
  /** What it tells machines that it holds: "author", "datePublished". */
  property?: string;
  /** The date that its text stands for, in a form for machines. */
  dateTime?: string;
}

/** A link or a button. One with no text, such as an icon, is an empty range. */
export interface Link<T extends Traits = Traits> extends Range {
  /** As written. */
  href: string;
  traits: T;
}

/** FNV-1a, cut to 31 bits so that V8 keeps it unboxed. */
export function mixHash(seed: number, text: string): number {
  let hash = seed;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >> 1;
}

/** A part of the text that belongs together, with what it inherits. Its range is set as the text is read. */
export class Group<T extends Traits = Traits> implements Range {
  start = -1;
  end = -1;
  /** The nearest group, itself included, that starts a line of its own. */
  container: Group<T>;
  /** The cues of the group and of its ancestors, but for those that wrap the whole document. */
  within = 0;
  /** Of the cues that name a part of a document, those of the nearest group that has any. */
  nearest = 0;
  /** The nearest group, itself included, with the annotation cue. */
  annotation: Group | undefined;
  /** Equal for groups that the same types and names lead to, as the items of a list. */
  path: number;
  /** The nearest group, itself included, that is not shown. */
  hiddenBy: Group<T> | undefined;
  /** The link or button that it is in. */
  link: Link<T> | undefined;
  italic: boolean;
  bold: boolean;
  keepsLineBreaks: boolean;

  constructor(
    readonly traits: T,
    readonly parent: Group<T> | undefined,
  ) {
    this.container = traits.isBlock || !parent ? this : parent.container;
    // Inline ancestors stay out of the path, or each unclosed `font` would start a new one.
    this.path = mixHash((parent?.container.path ?? 0) ^ traits.namesHash, traits.type);
    this.hiddenBy = traits.isHidden ? this : parent?.hiddenBy;
    this.link = traits.href === undefined ? parent?.link : { traits, href: traits.href, start: -1, end: -1 };
    this.italic = traits.italic ?? parent?.italic ?? false;
    this.bold = traits.bold ?? parent?.bold ?? false;
    this.keepsLineBreaks = traits.keepsLineBreaks ?? parent?.keepsLineBreaks ?? false;
  }

  get role(): Role {
    return this.traits.role;
  }

  get cues(): number {
    return this.traits.cues;
  }
}

const PART_CUES =
  Cue.bibliography | Cue.otherWorks | Cue.selfCitation | Cue.navigation | Cue.popUp | Cue.frontMatter | Cue.notes;
/** A group with this share of the text is the document itself: its "has-sidebar" says nothing of what is in it. */
const WHOLE_DOCUMENT = 0.8;

/** Hands cues down from parents to children, once the groups' ranges are known. */
export function inheritCues(groups: readonly Group[], textLength: number): void {
  for (const group of groups) {
    const { parent } = group;
    const isWhole = group.end - group.start > WHOLE_DOCUMENT * textLength;
    const cues = isWhole ? group.cues & (Cue.bibliography | Cue.publications | Cue.otherWorks) : group.cues;
    const counts = group.role !== 'body';
    group.within = (parent?.within ?? 0) | (counts ? cues : 0);
    group.nearest = (counts && cues & PART_CUES) || (parent?.nearest ?? 0);
    group.annotation = cues & Cue.annotation ? group : parent?.annotation;
  }
}
