/** Strings made comparable, and the measures of likeness between them. */

/** Accents, but not the marks that are vowels in Indic scripts or voice Japanese kana. */
const ACCENT = /[\u0300-\u036f]/g;
/** Anything but ASCII, dashes and quotation marks. */
const NOT_PLAIN = /[^ -~\u2012-\u2015\u2018-\u201f]/;
/** Letters that have no decomposition, as they are typed without them. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = { ß: 'ss', ø: 'o', ł: 'l', đ: 'd', ı: 'i', æ: 'ae', œ: 'oe' };
const SPECIAL_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');
const UNSPACED = '\\p{Script=Han}\\p{Script=Hiragana}\\p{Script=Katakana}';
/** A run of digits or of letters. In scripts without spaces, each character. */
const WORD = new RegExp(`\\d+|[${UNSPACED}]|(?:(?![${UNSPACED}])[\\p{L}\\p{M}])+`, 'gu');
const ASCII_WORD = /\d+|[a-z]+/g;
const BETWEEN_ASCII_WORDS = /[^\da-z]+/g;

/** The words of a text, in lower case and without accents. */
export function wordsOf(text = ''): string[] {
  if (!NOT_PLAIN.test(text)) return text.toLowerCase().match(ASCII_WORD) ?? [];
  const plain = text
    .normalize('NFKD')
    .replace(ACCENT, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(SPECIAL_LETTER, (letter) => PLAIN_LETTERS[letter]);
  return plain.match(NOT_PLAIN.test(plain) ? WORD : ASCII_WORD) ?? [];
}

/** The words of a text as `wordsOf` gives them, and where each starts. */
export function placedWords(text: string): { words: string[]; starts: number[] } {
  const isAscii = !NOT_PLAIN.test(text);
  const subject = isAscii ? text.toLowerCase() : text;
  const printed = subject.match(isAscii ? ASCII_WORD : WORD) ?? [];
  let end = 0;
  const starts = printed.map((word) => (end = subject.indexOf(word, end) + word.length) - word.length);
  return {
    words: isAscii ? printed : printed.map((word) => (NOT_PLAIN.test(word) ? squashed(word) : word.toLowerCase())),
    starts,
  };
}

/** Letters and digits alone, so that lost spaces and stray hyphens make no difference. */
export function squashed(text = ''): string {
  return NOT_PLAIN.test(text) ? wordsOf(text).join('') : text.toLowerCase().replace(BETWEEN_ASCII_WORDS, '');
}

const GRAM = 3;
const TABLE_BITS = 15;
const table = new Int32Array(1 << TABLE_BITS);
let stamp = 0;
/** The text whose trigrams have the current stamp. Several parts are sought in one text in a row. */
let stamped = '';

/** Stamps the slots of a text's trigrams, or else counts those that are stamped. */
function visitGrams(text: string, isStamping: boolean): number {
  let first = text.charCodeAt(0);
  let second = text.charCodeAt(1);
  let shared = 0;
  for (let i = GRAM - 1; i < text.length; i++) {
    const third = text.charCodeAt(i);
    const slot = Math.imul((first << 14) ^ (second << 7) ^ third, 0x9e3779b1) >>> (32 - TABLE_BITS);
    if (isStamping) table[slot] = stamp;
    else if (table[slot] === stamp) shared++;
    first = second;
    second = third;
  }
  return shared;
}

/** The share of `part`'s trigrams that `whole` has, from 0 to 1. It takes linear time and no memory. */
export function coverage(part: string, whole: string): number {
  if (whole.includes(part)) return 1;
  if (part.length < GRAM) return 0;
  if (whole !== stamped || stamp === 0) {
    stamp = (stamp + 1) | 0;
    stamped = whole;
    if (whole.length >= GRAM) visitGrams(whole, true);
  }
  return visitGrams(part, false) / (part.length - GRAM + 1);
}

/** How much of each text the other has, at least. */
export function likeness(a: string, b: string): number {
  return Math.min(coverage(a, b), coverage(b, a));
}

/** Whether a list of words, joined by spaces, has this one. */
export function hasWord(words: string, word: string): boolean {
  for (let at = word ? words.indexOf(word) : -1; at >= 0; at = words.indexOf(word, at + 1)) {
    const end = at + word.length;
    if ((at === 0 || words[at - 1] === ' ') && (end === words.length || words[end] === ' ')) return true;
  }
  return false;
}

/** Whether `text` has `word`, perhaps with one letter added, lost, changed, or swapped with the next. */
export function hasNearly(text: string, word: string): boolean {
  if (text.includes(word)) return true;
  if (word.length < 5) return false;
  // One of the word's two ends is whole, and shows where to look.
  const end = (word.length - 1) >> 1;
  const [head, tail] = [word.slice(0, end), word.slice(-end)];
  for (let at = text.indexOf(head); at >= 0; at = text.indexOf(head, at + 1)) {
    if (startsNearly(text, at, word)) return true;
  }
  for (let at = text.indexOf(tail); at >= 0; at = text.indexOf(tail, at + 1)) {
    const start = at + end - word.length;
    if ([start - 1, start, start + 1].some((from) => from >= 0 && startsNearly(text, from, word))) return true;
  }
  return false;
}

function startsNearly(text: string, start: number, word: string): boolean {
  let same = 0;
  while (same < word.length && text[start + same] === word[same]) same++;
  const at = start + same;
  const rest = word.slice(same + 1);
  const isSwap = text[at] === word[same + 1] && text[at + 1] === word[same] && text.startsWith(rest.slice(1), at + 2);
  return (
    isSwap || text.startsWith(rest, at + 1) || text.startsWith(rest, at) || text.startsWith(word.slice(same), at + 1)
  );
}

const MINOR_WORDS = new Set('a an and de der des du et for fur in la of on the und'.split(' '));

/** The words of a journal's or publisher's name that its abbreviation keeps. */
export function majorWords(name?: string): string[] {
  return wordsOf(name).filter((word) => !MINOR_WORDS.has(word));
}

/** "natl" for "national". */
function abbreviates(short: string, long: string): boolean {
  if (short[0] !== long[0]) return false;
  let found = 0;
  for (let i = 0; i < long.length && found < short.length; i++) if (long[i] === short[found]) found++;
  return found === short.length;
}

/** From 0 to 1: how well two names agree word by word, if words may be abbreviated and "jacm" is "j a c m". */
export function nameLikeness(a: readonly string[], b: readonly string[]): number {
  const [few, many] = a.length <= b.length ? [a, b] : [b, a];
  if (few.length === 0) return 0;
  const initials = many.map((word) => word[0]).join('');
  if (few.join('') === many.join('') || (initials.length > 1 && few.join('') === initials)) return 1;
  let matched = 0;
  let next = 0;
  for (const word of few) {
    const at = many.findIndex((other, i) => i >= next && (abbreviates(word, other) || abbreviates(other, word)));
    const isAcronym = at < 0 && word.length > 2 && initials.includes(word);
    matched += isAcronym ? (1 + word.length) / 2 : Number(at >= 0);
    if (at >= 0) next = at + 1;
  }
  return Math.min(1, (2 * matched) / (few.length + many.length));
}

const DIGITS = /[1-9]\d*|0(?!\d)/;
const ROMAN = /^[IVXLC]{1,9}$/;
const ROMAN_VALUES: Readonly<Record<string, number>> = { I: 1, V: 5, X: 10, L: 50, C: 100 };

/** The first number in "S012" or "XIV", as "12" or "14". */
export function digitsOf(text = ''): string {
  if (!ROMAN.test(text)) return DIGITS.exec(text)?.[0] ?? '';
  const values = [...text].map((letter) => ROMAN_VALUES[letter]);
  return String(values.reduce((sum, value, i) => sum + (value < values[i + 1] ? -value : value), 0));
}
