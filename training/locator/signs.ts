import type { Stage } from '../../src/locate/classify/locator-model.js';

/** By a feature's name, or `group.name`: 1 if it can only speak for a reference, and -1 if only against. */
export type Signs = Record<string, number>;

function signs(positive: string, negative: string): Signs {
  const entries = (names: string, sign: number): [string, number][] => names.split(' ').map((name) => [name, sign]);
  return Object.fromEntries([...entries(positive, 1), ...entries(negative, -1)]);
}

/** Left free, features that say much the same get large weights of opposite signs, which hold only for the sites seen. */
export const SIGNS: Partial<Record<Stage, Signs>> = {
  rank: signs(
    'wholeness vote familyVote familySize hasMarker counted element listItem labelled book hasYear',
    'muchProse manyYears endsOpen opensWithMark inOwnList overLongerList saysItTwice letteredPart holdsTwo ' +
      'holdsTwoAndUncounted holdsMarked holdsLongerList innerBetter innerLikely outerBetter outerLikely outerCounted ' +
      'outerStartsEarlier crossesBlank isAddress lacksAddress labelledPart',
  ),
  context: signs(
    'underReferences justAfterReferences underPublications underReading inBibliography counted hasTools likeness ' +
      'wholeness beside between itemBetween neighbours.siblings itemOfSoundList namedItem namedAndDated vote familyVote likelyCount citedShare',
    'underOtherList inNavigation inMargin inFrontMatter uncountedAmongCounted uncitedAmongCited notice repeated unlikelyProse ' +
      'unlikelyAmongLikely veryUnlikely unlikelyAndLoose undatedAndLoose boldOrLink shorter longer alone secondInItem beforeRun afterRun closing ' +
      'afterClosing looseSelfCitation belowVote outOfOrder namelessAmongNamed afterOpenEnd atEnd atStart',
  ),
  list: signs(
    'size entries.likeness evidence score density counted alphabetical earlier citations.linked linkedCount byName ' +
      'byMarker byPagesOwner underReferences justUnderReferences afterReferences underNotes naming.underPublications ' +
      'inBibliography nearestBibliography namedAndLikely complete hasPeople hasDate isMain main.headedApart continuesMain withinMain shareOfText shareOfEntries',
    'addsToItem single entries.linked linksInSite risingPages sameIssue sameNews later notEarlier aboutThisPage calledOther ' +
      'underOtherWorks underSelfCitation underOtherList justUnderOtherList inOtherWorks inNavigation inMargin inPopUp ' +
      'inFrontMatter besideMain unheadedApart uncitedApart headedWithinOther smallerThanMain',
  ),
};
