// AssemblyScript. The local model of Toepfer et al.: a list's own separators, field order and recurring words, as
// votes that the first pass's parses cast for a tag in a context. Votes are counted in quarters.
import { Edge } from '../codes';
import { clearCounts, vote } from './vote-counts';
import { combine, hashText } from './hash';
import { tagAt, tokenAt, tokenCount } from './memory';

const BEGIN = hashText('begin');
const END = hashText('end');
const ORDER = hashText('order');
const WORD = hashText('word');
const PAIR = hashText('pair');
const NUMBER = hashText('number');

export const WHOLE_VOTE = 4;

/** Every field's beginning, wherever it is. */
export const ANY_BEGINNING = hashText('any');

/** The separator before token t, for the field that begins there. */
export function beginContext(t: i32): i32 {
  return combine(BEGIN + tokenAt(t).gapHash, tokenAt(t).wordType);
}

/** The separator after token t, for the field that ends there. */
export function endContext(t: i32): i32 {
  return combine(END, tokenAt(t + 1).gapHash);
}

/** What comes after the field of the token before t, when this gap follows it. */
export function orderContext(t: i32): i32 {
  return combine(ORDER + fieldOf(tagAt(t - 1)), tokenAt(t).edge | (tokenAt(t).wordType << 8));
}

export function wordContext(t: i32): i32 {
  return combine(WORD, tokenAt(t).hash);
}

export function pairContext(t: i32): i32 {
  return combine(PAIR + tokenAt(t).hash, t + 1 < tokenCount ? tokenAt(t + 1).hash : 0);
}

export function numberContext(t: i32): i32 {
  return combine(combine(NUMBER + tokenAt(t).gapHash, tokenAt(t + 1).gapHash), t > 0 ? tokenAt(t - 1).wordType : 0);
}

export let tagCount = 0;
let fields: usize = 0;

export function reserveTags(count: i32): void {
  tagCount = count;
  fields = heap.alloc(4 * count);
}

/** `field` is the tag that stands for this one's field: a B tag counts with its I tag. */
export function setTag(tag: i32, field: i32): void {
  store<i32>(fields + 4 * tag, field);
}

export function fieldOf(tag: i32): i32 {
  return load<i32>(fields + 4 * tag);
}

/** Whether a field begins at token t, or the reference has ended. */
export function begins(t: i32): bool {
  return t === 0 || t === tokenCount || fieldOf(tagAt(t - 1)) !== tagAt(t);
}

/** The summed votes of the references that have voted. */
export let voters = 0;

export function castVotes(weight: i32): void {
  voters += weight;
  for (let t = 0; t < tokenCount; t++) {
    const field = fieldOf(tagAt(t));
    const isFirst = begins(t);
    const isLast = begins(t + 1);
    if (isFirst) {
      vote(beginContext(t), field, weight);
      vote(ANY_BEGINNING, field, weight);
    }
    if (isLast) vote(endContext(t), field, weight);
    if (t > 0 && (isFirst || tokenAt(t).gap !== Edge.space)) vote(orderContext(t), tagAt(t), weight);
    if (tokenAt(t).value >= 0) vote(numberContext(t), field, weight);
    else if (isFirst || isLast) {
      vote(wordContext(t), field, weight);
      vote(pairContext(t), field, weight);
    }
  }
}

export function clearVotes(): void {
  voters = 0;
  clearCounts();
}
