import type { Lexicon } from '../../label/lexicon.js';
import { combine } from '../../sequence/hash.js';
import { type Sequence, SequenceBuilder } from '../../sequence/sequence.js';
import { type WordFeatures, wordFeatureReader, WORD_CLASS } from './word-features.js';
import { NAME_FORMS, type NameForm } from './labels.js';
import { LONGEST_PATTERN, NO_SEGMENT, segmentNames } from './segments.js';
import { GAPS, type NameWords } from './words.js';

const NO_SHAPE = 15;
const NO_CLASSES = -1;
/** The features from this one on name the word itself. */
const FIRST_OF_WORD = 23;

/** Describes each word by itself, its neighbours, its segment and the whole list. */
export class NameFeatures {
  private readonly builder = new SequenceBuilder();
  readonly featuresOf: (word: string) => WordFeatures;

  constructor(lexicon: Lexicon) {
    this.featuresOf = wordFeatureReader(lexicon);
  }

  /** `usual` is the form of the bibliography's other entries. Training `hides` some words, as if never seen. */
  of({ words, ending }: NameWords, usual?: NameForm, hides?: () => boolean): Sequence {
    const { builder } = this;
    const features: WordFeatures[] = [];
    const gaps: number[] = [];
    for (let i = 0; i <= words.length; i++) {
      gaps.push(GAPS.indexOf(i < words.length ? words[i].gap : ending));
      if (i < words.length) features.push(this.featuresOf(words[i].text));
    }
    const { segments, marks, initials } = segmentNames(words, features);
    const size = combine(Math.min(segments.length, 4), gaps[words.length]);

    for (let s = 0; s < segments.length; s++) {
      const { first, end, pattern, profile, place, run } = segments[s];
      const before = s > 0 ? segments[s - 1] : NO_SEGMENT;
      const after = s + 1 < segments.length ? segments[s + 1] : NO_SEGMENT;
      const opening = gaps[first];
      const closing = gaps[end];
      for (let i = first; i < end; i++) {
        const word = features[i];
        const { classes, coarse } = word;
        const hasNext = i + 1 < words.length;
        const nextClasses = hasNext ? features[i + 1].classes : NO_CLASSES;
        const gap = gaps[i];
        const nextGap = gaps[i + 1];
        const shape = word.shape * 2 + (words[i].hasDot ? 1 : 0);
        const side = (i === first ? 1 : 0) + (i === end - 1 ? 2 : 0);
        const position = combine(pattern, Math.min(i - first, LONGEST_PATTERN) * 4 + side);
        // A value's index is its feature template: the model's keys depend on this order.
        const values = [
          shape,
          (shape * 16 + gap) * 16 + nextGap,
          ((i > 0 ? features[i - 1].shape : NO_SHAPE) * 16 + gap) * 32 + shape,
          ((hasNext ? features[i + 1].shape : NO_SHAPE) * 16 + nextGap) * 32 + shape,
          classes * 8 + coarse,
          classes * 4 + side,
          combine(i > 0 ? features[i - 1].classes : NO_CLASSES, gap),
          combine(nextClasses, nextGap),
          combine(classes & 31, (hasNext ? nextClasses & 31 : 0) * 16 + nextGap),
          word.lastTwo,
          word.lastThree,
          position,
          combine(position, opening * 16 + closing),
          combine(combine(position, before.pattern), opening),
          combine(combine(position, after.pattern), closing),
          combine(position, (size << 2) | Math.min(s, 2)),
          combine(position, profile),
          combine(position, marks),
          combine(position, initials),
          combine(position, s === 0 ? 0 : segments[0].pattern),
          (profile * 8 + coarse) * 4 + side,
          combine(position, (place % 2) * 16 + (run.length % 2) * 8 + Math.min(run.length, 4)),
          combine((before.profile * 10 + after.profile) * 10 + profile, side),
          word.key,
          word.lastFive,
          word.firstFour,
          combine(word.key, shape * 4 + side),
        ];
        const isOrdinaryName = coarse === 3 && (classes & WORD_CLASS.particle) === 0;
        const count = hides?.() ? FIRST_OF_WORD : values.length - (isOrdinaryName ? 1 : 0);
        builder.next(gap);
        for (let k = 0; k < count; k++) builder.add(combine(k + 1, values[k]));
        if (usual) this.addUsualForm(usual, position, s > 0 ? 0 : Math.min(segments.length, 2), side * 8 + coarse);
      }
    }
    return builder.finish();
  }

  /** `lead` is 0 after the first segment; in it, 1 if it is the only one and else 2. */
  private addUsualForm(usual: NameForm, position: number, lead: number, look: number): void {
    const form = NAME_FORMS.indexOf(usual);
    this.builder.add(combine(combine(-1 - form, position), lead));
    if (lead > 0) this.builder.add(combine(-11 - form, look));
  }
}
