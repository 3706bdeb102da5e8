import { lengthOf } from '../../../document/range.js';
import type { Candidate, Layout } from '../../segment/candidates.js';
import type { ScoredCandidate } from '../scored-candidate.js';
import { flag, smoothedMean, ramp, type Features } from '../svm.js';
import { closingPlace } from './closing-lines.js';
import { isCounted } from './setting.js';

/** The likeness of a candidate that the screen dropped. */
export const DROPPED = -1;
const RUN_LIKENESS = 0.1;
const SURE_LIKENESS = 0.5;
const MOST = 0.5;

/** What the lists of a page say of their members: siblings vote. */
export class Lists {
  private readonly likenesses = new Map<Candidate, number>();
  private readonly totals = new Map<readonly Candidate[], number>();
  private readonly summaries = new Map<Candidate[], Features>();
  private readonly runEnds = new Map<Candidate[], number>();
  private readonly closings = new Map<Candidate[], number>();

  /** A candidate that lost to a rival was not parsed, and its wholeness stands for its likeness. */
  constructor(
    screened: readonly ScoredCandidate[],
    resolved: readonly ScoredCandidate[],
    readonly layout: Layout,
  ) {
    for (const { candidate, wholeness } of screened) this.likenesses.set(candidate, wholeness);
    for (const { candidate, likeness } of resolved) this.likenesses.set(candidate, likeness);
  }

  likeness(candidate: Candidate): number {
    return this.likenesses.get(candidate) ?? DROPPED;
  }

  private readonly isSure = (candidate: Candidate): boolean => this.likeness(candidate) > SURE_LIKENESS;

  private total(candidates: readonly Candidate[]): number {
    let total = this.totals.get(candidates);
    if (total !== undefined) return total;
    total = 0;
    for (const candidate of candidates) total += this.likeness(candidate);
    this.totals.set(candidates, total);
    return total;
  }

  /** The last place in the list's best run of likely entries. What follows stands like them, but is no longer the list. */
  endOfRun({ list }: Candidate): number {
    let end = this.runEnds.get(list);
    if (end !== undefined) return end;
    end = list.length - 1;
    for (let place = 0, sum = 0, most = 0; place < list.length; place++) {
      sum = Math.max(0, sum) + this.likeness(list[place]) - RUN_LIKENESS;
      if (sum <= most) continue;
      most = sum;
      end = place;
    }
    this.runEnds.set(list, end);
    return end;
  }

  /** Whether it is a line such as "Received 3 May 2019" after the entries, or follows one in their markup. */
  isPastClosing(candidate: Candidate): boolean {
    const { list, place, section } = candidate;
    let closing = this.closings.get(list);
    if (closing === undefined) this.closings.set(list, (closing = closingPlace(list, this.isSure)));
    if (place < closing || list[closing].section !== section || candidate.isListItem) return false;
    // Footnotes are numbered and linked to as well, so these count only where the entries are too.
    const { citedShare, countedShare } = this.features(candidate);
    return !(candidate.isCited && citedShare > MOST) && !(isCounted(candidate) && countedShare > MOST);
  }

  features(candidate: Candidate): Features {
    const summary = this.summaries.get(candidate.list) ?? this.summarise(candidate);
    this.summaries.set(candidate.list, summary);
    return summary;
  }

  private summarise({ list, family }: Candidate): Features {
    let [likely, likelyLength, inOrder, cited, counted] = [0, 0, 0, 0, 0];
    let before: string | undefined;
    for (const candidate of list) {
      cited += flag(candidate.isCited);
      counted += flag(isCounted(candidate));
      if (this.likeness(candidate) <= 0) continue;
      likely++;
      likelyLength += lengthOf(candidate);
      const opening = candidate.entry.text.slice(0, 2).toLowerCase();
      if (before !== undefined && opening >= before) inOrder++;
      before = opening;
    }
    return {
      vote: this.total(list) / list.length,
      familyVote: smoothedMean(this.total(family), family.length),
      likelyCount: ramp(Math.log(1 + likely), 0, 3.5),
      citedShare: cited / list.length,
      countedShare: counted / list.length,
      shareOfPage: Math.sqrt(likelyLength / (this.layout.document.text.length + 1)),
      alphabetical: ramp(likely, 3, 8) * ramp(inOrder / Math.max(1, likely - 1), 0.6, 0.9),
    };
  }
}
