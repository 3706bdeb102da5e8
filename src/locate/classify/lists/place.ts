/** Where a list stands on its page, and among the page's other lists. */
import type { Document } from '../../../document/document.js';
import { mixHash, type Group } from '../../../document/group.js';
import { lengthOf, type Range } from '../../../document/range.js';
import type { Candidate } from '../../segment/candidates.js';
import { PARAGRAPH_LENGTH } from '../../segment/sizes.js';
import { isCalledOther, isCalledReference } from '../features/setting.js';
import { mean } from '../../../mean.js';
import { flag, saturated, type Features } from '../svm.js';
import type { WorkList } from './work-list.js';

const rangeOf = (list: WorkList): Range => ({
  start: list[0].candidate.start,
  end: list[list.length - 1].candidate.end,
});
const lengthOfEntries = (list: WorkList): number =>
  list.reduce((sum, { candidate }) => sum + lengthOf(candidate.core), 0);

/** The types of group that lead to an entry, whatever their names. */
function typesOf({ lines }: Candidate): number {
  let hash = 0;
  for (let group: Group | undefined = lines[0].block.container; group; group = group.parent?.container)
    hash = mixHash(hash, group.traits.type);
  return hash;
}

/** How many entries the page names or cites as its references. */
function claimOf(list: WorkList): number {
  return list.reduce((sum, { candidate, likeness }) => {
    const isNamed = isCalledReference(candidate) && !isCalledOther(candidate);
    return sum + Math.max(0, likeness) * (flag(candidate.isCited) + flag(isNamed));
  }, 0);
}

export class Places {
  /** The list with the greatest claim. A page that has one seldom keeps references in other markup. */
  private readonly main: WorkList | undefined;
  private readonly mainClaim: number;
  private readonly mainCited: number;
  private readonly entries: number;
  private readonly page: Features;

  constructor(
    lists: readonly WorkList[],
    private readonly document: Document,
  ) {
    const claims = lists.map(claimOf);
    this.mainClaim = claims.reduce((most, claim) => Math.max(most, claim), 0);
    this.main = this.mainClaim > 0 ? lists[claims.indexOf(this.mainClaim)] : undefined;
    this.mainCited = mean(this.main ?? [], ({ candidate }) => candidate.isCited);
    const all = lists.flat();
    this.entries = all.length;
    const { text, blocks, links, metadata } = document;
    const total = (ranges: readonly Range[]): number => ranges.reduce((sum, range) => sum + lengthOf(range), 0);
    this.page = {
      scholarly: flag(metadata.isScholarly),
      listsReferences: flag(metadata.references.length),
      entries: Math.log(this.entries),
      likeness: mean(all, ({ likeness }) => likeness),
      entryShare: Math.sqrt(lengthOfEntries(all) / text.length),
      linkShare: total(links) / text.length,
      proseShare: total(blocks.filter((block) => lengthOf(block) > PARAGRAPH_LENGTH)) / text.length,
    };
  }

  pageFeatures(): Features {
    return this.page;
  }

  features(list: WorkList): Features {
    const { text } = this.document;
    return {
      position: rangeOf(list).start / text.length,
      shareOfText: Math.sqrt(lengthOfEntries(list) / text.length),
      shareOfEntries: Math.sqrt(list.length / this.entries),
    };
  }

  mainListFeatures(list: WorkList): Features {
    const { start } = rangeOf(list);
    const main = this.main ?? list;
    const [first, mainFirst, mainRange] = [list[0].candidate, main[0].candidate, rangeOf(main)];
    const strength = saturated(this.mainClaim);
    // A few named entries say little against a long list.
    const other = flag(main !== list) * Math.sqrt(this.mainClaim / (this.mainClaim + list.length));
    const isAlike = typesOf(first) === typesOf(mainFirst);
    const isUnder = first.section.major === mainFirst.section.major;
    const isWithin = start > mainRange.start && start < mainRange.end;
    const hasOwnHeading = !isUnder && (first.section.kind === 'references' || first.section.kind === 'notes');
    return {
      isMain: flag(main === list) * strength,
      likeMain: other * flag(isAlike),
      continuesMain: other * flag(isAlike && first.section.inherited === mainFirst.section.inherited),
      withinMain: other * flag(isWithin),
      besideMain: other * flag(isUnder && !isWithin && !isAlike),
      headedApart: other * flag(hasOwnHeading),
      // A reviewer's report or an author's response may have references of its own.
      headedWithinOther:
        other *
        flag(
          hasOwnHeading && first.section.parent !== mainFirst.section.parent && (first.section.parent?.level ?? 0) > 1,
        ),
      unheadedApart: other * flag(!isUnder && !hasOwnHeading && first.section.inherited !== 'references'),
      uncitedApart: other * flag(!hasOwnHeading) * this.mainCited * mean(list, ({ candidate }) => !candidate.isCited),
      smallerThanMain: other * Math.log(main.length / list.length),
    };
  }
}
