import type { Engine } from '../sequence/choices.js';
import { KINDS } from '../sequence/generative/pfst.js';
import { copySequence, SequenceBuilder, type Sequence } from '../sequence/sequence.js';
import type { Reading } from './reading.js';

/** The start of a long word or an address says enough of it. */
const MOST_CHARACTERS = 24;

const builder = new SequenceBuilder();

/** What an engine reads: features for the CRF, characters for the PFST, words for the HMM. */
export function observe(engine: Engine, { entry, tokens, words, edges, sequence }: Reading): Sequence {
  if (engine === 'crf') return sequence;
  tokens.forEach(({ start, end }, t) => {
    builder.next(edges[t]);
    builder.add(words[t].wordType % KINDS);
    if (engine === 'hmm') builder.add(words[t].hash);
    else for (let i = start; i < Math.min(end, start + MOST_CHARACTERS); i++) builder.add(entry.text.charCodeAt(i));
  });
  return copySequence(builder.finish());
}
