import { lengthOf, type Box } from '../../page/page.js';
import type { Candidate } from '../candidates.js';
import type { Judged } from '../judged.js';
import { flag, mean, ramp, type Features } from '../svm.js';
import type { Lists } from './lists.js';
import { isCalledOther, isCalledReference, isCounted, isReadingList } from './setting.js';

const WINDOW = 3;
/** Some pages set their copyright as the last item of the list. */
const NOTICE = /©|[Cc]opyright|Creative Commons|rights reserved/;
/** Room between two neighbours for links, a subheading or an annotation. */
const MAX_GAP = 400;
const MAX_ITEM_DEPTH = 8;
const MAX_ITEM_LENGTH = 12_000;

export function listItemOf({ lines, core }: Candidate): Box | undefined {
  let box: Box | undefined = lines[0].block.container;
  for (let depth = 0; box && depth < MAX_ITEM_DEPTH && lengthOf(box) < MAX_ITEM_LENGTH; depth++) {
    if (box.element.tagName === 'li' && box.end >= core.end) return box;
    box = box.parent?.container;
  }
  return undefined;
}

function areNeighbours(first: Candidate, second: Candidate): boolean {
  if (first.list === second.list) return second.place - first.place === 1;
  return (
    second.start - first.end < MAX_GAP &&
    (first.section.inherited === second.section.inherited || second.section.index < first.index)
  );
}

/** For candidates in order and apart: what each is like, beside what comes before and after it. */
export function neighbourFeatures(sequence: readonly Judged[], lists: Lists): Features[] {
  const isCalled = (candidate: Candidate): boolean => isCalledReference(candidate) && !isCalledOther(candidate);
  const items = sequence.map(({ candidate }) => listItemOf(candidate));
  let itemOpener = 0;
  return sequence.map(({ candidate, likeness, wholeness, words }, i) => {
    const { list, place } = candidate;
    const [previous, next] = [sequence[i - 1], sequence[i + 1]];
    const before = previous && areNeighbours(previous.candidate, candidate) ? previous.likeness : -0.3;
    const after = next && areNeighbours(candidate, next.candidate) ? next.likeness : -0.3;
    const siblings = list.slice(Math.max(0, place - WINDOW), place + WINDOW + 1).filter((other) => other !== candidate);
    if (!items[i] || items[i] !== items[itemOpener]) itemOpener = i;
    const opener = sequence[itemOpener];
    // The author of a numbered list, or of one with an element for each entry, has said what belongs to it.
    const isItem = isCounted(candidate) || candidate.isCited || (items[i] !== undefined && itemOpener === i);
    const own = flag(isCalled(candidate));
    const { countedShare, citedShare } = lists.features(candidate);
    const sound = ramp(lists.vote(candidate), -0.5, 0.3);
    return {
      likeness,
      wholeness,
      uncountedAmongCounted: flag(!isCounted(candidate)) * countedShare,
      uncitedAmongCited: flag(!candidate.isCited) * citedShare,
      hopeless: 1 - ramp(likeness, -0.8, -0.4),
      notice: flag(NOTICE.test(candidate.entry.text)) * (1 - ramp(likeness, -0.3, 0.3)),
      unlikelyProse: words.muchProse * (1 - ramp(likeness, -0.3, 0.3)),
      undatedAndLoose: flag(!isItem && !/\d/.test(candidate.entry.text) && !isReadingList(candidate)),
      unlikelyAndLoose: flag(!isItem) * (1 - ramp(likeness, -0.8, 0)),
      beside: (before + after) / 2,
      between: ramp(Math.min(before, after), -0.3, 0.3),
      siblings: mean(siblings, (other) => lists.likeness(other)),
      itemOfSoundList: flag(isItem) * sound,
      item: flag(isItem) * own * sound * ramp(list.length, 2, 8),
      aloneAndUncalled:
        (1 - own) * (1 - ramp(candidate.family.length, 1, 4)) * (1 - ramp(Math.max(before, after), 0.3, 0.8)),
      secondInItem: flag(opener.candidate.path !== candidate.path && opener.likeness > -0.3 && items[i] !== undefined),
      cited: flag(candidate.isCited),
      afterRun: flag(!isItem && place > lists.endOfRun(candidate)),
    };
  });
}
