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

/**
 * The code of a title's language, where that is plain and not English. Styles put a title with no language in English
 * title case, so English needs no mark, and a wrong one would do harm.
 */
export function languageOf(title: string): string | undefined {
  if (ENGLISH_WORD.test(title)) return undefined;
  const script =
    OTHER_SCRIPT.test(title.slice(0, title.length >> 1)) && SCRIPTS.find(([, letters]) => letters.test(title));
  if (script) return script[0];
  const clues = CODES.map(() => 0);
  for (const word of new Set(title.toLowerCase().match(WORD)?.slice(0, MOST_WORDS))) {
    const languages = FUNCTION_WORDS.get(word);
    if (languages) for (const language of languages) clues[language]++;
    else if (ANY_SIGN.test(word)) for (const [language, sign] of SIGNS) clues[language] += Number(sign.test(word));
  }
  const most = Math.max(...clues);
  const best = clues.indexOf(most);
  return most >= LEAST_CLUES && best === clues.lastIndexOf(most) ? CODES[best] : undefined;
}
