import type { Group } from '../../../document/group.js';
import { lengthOf } from '../../../document/range.js';
import type { Candidate } from '../../segment/candidates.js';
import { letterOf } from '../../segment/lettered.js';
import type { ScoredCandidate } from '../scored-candidate.js';
import { flag, ramp, type Features } from '../svm.js';
import type { Lists } from './lists.js';
import { isCalledOther, isCalledReference, isCounted } from './setting.js';

const WINDOW = 3;
/** Some pages set their copyright as the last item of the list. */
const NOTICE = /©|[Cc]opyright|Creative Commons|rights reserved/;
/** Room between two neighbours for links, a subheading or an annotation. */
const MAX_GAP = 400;
/** No more candidates of one list item than this are looked back on. */
export const MAX_IN_ITEM = 12;
const MAX_ITEM_DEPTH = 8;
const MAX_ITEM_LENGTH = 12_000;

/** Equal for candidates whose first lines stand alike in the markup, whatever their shapes. */
export const placeOf = ({ lines }: Candidate): number => lines[0].block.container.path;

export function listItemOf({ lines, core }: Candidate): Group | undefined {
  let group: Group | undefined = lines[0].block.container;
  for (let depth = 0; group && depth < MAX_ITEM_DEPTH && lengthOf(group) < MAX_ITEM_LENGTH; depth++) {
    if (group.role === 'item' && group.end >= core.end) return group;
    group = group.parent?.container;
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

/** The first of the candidates, in order and apart, that share a list item with this one. */
function openerOf(sequence: readonly { candidate: Candidate }[], index: number): number {
  const item = listItemOf(sequence[index].candidate);
  let opener = index;
  while (item && opener > 0 && index - opener < MAX_IN_ITEM && listItemOf(sequence[opener - 1].candidate) === item)
    opener--;
  return opener;
}

/** Whether it is a record or a remark that comes with the entry that opens its item, and no further work. */
export function addsToItem(sequence: readonly { candidate: Candidate }[], index: number): boolean {
  const { candidate } = sequence[index];
  const opener = sequence[openerOf(sequence, index)].candidate;
  return placeOf(opener) !== placeOf(candidate) && Number.isNaN(letterOf(candidate));
}

function siblingVote({ list, place }: Candidate, lists: Lists): number {
  const [first, last] = [Math.max(0, place - WINDOW), Math.min(list.length - 1, place + WINDOW)];
  let sum = 0;
  for (let i = first; i <= last; i++) if (i !== place) sum += lists.likeness(list[i]);
  return sum / Math.max(1, last - first);
}

/** For one of the candidates that are in order and apart: what it is like, beside what comes before and after it. */
export function neighbourFeatures(sequence: readonly ScoredCandidate[], index: number, lists: Lists): Features {
  const { candidate, likeness, wholeness, words } = sequence[index];
  const previous = index > 0 ? sequence[index - 1] : undefined;
  const next = sequence.at(index + 1);
  const before = previous && areNeighbours(previous.candidate, candidate) ? previous.likeness : -0.3;
  const after = next && areNeighbours(candidate, next.candidate) ? next.likeness : -0.3;
  const opener = sequence[openerOf(sequence, index)];
  const opensItem = opener.candidate === candidate && listItemOf(candidate) !== undefined;
  // The author of a numbered list, or of one with an element for each entry, has said what belongs to it.
  const isItem = isCounted(candidate) || candidate.isCited || opensItem || letterOf(candidate) > 0;
  const isCalled = isCalledReference(candidate) && !isCalledOther(candidate);
  const { vote, countedShare, citedShare } = lists.features(candidate);
  const pastRun = isItem ? 0 : candidate.place - lists.endOfRun(candidate);
  const unlikely = 1 - ramp(likeness, -0.3, 0.3);
  return {
    likeness,
    wholeness,
    uncountedAmongCounted: flag(!isCounted(candidate)) * countedShare,
    uncitedAmongCited: flag(!candidate.isCited) * citedShare,
    notice: flag(unlikely > 0 && NOTICE.test(candidate.entry.text)) * unlikely,
    unlikelyProse: words.muchProse * unlikely,
    unlikelyAndLoose: flag(!isItem) * (1 - ramp(likeness, -0.8, 0)),
    beside: (before + after) / 2,
    between: ramp(Math.min(before, after), -0.3, 0.3),
    siblings: siblingVote(candidate, lists),
    itemOfSoundList: flag(isItem) * ramp(vote, -0.5, 0.3),
    aloneAndUncalled:
      flag(!isCalled) * (1 - ramp(candidate.family.length, 1, 4)) * (1 - ramp(Math.max(before, after), 0.3, 0.8)),
    secondInItem: flag(opener.likeness > -0.3 && addsToItem(sequence, index)),
    cited: flag(candidate.isCited),
    afterRun: flag(pastRun > 0),
    // Three times the usual scale, so that it can outweigh much that the list before it has in its favour.
    pastClosing: 3 * flag(lists.isPastClosing(candidate)),
    farAfterRun: ramp(pastRun, 1, 3) * ramp(vote, -0.3, 0.2),
  };
}
