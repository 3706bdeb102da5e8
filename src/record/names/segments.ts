/** Cuts a list of names into segments at its commas, and gives the features that the segments share. */
import { type WordFeatures, INITIALS, WORD_CLASS } from './word-features.js';
import type { Gap, Word } from './words.js';

/** The words between two commas, semicolons or "and"s. */
interface NameSegment {
  first: number;
  end: number;
  /** A hash of its words' coarse shapes. */
  pattern: number;
  /** How many of its words are no names, up to two, and whether it has initials. */
  profile: number;
  /** Its place among the segments that only commas part, and how many of these there are. */
  place: number;
  run: { length: number };
}

interface Segmentation {
  segments: NameSegment[];
  /** Whether the list has a semicolon, and whether it has initials. */
  marks: number;
  /** How many segments end with initials, and how many open with them. */
  initials: number;
}

/** What stands before the first segment and after the last. */
export const NO_SEGMENT: NameSegment = { first: 0, end: 0, pattern: 0, profile: 9, place: 0, run: { length: 0 } };
export const LONGEST_PATTERN = 5;
const FULL_PATTERN = 1 << (3 * LONGEST_PATTERN);
const NO_NAME = WORD_CLASS.ordinary | WORD_CLASS.institutional;
const NAME = WORD_CLASS.commonSurname | WORD_CLASS.commonGiven | WORD_CLASS.particle;

export function segmentNames(words: readonly Word[], features: readonly WordFeatures[]): Segmentation {
  const segments: NameSegment[] = [];
  let run = { length: 0 };
  let marks = 0;
  let openings = 0;
  let endings = 0;
  for (let first = 0, end = 1; first < words.length; first = end++) {
    while (end < words.length && !isBreak(words[end].gap)) end++;
    if (words[first].gap !== 'comma') run = { length: 0 };
    if (words[first].gap === 'semicolon') marks |= 1;
    let pattern = 1;
    let plainWords = 0;
    let hasInitials = 0;
    let isAfterInitials = false;
    for (let i = first; i < end; i++) {
      const { coarse, classes } = features[i];
      const isInitials = coarse === INITIALS;
      if (!(isInitials && isAfterInitials) && pattern < FULL_PATTERN) pattern = pattern * 8 + coarse;
      if (isInitials) hasInitials = 1;
      else if ((classes & NO_NAME) !== 0 && (classes & NAME) === 0) plainWords++;
      isAfterInitials = isInitials;
    }
    if (features[first].coarse === INITIALS) openings++;
    if (isAfterInitials) endings++;
    marks |= 2 * hasInitials;
    const profile = Math.min(plainWords, 2) * 2 + hasInitials;
    segments.push({ first, end, pattern, profile, place: run.length++, run });
  }
  return { segments, marks, initials: shareOf(endings, segments.length) * 5 + shareOf(openings, segments.length) };
}

function isBreak(gap: Gap): boolean {
  return gap === 'comma' || gap === 'semicolon' || gap === 'and' || gap === 'commaAnd';
}

/** 0 for none, 1 for up to half, 2 for most, 3 for all, and 4 when there is only one. */
function shareOf(count: number, total: number): number {
  if (total === 1) return 4;
  return count === total ? 3 : count === 0 ? 0 : 2 * count <= total ? 1 : 2;
}
