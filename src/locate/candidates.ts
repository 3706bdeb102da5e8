import { splitMarkers } from '../list/marker.js';
import { citedPlaces, type Citation } from '../page/citations.js';
import { Cue } from '../page/cues.js';
import type { Head } from '../page/head.js';
import { blockIndexAt, firstFrom, lengthOf, textOf, type Page, type Range } from '../page/page.js';
import { entryLines, isLabelLine, joinLines, splitRunInHeading, type EntryLines } from './entry-text.js';
import { isArticle } from './features/page-facts.js';
import { groupBy } from './group-by.js';
import { leadingNumber, Lines, type Line } from './lines.js';
import { Scope, scopeOf } from './scope.js';
import { outlineSections, type Outline, type Section } from './sections.js';
import { findStretches, type Shape, type Stretch } from './stretches.js';
import { sliceStyled, type Styled } from './styled-text.js';

/** A stretch of the page that might be one reference, with the text that it would have. */
export interface Candidate extends Omit<Stretch, 'box'> {
  entry: Styled;
  marker: string;
  /** The marker's number. */
  number: number | undefined;
  /** The lines that `entry` is made of. */
  lines: Line[];
  /** The part of the stretch that those lines cover. */
  core: Range;
  /** Whether look-up links or back-links were cut from it. */
  hasTools: boolean;
  /** Whether it is a whole `li` or table row. */
  isListItem: boolean;
  /** Whether a link from elsewhere on the page leads to it. */
  isCited: boolean;
  /** The index of its first block. */
  index: number;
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

const MIN_LENGTH = 15;
const ENTRY_SIGN = /[\d,.:，、。《『「]/;
const MAX_NAMED_HEADING = 35;
/** A longer heading can be a whole reference, set as the title of its annotation. */
const MAX_PLAIN_HEADING = 70;
/** Room for 3,000 authors. */
export const MAX_LINE_LENGTH = 100_000;
/** The most that an entry of several blocks can hold, with its hidden abstract and its links. */
const MAX_STRETCH_LENGTH = 8000;
const MAX_BLOCKS = 400;
const MAX_JOINED_LENGTH = 2000;
/** An entry has no more lines than this that are as long as a reference. */
const MAX_LONG_LINES = 3;
const LONG_LINE = 110;
/** A last line that this share of a list's entries have is clutter. */
const REPEATED_SHARE = 0.7;
const MIN_LIST_FOR_REPEATS = 4;
const MIN_REFRAIN = 3;
/** An entry's anchor is on its element, its label or its first words. */
const MAX_TARGET_OFFSET = 40;
const MAX_CITATIONS_TRIED = 20;
/** Of stretches with the same text and an equally common path, the earlier shape is kept. */
const SHAPES: readonly Shape[] = [
  'element',
  'siblings',
  'paragraph',
  'line',
  'marked',
  'hanging',
  'wrapped',
  'inline',
  'runOn',
];

const LIST_ITEM_TAGS = new Set(['li', 'tr']);

/** The limit on a page's size keeps its offsets below 2^26. */
const rangeKey = ({ start, end }: Range): number => start * 2 ** 26 + end;

type Surroundings = Pick<Layout, 'page' | 'outline' | 'citations'>;
type Draft = Stretch & EntryLines & Pick<Candidate, 'index' | 'hasTools'>;

/** A menu item or a caption with no digit and no punctuation, unless it stands where references do. */
function isPlainlyNoEntry({ text, block }: Line, section: Section): boolean {
  if (section.inherited === 'references' || block.firstBox.nearest & Cue.bibliography) return false;
  return text.length < MAX_PLAIN_HEADING && !ENTRY_SIGN.test(text);
}

function draftOf(stretch: Stretch, page: Page, lines: Lines, outline: Outline): Draft | undefined {
  if (lengthOf(stretch) < MIN_LENGTH || lengthOf(stretch) > MAX_LINE_LENGTH) return undefined;
  const index = blockIndexAt(page, stretch.start);
  const last = blockIndexAt(page, stretch.end - 1);
  if (last > index && (last - index >= MAX_BLOCKS || lengthOf(stretch) > MAX_STRETCH_LENGTH)) return undefined;
  const opening = outline.headings.get(index);
  // A heading such as "References" is part of no entry, and only an element of its own can hold a heading within.
  if (
    opening &&
    opening.kind !== 'plain' &&
    opening.kind !== 'otherList' &&
    lengthOf(page.blocks[index]) < MAX_NAMED_HEADING
  )
    return undefined;
  if (opening && last === index && lengthOf(stretch) < MAX_PLAIN_HEADING) return undefined;
  if (stretch.shape !== 'element' && outline.sections[last].index > index) return undefined;
  const isPart = stretch.shape === 'inline' || stretch.shape === 'runOn';
  const all = isPart ? [lines.clean(page.blocks[index], stretch)] : lines.slice(index, last + 1);
  const { lines: kept, label } = entryLines(all);
  let length = 0;
  let longLines = 0;
  for (const { text } of kept) {
    length += text.length;
    if (text.length > LONG_LINE) longLines++;
  }
  if (length < MIN_LENGTH || (kept.length > 1 && (length > MAX_JOINED_LENGTH || longLines > MAX_LONG_LINES)))
    return undefined;
  if (kept.every(({ block }) => block.container.element.tagName === 'th')) return undefined;
  if (kept.length === 1 && isLabelLine(kept[0], lines.slice(last + 1, last + 5))) return undefined;
  if (kept.length === 1 && !label && isPlainlyNoEntry(kept[0], outline.sections[index])) return undefined;
  const { start, end, shape, path, box } = stretch;
  return { start, end, shape, path, box, lines: kept, label, index, hasTools: all.some((line) => line.hasTools) };
}

/** "Add to my library" at the end of nearly every entry is no part of any. */
function dropRepeatedEndings(drafts: readonly Draft[]): void {
  if (drafts.length < MIN_LIST_FOR_REPEATS) return;
  const ending = ({ lines }: Draft): string => (lines.length > 1 ? lines[lines.length - 1].text : '');
  for (;;) {
    const repeated = groupBy(drafts, ending).find((same) => same.length >= REPEATED_SHARE * drafts.length);
    if (!repeated || !/\p{L}/u.test(ending(repeated[0])) || /\d{4}/.test(ending(repeated[0]))) return;
    for (const draft of repeated) draft.lines.pop();
  }
}

/** A line that stands again and again, such as "Add to my library", is no reference. "Ibid., p. 3" may repeat. */
function withoutRefrains(drafts: readonly Draft[]): Draft[] {
  const refrainOf = ({ lines }: Draft): string =>
    lines.length === 1 && !/\d|\./.test(lines[0].text) ? lines[0].text : '';
  return groupBy(drafts, refrainOf).flatMap((same) =>
    refrainOf(same[0]) !== '' && same.length >= MIN_REFRAIN ? [] : same,
  );
}

/** One draft for each text: the one with a label, then the one whose path is commonest, then the outermost. */
function distinct(drafts: readonly Draft[]): Draft[] {
  const counts = new Map<number, number>();
  for (const { path, shape, lines } of drafts) {
    // A way of joining lines counts only where it joins some.
    const weight = shape === 'element' ? 1 : shape === 'line' ? 0.6 : lines.length > 1 ? 0.9 : 0.1;
    counts.set(path, (counts.get(path) ?? 0) + weight);
  }
  const rank = (a: Draft, b: Draft): number =>
    Number(b.label !== '') - Number(a.label !== '') ||
    (counts.get(b.path) ?? 0) - (counts.get(a.path) ?? 0) ||
    SHAPES.indexOf(a.shape) - SHAPES.indexOf(b.shape);
  const keyOf = ({ lines }: Draft): number => rangeKey({ start: lines[0].start, end: lines[lines.length - 1].end });
  return groupBy(drafts, keyOf).map((same) => same.reduce((best, draft) => (rank(draft, best) < 0 ? draft : best)));
}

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

function candidatesOf(
  drafts: readonly Draft[],
  surroundings: Surroundings,
  listItems: ReadonlySet<number>,
  family: Candidate[],
): Candidate[] {
  const list: Candidate[] = [];
  const joined = drafts.map(({ lines }) => joinLines(lines));
  const runIns = joined.map(splitRunInHeading);
  const entries = joined.map((entry, i) => runIns[i]?.entry ?? entry);
  const split = splitMarkers(entries.map(({ text }) => text));
  drafts.forEach(({ start, end, shape, path, lines, label, index, hasTools }, place) => {
    const { text, marker = '' } =
      label && !split[place].marker?.startsWith('[') ? { text: entries[place].text } : split[place];
    const cut = entries[place].text.trimEnd().length - text.length;
    const runIn = runIns[place];
    const section = surroundings.outline.sections[index];
    list.push({
      start,
      end,
      shape,
      path,
      entry: cut > 0 ? sliceStyled(entries[place], cut) : entries[place],
      marker: label || marker,
      number: label || marker ? leadingNumber(label || marker) : undefined,
      lines,
      core: { start: lines[0].start, end: lines[lines.length - 1].end },
      hasTools,
      isListItem: listItems.has(rangeKey({ start, end })),
      isCited: isCited(drafts[place], surroundings),
      index,
      section: runIn ? { ...section, heading: runIn.heading, kind: runIn.kind, inherited: runIn.kind, index } : section,
      list,
      place,
      family,
    });
    family.push(list[place]);
  });
  return list;
}

/** Everything on a page that could be one reference, grouped into lists. Without `head`, no block is passed over. */
export function layOut(page: Page, head?: Head): Layout {
  const lines = new Lines(page);
  const outline = outlineSections(page, lines);
  const citations = citedPlaces(page);
  const scope = head
    ? scopeOf(page, outline, citations, isArticle(head))
    : new Scope(page, new Uint8Array(page.blocks.length).fill(1));
  const drafts: Draft[] = [];
  const listItems = new Set<number>();
  for (const stretch of findStretches(page, lines, scope)) {
    const draft = draftOf(stretch, page, lines, outline);
    if (draft) drafts.push(draft);
    if (draft && stretch.box && LIST_ITEM_TAGS.has(stretch.box.element.tagName)) listItems.add(rangeKey(stretch));
  }
  groupBy(drafts, ({ path }) => path).forEach(dropRepeatedEndings);
  const inOrder = (a: Range, b: Range): number => a.start - b.start || b.end - a.end;
  const candidates: Candidate[] = [];
  for (const like of groupBy(withoutRefrains(distinct(drafts)).sort(inOrder), ({ path }) => path)) {
    const family: Candidate[] = [];
    for (const list of groupBy(like, ({ index }) => outline.sections[index].major))
      for (const candidate of candidatesOf(list, { page, outline, citations }, listItems, family))
        candidates.push(candidate);
  }
  return { page, outline, lines, citations, candidates: candidates.sort(inOrder) };
}
