// AssemblyScript. What can be known of a token from its text alone.
import { CharacterKind, Cue, Shape, WordClass } from '../codes';
import { Character, characterOf, compatibleAt, MOST_COMPATIBLE } from './characters';
import { EMPTY_HASH, hashOn, hashText } from './hash';
import { cues, keywords, lexicon, lookUp } from './lexicon';
import { codeAt, Token } from './memory';

const LONGEST_WORD = 40;
const MONTH_TYPE = 31;
const FIRST_CUE_TYPE = 32;
const ZERO = 0x30;
const SHARP_S = 0xdf;

const ADDRESS = hashText(' address');
const YEAR = hashText(' year');
const EARLY_YEAR = hashText(' earlyYear');
const ZERO_LED = hashText(' zeroLed');
const THREE_DIGITS = hashText(' threeDigits');
const FOUR_DIGITS = hashText(' fourDigits');
const LONG_NUMBER = hashText(' longNumber');

// The word at hand: its folded characters, and the kinds of its first character and of the rest, as bits.
const folded = memory.data(2 * (LONGEST_WORD * MOST_COMPATIBLE + 1));
let length = 0;
let firstKind = 0;
let laterKinds = 0;

function foldedAt(index: i32): i32 {
  return load<u16>(folded + 2 * index);
}

function append(character: Character): void {
  // "STRAßE" is in capitals.
  if (length === 0) firstKind = character.kind;
  else if (character.folded !== SHARP_S) laterKinds |= 1 << character.kind;
  store<u16>(folded + 2 * length, character.folded);
  length += <i32>(character.folded !== 0);
}

function fold(start: i32, end: i32): void {
  length = firstKind = laterKinds = 0;
  for (let at = start; at < end; at++) {
    const character = characterOf(codeAt(at));
    if (character.compatibleCount === 0) append(character);
    else for (let i = 0; i < character.compatibleCount; i++) append(characterOf(compatibleAt(character, i)));
  }
  store<u16>(folded + 2 * length, 0);
  laterKinds &= ~(1 << CharacterKind.mark);
}

function hashOf(start: i32, end: i32): i32 {
  let hash = EMPTY_HASH;
  for (let i = max(0, start); i < end; i++) hash = hashOn(hash, foldedAt(i));
  return hash;
}

function goesOnIn(kinds: i32): bool {
  return (laterKinds & ~kinds) === 0;
}

function skip(at: i32, letter: string, most: i32): i32 {
  const end = at + most;
  while (at < end && foldedAt(at) === letter.charCodeAt(0)) at++;
  return at;
}

/** 1 to 89: (XL | L?X{0,3}) (IX | IV | V?I{0,3}). */
function isRoman(): bool {
  const units = skip(skip(0, 'x', 1), 'l', 1) === 2 ? 2 : skip(skip(0, 'l', 1), 'x', 3);
  const afterOne = skip(units, 'i', 1);
  if (afterOne > units && max(skip(afterOne, 'x', 1), skip(afterOne, 'v', 1)) > afterOne)
    return afterOne + 1 === length;
  return skip(skip(units, 'v', 1), 'i', 3) === length;
}

function shapeOfNumber(value: f64): Shape {
  if (length > 1 && foldedAt(0) === ZERO) return Shape.zeroLed;
  if (value >= 1400 && value < 2040) return value < 1800 ? Shape.earlyYear : Shape.year;
  return length > 4 ? Shape.longNumber : Shape.digit + length - 1;
}

function shapeOfWord(): Shape {
  const goesOnInLower = goesOnIn(1 << CharacterKind.lower);
  switch (firstKind) {
    case CharacterKind.lower:
      return !goesOnInLower ? Shape.other : length > 1 ? Shape.lower : Shape.letter;
    case CharacterKind.upper:
      if (length === 1) return Shape.initial;
      if (goesOnInLower) return Shape.capitalised;
      if (!goesOnIn(1 << CharacterKind.upper)) return Shape.mixedCase;
      return isRoman() ? Shape.roman : length <= 3 ? Shape.initials : Shape.upper;
    case CharacterKind.digit:
    case CharacterKind.numeral:
      return goesOnIn((1 << CharacterKind.digit) | (1 << CharacterKind.numeral)) ? Shape.longNumber : Shape.other;
    case CharacterKind.han:
      return Shape.han;
    case CharacterKind.katakana:
      return Shape.katakana;
    case CharacterKind.hiragana:
      return Shape.hiragana;
    case CharacterKind.hangul:
      if (length > 3 || !goesOnIn(1 << CharacterKind.hangul)) return Shape.hangul;
      return length === 3 ? Shape.threeHangul : Shape.shortHangul;
  }
  return Shape.other;
}

function hashOfShape(shape: Shape): i32 {
  if (shape === Shape.address) return ADDRESS;
  if (shape === Shape.year) return YEAR;
  if (shape === Shape.earlyYear) return EARLY_YEAR;
  if (shape === Shape.zeroLed) return ZERO_LED;
  if (shape === Shape.threeDigits) return THREE_DIGITS;
  return shape === Shape.fourDigits ? FOUR_DIGITS : LONG_NUMBER;
}

/** Gives a token its shape, its value and its hashes. */
export function spellWord(token: Token, isAddress: bool): void {
  fold(token.start, min(token.end, token.start + LONGEST_WORD));
  let value: f64 = -1;
  if (firstKind === CharacterKind.digit && goesOnIn(1 << CharacterKind.digit)) {
    value = 0;
    for (let i = 0; i < length; i++) value = 10 * value + (foldedAt(i) - ZERO);
  }
  const shape = isAddress ? Shape.address : value >= 0 ? shapeOfNumber(value) : shapeOfWord();
  token.shape = shape;
  token.value = value;
  token.length = length;
  if (isAddress || value > 99) {
    token.hash = token.prefix = token.suffix = token.ending = hashOfShape(shape);
    return;
  }
  const isHangul = shape >= Shape.shortHangul && shape <= Shape.hangul;
  token.hash = hashOf(0, length);
  token.prefix = hashOf(0, min(length, isHangul ? 1 : 4));
  token.suffix = hashOf(length - (isHangul ? 1 : 3), length);
  token.ending = hashOf(length - (isHangul ? 2 : 6), length);
}

/** After `spellWord`, gives a token what the word lists say of it. */
export function classifyWord(token: Token): void {
  const cue = lookUp(cues, token.hash) - 1;
  // "S", "V" and "J" are initials more often than cues.
  const isCue = cue !== Cue.none && token.shape !== Shape.initial;
  token.cue = cue;
  token.cueBit = isCue ? 1 << cue : 0;
  token.keyword = lookUp(keywords, token.hash);
  token.classes = lookUp(lexicon, token.hash);
  const isMonth = (token.classes & WordClass.month) !== 0 && token.length > 2;
  token.wordType = isCue ? FIRST_CUE_TYPE + cue : isMonth ? MONTH_TYPE : token.shape;
}
