import type { CslItem } from './csl.js';

/** A labelled stretch of text, by JavaScript string offsets. `end` is exclusive. */
export interface Span {
  label: string;
  start: number;
  end: number;
}

/** A stretch of text that a page sets apart. */
export interface StyleRun {
  /** An `element` is a line or a classed span of its own, which often holds one field or one name. */
  style: 'italic' | 'bold' | 'link' | 'element';
  start: number;
  end: number;
  /** A link's target. */
  href?: string;
}

export interface StyledText {
  text: string;
  styles?: readonly StyleRun[];
}

export interface Reference {
  /** What a reader sees, without the list marker and the look-up links. */
  text: string;
  csl: CslItem;
  /** The fields, in order, as offsets into `text`. */
  spans: Span[];
  /** The correction, made in `refsift serve`, that `spans` come from. */
  correctionId?: string;
  /** The CSL fields that the correction sets or clears by hand, whatever `spans` give. */
  fromUser?: string[];
  /** What the parser gave, where a correction of this entry or of the one that it leans on has replaced it. */
  beforeCorrection?: { csl: CslItem; spans: Span[]; confidence: number };
  /** The chance, from 0 to 1, that the whole record is right. */
  confidence: number;
  /** The entry's number or key as printed, such as "[12]". */
  marker?: string;
  /** With `nBest`: distinct parses, likeliest first. The first one is the reference's own. */
  alternatives?: Alternative[];
  /** After linking: the parse that it had before the other citations of its work mended it. */
  firstParse?: Pick<Alternative, 'csl' | 'spans'>;
  /** After enrichment: the CSL fields that Crossref added. */
  fromCrossref?: string[];
}

export interface Alternative {
  csl: CslItem;
  spans: Span[];
  /** The model's probability of this parse among all parses. */
  probability: number;
}

export type NotesMode = 'auto' | 'never';

/** A citation in a note, short or full, of a work that the page gives elsewhere. */
export interface Mention {
  /** The note's number, or an empty string. */
  marker: string;
  text: string;
  /** The place that is cited, such as "215" or "para 56". */
  locator?: string;
}

export interface PageReference extends Reference {
  /** Empty when the page prints none. */
  marker: string;
  /** The heading that the reference stands under, or an empty string. */
  section: string;
  /** The sentences that cite it, or that call a note which does. */
  contexts: string[];
  /** For a citation from a note: the place that is cited, such as "215" or "para 56". It is never the work's `page`. */
  locator?: string;
  /** The work's other citations in notes, if it has any. */
  mentions?: Mention[];
  /** The CSL fields that came from the page's markup and not from parsing `text`. */
  fromMarkup?: string[];
}

export interface ExtractedPage {
  /** The citing page's own record. */
  document: CslItem;
  references: PageReference[];
  /** Short citations in notes, such as "Ibid.", whose work was not found, if there are any. */
  unresolved?: Omit<Mention, 'locator'>[];
}
