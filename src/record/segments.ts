import type { Field } from '../label/fields.js';
import type { Span } from '../reference.js';
import { HAS_YEAR } from '../words/years.js';
import { fieldOf } from './aliases.js';

/** A part of an entry that holds one field, or none. Segments do not overlap. */
export interface Segment {
  field: Field | 'unlabelled';
  start: number;
  end: number;
}

export interface Range {
  start: number;
  end: number;
}

const WORD_CHARACTER = /[\p{L}\p{N}]/u;
const RANGE_JOINER = /^\s?[-‐‑‒–—−~/]{1,2}\s?$/;
/** What stands between the names of one list, for models that label each person apart. */
const NAME_JOINER = /^[\s.,;/&()-]{0,6}(?:(?:and|und|et|y|e|и|u|Ed|Jr)[\s.,;/]{1,3})?$/i;

/**
 * Cuts an entry into segments that cover all its words, but for the `claimed` ranges, which must be in order.
 * Neighbouring spans of one field become one segment.
 */
export function segmentEntry(text: string, spans: readonly Span[], claimed: readonly Range[]): Segment[] {
  const segments = coverWords(text, spans);
  return claimed.length === 0 ? segments : withoutClaimed(segments, claimed, text);
}

function coverWords(text: string, spans: readonly Span[]): Segment[] {
  const segments: Segment[] = [];
  let last: Segment | undefined;
  let position = 0;
  for (let i = 0; i < spans.length; i++) {
    const span = spans[i];
    if (i > 0 && span.start < spans[i - 1].start) return coverWords(text, spans.toSorted(byStart));
    const field = fieldOf(span.label);
    const start = Math.max(span.start, position);
    const end = Math.min(span.end, text.length);
    if (end <= start) continue;
    if (last !== undefined && last.field === field && continues(last, start, end, text)) last.end = end;
    else {
      if (hasWord(text, position, start)) segments.push({ field: 'unlabelled', start: position, end: start });
      segments.push((last = { field, start, end }));
    }
    position = end;
  }
  if (hasWord(text, position, text.length)) segments.push({ field: 'unlabelled', start: position, end: text.length });
  return segments;
}

export const byStart = (a: Range, b: Range): number => a.start - b.start;

function continues(last: Segment, start: number, end: number, text: string): boolean {
  const gap = text.slice(last.end, start);
  switch (last.field) {
    case 'author':
    case 'editor':
    case 'translator':
      return NAME_JOINER.test(gap);
    case 'volume':
    case 'pages':
      return RANGE_JOINER.test(gap) || gap === '';
    case 'date':
      return (
        RANGE_JOINER.test(gap) ||
        (/^[\s,.]*$/.test(gap) &&
          !(HAS_YEAR.test(text.slice(last.start, last.end)) && HAS_YEAR.test(text.slice(start, end))))
      );
    default:
      return !WORD_CHARACTER.test(gap);
  }
}

function hasWord(text: string, start: number, end: number): boolean {
  return start < end && WORD_CHARACTER.test(text.slice(start, end));
}

function withoutClaimed(segments: readonly Segment[], claimed: readonly Range[], text: string): Segment[] {
  const parts: Segment[] = [];
  for (let i = 0; i < segments.length; i++) {
    const { field, end } = segments[i];
    let { start } = segments[i];
    for (let j = 0; j < claimed.length; j++) {
      const range = claimed[j];
      if (range.end <= start || range.start >= end) continue;
      if (hasWord(text, start, range.start)) parts.push({ field, start, end: range.start });
      start = range.end;
    }
    if (hasWord(text, start, end)) parts.push({ field, start, end });
  }
  return parts;
}

export const valueOf = ({ start, end }: Segment, text: string): string => text.slice(start, end);
/** The few characters in front of a segment, where its cue stands. */
export const before = ({ start }: Segment, text: string): string => text.slice(Math.max(0, start - 12), start);
export const all = (segments: readonly Segment[], field: Segment['field']): Segment[] =>
  segments.filter((segment) => segment.field === field);
export const has = (segments: readonly Segment[], field: Segment['field']): boolean =>
  segments.some((segment) => segment.field === field);
