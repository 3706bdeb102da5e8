import type { Group } from '../../../document/group.js';
import { lengthOf } from '../../../document/range.js';
import { CLOSING_LINE } from '../../../words/closing-lines.js';
import type { Candidate } from '../../segment/candidates.js';
import { letterOf } from '../../segment/lettered.js';
import { MAX_DEPTH, MAX_ITEM_LENGTH, PARAGRAPH_LENGTH } from '../../segment/sizes.js';
import type { ScoredCandidate } from '../scored-candidate.js';
import { flag, positive, saturated, type Features } from '../svm.js';
import type { OwnWork } from './own-work.js';
import { isCalledReference, isCounted } from './setting.js';
import { initialOf, type Votes } from './votes.js';

const WINDOW = 3;
/** Some pages set their copyright as the last item of the list. */
const NOTICE = /©|[Cc]opyright|Creative Commons|rights reserved/;
/** No more candidates of one list item than this are looked back on. */
const MAX_IN_ITEM = 12;

/** Equal for candidates whose first lines stand alike in the markup, whatever their shapes. */
export const placeOf = ({ lines }: Candidate): number => lines[0].block.container.path;

export function listItemOf({ lines, core }: Candidate): Group | undefined {
  let group: Group | undefined = lines[0].block.container;
  for (let depth = 0; group && depth < MAX_DEPTH && lengthOf(group) < MAX_ITEM_LENGTH; depth++) {
    if (group.role === 'item' && group.end >= core.end) return group;
    group = group.parent?.container;
  }
  return undefined;
}

function areNeighbours(first: Candidate, second: Candidate): boolean {
  if (first.list === second.list) return second.place - first.place === 1;
  return (
    second.start - first.end < PARAGRAPH_LENGTH &&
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

function siblingVote({ list, place }: Candidate, votes: Votes): number {
  const [first, last] = [Math.max(0, place - WINDOW), Math.min(list.length - 1, place + WINDOW)];
  let sum = 0;
  for (let i = first; i <= last; i++) if (i !== place) sum += votes.likeness(list[i]);
  return sum / Math.max(1, last - first);
}

const opensWithPeople = (one: ScoredCandidate | undefined): number =>
  flag(/^(?:author|editor)$/.test(one?.labelling.spans.at(0)?.label ?? ''));

/** Whether its neighbours are in alphabetical order without it, and not with it. */
function isOutOfOrder({ list, place }: Candidate): boolean {
  const [before, own, after] = [place - 1, place, place + 1].map((i) => list[i] && initialOf(list[i]));
  return !(before > after) && (own < before || own > after);
}

/** For one of the candidates that are in order and apart: what it is like, beside what comes before and after it. */
export function neighbourFeatures(
  sequence: readonly ScoredCandidate[],
  index: number,
  votes: Votes,
  ownWork: OwnWork,
): Features {
  const { candidate, likeness, wholeness, words } = sequence[index];
  const { entry, place, list, core } = candidate;
  const previous = index > 0 ? sequence[index - 1] : undefined;
  const next = sequence.at(index + 1);
  const before = previous && areNeighbours(previous.candidate, candidate) ? previous.likeness : 0;
  const after = next && areNeighbours(candidate, next.candidate) ? next.likeness : 0;
  const opener = sequence[openerOf(sequence, index)];
  const opensItem = opener.candidate === candidate && listItemOf(candidate) !== undefined;
  // The author of a numbered list, or of one with a group for each entry, has said what belongs to it.
  const item = flag(
    isCounted(candidate) || candidate.isCited || opensItem || candidate.marker || letterOf(candidate) > 0,
  );
  const { vote, countedShare, citedShare, usualLength, alphabetical } = votes.features(candidate);
  const run = votes.bestRun(candidate);
  const unlikely = positive(-likeness);
  const between = positive(Math.min(before, after));
  const isClosing = (one: Candidate): boolean => CLOSING_LINE.test(one.entry.text.slice(0, PARAGRAPH_LENGTH));
  const isAtEnd = !item && place >= list.length - WINDOW;
  return {
    likeness,
    wholeness,
    unlikely,
    veryUnlikely: unlikely * unlikely,
    unlikelyAmongLikely: unlikely * positive(vote) * (1 - item),
    item,
    uncountedAmongCounted: flag(!isCounted(candidate)) * countedShare,
    uncitedAmongCited: flag(!candidate.isCited) * citedShare,
    notice: flag(NOTICE.test(entry.text)) * (1 - likeness),
    repeated: unlikely && (1 - item) * unlikely * saturated(votes.twins(candidate)),
    unlikelyProse: words.muchProse * unlikely,
    unlikelyAndLoose: (1 - item) * unlikely,
    undatedAndLoose: (1 - item) * (1 - words.hasYear),
    boldOrLink: (1 - words.hasYear) * Math.max(words.allBold, words.allLink),
    shorter: positive(usualLength - Math.log(lengthOf(core))),
    longer: positive(Math.log(lengthOf(core)) - usualLength) * words.muchProse,
    beside: before + after,
    between,
    itemBetween: item * between,
    siblings: siblingVote(candidate, votes),
    itemOfSoundList: item * positive(vote),
    namedItem: item * flag(isCalledReference(candidate)),
    namedAndDated: flag(isCalledReference(candidate)) * words.hasYear,
    belowVote: positive(vote - likeness) * (1 - item),
    outOfOrder: flag(isOutOfOrder(candidate)) * alphabetical,
    namelessAmongNamed:
      (1 - item) *
      (1 - opensWithPeople(sequence[index])) *
      Math.min(opensWithPeople(previous), opensWithPeople(next ?? previous)),
    afterOpenEnd: (1 - item) * flag(previous?.candidate.list === list && previous.positions.endsOpen),
    atEnd: (1 - item) * flag(place === list.length - 1) * (1 - likeness),
    atStart: (1 - item) * flag(place === 0) * (1 - likeness),
    alone: 1 / candidate.family.length,
    secondInItem: flag(addsToItem(sequence, index)) * (1 + opener.likeness),
    beforeRun: (1 - item) * saturated(positive(run.first - place)) * positive(1 + vote),
    afterRun: (1 - item) * saturated(positive(place - run.last)) * positive(1 + vote),
    closing: flag(isClosing(candidate)) * (1 - likeness),
    afterClosing: flag(
      isAtEnd &&
        list.slice(Math.max(0, place - WINDOW), place).some((one) => votes.likeness(one) < 0 && isClosing(one)),
    ),
    looseSelfCitation: (1 - item) * flag(ownWork.namesThisPage(candidate)),
  };
}
