import type { Document } from '../../src/document/document.js';
import type { Group } from '../../src/document/group.js';
import { overlap } from '../../src/document/range.js';
import { groupBy } from '../../src/group-by.js';
import type { Labeller } from '../../src/label/labeller.js';
import { OwnWork } from '../../src/locate/classify/features/own-work.js';
import { isCalledOther } from '../../src/locate/classify/features/setting.js';
import { ScoredCandidate } from '../../src/locate/classify/scored-candidate.js';
import { findCandidates, type Candidate, type Layout } from '../../src/locate/segment/candidates.js';
import { UNCITED } from './generated/html.js';
import { SAME_IN_PDF, SAME_REFERENCE, Truth, type Found } from './matching.js';
import type { Labels } from './pages.js';

/**
 * - `reference`: no candidate is closer to a true reference.
 * - `near`: it would pass for one, but it overlaps a closer candidate.
 * - `misfit`: a part of a reference, or one with more.
 * - `neutral`: an optional note, or another copy of a reference in other words.
 * - `uncited`: it stands among works that the page does not cite, so it may well read like a reference.
 */
export type Verdict = 'reference' | 'near' | 'misfit' | 'neutral' | 'uncited' | 'other';

export const asFound = ({ entry, marker }: Candidate): Found => ({ text: entry.text, marker });

function isMarkedUncited({ lines }: Candidate): boolean {
  let group: Group | undefined = lines[0].block.container;
  while (group && group.traits.tooltip !== UNCITED) group = group.parent;
  return group !== undefined;
}

/** A labelled page, read once for every stage and fold. */
export class TrainingPage {
  readonly layout: Layout;
  readonly ownWork: OwnWork;
  readonly candidates: ScoredCandidate[];
  readonly truth: Truth;
  private readonly byCandidate: Map<Candidate, ScoredCandidate>;
  private readonly verdicts = new Map<Candidate, Verdict>();
  private readonly repeated = new Set<Candidate>();

  constructor(
    readonly labels: Labels,
    document: Document,
    labeller: Labeller,
  ) {
    this.layout = findCandidates(document);
    this.ownWork = new OwnWork(document.metadata);
    this.candidates = this.layout.candidates.map((candidate) => new ScoredCandidate(candidate, labeller));
    this.byCandidate = new Map(this.candidates.map((one) => [one.candidate, one]));
    this.truth = new Truth(labels);
    this.decide(this.layout.candidates);
  }

  /** Each candidate is counted and parsed once. */
  readonly start = (candidate: Candidate): ScoredCandidate => this.byCandidate.get(candidate) as ScoredCandidate;

  get isReal(): boolean {
    return this.labels.set !== 'generated' && this.labels.set !== 'disguised';
  }

  verdictOf(candidate: Candidate): Verdict {
    return this.verdicts.get(candidate) ?? 'other';
  }

  /** Whether it would pass for a reference that also stands elsewhere on the page. */
  isRepeated(candidate: Candidate): boolean {
    return this.repeated.has(candidate);
  }

  private decide(candidates: readonly Candidate[]): void {
    const closest = new Map<number, number>();
    const matches = candidates.map((candidate) => {
      const similarities = this.truth.similarities(asFound(candidate));
      const similarity = Math.max(0, ...similarities);
      const reference = similarities.indexOf(similarity);
      closest.set(reference, Math.max(similarity, closest.get(reference) ?? SAME_REFERENCE));
      return { reference, similarity };
    });
    const references = candidates.filter((_, i) => matches[i].similarity === closest.get(matches[i].reference));
    candidates.forEach((candidate, i) => {
      const passes = matches[i].similarity >= SAME_REFERENCE;
      if (references.some(({ core }) => overlap(core, candidate.core)))
        this.verdicts.set(candidate, passes ? 'near' : 'misfit');
      else if (matches[i].similarity >= SAME_IN_PDF || this.truth.isOptional(asFound(candidate)))
        this.verdicts.set(candidate, 'neutral');
      else if (isCalledOther(candidate) || this.ownWork.namesThisPage(candidate) || isMarkedUncited(candidate))
        this.verdicts.set(candidate, 'uncited');
    });
    for (const candidate of references) this.verdicts.set(candidate, 'reference');
    const passing = [...candidates.keys()].filter((i) => matches[i].similarity >= SAME_REFERENCE);
    for (const same of groupBy(passing, (i) => matches[i].reference)) {
      const places = same.filter((i) => this.verdictOf(candidates[i]) === 'reference');
      if (places.length > 1) for (const i of same) this.repeated.add(candidates[i]);
    }
  }
}
