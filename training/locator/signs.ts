import type { Stage } from '../../src/locate/classify/locator-model.js';

/** By a feature's name: 1 if it can only speak for a reference, and -1 if only against. */
export type Signs = Record<string, number>;

function signs(positive: string, negative: string): Signs {
  const entries = (names: string, sign: number): [string, number][] => names.split(' ').map((name) => [name, sign]);
  return Object.fromEntries([...entries(positive, 1), ...entries(negative, -1)]);
}

/** Left free, features that say much the same get large weights of opposite signs, which hold only for the sites seen. */
export const SIGNS: Partial<Record<Stage, Signs>> = {
  rank: signs(
    'wholeness vote familyVote familySize hasMarker counted element listItem book',
    'muchProse manyYears endsOpen opensWithMark inOwnList overLongerList saysItTwice letteredPart ' +
      'holdsTwo holdsTwoAndUncounted holdsMarked holdsLongerList innerBetter innerLikely outerBetter outerLikely outerCounted outerStartsEarlier',
  ),
  context: signs(
    'underReferences justAfterReferences underPublications underReading inBibliography counted hasTools likeness ' +
      'wholeness beside between siblings itemOfSoundList cited vote familyVote likelyCount ' +
      'citedShare shareOfPage alphabetical',
    'underOtherList inNavigation inMargin inFrontMatter uncountedAmongCounted uncitedAmongCited notice unlikelyProse ' +
      'unlikelyAndLoose aloneAndUncalled secondInItem afterRun pastClosing farAfterRun',
  ),
  ownership: signs(
    'sureness underReferences underNotes underPublications inBibliography cited citedShare counted member standsAlone ' +
      'shareOfPage amongEntries',
    'calledOther inOtherWorks underOtherWorks underSelfCitation underOtherList inNavigation inMargin inFrontMatter ' +
      'namesThisPage looseSelfCitation aboutThisPage laterThanPage uncalledInArticle linkedTitles elsewhere ' +
      'besideEntries underSubheading underCitations unheadedInArticle unheadedAndUncited secondInItem',
  ),
};
