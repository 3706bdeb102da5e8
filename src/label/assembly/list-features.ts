// AssemblyScript. The second pass's features: for tokens whose tag was in doubt, what the rest of the list does.
import { Edge, Shape } from '../codes';
import { firstCount, nextCount, votesFor } from './vote-counts';
import { combine, hashText } from './hash';
import {
  ANY_BEGINNING,
  begins,
  beginContext,
  endContext,
  fieldOf,
  numberContext,
  orderContext,
  pairContext,
  tagCount,
  voters,
  WHOLE_VOTE,
  wordContext,
} from './list-style';
import { emit, marginals, startPosition, tagAt, tokenAt, tokenCount } from './memory';

const FREQUENCY = hashText('frequency');
const BEGIN = hashText('begin');
const END = hashText('end');
const ORDER = hashText('order');
const WORD = hashText('word');
const PAIR = hashText('pair');
const NUMBER = hashText('number');

const LEAST_MARGINAL: f32 = 0.001;

/** `width` is the number of marginals that each token has. */
export function writeListFeatures(width: i32): void {
  for (let t = 0; t < tokenCount; t++) {
    startPosition(t);
    const mayBegin = tokenAt(t).gap !== Edge.space || begins(t);
    const mayEnd = tokenAt(t + 1).gap !== Edge.space || begins(t + 1);
    const rival = mayBegin || mayEnd ? rivalAt(t, width) : -1;
    if (rival < 0) continue;
    emitCandidate(t, tagAt(t), mayBegin, mayEnd);
    emitCandidate(t, rival, mayBegin, mayEnd);
    if (t > 0) emitVotes(ORDER, orderContext(t));
    const word = tokenAt(t);
    if (word.value >= 0) emitVotes(NUMBER, numberContext(t));
    else if (word.length > 1 || word.shape === Shape.han) {
      emitVotes(WORD, wordContext(t));
      emitVotes(PAIR, pairContext(t));
    }
  }
  startPosition(tokenCount);
}

function rivalAt(t: i32, width: i32): i32 {
  let rival = -1;
  let highest = LEAST_MARGINAL;
  for (let tag = 0; tag < tagCount; tag++) {
    const marginal = load<f32>(marginals + 4 * (t * width + tag));
    if (!(marginal > highest) || tag === tagAt(t)) continue;
    rival = tag;
    highest = marginal;
  }
  return rival;
}

/** How common a tag's field is in the list, and how often it begins and ends as it would here. */
function emitCandidate(t: i32, tag: i32, mayBegin: bool, mayEnd: bool): void {
  const field = fieldOf(tag);
  const total = votesFor(ANY_BEGINNING, field);
  if (voters >= 3 * WHOLE_VOTE) emit(combine(FREQUENCY + tag, shareClass(total, voters)));
  if (2 * total < 3 * WHOLE_VOTE) return;
  if (mayBegin) emit(combine(BEGIN + tag, shareClass(votesFor(beginContext(t), field), total)));
  if (mayEnd) emit(combine(END + tag, shareClass(votesFor(endContext(t), field), total)));
}

/** A feature for each tag with a fair share of the votes, which says how large that share is and how many voted. */
function emitVotes(template: i32, context: i32): void {
  const first = firstCount(context);
  let total = 0;
  for (let count = first; count.isUsed; count = nextCount(count, context)) total += count.votes;
  const many = total >= 3 * WHOLE_VOTE ? 8 : 0;
  for (let count = first; count.isUsed; count = nextCount(count, context)) {
    if (5 * count.votes > total) emit(combine(template + count.tag, shareClass(count.votes, total) | many));
  }
}

function shareClass(part: i32, whole: i32): i32 {
  const share = f64(part) / whole;
  return share === 0 ? 0 : share < 0.15 ? 1 : share < 0.5 ? 2 : share < 0.85 ? 3 : 4;
}
