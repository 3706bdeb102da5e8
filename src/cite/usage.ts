/**
 * How a word is used: its usual part of speech, and how much it belongs to prose and not to references. Both are looked
 * up in the model's lexicon, since a part-of-speech tagger takes longer to load than a page takes to read.
 */
import type { Lexicon } from '../label/lexicon.js';

/** Universal Dependencies tags. A word with none of them is 0, and these count from 1. */
export const PARTS_OF_SPEECH = ['VERB', 'AUX', 'PRON', 'ADV', 'SCONJ', 'ADP', 'DET', 'CCONJ', 'PART', 'ADJ', 'NOUN'];
/** The first few are rare in titles. */
const CLAUSE_TAGS = 5;
/** From 1, for a word of references, to this, for a word of prose. A rare word is 0. */
export const PROSE_GRADES = 5;

export interface Usage {
  partOfSpeech: number;
  prose: number;
}

export const packUsage = ({ partOfSpeech, prose }: Usage): number => (prose << 4) | partOfSpeech;

export function usageOf(hash: number, lexicon: Lexicon): Usage {
  const packed = lexicon.classesOf(hash);
  return { partOfSpeech: packed & 0xf, prose: packed >> 4 };
}

/** A verb, a pronoun or the like, or a word of any language that prose has far more often than references. */
export const marksClause = ({ partOfSpeech, prose }: Usage): boolean =>
  prose === PROSE_GRADES || (partOfSpeech > 0 && partOfSpeech <= CLAUSE_TAGS);
