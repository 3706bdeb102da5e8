import { FIELDS, type Field } from '../../src/label/fields.js';
import type { Span, StyleRun } from '../../src/reference.js';
import type { LabelledReference } from '../../src/learn/labelled.js';

// While a reference is being written, private-use characters in its text say where fields and styles start and end.
const FIRST_FIELD_MARK = 0xe000;
const FIELD_END = '\ue080';
const STYLE_MARKS = { italic: ['\ue081', '\ue082'], bold: ['\ue083', '\ue084'] } as const;
const MARK = /[\ue000-\ue084]/g;

export type Emphasis = keyof typeof STYLE_MARKS;

export function markField(label: Field, text: string): string {
  return String.fromCharCode(FIRST_FIELD_MARK + FIELDS.indexOf(label)) + text + FIELD_END;
}

export function markStyle(style: Emphasis, text: string): string {
  return STYLE_MARKS[style][0] + text + STYLE_MARKS[style][1];
}

export function withoutMarks(marked: string): string {
  return marked.replace(MARK, '');
}

/** Reads the marks into spans and style runs. Of nested fields, the outermost counts. */
export function unmark(marked: string): LabelledReference {
  const spans: Span[] = [];
  const styles: StyleRun[] = [];
  const openFields: { label: Field; start: number }[] = [];
  const styleStarts = { italic: 0, bold: 0 };
  for (const [marksBefore, { 0: mark, index }] of [...marked.matchAll(MARK)].entries()) {
    const at = index - marksBefore;
    if (mark < FIELD_END) openFields.push({ label: FIELDS[mark.charCodeAt(0) - FIRST_FIELD_MARK], start: at });
    const closed = mark === FIELD_END ? openFields.pop() : undefined;
    if (closed && openFields.length === 0 && at > closed.start) spans.push({ ...closed, end: at });
    for (const style of ['italic', 'bold'] as const) {
      const [opening, closing] = STYLE_MARKS[style];
      if (mark === opening) styleStarts[style] = at;
      if (mark === closing && at > styleStarts[style]) styles.push({ style, start: styleStarts[style], end: at });
    }
  }
  return { text: withoutMarks(marked), spans, styles };
}

/** The second stop of "Smith, J.." and of "Why?." */
const STOP_AFTER_STOP = /([.?!？][\ue080-\ue084]{0,4})\./g;
/** The ", ," around a part that came out empty; not an ellipsis. */
const EMPTY_PART = /([.,]) [.,](?!\.)/g;
const REPEATED_SPACE = / {2,}/g;

/** Removes what joining values and punctuation doubles. */
export function tidyPunctuation(marked: string): string {
  return marked.replace(STOP_AFTER_STOP, '$1').replace(EMPTY_PART, '$1').replace(REPEATED_SPACE, ' ').trim();
}

/** The end of “A title”, */
const QUOTE_THEN_STOP = /(?<![?!])(\ue080[\ue081-\ue084]?)([”"’'])([.,])/g;

/** “A title”, becomes “A title,” as American usage has it. */
export function punctuateInsideQuotes(marked: string): string {
  return marked.replace(QUOTE_THEN_STOP, '$1$3$2');
}

const SEPARATORS = /[\s.,;:()“”"«»/–，．。：（）]+/g;

/** Only spaces are left between the fields, as when a page's markup is flattened and its CSS punctuation lost. */
export function flatten(marked: string): string {
  let depth = 0;
  const pieces = marked.split(/([\ue000-\ue080])/).map((piece, i) => {
    if (i % 2 === 0) return depth > 0 ? piece : piece.replace(SEPARATORS, ' ');
    depth += piece === FIELD_END ? -1 : 1;
    return piece;
  });
  return pieces
    .join('')
    .replace(/ ([\ue081-\ue084]{0,2}) /g, '$1 ')
    .trim();
}
