/** Measures how unlike real writing a decoded word is. A wrong code page gives "Dvoøák", "MЭller" or "Ð˜Ð²". */

/** The letters beyond ASCII of each language. A word keeps to one row. */
const ALPHABETS = [
  'äöüßé',
  'àâæçéèêëîïôœùûü',
  'áéíñóúüªº',
  'áâãàçéêíóôõúüªº',
  'àèéìíòóùúïç',
  'åæøéäöü',
  'áðéíóúýþæö',
  'äöõüšž',
  'áčďéěíňóřšťúůýžäľĺôŕ',
  'ąćęłńóśźż',
  'áéíóöőúüű',
  'čćđšž',
  'ăâîşţ',
  'çğıİöşüâî',
  'ąčęėįšųūž',
  'āčēģīķļņšūž',
];
/** Their letters are few and rare enough that a wrong code page is the likelier cause. */
const RARE_LATIN = /[ðþÐÞŕĺŔĹľÿ]/;
const VOWEL = /[aeiouyæøœı]/;
const ASCII_LETTER = /[A-Za-z]/;
const SMALL_ASCII_LETTER = /[a-z]/;
const LETTER = /\p{L}/u;
const SMALL = /\p{Ll}/u;
const CAPITAL = /\p{Lu}/u;
const LATIN = /\p{sc=Latin}/u;
const IDEOGRAPH = /\p{sc=Han}/u;
const SYLLABLE = /[ぁ-ヿ가-힣]/;
const HALF_WIDTH_KANA = /[\uff61-\uff9f]/;
const RARE_CYRILLIC = /[ђѓљњћќџѕјўґ]/i;
const GARBAGE = /[\ufffd\x80-\x9f\p{Co}\p{Cn}\u2500-\u259f]/u;
const JOINER = /[’‘´–—\xa0\xad·\u3000-\u301f\uff01-\uff5e]/;
const COMMON_PUNCTUATION = /[“”„«»…•§°©®№×€£¿¡]/;
/** Those of "10×", "±2" and "1½". */
const NUMBER_SIGN = /[×÷±²³¼½¾µ‰]/;
const DIGIT = /\d/;
const LATIN_WORD = /\p{sc=Latin}+/gu;
const NON_ASCII = /[^\0-\x7f]/;

/** Zero for a word that could be real. `isCommon` tells the ideographs that the code page ranks as frequent. */
export function oddity(word: string, isCommon: (ideograph: string) => boolean): number {
  let sum = 0;
  for (let i = 0; i < word.length; i++) {
    if (word.charCodeAt(i) > 127) sum += characterOddity(word[i - 1] ?? ' ', word[i], word[i + 1] ?? ' ', isCommon);
  }
  for (const [letters] of word.matchAll(LATIN_WORD)) if (mixesAlphabets(letters)) sum += 3;
  return sum;
}

function characterOddity(before: string, char: string, after: string, isCommon: (char: string) => boolean): number {
  if (GARBAGE.test(char)) return 8;
  if (JOINER.test(char)) return 0;
  if (NUMBER_SIGN.test(char) && DIGIT.test(before + after)) return 0;
  if (HALF_WIDTH_KANA.test(char)) return 2;
  if (!LETTER.test(char)) {
    const isInsideWord = LETTER.test(before) && LETTER.test(after) && !IDEOGRAPH.test(before) && !SYLLABLE.test(before);
    return (COMMON_PUNCTUATION.test(char) ? 0 : 2) + (isInsideWord ? 3 : 0);
  }
  if (IDEOGRAPH.test(char) || SYLLABLE.test(char)) {
    const touchesLatin = SMALL_ASCII_LETTER.test(before) || SMALL_ASCII_LETTER.test(after);
    return (SYLLABLE.test(char) || isCommon(char) ? 0 : 3) + (touchesLatin ? 3 : 0);
  }
  const breaksCase =
    (CAPITAL.test(char) && (SMALL.test(before) || (CAPITAL.test(before) && SMALL.test(after)))) ||
    (SMALL.test(char) && CAPITAL.test(after));
  return (
    (breaksCase ? 3 : 0) + (LATIN.test(char) ? latinOddity(before, char, after) : otherOddity(before, char, after))
  );
}

function latinOddity(before: string, char: string, after: string): number {
  if (!LETTER.test(before) && !LETTER.test(after)) return 'àéèÉÁÅÖØÀ'.includes(char) ? 0 : 1;
  const isCrowded = NON_ASCII.test(before) && NON_ASCII.test(after);
  const vowels = [before, char, after].filter((letter) => VOWEL.test(letter.normalize('NFD').toLowerCase())).length;
  const isHardToSay = LETTER.test(before) && LETTER.test(after) && vowels % 3 === 0;
  return (isCrowded ? 2 : 0) + (isHardToSay ? 1 : 0) + (RARE_LATIN.test(char) ? 1 : 0);
}

function otherOddity(before: string, char: string, after: string): number {
  if (ASCII_LETTER.test(before) || ASCII_LETTER.test(after)) return 5;
  if (!LETTER.test(before) && !LETTER.test(after)) return 0.5;
  return RARE_CYRILLIC.test(char) ? 1 : CAPITAL.test(char) && CAPITAL.test(before) ? 0.25 : 0;
}

function mixesAlphabets(word: string): boolean {
  const letters = [...word].filter((letter) => NON_ASCII.test(letter));
  return !ALPHABETS.some((row) =>
    letters.every((letter) => row.includes(letter) || row.includes(letter.toLowerCase())),
  );
}
