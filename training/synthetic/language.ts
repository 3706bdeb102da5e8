export const LANGUAGES = ['en', 'de', 'fr', 'es', 'pt', 'it', 'ru', 'zh', 'ja', 'ko'] as const;

export type Language = (typeof LANGUAGES)[number];

export function isEastAsian(language: Language): boolean {
  return language === 'zh' || language === 'ja' || language === 'ko';
}

const SCRIPTS: readonly [Language, RegExp][] = [
  ['ko', /\p{Script=Hangul}/u],
  ['ja', /[\p{Script=Hiragana}\p{Script=Katakana}]/u],
  ['zh', /\p{Script=Han}/u],
  ['ru', /\p{Script=Cyrillic}/u],
];

/** Function words and endings that each language has and the others lack. */
const CLUES: readonly [Language, RegExp][] = [
  ['en', / (?:the|of|and|for|on|with|from|to) /g],
  ['de', / (?:der|die|und|zur|zum|im|von|für|über|eine?|als|bei)(?= )|ung(?:en)? |ß|schaft/g],
  ['fr', / (?:les|du|et|une|pour|dans|sur|aux?|revue|cahiers)(?= )| [ld]['’]\p{L}|iques? |[èê]/gu],
  ['es', / (?:el|los|las|y|una)(?= )|ci[oó]n(?:es)? |ñ|ía /g],
  ['pt', / (?:do|da|dos|em|uma?|ao|na)(?= )|ção|ções|ã|brasileir/g],
  ['it', / (?:di|della|delle|dei|nel|nella|il|degli|rivista)(?= )|zion[ei] /g],
];

export function languageOfScript(text: string): Language | undefined {
  return SCRIPTS.find(([, script]) => script.test(text))?.[0];
}

/** A guess from the script and the function words; nothing when the text shows neither. */
export function guessLanguage(text: string): Language | undefined {
  const byScript = languageOfScript(text);
  if (byScript) return byScript;
  const words = ` ${text.toLowerCase()} `;
  const counts = CLUES.map(([, clue]) => words.match(clue)?.length ?? 0);
  const most = Math.max(...counts);
  return most > 0 ? CLUES[counts.indexOf(most)][0] : undefined;
}

/** Whether `text` is in the script that `language` is written in. */
export function fitsScript(text: string, language: Language): boolean {
  const script = languageOfScript(text);
  if (script === 'zh' && language === 'ja') return true;
  return script === (isEastAsian(language) || language === 'ru' ? language : undefined);
}
