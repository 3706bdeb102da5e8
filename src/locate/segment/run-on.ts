import { textOf, type Block, type Document } from '../../document/document.js';
import { mixHash } from '../../document/group.js';
import { lengthOf } from '../../document/range.js';
import { YEARS } from '../../words/years.js';
import type { Segment } from './segments.js';
import { LABEL_LENGTH, PHRASE_LENGTH } from './sizes.js';

/** "[12]", "(12)", "12." or "12)" before a word. */
const NUMBER = /(?<=^|[\s.;])(?:\[(\d{1,4})\]|\((\d{1,4})\)|(\d{1,4})[.)])\s?(?=[\p{Lu}\p{Lo}"“„«]|v[ao]n |de )/gu;
/** A full stop or semicolon, and then "Smith, J.", "Smith JA,", "Smith, John" or "FAO (2017).". */
const NEXT_AUTHOR =
  /(?<=(?:[\p{Ll}\d)\]/]{2}\.|\d\.|[\d)];|\d|\/\S{1,40}) )(?!In )(?:(?:v[ao]n|de) )?\p{Lu}[\p{L}'’-]{1,30}(?:, \p{Lu}(?:\.|\p{Ll}{2,15}[.,: ])| \p{Lu}{1,3}[,. ]| \(\d{4}[a-z]?\)[.:] )/gu;
/** Prose that cites now and then has fewer years than one in this many characters. */
const CHARACTERS_PER_YEAR = 400;

function numberedStarts(text: string): number[] {
  const starts: number[] = [];
  let expected: number | undefined;
  for (const match of text.matchAll(NUMBER)) {
    const number = Number(match[1] ?? match[2] ?? match[3]);
    if (expected === undefined && match.index > PHRASE_LENGTH) break;
    if (expected !== undefined && (number !== expected || match.index - starts[starts.length - 1] < LABEL_LENGTH))
      continue;
    starts.push(match.index);
    expected = number + 1;
  }
  return starts;
}

/** An entry starts at a name, once the entry before has had its year and more than its authors. */
function authorStarts(text: string, years: readonly number[]): number[] {
  const starts = [0];
  let nextYear = 0;
  for (const { index } of text.matchAll(NEXT_AUTHOR)) {
    const start = starts[starts.length - 1];
    while (years[nextYear] < start) nextYear++;
    const isComplete = years[nextYear] < index && index - start > LABEL_LENGTH;
    if (isComplete && index < years[years.length - 1]) starts.push(index);
  }
  return starts;
}

/** The parts of a paragraph in which references follow each other with no break. */
export function runOnSegments(document: Document, block: Block): Segment[] {
  if (lengthOf(block) < 3 * LABEL_LENGTH) return [];
  const text = textOf(document, block);
  let starts = /\d/.test(text.slice(0, PHRASE_LENGTH)) ? numberedStarts(text) : [];
  if (starts.length < 2) {
    const years = Array.from(text.matchAll(YEARS), ({ index }) => index);
    if (years.length < 2 || years.length * CHARACTERS_PER_YEAR < text.length) return [];
    starts = authorStarts(text, years);
  }
  if (starts.length < 2) return [];
  const path = mixHash(block.container.path, 'runOn');
  return starts.map((start, i) => ({
    shape: 'runOn',
    start: block.start + start,
    end: block.start + start + text.slice(start, starts[i + 1]).trimEnd().length,
    path,
    group: undefined,
  }));
}
