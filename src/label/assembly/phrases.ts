// AssemblyScript. Runs of words that are, or look like, the name of a journal, a place or a publisher.
import { Cue, Edge, Shape, WordClass } from '../codes';
import { combine } from './hash';
import { lexicon, lookUp } from './lexicon';
import { tokenAt, tokenCount } from './memory';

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

/** Gives each token the classes of the longest listed phrase that it lies in, its size, and the token's place in it. */
export function findPhrases(): void {
  for (let first = 0; first < tokenCount; first++) {
    const opening = tokenAt(first);
    const isSetOff = isBoundary(first);
    opening.phrase = 0;
    if (opening.value >= 0 || !(isSetOff || (opening.untilNumber > 0 && opening.shape !== Shape.lower))) continue;
    let hash = opening.hash;
    let found = 0;
    let foundEnd = 0;
    for (let end = first + 1; end <= min(tokenCount, first + LONGEST_PHRASE); end++) {
      const last = tokenAt(end - 1);
      if (last.value >= 0) break;
      if (last !== opening) hash = combine(hash, last.hash);
      if (!isBoundary(end) || !(isSetOff || last.untilNumber === 1)) continue;
      const classes = (last === opening ? opening.classes : lookUp(lexicon, hash)) & PHRASE_CLASSES;
      if (classes === 0) continue;
      found = classes;
      foundEnd = end;
    }
    if (found === 0) continue;
    const endsAtNumber = tokenAt(foundEnd - 1).untilNumber === 1;
    found |= (min(3, foundEnd - first) << 8) | (i32(isSetOff) << 10) | (i32(endsAtNumber) << 11);
    for (let t = first; t < foundEnd; t++)
      tokenAt(t).phrase = found | i32(t === first) | (i32(t === foundEnd - 1) << 1);
    first = foundEnd - 1;
  }
}
