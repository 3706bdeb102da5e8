const PAIRS = ['()', '[]', '{}', '<>', '“”', '„“', '„”', '‘’', '‚‘', '«»', '»«', '‹›', '""', "''", '``', "`'"];
const CJK_PAIRS = ['（）', '「」', '『』', '《》', '〈〉', '【】', '｢｣', '**', '__'];
const CLOSERS_OF = new Map<string, string>();
const OPENERS_OF = new Map<string, string>();
for (const [opener, closer] of [...PAIRS, ...CJK_PAIRS]) {
  CLOSERS_OF.set(opener, (CLOSERS_OF.get(opener) ?? '') + closer);
  OPENERS_OF.set(closer, (OPENERS_OF.get(closer) ?? '') + opener);
}

const SEPARATORS = ' \t\n\r\xa0\u202f\u3000.,;:/|=-‐–—―·•，。．、；：';
/** "’98" and "students’": these may stand alone. */
const APOSTROPHES = "'’";
const MAX_LAYERS = 6;
const ODD_SPACE = /[^\S ]| {2}|[\xad\u200b]/;

/** A letter or digit at each end, as nearly every value has. */
const PLAIN_ENDS = /^[A-Za-z\d](?:.*[A-Za-z\d])?$/s;

/** Takes the separators, enclosing quotes and unmatched brackets off both ends of a value. */
export function trimPunctuation(value: string): string {
  return PLAIN_ENDS.test(value) ? value : withoutLayers(value);
}

function withoutLayers(value: string): string {
  let text = value;
  for (let layer = 0; layer < MAX_LAYERS; layer++) {
    text = trimSeparators(text);
    const inner = PLAIN_ENDS.test(text) ? text : withoutOuterMark(text);
    if (inner === text) break;
    text = inner;
  }
  return text;
}

export function isSingleSpaced(text: string): boolean {
  return !ODD_SPACE.test(text);
}

export function singleSpaced(text: string): string {
  return text.replace(/[\xad\u200b\ufeff]/g, '').replace(/\s+/g, ' ');
}

function trimSeparators(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && SEPARATORS.includes(text[start])) start++;
  while (end > start && SEPARATORS.includes(text[end - 1])) end--;
  return text.slice(start, end);
}

function withoutOuterMark(text: string): string {
  const first = text.slice(0, 1);
  const last = text.slice(-1);
  const closers = CLOSERS_OF.get(first);
  const openers = OPENERS_OF.get(last);
  if (closers) {
    const close = indexOfAny(text, closers, 1);
    if (close < 0) return /^['‘]\d/.test(text) ? text : text.slice(1);
    if (closers.includes(last) && !closesEarly(text, close)) return text.slice(1, -1);
  } else if (OPENERS_OF.has(first) && !APOSTROPHES.includes(first)) return text.slice(1);
  if (!openers) return CLOSERS_OF.has(last) ? text.slice(0, -1) : text;
  const isMatched = indexOfAny(text.slice(0, -1), openers, 0) >= 0;
  return isMatched || (APOSTROPHES.includes(last) && text[text.length - 2] === 's') ? text : text.slice(0, -1);
}

/** In `(a) and (b)` the outer marks are not a pair; in `"a "b" c"` and `'It's'` they are. */
function closesEarly(text: string, close: number): boolean {
  if (close === text.length - 1) return false;
  const nestedOpener = text.indexOf(text[0], 1);
  if (nestedOpener >= 0 && nestedOpener < close) return false;
  return !/[\p{L}\p{N}]/u.test(text[close + 1]);
}

function indexOfAny(text: string, chars: string, from: number): number {
  for (let i = from; i < text.length; i++) if (chars.includes(text[i])) return i;
  return -1;
}
