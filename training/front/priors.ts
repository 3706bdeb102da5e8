import type { FrontModel } from '../../src/describe/web/front.js';
import type { Weights } from '../../src/describe/web/ranker.js';

const PLACE = {
  for: 'named after<=2 after<=8 before<=2 paragraphs<=0 rest<=20 inDetails',
  against: 'inComment inWorks besideWorks inMenu inProse hidden shown',
};

/** The features whose sign is known. Many occur on too few pages for their weights to be learned from zero. */
const SIGNS = {
  title: {
    for: 'work preview statedHeading menuItem namesList besideSite level<=1 level<=2 namedTitle largest beforeByline header likeStated',
    against: 'isSite holdsSite holds:bar holds:dash cutAtColon laterPart section manyParts namedSite inMenu link',
  },
  byline: {
    for: `${PLACE.for} afterBy afterOpeningBy profileLink givenName surname initial footnoted beforeAffiliation besideDate tagged header first cjkSurname`,
    against: `${PLACE.against} afterOtherRole inSentence oneWord cjk commonWord commonWords organisation inTitle oneOfMany`,
  },
  date: {
    for: `${PLACE.for} afterPublished tagPublished month day inAddress besideAuthor besideVolume rank<=0`,
    against: `${PLACE.against} afterUpdated namedUpdated tagUpdated afterOther inRange`,
  },
};

/** The means of the Gaussian prior on a ranker's weights. */
export function priorOf(ranker: keyof FrontModel, size: number): Weights {
  const means = (names: string, mean: number): [string, number][] => names.split(' ').map((name) => [name, mean]);
  return Object.fromEntries([...means(SIGNS[ranker].for, size), ...means(SIGNS[ranker].against, -size)]);
}
