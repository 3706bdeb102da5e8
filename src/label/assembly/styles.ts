// AssemblyScript. What a page shows of a reference: italics, bold, links, and the elements that wrap its parts.
import { Edge } from '../codes';
import { combine, hashText } from './hash';
import { emit, tokenAt, tokenCount } from './memory';

const STYLE = hashText('style');
const ELEMENT = hashText('element');

/** Bits for a token's position in the page's elements. */
enum ElementEdge {
  opens = 1,
  closes = 2,
  followsClose = 4,
  inside = 8,
}

let hasStyles = false;
let hasElements = false;

export function forgetStyles(): void {
  hasStyles = hasElements = false;
  for (let t = 0; t < tokenCount; t++) tokenAt(t).style = tokenAt(t).element = 0;
}

function firstTokenFrom(offset: i32): i32 {
  let low = 0;
  for (let high = tokenCount; low < high;) {
    const middle = (low + high) >> 1;
    if (tokenAt(middle).start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function markStyle(bit: i32, start: i32, end: i32): void {
  hasStyles = true;
  for (let t = firstTokenFrom(start); t < tokenCount && tokenAt(t).start < end; t++) tokenAt(t).style |= bit;
}

export function markElement(start: i32, end: i32): void {
  const first = firstTokenFrom(start);
  const after = firstTokenFrom(end);
  if (first >= after || after - first === tokenCount) return;
  hasElements = true;
  tokenAt(first).element |= ElementEdge.opens;
  tokenAt(after - 1).element |= ElementEdge.closes;
  tokenAt(after).element |= ElementEdge.followsClose;
  for (let t = first + 1; t < after; t++) tokenAt(t).element |= ElementEdge.inside;
}

/** A style that covers everything sets nothing apart. And in plain text, the lack of italics says nothing. */
export function dropCommonStyles(): void {
  if (!hasStyles) return;
  let some = 0;
  let all = -1;
  for (let t = 0; t < tokenCount; t++) {
    some |= tokenAt(t).style;
    all &= tokenAt(t).style;
  }
  hasStyles = some !== all;
  for (let t = 0; t < tokenCount; t++) tokenAt(t).style &= ~all;
}

export function emitStyleFeatures(t: i32): void {
  const word = tokenAt(t);
  if (hasStyles) emit(combine(STYLE, tokenAt(t - 1).style | (word.style << 3) | (tokenAt(t + 1).style << 6)));
  if (hasElements) emit(combine(ELEMENT, word.element | (i32(word.gap === Edge.space) << 4)));
}
