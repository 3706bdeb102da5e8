/** A word or a number, by its offsets. What lies between two tokens is a gap: see `gaps.ts`. */
export interface Token {
  start: number;
  end: number;
}

const SEPARATOR = 1;
const LETTER = 2;
const DIGIT = 3;
const HAN = 4;
const KATAKANA = 5;
const HIRAGANA = 6;
const HANGUL = 7;
const MARK = 8;

const CLASS_PATTERNS: readonly [number, RegExp][] = [
  [HAN, /\p{Script=Han}/u],
  [KATAKANA, /[\p{Script=Katakana}ー]/u],
  [HIRAGANA, /\p{Script=Hiragana}/u],
  [HANGUL, /\p{Script=Hangul}/u],
  [MARK, /[\p{M}\u00ad]/u],
  [DIGIT, /\p{N}/u],
  // Surrogates count as letters, so that a pair is never cut.
  [LETTER, /[\p{L}\p{Cs}№]/u],
];

/** Filled as characters are met, which keeps the start fast. */
const classes = new Uint8Array(0x10000);

function classOf(code: number): number {
  return classes[code] || learnClass(code);
}

function learnClass(code: number): number {
  const character = String.fromCharCode(code);
  return (classes[code] = CLASS_PATTERNS.find(([, pattern]) => pattern.test(character))?.[0] ?? SEPARATOR);
}

/** "https://example.org/a", "www.example.org" or "10.1000/xyz", up to the first space or CJK punctuation. */
const ADDRESS = /(?:(?:https?|ftp):\/\/|www\.|10\.\d{4,9}\/)[^\s\u3000-\u303f\uff00-\uffef]+/iy;
/** For the first character of an address, its second. */
const ADDRESS_STARTS = new Uint16Array(0x80);
for (const pair of ['ht', 'ft', 'ww', '10']) ADDRESS_STARTS[pair.charCodeAt(0)] = pair.charCodeAt(1);
const LOWER_CASE_BIT = 0x20;

export function isAddress(word: string): boolean {
  ADDRESS.lastIndex = 0;
  return word.length > 6 && ADDRESS.test(word);
}

/** The end of the address at `start`, without the punctuation that follows it; 0 if none starts there. */
function addressEnd(text: string, start: number): number {
  ADDRESS.lastIndex = start;
  if (!ADDRESS.test(text)) return 0;
  let end = ADDRESS.lastIndex;
  while (classOf(text.charCodeAt(end - 1)) === SEPARATOR && text[end - 1] !== '/') end--;
  return end;
}

/**
 * Runs of letters and runs of digits, so that "2007;87(4):312-20" comes apart. Chinese has no spaces, so each of its
 * characters is a token. A URL or DOI stays whole. Writes each token's start, its end and whether it is an address to
 * `bounds`, which needs room for as many tokens as there are characters, and returns their number.
 * `codes` holds the text's code units: V8 has many kinds of string, and is slow to read a mix of them.
 */
export function findTokens(text: string, codes: Uint16Array, length: number, bounds: Int32Array): number {
  let size = 0;
  for (let start = 0; start < length;) {
    const kind = classOf(codes[start]);
    let end = start + 1;
    if (kind !== SEPARATOR && kind !== MARK) {
      const first = codes[start] | LOWER_CASE_BIT;
      const mayBeAddress = first < 0x80 && end < length && ADDRESS_STARTS[first] === (codes[end] | LOWER_CASE_BIT);
      const afterAddress = mayBeAddress ? addressEnd(text, start) : 0;
      if (afterAddress > 0) end = afterAddress;
      else if (kind !== HAN) {
        for (let next; end < length && ((next = classOf(codes[end])) === kind || next === MARK);) end++;
      }
      bounds[size++] = start;
      bounds[size++] = end;
      bounds[size++] = afterAddress > 0 && isAddress(text.slice(start, end)) ? 1 : 0;
    }
    start = end;
  }
  return size / 3;
}

const SHORT_TEXT = 1024;
const sharedCodes = new Uint16Array(SHORT_TEXT);
const sharedBounds = new Int32Array(3 * SHORT_TEXT);

export function tokenise(text: string): Token[] {
  const { length } = text;
  const codes = length <= SHORT_TEXT ? sharedCodes : new Uint16Array(length);
  const bounds = length <= SHORT_TEXT ? sharedBounds : new Int32Array(3 * length);
  for (let i = 0; i < length; i++) codes[i] = text.charCodeAt(i);
  const tokens: Token[] = [];
  for (let t = 0, count = findTokens(text, codes, length, bounds); t < count; t++) {
    tokens.push({ start: bounds[3 * t], end: bounds[3 * t + 1] });
  }
  return tokens;
}
