/** What the reference parser makes of each sentence of a note, as if it were a reference. */
import { sliceStyled } from '../document/styled-text.js';
import { shippedLabeller } from '../label/shipped.js';
import type { Token } from '../label/tokens.js';
import type { StyledText } from '../reference.js';
import { hashText } from '../sequence/hash.js';
import type { Word } from './words.js';

/** Longer sentences are prose, or a run of works, and parsing them says nothing. */
const MOST_WORDS = 80;
const SURENESS_GRADES = 3;

export interface ParserView {
  /** For each word, the hash of its field's label, or 0. */
  fields: Int32Array;
  /** For each word, how sure the parser is of its sentence, from 1; 0 if that was not parsed. */
  sureness: Uint8Array;
}

/** A sentence is read from after its signal. */
export function parserView(
  note: StyledText,
  tokens: readonly Token[],
  words: readonly Word[],
  startsSentence: (t: number) => boolean,
): ParserView {
  const { length } = tokens;
  const view = { fields: new Int32Array(length), sureness: new Uint8Array(length) };
  const styled = { text: note.text, styles: [...(note.styles ?? [])] };
  const isSignal = (t: number): boolean => words[t].role === 'signal';
  for (let first = 0, end = 1; first < length; first = end++) {
    if (isSignal(first)) continue;
    while (end < length && !startsSentence(end) && !isSignal(end)) end++;
    if (end - first < 2 || end - first > MOST_WORDS) continue;
    const start = tokens[first].start;
    const { spans, probability } = shippedLabeller().label(
      sliceStyled(styled, start, end < length ? tokens[end].start : note.text.length),
    );
    view.sureness.fill(1 + Math.floor(SURENESS_GRADES * Math.min(probability, 0.99)), first, end);
    for (let t = first, i = 0; t < end; t++) {
      while (i < spans.length && start + spans[i].end <= tokens[t].start) i++;
      if (i < spans.length && start + spans[i].start <= tokens[t].start) view.fields[t] = hashText(spans[i].label);
    }
  }
  return view;
}
