import { groupBy } from '../group-by.js';
import { Cue } from '../read/html/cues.js';
import { objectList } from '../read/html/object-list.js';
import { blockIndexAt, lengthOf, textOf, type Page } from '../read/html/page.js';
import { entryLines, isLabelLine, isSentence, type EntryLines } from './entry-text.js';
import type { Line, Lines } from './lines.js';
import type { Outline, Section } from './sections.js';
import type { Shape, Stretch } from './stretches.js';

/** A stretch with the lines that its entry would be made of. */
export interface Draft extends Omit<Stretch, 'box'>, EntryLines {
  /** The index of its first block. */
  index: number;
  /** Whether look-up links or back-links were cut from it. */
  hasTools: boolean;
  /** Whether it is a whole `li` or table row. */
  isListItem: boolean;
}

const MIN_LENGTH = 15;
/** The one kind of entry that may be shorter. */
const IBID = /^[\d.\]) []{0,6}(?:ibid|idem\b|ebd\.|там же)/i;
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

export const pathOf = ({ path }: { path: number }): number => path;
const hasTools = (line: Line): boolean => line.hasTools;
const isTableHead = ({ block }: Line): boolean => block.container.element.tagName === 'th';
const endingOf = ({ lines }: Draft): string => (lines.length > 1 ? lines[lines.length - 1].text : '');
/** The limit on a page's size keeps its offsets below 2^26. */
const coreKeyOf = ({ lines }: Draft): number => lines[0].start * 2 ** 26 + lines[lines.length - 1].end;

/** A menu item or a caption with no digit and no punctuation, unless it stands where references do. */
function isPlainlyNoEntry({ text, block }: Line, section: Section): boolean {
  if (section.inherited === 'references' || block.firstBox.nearest & Cue.bibliography) return false;
  return text.length < MAX_PLAIN_HEADING && !ENTRY_SIGN.test(text);
}

function draftOf(stretch: Stretch, page: Page, lines: Lines, outline: Outline): Draft | undefined {
  if (lengthOf(stretch) > MAX_LINE_LENGTH) return undefined;
  if (lengthOf(stretch) < MIN_LENGTH && !IBID.test(textOf(page, stretch))) return undefined;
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
  if (length < MIN_LENGTH && !(outline.sections[index].inherited === 'references' && IBID.test(kept.at(0)?.text ?? '')))
    return undefined;
  if (kept.length > 1 && (length > MAX_JOINED_LENGTH || longLines > MAX_LONG_LINES)) return undefined;
  if (kept.every(isTableHead)) return undefined;
  if (kept.length === 1 && isLabelLine(kept[0], lines.slice(last + 1, last + 5))) return undefined;
  if (kept.length === 1 && !label && isPlainlyNoEntry(kept[0], outline.sections[index])) return undefined;
  const { start, end, shape, path, box } = stretch;
  const isListItem = box !== undefined && LIST_ITEM_TAGS.has(box.element.tagName);
  return { start, end, shape, path, lines: kept, label, index, hasTools: all.some(hasTools), isListItem };
}

/** "Add to my library" at the end of nearly every entry is no part of any, nor is a sentence that ends several. */
function dropRepeatedEndings(drafts: readonly Draft[]): void {
  if (drafts.length < MIN_LIST_FOR_REPEATS) return;
  const isRepeated = (same: readonly Draft[]): boolean =>
    endingOf(same[0]) !== '' &&
    (same.length >= REPEATED_SHARE * drafts.length || (same.length > 1 && isSentence(endingOf(same[0]))));
  for (;;) {
    const repeated = groupBy(drafts, endingOf).find(isRepeated);
    if (!repeated || !/\p{L}/u.test(endingOf(repeated[0])) || /\d{4}/.test(endingOf(repeated[0]))) return;
    for (const draft of repeated) draft.lines.pop();
  }
}

/** "Ibid., p. 3" may stand again and again, and "Add to my library" may not. */
const refrainOf = ({ lines }: Draft): string =>
  lines.length === 1 && !/[\d.]/.test(lines[0].text) ? lines[0].text : '';

function withoutRefrains(drafts: readonly Draft[]): Draft[] {
  const kept = objectList<Draft>();
  for (const same of groupBy(drafts, refrainOf)) {
    if (same.length < MIN_REFRAIN || refrainOf(same[0]) === '') for (const draft of same) kept.push(draft);
  }
  return kept;
}

/** The one with a label, then the one whose path is commonest. */
function isBetter(a: Draft, b: Draft, counts: ReadonlyMap<number, number>): boolean {
  const lead =
    Number(a.label !== '') - Number(b.label !== '') ||
    (counts.get(a.path) ?? 0) - (counts.get(b.path) ?? 0) ||
    SHAPES.indexOf(b.shape) - SHAPES.indexOf(a.shape);
  return lead > 0;
}

/** One draft for each text: the best, or else the outermost. */
function distinct(drafts: readonly Draft[]): Draft[] {
  const counts = new Map<number, number>();
  for (const { path, shape, lines } of drafts) {
    // A way of joining lines counts only where it joins some.
    const weight = shape === 'element' ? 10 : shape === 'line' ? 6 : lines.length > 1 ? 9 : 1;
    counts.set(path, (counts.get(path) ?? 0) + weight);
  }
  const kept = objectList<Draft>();
  for (const same of groupBy(drafts, coreKeyOf)) {
    let best = same[0];
    for (const draft of same) if (isBetter(draft, best, counts)) best = draft;
    for (const draft of same)
      best.isListItem ||= draft.isListItem && draft.start === best.start && draft.end === best.end;
    kept.push(best);
  }
  return kept;
}

/** The stretches that could be entries, each text once. */
export function draftsOf(stretches: readonly Stretch[], page: Page, lines: Lines, outline: Outline): Draft[] {
  const drafts = objectList<Draft>();
  for (const stretch of stretches) {
    const draft = draftOf(stretch, page, lines, outline);
    if (draft) drafts.push(draft);
  }
  for (const like of groupBy(drafts, pathOf)) dropRepeatedEndings(like);
  return withoutRefrains(distinct(drafts));
}
