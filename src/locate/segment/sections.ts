import { Cue } from '../../document/cues.js';
import { textOf, type Block, type Document } from '../../document/document.js';
import type { Group } from '../../document/group.js';
import { lengthOf } from '../../document/range.js';
import { shareIn } from '../../document/styled-text.js';
import { headingKind, isLetterSpaced, type HeadingKind } from '../../words/headings.js';
import { HAS_YEAR } from '../../words/years.js';
import type { Line, Lines } from './lines.js';
import { LABEL_LENGTH, LINE_LENGTH, NUMBER_LENGTH, PARAGRAPH_LENGTH, PHRASE_LENGTH } from './sizes.js';
import type { Tab } from './tabs.js';

/** The part of a page under a heading. */
export interface Section {
  heading: string;
  kind: HeadingKind;
  /** The kind of this heading or, if it is plain, of the nearest one above it that is not. */
  inherited: HeadingKind;
  level: number;
  /** The index of the heading's block; -1 for the page itself. */
  index: number;
  /** The `index` of this heading or, if it is only a bold line, of the nearest one above it that is more. */
  major: number;
  /** The cues of the elements around the heading. */
  within: number;
  /** Where the heading starts. */
  start: number;
  /** Where the element that holds the heading and its content ends. */
  end: number;
  parent: Section | undefined;
}

export interface Outline {
  /** The section of each block. A heading belongs to the section above its own. */
  sections: Section[];
  /** For each block, the last heading before it, even where the markup has closed its section. */
  lastHeadings: Section[];
  /** The sections, by the index of their heading's block. */
  headings: Map<number, Section>;
}

const DIVISIBLE: readonly HeadingKind[] = ['references', 'otherWorks'];
/** A tab ranks as a heading of the second level. */
const TAB_LEVEL = 2;
/** The levels of lines that act as headings without being marked as such. */
const NAMED_LEVEL = 7;
const BOLD_LEVEL = 8;
/** With this much text before it in its element, a heading is a title after its authors. */
const MIN_LEAD = 8;
/** In an element this small, a heading is the title of a card, and ends no section. */
const CARD_LENGTH = 700;
/** What a line of a reference has and a heading has not: a year, a comma, a full stop within. */
const ENTRY_LIKE = /\d{4}|,|\p{L}\. ?\p{L}/u;

/** Words and perhaps a count. A link that reads "Source" leads to one work. */
const LIST_NAME = /^(?!source\W*$|reference\W*$)[\p{L} ]+(?:\(?\d{1,3}\)?|:)?$/iu;

/** The "(selected)" of a heading. */
const ASIDE = /\(\D{1,20}\)/;

function markedLevel(block: Block): number | undefined {
  let group: Group | undefined = block.container;
  for (
    let depth = 0;
    depth < 3 && group && lengthOf(group) <= PARAGRAPH_LENGTH;
    depth++, group = group.parent?.container
  ) {
    if (group.role === 'heading') return group.traits.level;
    if (group.role === 'caption') return NAMED_LEVEL;
  }
  return undefined;
}

/** A link, an item or a table's head that reads "References" is mostly a tab, a line of the contents or a column's name. */
function isControl(block: Block): boolean {
  const { role, parent } = block.container;
  if (block.firstGroup.link?.href || role === 'item') return true;
  return role === 'headerCell' && lengthOf(parent ?? block) > lengthOf(block);
}

function mayBeHeading(block: Block): boolean {
  const room = block.styles.length > 0 ? 2 * LINE_LENGTH : LINE_LENGTH;
  return lengthOf(block) > 1 && lengthOf(block) <= room && !isControl(block);
}

/** Whether such a one is a heading all the same: it is not one of a row, and an entry comes straight after it. */
function opensList(document: Document, index: number): boolean {
  const { blocks } = document;
  const block = blocks[index];
  if (index === 0 || index + 2 >= blocks.length || lengthOf(block) > LABEL_LENGTH) return false;
  const entry = blocks[lengthOf(blocks[index + 1]) <= NUMBER_LENGTH ? index + 2 : index + 1];
  if (lengthOf(entry) < PHRASE_LENGTH || lengthOf(entry) > CARD_LENGTH || !isControl(block)) return false;
  const before = blocks[index - 1];
  if (before.container.path === block.container.path && lengthOf(before) <= LABEL_LENGTH) return false;
  const text = textOf(document, block);
  return LIST_NAME.test(text) && headingKind(text) === 'references' && HAS_YEAR.test(textOf(document, entry));
}

