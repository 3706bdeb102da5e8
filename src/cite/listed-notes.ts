/** Finds the notes that stand in blocks of their own: footnotes and endnotes. */
import { Cue } from '../document/cues.js';
import { blockIndexAt, textOf, type Block, type Document } from '../document/document.js';
import type { Group } from '../document/group.js';
import { lengthOf, type Range } from '../document/range.js';
import { joinStyled, sliceStyled, type Styled } from '../document/styled-text.js';
import type { Layout } from '../locate/segment/candidates.js';
import type { Line } from '../locate/segment/lines.js';
import type { HeadingKind } from '../words/headings.js';
import { wordsOf } from '../words/notes.js';
import { markerIn, type Note } from './note.js';
import { LETTER } from './patterns.js';

const LONGEST_CALL = 10;
/** A note's anchor is on its element, its number or its first words. */
const FARTHEST_ANCHOR = 12;
/** Without an element of its own, a note goes on for no more blocks than this. */
const MOST_LOOSE_BLOCKS = 12;
const DEEPEST_ITEM = 3;
const WIDEST_STEP = 3;
/** "12. Doe", "[12] Doe", "12 Doe", "12Doe" or "* Doe" */
const PRINTED_MARKER = /^(?:[[(]?(\d{1,4})(?:[.)\]:]{1,2} ?| |(?=\p{Lu})|$)|([*†‡]{1,3}) ?)/u;
/** The link of "supra note 4", at the end of a line, looks like a link back to the text. */
const ENDS_IN_NOTE = new RegExp(`(?<!${LETTER})(?:${wordsOf('note').join('|')})\\.?$`, 'i');
const NUMBER_AFTER = /^ ?\d{1,4}\)?\.?/;

/** For each block that opens with the target of a marker in the text, those markers. */
function callsByBlock({ document, citations }: Layout): Map<number, Range[]> {
  const calls = new Map<number, Range[]>();
  for (const { start, link } of citations) {
    if (start < link.end || lengthOf(link) > LONGEST_CALL || !markerIn(textOf(document, link))) continue;
    const index = blockIndexAt(document, start);
    if (start > document.blocks[index].start + FARTHEST_ANCHOR) continue;
    const known = calls.get(index);
    if (known) known.push(link);
    else calls.set(index, [link]);
  }
  return calls;
}

/** The list item or note that the block opens. */
function itemOf(block: Block): Group | undefined {
  let group: Group | undefined = block.container;
  for (let depth = 0; group?.start === block.start && depth < DEEPEST_ITEM; depth++, group = group.parent?.container) {
    if (group.role === 'item' || group.role === 'note') return group;
  }
  return undefined;
}

/** Nothing for the affiliations, captions and lists of other works that numbers lead to as well. */
function nameOf({ firstGroup: { nearest }, container }: Block, heading: HeadingKind): Note['named'] | undefined {
  if (container.role === 'note' || container.parent?.role === 'note') return 'marked';
  if (heading === 'references' || (nearest & (Cue.bibliography | Cue.notes)) === Cue.bibliography)
    return 'bibliography';
  if (heading === 'notes' || nearest & Cue.notes) return 'notes';
  return nearest === 0 && heading !== 'otherWorks' ? 'nothing' : undefined;
}

interface Opening {
  index: number;
  item?: Group;
  marker: string;
  named: Note['named'];
  calls: Range[];
}

