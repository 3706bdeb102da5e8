import { lengthOf } from '../../page/page.js';
import type { Candidate } from '../candidates.js';
import type { Judged, Weighed } from '../judged.js';
import { mean, modestMean, ramp, type Features } from '../svm.js';
import type { PageFacts } from './page-facts.js';
import { isCounted } from './setting.js';

/** The likeness of a candidate that the screen dropped. */
export const DROPPED = -1;
const RUN_LIKENESS = 0.1;

/** What the lists of a page say of their members: siblings vote. */
export class Lists {
  private readonly likenesses = new Map<Candidate, number>();
  private readonly votes = new Map<Candidate[], number>();
  private readonly summaries = new Map<Candidate[], Features>();
  private readonly runEnds = new Map<Candidate[], number>();
  private readonly familyVotes = new Map<Candidate[], number>();

  /** A candidate that lost to a rival was not parsed, and its wholeness stands for its likeness. */
  constructor(
    weighed: readonly Weighed[],
    judged: readonly Judged[],
    private readonly facts: PageFacts,
  ) {
    for (const { candidate, wholeness } of weighed) this.likenesses.set(candidate, wholeness);
    for (const { candidate, likeness } of judged) this.likenesses.set(candidate, likeness);
  }

  likeness(candidate: Candidate): number {
    return this.likenesses.get(candidate) ?? DROPPED;
  }

  /** The mean likeness of the candidate's list. */
  vote({ list }: Candidate): number {
    const vote = this.votes.get(list) ?? mean(list, (one) => this.likeness(one));
    this.votes.set(list, vote);
    return vote;
  }

  private familyVote({ family }: Candidate): number {
    const vote = this.familyVotes.get(family) ?? modestMean(family, (one) => this.likeness(one));
    this.familyVotes.set(family, vote);
    return vote;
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

  features(candidate: Candidate): Features {
    const summary = this.summaries.get(candidate.list) ?? this.summarise(candidate);
    this.summaries.set(candidate.list, summary);
    return summary;
  }

  private summarise(member: Candidate): Features {
    const { facts } = this;
    const { list } = member;
    const likely = list.filter((candidate) => this.likeness(candidate) > 0);
    const likelyLength = likely.reduce((sum, candidate) => sum + lengthOf(candidate), 0);
    const openings = likely.map(({ entry }) => entry.text.slice(0, 2).toLowerCase());
    const inOrder = mean(openings.slice(1), (opening, i) => opening >= openings[i]);
    return {
      vote: this.vote(member),
      familyVote: this.familyVote(member),
      likelyCount: ramp(Math.log(1 + likely.length), 0, 3.5),
      citedShare: mean(list, (candidate) => candidate.isCited),
      countedShare: mean(list, isCounted),
      shareOfPage: Math.sqrt(likelyLength / (facts.layout.page.text.length + 1)),
      alphabetical: ramp(likely.length, 3, 8) * ramp(inOrder, 0.6, 0.9),
    };
  }
}
