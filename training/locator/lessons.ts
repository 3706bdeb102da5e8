import { groupBy } from '../../src/group-by.js';
import type { Labeller, Labelling } from '../../src/label/labeller.js';
import { layOut, type Candidate } from '../../src/locate/candidates.js';
import { PageFacts } from '../../src/locate/features/page-facts.js';
import { isCalledOther } from '../../src/locate/features/setting.js';
import type { Counted } from '../../src/locate/judged.js';
import { count, screen } from '../../src/locate/stages.js';
import type { LinearSvm } from '../../src/locate/svm.js';
import { Head } from '../../src/read/html/head.js';
import { attribute } from '../../src/read/html/dom.js';
import { overlap, type Box } from '../../src/read/html/page.js';
import { readPage } from '../../src/read/html/read.js';
import type { StyledText } from '../../src/reference.js';
import { UNCITED } from './generated/html.js';
import { SAME_REFERENCE, Truth, type Found } from './matching.js';
import type { LabelledPage } from './pages.js';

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
  let box: Box | undefined = lines[0].block.container;
  while (box && attribute(box.element, UNCITED) === undefined) box = box.parent;
  return box !== undefined;
}

/** A labelled page, read once for every stage and fold. */
export class Lesson {
  readonly head: Head;
  readonly facts: PageFacts;
  readonly counted: Counted[];
  readonly truth: Truth;
  private readonly verdicts = new Map<Candidate, Verdict>();
  private readonly repeated = new Set<Candidate>();
  private readonly labellings = new Map<StyledText, Labelling>();

  constructor(
    readonly page: LabelledPage,
    private readonly labeller: Labeller,
  ) {
    const read = readPage(page.html);
    this.head = new Head(read);
    this.facts = new PageFacts(layOut(read, this.head), this.head);
    this.counted = this.facts.layout.candidates.map(count);
    this.truth = new Truth(page);
    this.decide(this.facts.layout.candidates);
  }

  verdictOf(candidate: Candidate): Verdict {
    return this.verdicts.get(candidate) ?? 'other';
  }

  /** Whether it would pass for a reference that also stands elsewhere on the page. */
  isRepeated(candidate: Candidate): boolean {
    return this.repeated.has(candidate);
  }

  screened(svm: LinearSvm): Counted[] {
    const known = new Map(this.counted.map((one) => [one.candidate, one]));
    return screen(this.facts.layout.candidates, svm, (candidate) => known.get(candidate) ?? count(candidate));
  }

  /** As the labeller's, but each text is parsed once. */
  label(entry: StyledText): Labelling {
    const labelling = this.labellings.get(entry) ?? this.labeller.label(entry);
    this.labellings.set(entry, labelling);
    return labelling;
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
      else if (passes || this.truth.isOptional(asFound(candidate))) this.verdicts.set(candidate, 'neutral');
      else if (isCalledOther(candidate) || this.facts.namesThisPage(candidate) || isMarkedUncited(candidate))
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