function openingsOf(layout: Layout): Opening[] {
  const { document, outline } = layout;
  const called = callsByBlock(layout);
  const openings: Opening[] = [];
  const isHeading = (index: number): boolean =>
    outline.headings.has(index) && !markerIn(textOf(document, document.blocks[index]));
  document.blocks.forEach((block, index) => {
    const named = nameOf(block, outline.sections[index].inherited);
    // An anchor before the first note may lead to its heading.
    const calls = called.get(index) ?? (isHeading(index - 1) ? called.get(index - 1) : undefined) ?? [];
    const last = openings.at(-1);
    if (!named || (named === 'nothing' && calls.length === 0) || block.start < (last?.item?.end ?? 0)) return;
    if (isHeading(index)) return;
    const item = itemOf(block);
    const printed = PRINTED_MARKER.exec(
      document.text.slice(block.start, Math.min(block.end, block.start + LONGEST_CALL)),
    );
    const own = printed?.[1] ?? printed?.[2];
    const drawn = item && document.drawnNumbers.get(item)?.text;
    const marker = (calls[0] && markerIn(textOf(document, calls[0]))) ?? drawn ?? own;
    // A paragraph of a note may start with a number too, but not with the next one.
    const isStray =
      calls.length === 0 &&
      !item &&
      last !== undefined &&
      outline.sections[last.index] === outline.sections[index] &&
      !follows(own, last);
    if (item?.role === 'note' || (marker !== undefined && !isStray))
      openings.push({ index, item, marker: marker ?? '', named, calls });
  });
  return openings;
}

function follows(marker: string | undefined, before: Opening): boolean {
  const step = Number(marker) - Number(before.marker);
  return before.calls.length > 0
    ? step === 1
    : Number.isNaN(step) || marker === '1' || (step > 0 && step <= WIDEST_STEP);
}

/** The index after a note's last block. */
function endOf({ index, item, named }: Opening, next: Opening | undefined, { document, outline }: Layout): number {
  const { blocks } = document;
  if (item) return blockIndexAt(document, item.end - 1) + 1;
  const limit = next?.index ?? blocks.length;
  let end = index + 1;
  const isNear =
    limit - index <= MOST_LOOSE_BLOCKS &&
    next !== undefined &&
    blocks[limit].container.path === blocks[index].container.path;
  // The last note has no next one to end it. A number may stand in a block of its own.
  const goesOn = (block: Block): boolean =>
    (isNear && nameOf(block, outline.sections[end].inherited) === named) ||
    block.start < blocks[index].container.end ||
    (end === index + 1 && lengthOf(blocks[index]) <= LONGEST_CALL);
  while (end < limit && end - index < MOST_LOOSE_BLOCKS && !outline.headings.has(end) && goesOn(blocks[end])) end++;
  return end;
}

function withNoteNumber(line: Line, document: Document): Styled {
  if (!line.hasTools || !ENDS_IN_NOTE.test(line.text.slice(-12))) return line;
  const whole = textOf(document, line);
  const after = whole.slice(whole.lastIndexOf(line.text) + line.text.length);
  return { text: line.text + (NUMBER_AFTER.exec(after)?.[0] ?? ''), styles: line.styles };
}

function readNote(opening: Opening, end: number, layout: Layout): Note {
  const { index, item, marker, named, calls } = opening;
  const { document, outline } = layout;
  const lines = layout.lines.slice(index, end);
  const parts = lines.filter(({ text }) => text !== '').map((line) => withNoteNumber(line, document));
  const whole = joinStyled(
    parts,
    parts.slice(1).map(() => ' '),
  );
  const printed = PRINTED_MARKER.exec(whole.text);
  const hasMarker = printed && !lines[0].label && (printed[1] ?? printed[2]) === marker;
  const { kind, heading } = outline.sections[index];
  return {
    ...sliceStyled(whole, hasMarker ? printed[0].length : (/^[.)\]] /.exec(whole.text)?.[0].length ?? 0)),
    start: document.blocks[index].start,
    end: document.blocks[end - 1].end,
    marker,
    section: kind === 'plain' ? '' : heading,
    lines,
    calls,
    series:
      (item ?? document.blocks[index].container).path ^ (named === 'bibliography' ? outline.sections[index].index : 0),
    named,
  };
}

/** What is numbered or called, and is named as notes or as a bibliography; and what is called, and has no name. */
export function listedNotes(layout: Layout): Note[] {
  return openingsOf(layout).map((opening, i, all) => readNote(opening, endOf(opening, all[i + 1], layout), layout));
}
