import { firstFrom, type Range } from '../document/range.js';
import type { Styled } from '../document/styled-text.js';

/** A footnote, an endnote, a note in the margin or a marker's tooltip. Its range is empty for a tooltip. */
export interface Note extends Range, Styled {
  /** Its number or sign, without brackets, or an empty string. */
  marker: string;
  /** The heading that it stands under, or an empty string. */
  section: string;
  /** The lines that its text is taken from. */
  lines: readonly Range[];
  /** The places in the running text that call it. */
  calls: Range[];
  /** Equal for the notes of one series. */
  series: number;
  /** What the document calls the series. `marked` is for notes that the format itself marks. */
  named: 'marked' | 'notes' | 'bibliography' | 'nothing';
}

/** "12", "[12]", "12.", "iv", "a" or "†" */
const MARKER = /^[[(]?(?:(?:note|fn|n)\.? ?)?(\d{1,5}[a-z]?|[ivxlc]{1,7}|[a-z]|[*†‡§¶]{1,3})[.)\]:]{0,2}$/i;

/** The number or sign, if the text is no more than a marker. */
export const markerIn = (text: string): string | undefined => MARKER.exec(text)?.[1];

/** Whether one of the ranges, which are in order and apart, overlaps this one. */
export function meets(ranges: readonly Range[], { start, end }: Range): boolean {
  return start < end && (ranges[firstFrom(ranges, end) - 1]?.end ?? 0) > start;
}
