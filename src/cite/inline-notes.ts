/** Finds the notes that stand where they are called: in the margin of a paragraph, or in a marker's tooltip. */
import { anchorOf, blockIndexAt, textOf, type Document } from '../document/document.js';
import type { Group } from '../document/group.js';
import { firstFrom, lengthOf } from '../document/range.js';
import { sliceStyled } from '../document/styled-text.js';
import { STARTS_WITH_IBID } from '../words/ibid.js';
import { markerIn, type Note } from './note.js';

const LONGEST_MARKER = 10;
/** Shorter tooltips say "Go to note 4". */
const SHORTEST_TOOLTIP = 16;
/** "12 Doe" or "12. Doe" */
const NUMBER_IN_NOTE = /^(\d{1,3})\.? ?(?=[\p{Lu}“‘"])/u;
const NUMBER_BEFORE = /(?<![\d,.–-])\d{1,3}(?=\]? ?$)|(?<=\p{L}[.,])\d{1,3}(?= ?$)/u;
/** Scripts that show a tooltip take markup in it. */
const TAG = /<\/?[a-z][^<>]{0,300}>/gi;
const TOOLTIPS = 1;

function marginNote(group: Group, document: Document): Note {
  const { start, end } = group;
  const { styles } = document.blocks[blockIndexAt(document, start)];
  const own = NUMBER_IN_NOTE.exec(document.text.slice(start, start + LONGEST_MARKER));
  const before = NUMBER_BEFORE.exec(document.text.slice(Math.max(0, start - LONGEST_MARKER), start));
  const inside = styles.slice(firstFrom(styles, start), firstFrom(styles, end));
  return {
    ...sliceStyled({ text: document.text, styles: inside }, start + (own?.[0].length ?? 0), end),
    start,
    end,
    marker: own?.[1] ?? (group.hiddenBy ? '' : (before?.[0] ?? '')),
    section: '',
    lines: [group],
    // Hidden text has been moved out of its sentence.
    calls: group.hiddenBy ? [] : [group],
    series: group.traits.namesHash,
    named: 'marked',
  };
}

function tooltipNote(group: Group, document: Document): Note | undefined {
  const { tooltip = '', href } = group.traits;
  const marker = lengthOf(group) <= LONGEST_MARKER ? markerIn(textOf(document, group)) : undefined;
  if (!marker || /\p{L}/u.test(marker)) return undefined;
  // A link that leads somewhere has its note there, or is a page's number in a list of pages.
  const target = href ? anchorOf(document, href) : undefined;
  if (
    (target && lengthOf(target) !== lengthOf(group)) ||
    (href && !href.includes('#') && !href.startsWith('javascript'))
  )
    return undefined;
  const text = tooltip.replace(TAG, '').replace(/\s+/g, ' ').trim().normalize();
  if (text.length < SHORTEST_TOOLTIP && !STARTS_WITH_IBID.test(text)) return undefined;
  const { start } = group;
  return {
    text,
    styles: [],
    start,
    end: start,
    marker,
    section: '',
    lines: [group],
    calls: [group],
    series: TOOLTIPS,
    named: 'marked',
  };
}

export function inlineNotes(document: Document): Note[] {
  const notes: Note[] = [];
  let done = 0;
  for (const group of document.groups) {
    const isMargin = group.role === 'note' && group.container !== group;
    if (group.start < done || (!isMargin && !group.traits.tooltip)) continue;
    const isMarker = lengthOf(group) <= LONGEST_MARKER && !STARTS_WITH_IBID.test(textOf(document, group));
    const note = isMarker ? tooltipNote(group, document) : isMargin ? marginNote(group, document) : undefined;
    if (!note) continue;
    notes.push(note);
    done = group.end;
  }
  return notes;
}
