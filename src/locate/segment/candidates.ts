import { Cue } from '../../document/cues.js';
import { textOf, type CrossReference, type Document } from '../../document/document.js';
import { firstFrom, type Range } from '../../document/range.js';
import { sliceStyled, type Styled } from '../../document/styled-text.js';
import { groupBy } from '../../group-by.js';
import { splitMarkers } from '../../read/list/marker.js';
import { markBooks } from './book-list.js';
import { joinLines, splitRunInHeading } from './entry-text.js';
import { leadingNumber, Lines } from './lines.js';
import { scopeOf } from './scope.js';
import { outlineSections, runInSection, type Outline, type Section } from './sections.js';
import { findSegments } from './segments.js';
import { PHRASE_LENGTH } from './sizes.js';
import { innerLinksOf } from './tabs.js';
import { trimSegments, pathOf, type TrimmedSegment } from './trim.js';

/** A segment of the page that might be one reference, with the text that it would have. */
export interface Candidate extends Omit<TrimmedSegment, 'label'> {
  entry: Styled;
  marker: string;
  /** The marker's number. */
  number: number | undefined;
  /** The part of the segment that its lines cover. */
  core: Range;
  /** Whether a link from elsewhere on the page leads to it. */
  isCited: boolean;
  /** Whether it stands in a list of books that gives no years. */
  isBook: boolean;
  section: Section;
  /** The candidates that stand like it under the same heading, in order, itself included. */
  list: Candidate[];
  /** Its index in `list`. */
  place: number;
  /** The candidates that stand like it under any heading, itself included. */
  family: Candidate[];
}

export interface Layout {
  document: Document;
  outline: Outline;
  lines: Lines;
  /** The in-text links, in order of the places that they lead to. */
  citations: CrossReference[];
  /** In order of start, and the longer first. */
  candidates: Candidate[];
}

const MAX_CITATIONS_TRIED = 20;

type Surroundings = Pick<Layout, 'document' | 'outline' | 'citations'>;

const inOrder = (a: Range, b: Range): number => a.start - b.start || b.end - a.end;

/**
 * A card's own buttons do not cite it, nor does the table of contents cite a section. A link back to a number in
 * mid-sentence does not cite the paragraph.
 */
function isCited({ start, end, lines: [line] }: TrimmedSegment, { document, citations }: Surroundings): boolean {
  const first = firstFrom(citations, start);
  for (let i = first; i < citations.length && i < first + MAX_CITATIONS_TRIED && citations[i].start < end; i++) {
    const { link, start: target } = citations[i];
    // An entry's anchor is on its element, its label or its first words.
    if ((link.start >= start && link.start < end) || target >= line.start + PHRASE_LENGTH) continue;
    if (!textOf(document, link).includes(line.text) && !(line.block.firstGroup.within & Cue.navigation)) return true;
  }
  return false;
}

function candidateOf(
  segment: TrimmedSegment,
  entry: Styled,
  marker: string,
  section: Section,
  surroundings: Surroundings,
  list: Candidate[],
  family: Candidate[],
): Candidate {
  const { start, end, shape, path, lines, index, hasTools, isListItem } = segment;
  return {
    start,
    end,
    shape,
    path,
    entry,
    marker,
    number: marker ? leadingNumber(marker) : undefined,
    lines,
    core: { start: lines[0].start, end: lines[lines.length - 1].end },
    hasTools,
    isListItem,
    isCited: isCited(segment, surroundings),
    isBook: false,
    index,
    section,
    list,
    place: list.length,
    family,
  };
}

/** Adds the segments to their family, as one list. */
function addList(segments: readonly TrimmedSegment[], surroundings: Surroundings, family: Candidate[]): void {
  const entries: Styled[] = [];
  const sections: Section[] = [];
  const texts: string[] = [];
  for (const { lines, index } of segments) {
    const joined = joinLines(lines);
    const runIn = splitRunInHeading(joined);
    const section = surroundings.outline.sections[index];
    entries.push(runIn?.entry ?? joined);
    texts.push((runIn?.entry ?? joined).text);
    sections.push(runIn ? runInSection(section, runIn.heading, runIn.kind, index) : section);
  }
  const split = splitMarkers(texts);
  const list: Candidate[] = [];
  for (let i = 0; i < segments.length; i++) {
    const { label } = segments[i];
    const { text, marker = '' } = split[i];
    const cut = label && !marker.startsWith('[') ? 0 : texts[i].trimEnd().length - text.length;
    const entry = cut > 0 ? sliceStyled(entries[i], cut) : entries[i];
    list.push(candidateOf(segments[i], entry, label || marker, sections[i], surroundings, list, family));
    family.push(list[i]);
  }
  markBooks(list, surroundings.document);
}

function familyOf(segments: readonly TrimmedSegment[], surroundings: Surroundings): Candidate[] {
  const family: Candidate[] = [];
  const { sections } = surroundings.outline;
  for (const list of groupBy(segments, ({ index }) => sections[index].major)) addList(list, surroundings, family);
  return family;
}

/** Everything on a page that could be one reference, grouped into lists. */
export function findCandidates(document: Document): Layout {
  const lines = new Lines(document);
  const { tabs, citations } = innerLinksOf(document);
  const outline = outlineSections(document, lines, tabs);
  const scope = scopeOf(document, outline, citations);
  const segments = trimSegments(findSegments(document, lines, scope), document, lines, outline).sort(inOrder);
  const families = groupBy(segments, pathOf).map((like) => familyOf(like, { document, outline, citations }));
  return { document, outline, lines, citations, candidates: families.flat().sort(inOrder) };
}
