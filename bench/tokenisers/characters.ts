import type { Token } from '../../src/label/tokens.js';

/** Every code point is a token. */
export function characterTokens(text: string): Token[] {
  return Array.from(text.matchAll(/./gsu), ({ 0: character, index }) => ({
    start: index,
    end: index + character.length,
  }));
}
