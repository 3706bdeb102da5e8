/** Sources for this stage's patterns. */

/** A Latin, Greek or Cyrillic letter. `\p{L}` takes milliseconds to compile each time that it stands in a pattern. */
export const LETTER = '[A-Za-zÀ-ÖØ-öø-ɏΆ-ӿḀ-ỿ]';
export const CAPITAL = '[A-ZÀ-ÖØ-ÞĆČĐĽŁŘŚŞŠŹŻŽΆ-ΩЀ-Я]';

/** Any of the words, the longest first. */
export const anyOf = (words: readonly string[]): string =>
  `(?:${words.toSorted((a, b) => b.length - a.length).join('|')})`;
