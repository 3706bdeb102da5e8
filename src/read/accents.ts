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
const ACCENT_AMONG_LETTERS = new RegExp(`(\\p{L}?)( ?)([${LOOSE}])( ?)(\\p{L}?)`, 'gu');
/** These two also serve as apostrophes and quotation marks: "O´Neil", "l´état", "Doe´s", "`A title'". */
const APOSTROPHE = /(?:^|\P{L})(?:[dlDLO]|qu)[´`]\p{L}|\p{Ll}[´`]\p{Lu}|\p{L}[´`]s(?!\p{L})|(?:^|[^\p{L}])`\p{L}/uy;
/** The letters that take these accents in Latin alphabets. Unicode has more, which are too rare to guess at. */
const USUAL_LETTERS: Record<string, RegExp> = {
  '¨': /[aeiouyı]/i,
  '´': /[aeiouyıcnszlr]/i,
  '`': /[aeiouı]/i,
  ˆ: /[aeiouıw]/i,
  '˜': /[aoneiuı]/i,
  '¸': /[cstklng]/i,
  '˙': /[zeIcg]/,
};

/**
 * Puts loose accents on their letters, in text whose geometry is not known. An accent comes before its letter; where
 * that cannot take it, it belongs to the letter before.
 */
export function mendAccents(text: string): string {
  if (!ANY_LOOSE.test(text)) return text;
  return text.replace(
    ACCENT_AMONG_LETTERS,
    (whole, before: string, lead: string, accent: string, trail: string, after: string, at: number) => {
      if (isApostrophe(text, at + before.length + lead.length)) return whole;
      const onto = (letter: string): string | undefined =>
        letter && USUAL_LETTERS[accent]?.test(letter) !== false ? withAccent(letter, accent) : undefined;
      const [first, second] = [onto(before), onto(after)];
      if (second && !(first && (accent === '¸' || (trail && !lead)) && !lead && !/c/i.test(after))) {
        return before + (/\p{Lu}/u.test(after) ? lead : '') + second;
      }
      return first ? first + trail + after : whole;
    },
  );
}

function isApostrophe(text: string, at: number): boolean {
  const around = text.slice(Math.max(0, at - 3), at + 3);
  return [0, 1, 2].some((from) => ((APOSTROPHE.lastIndex = from), APOSTROPHE.test(around)));
}
