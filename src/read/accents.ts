/** TeX draws an accent as a character of its own, so the text of its PDFs has "M¨uller" and "Fran¸cois". */

const LOOSE = '¨´`ˆ˜ˇ˘˙˚˝¯¸˛';
const COMBINING = '\u0308\u0301\u0300\u0302\u0303\u030c\u0306\u0307\u030a\u030b\u0304\u0327\u0328';
const DOTLESS: Record<string, string> = { ı: 'i', ȷ: 'j' };

/** The letter with a loose or a combining accent, if Unicode has one character for the two. */
export function withAccent(letter: string, accent: string): string | undefined {
  const joined = ((DOTLESS[letter] ?? letter) + (COMBINING[LOOSE.indexOf(accent)] ?? accent)).normalize('NFC');
  return joined.length === 1 ? joined : undefined;
}

export function isAccent(character: string): boolean {
  return LOOSE.includes(character) || COMBINING.includes(character);
}

const ANY_LOOSE = new RegExp(`[${LOOSE}]`);
const EVERY_LOOSE = new RegExp(`(\\p{L}?)( ?)([${LOOSE}])( ?)(?=(\\p{L}?))`, 'gu');
/** The letters that take each accent in Latin alphabets. Unicode has more, which are too rare to guess at. */
const USUAL_LETTERS: Partial<Record<string, RegExp>> = {
  '¨': /[aeiouı]/i,
  '´': /[aeiouyıcnsz]/i,
  '`': /[aeiouı]/i,
  ˆ: /[aeiouı]/i,
  '˜': /[aon]/i,
  '¸': /[cst]/i,
  '˙': /[zeI]/,
};
/** Two accents also serve as apostrophes and quotation marks: "O´Neil", "l´état", "Doe´s", "`A title'", "`code`". */
const BEFORE_APOSTROPHE = /(?<!\p{L})(?:[dl]|qu)$/u;
const AFTER_APOSTROPHE = /^(?:\p{Lu}\p{Ll}|s(?!\p{L}))/u;
const ADDRESS = /\/|www\./;

function isPunctuation(accent: string, before: string, after: string): boolean {
  if (ADDRESS.test(before.slice(before.lastIndexOf(' ') + 1))) return true;
  if (accent !== '´' && accent !== '`') return false;
  if (!/\p{L}$/u.test(before)) return accent === '`';
  const isElision = BEFORE_APOSTROPHE.test(before) || (/(?<!\p{L})[DL]$/u.test(before) && /^\p{Lu}/u.test(after));
  return isElision || AFTER_APOSTROPHE.test(after) || !/^\p{L}/u.test(after);
}

/**
 * Puts loose accents on their letters, in text whose geometry is not known. TeX draws an accent before its letter.
 * Where that letter cannot take it, it belongs to the one before.
 */
export function mendAccents(text: string): string {
  if (!ANY_LOOSE.test(text)) return text;
  let mended = '';
  let done = 0;
  for (const { 0: whole, 1: before, 2: lead, 3: accent, 4: trail, 5: after, index } of text.matchAll(EVERY_LOOSE)) {
    const at = index + before.length + lead.length;
    if (isPunctuation(accent, text.slice(Math.max(0, at - 40), at), text.slice(at + 1, at + 4))) continue;
    const onto = (letter: string): string | undefined =>
      letter && USUAL_LETTERS[accent]?.test(letter) !== false ? withAccent(letter, accent) : undefined;
    const [first, second] = [index < done ? undefined : onto(before), onto(after)];
    if (second && !(first && trail)) {
      const startsWord = /\p{Lu}/u.test(after) && !/\p{Lu}/u.test(before);
      mended += text.slice(done, at - (startsWord || !before ? 0 : lead.length)) + second;
      done = index + whole.length + after.length;
    } else if (first) {
      mended += text.slice(done, index) + first;
      done = at + 1 + (/\p{Ll}/u.test(after) ? trail.length : 0);
    }
  }
  return mended + text.slice(done);
}
