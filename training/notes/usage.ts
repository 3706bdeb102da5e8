/** The notes model's lexicon of parts of speech, and of the words that tell prose from references. */
import model from 'wink-eng-lite-web-model';
import winkNlp from 'wink-nlp';
import { packUsage, PARTS_OF_SPEECH, PROSE_GRADES } from '../../src/cite/usage.js';
import { readWord } from '../../src/cite/words.js';
import { Lexicon } from '../../src/label/lexicon.js';
import { tokenise } from '../../src/label/tokens.js';
import type { Stock } from './generate.js';

/** Generated notes take their prose from the same sentences. With every rare word known, they would be too easy. */
const LEAST_COUNT = 4;

const countUp = <K>(counts: Map<K, number>, key: K): unknown => counts.set(key, (counts.get(key) ?? 0) + 1);

function countWords(texts: readonly string[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const text of texts) {
    for (const { start, end } of tokenise(text)) countUp(counts, readWord(text.slice(start, end)).hash);
  }
  return counts;
}

/** The tag that wink-nlp gives each word most often. */
function partsOfSpeech(sentences: readonly string[]): Map<number, number> {
  const nlp = winkNlp(model, ['pos']);
  const counts = new Map<number, Map<string, number>>();
  for (const sentence of sentences) {
    const tokens = nlp.readDoc(sentence).tokens();
    const tags = tokens.out(nlp.its.pos);
    tokens.out().forEach((word, i) => {
      const { hash } = readWord(word);
      const own = counts.get(hash) ?? new Map<string, number>();
      counts.set(hash, own);
      countUp(own, tags[i]);
    });
  }
  const usual = (tags: Map<string, number>): string => [...tags].sort((a, b) => b[1] - a[1])[0][0];
  return new Map([...counts].map(([hash, tags]) => [hash, PARTS_OF_SPEECH.indexOf(usual(tags)) + 1]));
}

export function buildUsageLexicon({ prose, lists }: Stock): Lexicon {
  const [inProse, inReferences] = [countWords(Object.values(prose).flat()), countWords(lists.flat())];
  const total = (counts: Map<number, number>): number => [...counts.values()].reduce((sum, count) => sum + count, 0);
  const scale = total(inReferences) / total(inProse);
  const tags = partsOfSpeech(prose.en ?? []);
  return Lexicon.from(
    [...new Set([...inProse.keys(), ...inReferences.keys()])].flatMap((hash) => {
      const [spoken, cited] = [inProse.get(hash) ?? 0, inReferences.get(hash) ?? 0];
      if (spoken < LEAST_COUNT && cited < LEAST_COUNT * scale) return [];
      // The middle grade is for equal frequencies, and each further one for three times as much.
      const logRatio = Math.log((scale * spoken + 1) / (cited + 1)) / Math.log(3);
      const grade = Math.max(1, Math.min(PROSE_GRADES, Math.round(logRatio + (PROSE_GRADES + 1) / 2)));
      return [[hash, packUsage({ partOfSpeech: tags.get(hash) ?? 0, prose: grade })] as const];
    }),
  );
}
