import type { Span, StyledText } from '../reference.js';
import { Crf } from '../sequence/crf.js';
import { Hmm } from '../sequence/generative/hmm.js';
import { copySequence, type Path, type Sequence, type SequenceModel } from '../sequence/sequence.js';
import { Weights } from '../sequence/weights.js';
import type { Lexicon } from './lexicon.js';
import { ListStyle } from './list-style.js';
import { observe } from './observe.js';
import { Reader } from './reader.js';
import type { Reading } from './reading.js';
import { areSameSpans } from './spans.js';
import { readTag, type Tag } from './tags.js';

export interface Labelling {
  spans: Span[];
  /** The model's own probability of these spans, before calibration. */
  probability: number;
  entry: StyledText;
  /** Each token's tag, as an index into the labeller's `tags`. */
  path: number[];
  /** The first pass's scores, kept where it is doubtful enough for the second to go on from them. */
  scores?: Float32Array;
}

export interface LabellerParts {
  /** The version of the features that the weights were trained with. Default: `FEATURE_VERSION`. */
  features?: number;
  lexicon: Lexicon;
  /** Words that are typical of a field, each with one more than that field's index. */
  keywords: Lexicon;
  first: SequenceModel;
  /** Reconsiders doubtful references in the light of their list. It adds to the scores and shares the transitions of
   * `first`, which must be a CRF, so it changes a parse only for a reason and keeps what `first` is adapted to. */
  second?: Crf;
  /** The weights that turn a probability into a confidence: see `confidence.ts`. */
  calibration?: number[];
}

/** A surer first pass is seldom wrong in a way that its list could mend, and is left alone for speed. */
const DOUBTFUL_BELOW = 0.97;
/** The search for further parses keeps every path that it has tried, so their summed length bounds its memory. */
const MOST_TOKENS_TRIED = 200_000;

/** Turns a reference's text into labelled spans. */
export class Labeller {
  readonly tags: readonly Tag[];
  private readonly reader: Reader;
  private readonly style: ListStyle;
  private readonly second?: Crf;

  constructor(
    readonly parts: LabellerParts,
    /** Changes with the model's weights. */
    readonly version = 'unsaved',
  ) {
    this.tags = parts.first.labels.map(readTag);
    this.reader = new Reader(parts.lexicon, parts.keywords, parts.features);
    this.style = new ListStyle(this.reader, this.tags);
    const { first, second } = parts;
    if (!second || !(first instanceof Crf)) return;
    const weights = new Weights(first.weights.topology, second.weights.keys);
    weights.copyRows(second.weights);
    weights.copyTransitions(first.weights);
    this.second = new Crf(weights);
  }

  readonly read = (entry: StyledText): Reading => this.reader.read(entry);

  /** The first pass, which sees one reference alone. */
  label(entry: StyledText): Labelling {
    const { first } = this.parts;
    const labelling = this.labelling(entry, first.bestPath(this.observe(entry)));
    if (labelling.probability < DOUBTFUL_BELOW && first instanceof Crf) labelling.scores = first.scores();
    return labelling;
  }

  /** Both passes. `known` saves the first one, where `label` has already seen these entries. */
  labelList(entries: readonly StyledText[], known?: readonly Labelling[]): Labelling[] {
    const labellings = this.firstPass(entries, known);
    const { second } = this;
    if (!second) return labellings;
    this.eachDoubtful(labellings, (index, sequence) => {
      if (sequence.features.length === 0) return;
      labellings[index] = this.labelling(labellings[index].entry, second.bestPath(sequence));
    });
    return labellings;
  }

  /** Up to `count` labellings with different spans for each entry of a list, likeliest first. */
  nBestList(entries: readonly StyledText[], count: number): Labelling[][] {
    const lists: Labelling[][] = [];
    const { second } = this;
    if (second && entries.length > 1) {
      this.eachDoubtful(this.firstPass(entries), (index, sequence) => {
        lists[index] = this.distinct(entries[index], second.paths(sequence), count);
      });
    }
    const { first } = this.parts;
    return entries.map((entry, index) => lists[index] ?? this.distinct(entry, first.paths(this.observe(entry)), count));
  }

  nBest(entry: StyledText, count: number): Labelling[] {
    return this.nBestList([entry], count)[0];
  }

  /** What a second pass would see of each doubtful entry of a list, for training one. */
  doubtful(entries: readonly StyledText[]): { index: number; sequence: Sequence }[] {
    const found: { index: number; sequence: Sequence }[] = [];
    this.eachDoubtful(this.firstPass(entries), (index, sequence) =>
      found.push({ index, sequence: copySequence(sequence) }),
    );
    return found;
  }

  /** Labels each entry alone, and takes the list's style from that. */
  private firstPass(entries: readonly StyledText[], known?: readonly Labelling[]): Labelling[] {
    this.style.clear();
    const labellings: Labelling[] = [];
    for (let i = 0; i < entries.length; i++) {
      const isKnown = known !== undefined && known[i]?.entry.text === entries[i].text;
      if (isKnown) this.reader.load(known[i].entry);
      labellings.push(isKnown ? known[i] : this.label(entries[i]));
      this.style.add(labellings[i]);
    }
    return labellings;
  }

  /** After `firstPass`. During each visit, the reader holds that entry. */
  private eachDoubtful(labellings: readonly Labelling[], visit: (index: number, sequence: Sequence) => void): void {
    const { first } = this.parts;
    if (!(first instanceof Crf) || labellings.length < 2) return;
    for (let index = 0; index < labellings.length; index++) {
      const labelling = labellings[index];
      if (!labelling.scores) continue;
      this.reader.load(labelling.entry);
      const marginals = first.marginals(this.reader.scoresAlone(labelling.scores));
      visit(index, this.style.features(labelling, marginals));
    }
  }

  /** Leaves the entry in the reader. */
  private observe(entry: StyledText): Sequence {
    const { first } = this.parts;
    if (!(first instanceof Crf)) return observe(first instanceof Hmm ? 'hmm' : 'pfst', this.reader.read(entry));
    this.reader.load(entry);
    return this.reader.features();
  }

  /** For the entry that the reader holds. */
  private labelling(entry: StyledText, { labels, probability }: Path): Labelling {
    return { spans: this.reader.spans(this.tags, labels), probability, entry, path: labels, scores: undefined };
  }

  /** Paths that differ only in the kinds of their cue words give the same spans. */
  private distinct(entry: StyledText, paths: Iterable<Path>, count: number): Labelling[] {
    const labellings: Labelling[] = [];
    let tries = 10 * count;
    let tokens = 0;
    for (const path of paths) {
      const labelling = this.labelling(entry, path);
      if (!labellings.some(({ spans }) => areSameSpans(spans, labelling.spans))) labellings.push(labelling);
      tokens += path.labels.length;
      if (labellings.length >= count || --tries <= 0 || tokens >= MOST_TOKENS_TRIED) break;
    }
    return labellings;
  }
}
