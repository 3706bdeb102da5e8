// AssemblyScript. A step's edge class is its gap's kind, but a dot's depends on the words before it.
import { Cue, Edge, Shape, WordClass } from '../codes';
import { Token, tokenAt, tokenCount } from './memory';

const JOINS_SURNAME = (1 << Edge.space) | (1 << Edge.hyphen) | (1 << Edge.apostrophe);
const JOINS_INITIALS = (1 << Edge.dot) | (1 << Edge.tightDot) | (1 << Edge.hyphen) | (1 << Edge.space);
const NAME_SHAPES = (1 << Shape.capitalised) | (1 << Shape.upper) | (1 << Shape.mixedCase) | (1 << Shape.initials);

export function isAmong(code: i32, set: i32): bool {
  return ((set >>> code) & 1) !== 0;
}

function isAbbreviation(word: Token): bool {
  const isJournalShorthand = (word.classes & (WordClass.journalWord | WordClass.commonWord)) === WordClass.journalWord;
  return (
    (word.cue !== Cue.none && word.length <= 4) ||
    word.shape === Shape.letter ||
    (isJournalShorthand && word.length <= 8)
  );
}

export function findEdges(): void {
  let initials = Edge.dotAfterLeadingInitial;
  // Whether the word before is the surname of initials that came ahead of it.
  let isClaimed = false;
  for (let t = 0; t < tokenCount; t++) {
    const before = tokenAt(t - 1);
    const word = tokenAt(t);
    const gap = word.gap;
    const followsInitial = before.shape === Shape.initial && isAmong(gap, JOINS_INITIALS);
    if (gap !== Edge.dot) word.edge = gap;
    else word.edge = followsInitial ? initials : isAbbreviation(before) ? Edge.dotAfterAbbreviation : gap;

    if (word.shape !== Shape.initial) {
      isClaimed = followsInitial
        ? initials === Edge.dotAfterLeadingInitial
        : isClaimed && isAmong(gap, JOINS_SURNAME) && word.cue !== Cue.and;
    } else if (!followsInitial) {
      const followsSurname =
        !isClaimed && isAmong(before.shape, NAME_SHAPES) && before.cue !== Cue.and && before.cue !== Cue.inWord;
      if (followsSurname && gap === Edge.comma) initials = Edge.dotAfterTrailingInitial;
      else initials = followsSurname && gap === Edge.space ? Edge.dotAfterInitial : Edge.dotAfterLeadingInitial;
    }
  }
}
