import { groupBy } from '../group-by.js';
import { splitMarkers } from '../read/list/marker.js';
import type { Citation } from '../read/html/citations.js';
import { Cue } from '../read/html/cues.js';
import type { Head } from '../read/html/head.js';
import { objectList } from '../read/html/object-list.js';
import { firstFrom, textOf, type Page, type Range } from '../read/html/page.js';
import { markBooks } from './book-list.js';
import { draftsOf, pathOf, type Draft } from './drafts.js';
import { joinLines, splitRunInHeading } from './entry-text.js';
import { isArticle } from './features/page-facts.js';
import { leadingNumber, Lines } from './lines.js';
import { scopeOf } from './scope.js';
import { outlineSections, runInSection, type Outline, type Section } from './sections.js';
import { findStretches } from './stretches.js';
import { sliceStyled, type Styled } from './styled-text.js';
import { innerLinksOf } from './tabs.js';

/** A stretch of the page that might be one reference, with the text that it would have. */
export interface Candidate extends Omit<Draft, 'label'> {
  entry: Styled;
  marker: string;
  /** The marker's number. */
  number: number | undefined;
  /** The part of the stretch that its lines cover. */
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
  page: Page;
  outline: Outline;
  lines: Lines;
  /** The in-text links, in order of the places that they lead to. */
  citations: Citation[];
  /** In order of start, and the longer first. */
  candidates: Candidate[];
}

/** An entry's anchor is on its element, its label or its first words. */
const MAX_TARGET_OFFSET = 40;
const MAX_CITATIONS_TRIED = 20;

type Surroundings = Pick<Layout, 'page' | 'outline' | 'citations'>;

const inOrder = (a: Range, b: Range): number => a.start - b.start || b.end - a.end;

/**
 * A card's own buttons do not cite it, nor does the table of contents cite a section. A link back to a number in
 * mid-sentence does not cite the paragraph.
 */
function isCited({ start, end, lines: [line] }: Draft, { page, citations }: Surroundings): boolean {
  const first = firstFrom(citations, start);
  for (let i = first; i < citations.length && i < first + MAX_CITATIONS_TRIED && citations[i].start < end; i++) {
    const { link, start: target } = citations[i];
    if ((link.start >= start && link.start < end) || target >= line.start + MAX_TARGET_OFFSET) continue;
    if (!textOf(page, link).includes(line.text) && !(line.block.firstBox.within & Cue.navigation)) return true;
  }
  return false;
}

function candidateOf(
  draft: Draft,
  entry: Styled,
  marker: string,
  section: Section,
  surroundings: Surroundings,
  list: Candidate[],
  family: Candidate[],
): Candidate {
  const { start, end, shape, path, lines, index, hasTools, isListItem } = draft;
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
    isCited: isCited(draft, surroundings),
    isBook: false,
    index,
    section,
    list,
    place: list.length,
    family,
  };
}

/** Adds the drafts to their family, as one list. */
function addList(drafts: readonly Draft[], surroundings: Surroundings, family: Candidate[]): void {
  const entries = objectList<Styled>();
  const sections = objectList<Section>();
  const texts = objectList<string>();
  for (const { lines, index } of drafts) {
    const joined = joinLines(lines);
    const runIn = splitRunInHeading(joined);
    const section = surroundings.outline.sections[index];
    entries.push(runIn?.entry ?? joined);
    texts.push((runIn?.entry ?? joined).text);
    sections.push(runIn ? runInSection(section, runIn.heading, runIn.kind, index) : section);
  }
  const split = splitMarkers(texts);
  const list = objectList<Candidate>();
  for (let i = 0; i < drafts.length; i++) {
    const { label } = drafts[i];
    const { text, marker = '' } = split[i];
    const cut = label && !marker.startsWith('[') ? 0 : texts[i].trimEnd().length - text.length;
    const entry = cut > 0 ? sliceStyled(entries[i], cut) : entries[i];
    list.push(candidateOf(drafts[i], entry, label || marker, sections[i], surroundings, list, family));
    family.push(list[i]);
  }
  markBooks(list, surroundings.page);
}

function familyOf(drafts: readonly Draft[], surroundings: Surroundings): Candidate[] {
  const family = objectList<Candidate>();
  const { sections } = surroundings.outline;
  for (const list of groupBy(drafts, ({ index }) => sections[index].major)) addList(list, surroundings, family);
  return family;
}

/** Everything on a page that could be one reference, grouped into lists. */
export function layOut(page: Page, head: Head): Layout {
  const lines = new Lines(page);
  const { tabs, citations } = innerLinksOf(page);
  const outline = outlineSections(page, lines, tabs);
  const scope = scopeOf(page, outline, citations, isArticle(head));
  const drafts = draftsOf(findStretches(page, lines, scope), page, lines, outline).sort(inOrder);
  const families = groupBy(drafts, pathOf).map((like) => familyOf(like, { page, outline, citations }));
  return { page, outline, lines, citations, candidates: families.flat().sort(inOrder) };
}
