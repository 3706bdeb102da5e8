// AssemblyScript. Runs of words that are, or look like, the name of a journal, a place or a publisher.
import { Cue, Edge, Shape, WordClass } from '../codes';
import { combine } from './hash';
import { lexicon, lookUp, prefetch } from './lexicon';
import { features, tokenAt, tokenCount } from './memory';

const PHRASE_CLASSES = WordClass.place | WordClass.journal | WordClass.publisher;
const LONGEST_PHRASE = 12;
const LONGEST_JOURNAL = 8;

/**
 * Gives each token of a run of capitalised words that a number follows how many are left; the others, 0.
 * That is how a journal's name looks, even where no punctuation sets it off from the title.
 */
export function countUntilNumber(): void {
  for (let t = tokenCount - 1; t >= 0; t--) {
    const word = tokenAt(t);
    const next = tokenAt(t + 1);
    word.untilNumber = 0;
    if (word.value >= 0 || (word.shape === Shape.lower && word.cue !== Cue.functionWord && word.cue !== Cue.and))
      continue;
    const isNumberNext =
      next.value >= 0 ? next.gap !== Edge.hyphen : next.cue === Cue.volume && tokenAt(t + 2).value >= 0;
    if (isNumberNext) word.untilNumber = 1;
    else if (next.untilNumber > 0 && next.untilNumber < LONGEST_JOURNAL) word.untilNumber = next.untilNumber + 1;
  }
}

function isBoundary(t: i32): bool {
  const before = tokenAt(t - 1);
  const word = tokenAt(t);
  const isMarked = word.gap !== Edge.space && word.gap !== Edge.none;
  return isMarked || t === 0 || t === tokenCount || word.value >= 0 || before.value >= 0 || before.cue === Cue.inWord;
}

/** A run of words that the lexicon may list. */
@unmanaged
class Run {
  first: i32;
  end: i32;
  hash: i32;
}

/** Lists the runs in the order of their starts and ends, and returns the list's end. */
function listRuns(list: usize): usize {
  for (let first = 0; first < tokenCount; first++) {
    const opening = tokenAt(first);
    const isSetOff = opening.isBoundary;
    opening.phrase = 0;
    if (opening.value >= 0 || !(isSetOff || (opening.untilNumber > 0 && opening.shape !== Shape.lower))) continue;
    let hash = opening.hash;
    for (let end = first + 1; end <= min(tokenCount, first + LONGEST_PHRASE); end++) {
      const last = tokenAt(end - 1);
      if (last.value >= 0) break;
      if (last !== opening) hash = combine(hash, last.hash);
      const run = changetype<Run>(list);
      run.first = first;
      run.end = end;
      run.hash = hash;
      list += offsetof<Run>() * (tokenAt(end).isBoundary & (isSetOff | i32(last.untilNumber === 1)));
    }
  }
  return list;
}

/** Gives each token the classes of the longest listed phrase that it lies in, its size, and the token's place in it. */
export function findPhrases(): void {
  for (let t = 0; t <= tokenCount; t++) tokenAt(t).isBoundary = i32(isBoundary(t));
  // The features are not written yet, and have more room than the runs need.
  const end = listRuns(features);
  for (let at = features; at < end; at += offsetof<Run>()) prefetch(lexicon, changetype<Run>(at).hash);
  let takenFirst = -1;
  let takenEnd = 0;
  for (let at = features; at < end; at += offsetof<Run>()) {
    const run = changetype<Run>(at);
    const classes = lookUp(lexicon, run.hash) & PHRASE_CLASSES;
    if (classes === 0 || (run.first !== takenFirst && run.first < takenEnd)) continue;
    takenFirst = run.first;
    takenEnd = run.end;
    markPhrase(run.first, run.end, classes);
  }
}

function markPhrase(first: i32, end: i32, classes: i32): void {
  const endsAtNumber = tokenAt(end - 1).untilNumber === 1;
  const phrase = classes | (min(3, end - first) << 8) | (tokenAt(first).isBoundary << 10) | (i32(endsAtNumber) << 11);
  for (let t = first; t < end; t++) tokenAt(t).phrase = phrase | i32(t === first) | (i32(t === end - 1) << 1);
}
