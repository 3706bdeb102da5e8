import { unescape } from 'node:querystring';
import type { StyleRun } from '../reference.js';
import type { Entry } from './entry.js';
import type { Group, Link } from './group.js';
import { firstFrom, type Range } from './range.js';
import type { Statement } from './statement.js';

/** What every reader gives, and all that the later stages see. */
export interface Document {
  /** All blocks, parted by line feeds. Other white space is one space. */
  text: string;
  blocks: Block[];
  /** The groups that hold text, in order of start; a parent comes before its children. */
  groups: Group[];
  /** In order of start. */
  links: Link[];
  /** The named places that a link can lead to. */
  anchors: Map<string, Group>;
  /** The links that lead within the document, in order of the places that they lead to. */
  crossReferences: CrossReference[];
  /** In order of start. */
  records: EmbeddedRecord[];
  /** For the items of ordered lists. */
  drawnNumbers: Map<Group, DrawnNumber>;
  /** The entries that the format itself marks, in order. */
  declaredEntries?: Entry[];
  metadata: Metadata;
  /** The size of a block's font, in any unit. Only ratios count. */
  fontSizeOf(block: Block): number;
}

/** What parts a block from the one before: a line break, an empty line, or the edge of a group. */
export type Break = 'line' | 'blank' | 'group';

/** The text between two breaks: a paragraph, or a line of one. */
export interface Block extends Range {
  container: Group;
  /** The innermost group that holds its first word. */
  firstGroup: Group;
  after: Break;
  /** Whether the source has white space before it. */
  spaced: boolean;
  /** The spaces before it, where they are shown. */
  indent: number;
  /** By offsets into the document's text. */
  styles: StyleRun[];
  /** Where it is printed, in a format with pages. */
  place?: Place;
}

/** In points, from the top left corner of a page. */
export interface Place {
  /** From 1. */
  page: number;
  left: number;
  top: number;
  fontSize: number;
}

/** A link within the document. Its range is the place that it leads to. */
export interface CrossReference extends Range {
  link: Link;
}

/** A work's fields, which a group holds for machines: COinS, for one. */
export interface EmbeddedRecord extends Range {
  group: Group;
  /** Most are never needed, so each is read on demand. */
  read(): Statement;
}

/** The number of a list's item that is drawn before it, and is no part of its text. */
export interface DrawnNumber {
  ordinal: number;
  /** "12", "l" or "xii". */
  text: string;
  /** `likely` where a style sheet that was not read might hide it. */
  visibility: 'shown' | 'likely' | 'hidden';
}

/** What a document states about itself, apart from its text. */
export interface Metadata {
  /** From bibliographic metadata, such as Highwire tags, Dublin Core or JSON-LD. */
  work: Statement;
  /** From general metadata, such as the title of the browser's tab. It is less to be trusted than the text. */
  fallback: Statement;
  /** The titles in the general metadata, which often add the site's name. */
  titles: string[];
  /** Whether the metadata is that of a scholarly work. */
  isScholarly: boolean;
  abstract?: string;
  language?: string;
  affiliations: string[];
  /** The works that it cites, each as its text or its fields. */
  references: (string | Statement)[];
  /** The records that a reference manager has left where the text cites them. */
  citedRecords?: Statement[];
  /** Set for a web page. */
  web?: WebMetadata;
}

/** The general metadata of a web page. Any of it may speak of the site, and not of the page. */
export interface WebMetadata {
  titles: { source: 'work' | 'preview' | 'tab'; text: string }[];
  /** What the site calls itself, its host name included. */
  siteNames: string[];
  /** The page's address, as it states it. */
  address?: string;
  /** The tags whose names speak of an author or a date. */
  tags: { name: string; value: string }[];
}

export function noMetadata(): Metadata {
  return { work: {}, fallback: {}, titles: [], isScholarly: false, affiliations: [], references: [] };
}

export function blockIndexAt(document: Document, offset: number): number {
  return Math.max(0, firstFrom(document.blocks, offset + 1) - 1);
}

/** The innermost group that holds the character at `offset`. */
export function groupAt({ groups }: Document, offset: number): Group {
  let group = groups[Math.max(0, firstFrom(groups, offset + 1) - 1)];
  while (group.parent && group.end <= offset) group = group.parent;
  return group;
}

export function textOf(document: Document, range: Range): string {
  return document.text.slice(range.start, range.end);
}

/** The place in the document that an address leads to, if any. */
export function anchorOf({ anchors }: Pick<Document, 'anchors'>, href: string): Range | undefined {
  const hash = href.indexOf('#');
  if (hash < 0) return undefined;
  const name = href.slice(hash + 1);
  return anchors.get(name) ?? (name.includes('%') ? anchors.get(unescape(name)) : undefined);
}
