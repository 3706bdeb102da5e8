import { cached } from '../bounded-cache.js';
import { ENGLISH_WORD, LANGUAGES, SCRIPTS } from '../words/languages.js';

const CODES = Object.keys(LANGUAGES);
/** A title's own script shows in its first half. The second may be a gloss or a site's remark. */
const OTHER_SCRIPT = /[\u0370-\u1dff\u3040-\ud7af]/;
const WORD = /\p{L}[\p{L}\p{M}'’]*/gu;
/** "De novo" and "en route" are English too, so one clue is not enough. */
const LEAST_CLUES = 2;
const MOST_WORDS = 40;

const FUNCTION_WORDS = new Map<string, number[]>();
const SIGNS: [language: number, pattern: RegExp][] = [];
Object.values(LANGUAGES).forEach(({ words = '', signs }, language) => {
  for (const word of words.match(WORD) ?? []) FUNCTION_WORDS.set(word, [...(FUNCTION_WORDS.get(word) ?? []), language]);
  if (signs) SIGNS.push([language, new RegExp(signs, 'u')]);
});
const ANY_SIGN = new RegExp(SIGNS.map(([, { source }]) => source).join('|'), 'u');
const NO_LANGUAGES: readonly number[] = [];

/** The languages that a word in lower case is a clue to. */
const languagesOfWord = cached(16_384, (word) => FUNCTION_WORDS.get(word) ?? languagesBySigns(word));
const clues = new Uint8Array(CODES.length);

function languagesBySigns(word: string): readonly number[] {
  return ANY_SIGN.test(word) ? SIGNS.filter(([, sign]) => sign.test(word)).map(([language]) => language) : NO_LANGUAGES;
}

/**
 * The code of a title's language, where that is plain and not English. Styles put a title with no language in English
 * title case, so English needs no mark, and a wrong one would do harm.
 */
export function languageOf(title: string): string | undefined {
  if (ENGLISH_WORD.test(title)) return undefined;
  const script =
    OTHER_SCRIPT.test(title.slice(0, title.length >> 1)) && SCRIPTS.find(([, letters]) => letters.test(title));
  if (script) return script[0];
  const words = title.toLowerCase().match(WORD);
  if (!words) return undefined;
  clues.fill(0);
  for (let i = 0; i < words.length && i < MOST_WORDS; i++) {
    const languages = languagesOfWord(words[i]);
    if (languages.length === 0 || words.indexOf(words[i]) < i) continue;
    for (let j = 0; j < languages.length; j++) clues[languages[j]]++;
  }
  let best = 0;
  for (let language = 1; language < clues.length; language++) if (clues[language] > clues[best]) best = language;
  return clues[best] >= LEAST_CLUES && best === clues.lastIndexOf(clues[best]) ? CODES[best] : undefined;
}
