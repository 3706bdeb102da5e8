import type { Field } from '../label/fields.js';
import type { Span } from '../reference.js';
import { fieldOf } from './aliases.js';

/** A stretch of an entry that holds one field, or none. Pieces do not overlap. */
export interface Piece {
  field: Field | 'unlabelled';
  start: number;
  end: number;
}

export interface Range {
  start: number;
  end: number;
}

const WORD_CHARACTER = /[\p{L}\p{N}]/u;
const YEAR = /\d{4}/;
const RANGE_JOINER = /^\s?[-‐‑‒–—−~/]{1,2}\s?$/;
/** What stands between the names of one list, for models that label each person apart. */
const NAME_JOINER = /^[\s.,;/&()-]{0,6}(?:(?:and|und|et|y|e|и|u|Ed|Jr)[\s.,;/]{1,3})?$/i;

/**
 * Cuts an entry into pieces that cover all its words, but for the `claimed` ranges, which must be in order.
 * Neighbouring spans of one field become one piece.
 */
export function cutIntoPieces(text: string, spans: readonly Span[], claimed: readonly Range[]): Piece[] {
  const pieces = coverWords(text, spans);
  return claimed.length === 0 ? pieces : withoutClaimed(pieces, claimed, text);
}

function coverWords(text: string, spans: readonly Span[]): Piece[] {
  const pieces: Piece[] = [];
  let last: Piece | undefined;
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
      if (hasWord(text, position, start)) pieces.push({ field: 'unlabelled', start: position, end: start });
      pieces.push((last = { field, start, end }));
    }
    position = end;
  }
  if (hasWord(text, position, text.length)) pieces.push({ field: 'unlabelled', start: position, end: text.length });
  return pieces;
}

export const byStart = (a: Range, b: Range): number => a.start - b.start;

function continues(last: Piece, start: number, end: number, text: string): boolean {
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
        (/^[\s,.]*$/.test(gap) && !(YEAR.test(text.slice(last.start, last.end)) && YEAR.test(text.slice(start, end))))
      );
    default:
      return !WORD_CHARACTER.test(gap);
  }
}

function hasWord(text: string, start: number, end: number): boolean {
  return start < end && WORD_CHARACTER.test(text.slice(start, end));
}

function withoutClaimed(pieces: readonly Piece[], claimed: readonly Range[], text: string): Piece[] {
  const parts: Piece[] = [];
  for (let i = 0; i < pieces.length; i++) {
    const { field, end } = pieces[i];
    let { start } = pieces[i];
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

/** Puts `piece` among the pieces, which keep what lies outside it. */
export function relabel(pieces: Piece[], piece: Piece, text: string): void {
  pieces.splice(0, pieces.length, ...withoutClaimed(pieces, [piece], text), piece);
  pieces.sort(byStart);
}

export const valueOf = ({ start, end }: Piece, text: string): string => text.slice(start, end);
/** The few characters in front of a piece, where its cue stands. */
export const before = ({ start }: Piece, text: string): string => text.slice(Math.max(0, start - 12), start);
export const all = (pieces: readonly Piece[], field: Piece['field']): Piece[] =>
  pieces.filter((piece) => piece.field === field);
export const has = (pieces: readonly Piece[], field: Piece['field']): boolean =>
  pieces.some((piece) => piece.field === field);
