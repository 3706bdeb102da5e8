import { lengthOf } from '../../../document/range.js';
import type { Candidate, Layout } from '../../segment/candidates.js';
import type { ScoredCandidate } from '../scored-candidate.js';
import { flag, positive, saturated, smoothedMean, type Features } from '../svm.js';
import { isCounted } from './setting.js';

/** The likeness of a candidate that the screen dropped. */
export const DROPPED = -1;

export const initialOf = ({ entry }: Candidate): string =>
  entry.text.charAt(0).normalize('NFD').charAt(0).toLowerCase();

/** What like candidates say of each other: siblings vote. */
export class Votes {
  private readonly likenesses = new Map<Candidate, number>();
  private readonly totals = new Map<readonly Candidate[], number>();
  private readonly summaries = new Map<Candidate[], Features>();
  private readonly texts = new Map<Candidate[], Map<string, number>>();
  private readonly runs = new Map<Candidate[], { first: number; last: number }>();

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

  /** The places of the list's run with the greatest sum of likeness. What lies outside is set like it, but is not of it. */
  bestRun({ list }: Candidate): { first: number; last: number } {
    let run = this.runs.get(list);
    if (run) return run;
    run = { first: 0, last: list.length - 1 };
    for (let last = 0, first = 0, sum = 0, most = 0; last < list.length; last++) {
      if (sum <= 0) [first, sum] = [last, 0];
      sum += this.likeness(list[last]);
      if (sum > most) [run, most] = [{ first, last }, sum];
    }
    this.runs.set(list, run);
    return run;
  }

  /** How many others of its list have the very same text. */
  twins({ list, entry }: Candidate): number {
    let counts = this.texts.get(list);
    if (!counts) {
      this.texts.set(list, (counts = new Map<string, number>()));
      for (const { entry } of list) counts.set(entry.text, (counts.get(entry.text) ?? 0) + 1);
    }
    return (counts.get(entry.text) ?? 1) - 1;
  }

  features(candidate: Candidate): Features {
    const summary = this.summaries.get(candidate.list) ?? this.summarise(candidate);
    this.summaries.set(candidate.list, summary);
    return summary;
  }

  private total(candidates: readonly Candidate[]): number {
    const total = this.totals.get(candidates) ?? candidates.reduce((sum, one) => sum + this.likeness(one), 0);
    this.totals.set(candidates, total);
    return total;
  }

  private summarise({ list, family }: Candidate): Features {
    let [likely, length, cited, counted, order] = [0, 0, 0, 0, 0];
    for (const candidate of list) {
      const [before, own] = [initialOf(list[Math.max(0, candidate.place - 1)]), initialOf(candidate)];
      order += flag(own > before) - flag(own < before);
      cited += flag(candidate.isCited);
      counted += flag(isCounted(candidate));
      likely += flag(this.likeness(candidate) > 0);
      length += Math.log(lengthOf(candidate.core));
    }
    return {
      vote: this.total(list) / list.length,
      familyVote: smoothedMean(this.total(family), family.length),
      likelyCount: saturated(likely),
      citedShare: cited / list.length,
      countedShare: counted / list.length,
      alphabetical: positive(smoothedMean(order, list.length)),
      usualLength: length / list.length,
    };
  }
}
