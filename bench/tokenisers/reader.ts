import type { Lexicon } from '../../src/label/lexicon.js';
import { Reader } from '../../src/label/reader.js';
import { isAddress, type Token } from '../../src/label/tokens.js';

export type Tokeniser = (text: string) => Token[];

/** The parser's reader with another tokeniser. */
export class TokenisingReader extends Reader {
  constructor(lexicon: Lexicon, keywords: Lexicon, tokeniser: Tokeniser) {
    super(lexicon, keywords);
    this.findTokens = (text, _codes, _length, bounds): number => {
      const tokens = tokeniser(text);
      bounds.set(tokens.flatMap(({ start, end }) => [start, end, Number(isAddress(text.slice(start, end)))]));
      return tokens.length;
    };
  }
}