function unmarkedLevel(line: Line, text: string): number | undefined {
  const { block } = line;
  if (text.length > LINE_LENGTH || ENTRY_LIKE.test(text.replace(ASIDE, ''))) return undefined;
  const standsOut = shareIn(line, 'bold') > 0.9 || (block.container.cues & Cue.heading) !== 0 || /[:：]$/.test(text);
  if (!standsOut && (block.firstGroup.italic || (text.split(' ').length > 4 && !isLetterSpaced(text))))
    return undefined;
  const kind = headingKind(text);
  if (kind !== 'plain' && (standsOut || (kind !== 'otherList' && kind !== 'publications'))) return NAMED_LEVEL;
  return standsOut && lengthOf(block.container) === lengthOf(block) && /\p{L}/u.test(text) ? BOLD_LEVEL : undefined;
}

/** The element that holds a heading and what it heads. */
function holderOf(block: Block, kind: HeadingKind): Group {
  // "Sources:" on the first line of a paragraph also heads the paragraphs after it.
  let group = (block.container.role === 'paragraph' && block.container.parent) || block.container;
  const isEntry = (): boolean =>
    kind !== 'references' &&
    lengthOf(group) > lengthOf(block) &&
    (group.role === 'item' || group.start < block.start - MIN_LEAD);
  while (group.parent && group.end < block.end + PHRASE_LENGTH && group.start > block.start - CARD_LENGTH && !isEntry())
    group = group.parent;
  return group;
}

function openSection(
  open: Section,
  block: Block,
  heading: string,
  level: number,
  index: number,
): { section: Section; above: Section; isCard: boolean } {
  // A long title that holds "literature" is not the page calling itself a bibliography.
  const kind = level === 1 && heading.length > PHRASE_LENGTH ? 'plain' : headingKind(heading);
  const holder = holderOf(block, kind);
  const isCard = lengthOf(holder) < CARD_LENGTH && holder.end < open.end && open.parent !== undefined;
  let above = open;
  while (!isCard && above.parent && above.level >= level) above = above.parent;
  // Under "References" or "Cited by", "Books" names a part of them; a page's title says little of its parts.
  const isPart = kind === 'plain' || (kind === 'publications' && DIVISIBLE.includes(above.inherited));
  const inherited = isPart && (above.level > 1 || above.inherited !== 'otherList') ? above.inherited : kind;
  const major = level < BOLD_LEVEL ? index : above.major;
  const { start, firstGroup } = block;
  const { within } = firstGroup;
  const section = { heading, kind, inherited, level, index, major, within, start, end: holder.end, parent: above };
  return { section, above, isCard };
}

/** A tab heads its pane as if it stood in the block before. */
function paneSection(
  { heading, kind, end }: Tab,
  parent: Section,
  { start, firstGroup }: Block,
  first: number,
): Section {
  const [index, { within }] = [first - 1, firstGroup];
  return {
    heading,
    kind,
    inherited: kind,
    level: TAB_LEVEL,
    index,
    major: index,
    within,
    start: start - 1,
    end,
    parent,
  };
}

/** The section of one entry that starts with a heading of its own, such as "Source:". */
export function runInSection(around: Section, heading: string, kind: HeadingKind, index: number): Section {
  const { level, major, within, start, end, parent } = around;
  return { heading, kind, inherited: kind, level, index, major, within, start, end, parent };
}

/** Finds the headings of a page, marked as such or not, and what each governs. */
export function outlineSections(document: Document, lines: Lines, tabs: ReadonlyMap<number, Tab>): Outline {
  const root: Section = {
    heading: '',
    kind: 'plain',
    inherited: 'plain',
    level: 0,
    index: -1,
    major: -1,
    within: 0,
    start: -1,
    end: document.text.length + 1,
    parent: undefined,
  };
  const outline: Outline = { sections: [], lastHeadings: [], headings: new Map() };
  let open = root;
  let last = root;
  for (let index = 0; index < document.blocks.length; index++) {
    const block = document.blocks[index];
    while (open.parent && open.end <= block.start) open = open.parent;
    let level = markedLevel(block);
    if (level === undefined && opensList(document, index)) level = NAMED_LEVEL;
    const line = level !== undefined || mayBeHeading(block) ? lines.at(index) : undefined;
    const heading = line ? line.text || textOf(document, block) : '';
    if (line) level ??= unmarkedLevel(line, heading);
    const tab = level === undefined ? tabs.get(block.start) : undefined;
    if (tab && !outline.headings.has(index - 1)) open = last = paneSection(tab, open, block, index);
    outline.lastHeadings.push(last);
    if (level === undefined) {
      outline.sections.push(open);
      continue;
    }
    const { section, above, isCard } = openSection(open, block, heading, level, index);
    open = section;
    outline.headings.set(index, section);
    outline.sections.push(above);
    if (isCard ? section.kind === 'references' || section.kind === 'otherWorks' : level < BOLD_LEVEL) last = section;
  }
  return outline;
}
