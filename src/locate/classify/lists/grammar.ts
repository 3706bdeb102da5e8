import { createRequire } from 'node:module';
import type winkNlp from 'wink-nlp';
import type { Model, WinkMethods } from 'wink-nlp';
import { PARAGRAPH_LENGTH } from '../../segment/sizes.js';
import { saturated, type Features } from '../svm.js';

/** Addresses and other long tokens are slow to tag, and would fill the tagger's cache of words. */
const LONG_TOKEN = /\S{30,}/g;

const ENGLISH_WORD = / (?:the|of|and|to|for|with|is|are|was|that|this|by|from) /;

let tagger: WinkMethods | undefined;

/** The tagger takes half a second to load, and a process can make only twenty. */
function loadTagger(): WinkMethods {
  const require = createRequire(import.meta.url);
  return (require('wink-nlp') as typeof winkNlp)(require('wink-eng-lite-web-model') as Model, ['pos', 'ner']);
}

/** The tagger knows English alone. */
export const mayBeEnglish = (text: string): boolean => ENGLISH_WORD.test(text);

function read(text: string): { tags: string[]; entities: string[] } {
  if (text === '') return { tags: [], entities: [] };
  tagger ??= loadTagger();
  const document = tagger.readDoc(text.slice(0, PARAGRAPH_LENGTH).replace(LONG_TOKEN, ''));
  return { tags: document.tokens().out(tagger.its.pos), entities: document.entities().out(tagger.its.type) };
}

/** Parts of speech by half of the text, and entities. A reference is nouns and names; prose has verbs. */
export function grammarFeatures(text: string): { partsOfSpeech: Features; entities: Features } {
  const { tags, entities } = read(text);
  const [start, end] = [tags.slice(0, tags.length / 2), tags.slice(tags.length / 2)];
  const share = (part: readonly string[], ...wanted: string[]): number =>
    Math.sqrt(part.filter((tag) => wanted.includes(tag)).length / (part.length + 1));
  const count = (...wanted: string[]): number => saturated(entities.filter((type) => wanted.includes(type)).length);
  return {
    partsOfSpeech: {
      namesAtStart: share(start, 'PROPN'),
      namesAtEnd: share(end, 'PROPN'),
      nounsAtStart: share(start, 'NOUN', 'ADJ'),
      nounsAtEnd: share(end, 'NOUN', 'ADJ'),
      verbsAtStart: share(start, 'VERB', 'AUX'),
      verbsAtEnd: share(end, 'VERB', 'AUX'),
      pronouns: share(tags, 'PRON'),
      adverbs: share(tags, 'ADV', 'SCONJ'),
      determiners: share(tags, 'DET'),
    },
    entities: {
      dates: count('DATE'),
      times: count('TIME', 'DURATION'),
      numbers: count('CARDINAL', 'ORDINAL'),
      amounts: count('MONEY', 'PERCENT'),
      contacts: count('EMAIL', 'MENTION', 'HASHTAG'),
    },
  };
}
