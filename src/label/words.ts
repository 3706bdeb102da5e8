import { combine, hashText } from '../sequence/hash.js';
import { CharacterKind } from './codes.js';
import { tokenise } from './tokens.js';

const NOT_ASCII = /[^ -~]/;

/** The first pattern that matches a character gives its kind. */
const KINDS: readonly [CharacterKind, RegExp][] = [
  [CharacterKind.digit, /\d/],
  [CharacterKind.lower, /\p{Ll}/u],
  [CharacterKind.upper, /\p{Lu}/u],
  [CharacterKind.mark, /[\p{M}\u00ad]/u],
  [CharacterKind.numeral, /\p{N}/u],
  [CharacterKind.han, /\p{Script=Han}/u],
  [CharacterKind.katakana, /\p{Script=Katakana}/u],
  [CharacterKind.hiragana, /\p{Script=Hiragana}/u],
  [CharacterKind.hangul, /\p{Script=Hangul}/u],
];

export function kindOfCharacter(character: string): CharacterKind {
  return KINDS.find(([, pattern]) => pattern.test(character))?.[0] ?? CharacterKind.other;
}

/** Lower case without accents, so that "Müller", "MULLER" and a decomposed "Müller" are one word. */
export function foldWord(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f\u00ad]/g, '')
    .normalize('NFC')
    .toLowerCase();
}

/** A phrase's key in the lexicon: its words' hashes, combined from the left. Punctuation does not count. */
export function phraseHash(phrase: string): number | undefined {
  const hashes = tokenise(phrase).map(({ start, end }) => hashText(foldWord(phrase.slice(start, end))));
  return hashes.length === 0 ? undefined : hashes.reduce((phraseSoFar, word) => combine(phraseSoFar, word));
}
