import { combine, hashText, templates } from '../../src/sequence/hash.js';
import { SequenceBuilder, type Sequence } from '../../src/sequence/sequence.js';
import type { Reading } from '../../src/label/reading.js';
import { tokenise } from '../../src/label/tokens.js';
import { foldWord } from '../../src/label/words.js';

const T = templates('index', 'length', 'count', 'inner', 'nearby');

const CHARACTER_TYPES = [
  /\p{Script=Han}/gu,
  /\p{Script=Hiragana}/gu,
  /\p{Script=Katakana}/gu,
  /\p{Script=Hangul}/gu,
  /\p{Lu}/gu,
  /\p{Ll}/gu,
  /\p{N}/gu,
  /[^\p{L}\p{N}]/gu,
];
const REACH = 4;

const builder = new SequenceBuilder();

/** 0 to 4, then one value for each doubling. */
const scale = (count: number): number => (count < 5 ? count : 34 - Math.clz32(count));

/**
 * The parser's features take a token for a word. Those of Ohta et al. are added for tokens of any size: the position,
 * the number of characters of each type, the words inside, and the tokens up to four away. Valid until the next call.
 */
export function anyTokenFeatures({ entry, tokens, words, sequence }: Reading): Sequence {
  const { features, offsets, edges } = sequence;
  tokens.forEach(({ start, end }, t) => {
    const text = entry.text.slice(start, end);
    builder.next(edges[t]);
    for (let i = offsets[t]; i < offsets[t + 1]; i++) builder.add(features[i]);
    builder.add(combine(T.index, scale(t)));
    builder.add(combine(T.length, scale(text.length)));
    CHARACTER_TYPES.forEach((type, i) => {
      const count = text.match(type)?.length;
      if (count) builder.add(combine(T.count + i, scale(count)));
    });
    for (const inner of tokenise(text)) {
      builder.add(combine(T.inner, hashText(foldWord(text.slice(inner.start, inner.end)))));
    }
    for (let near = Math.max(0, t - REACH); near <= Math.min(tokens.length - 1, t + REACH); near++) {
      const { cue, shape, wordType, hash } = words[near];
      builder.add(combine(T.nearby + near - t, cue && shape !== 'initial' ? wordType : hash));
    }
  });
  return builder.finish();
}
