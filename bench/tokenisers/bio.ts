import type { Token } from '../../src/label/tokens.js';
import type { Tokeniser } from './reader.js';
import { delimiterSet1 } from './delimiters.js';

/** The first and the later words of a field (R) and of a delimiter (D). */
export const BIO_TAGS = ['RB', 'RI', 'DB', 'DI'] as const;

/** Joins the words of delimiter set 1 again. `tagWords` gives each of them one of `BIO_TAGS`. */
export function bioTokeniser(tagWords: (text: string) => readonly string[]): Tokeniser {
  return (text) => {
    const tags = tagWords(text);
    const tokens: Token[] = [];
    delimiterSet1(text).forEach((word, t) => {
      const goesOn = t > 0 && tags[t] === `${tags[t - 1][0]}I`;
      if (goesOn) tokens[tokens.length - 1].end = word.end;
      else tokens.push(word);
    });
    return tokens;
  };
}
