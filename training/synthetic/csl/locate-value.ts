/** Start and end, within the text that was searched. */
export type Range = [number, number];

export interface PrintedName {
  family?: string;
  given?: string;
  suffix?: string;
  literal?: string;
}

const LETTER_OR_DIGIT = /[\p{L}\p{M}\p{N}]/u;
const LETTERS_AND_DIGITS = /[\p{L}\p{M}\p{N}]/gu;

/** Styles change case, quotes, dashes and full stops; what they leave is compared. */
function skeleton(text: string): { letters: string; offsets: number[] } {
  const matches = [...text.matchAll(LETTERS_AND_DIGITS)];
  return { letters: matches.map(([letter]) => letter.toLowerCase()[0]).join(''), offsets: matches.map((m) => m.index) };
}

/** Where `value` is printed, with any punctuation of its own at either end, as in "¿Why?" and "J. Biol.". */
export function locateValue(text: string, value: string): Range | undefined {
  const [printed, wanted] = [skeleton(text), skeleton(value)];
  const at = printed.letters.lastIndexOf(wanted.letters);
  if (at < 0 || wanted.letters === '') return undefined;
  let start = printed.offsets[at];
  let end = printed.offsets[at + wanted.letters.length - 1] + 1;
  const isOwnSign = (sign: string | undefined, own: string): boolean =>
    sign !== undefined && (sign === own || (own !== '.' && !LETTER_OR_DIGIT.test(sign) && !' .,;:'.includes(sign)));
  for (let i = wanted.offsets[0] - 1; i >= 0 && isOwnSign(text[start - 1], value[i]); i--) start--;
  for (let i = (wanted.offsets.at(-1) ?? 0) + 1; i < value.length && isOwnSign(text[end], value[i]); i++) end++;
  return [start, end];
}

/** "J.", "JA" and the "P" of "J.-P" */
const INITIALS = /(?<!\p{L})(?:\p{Lu}\.|\p{Lu}{1,4}(?!\p{L}))/gu;

/** The "Jane" of "Jane A." */
const WHOLE_GIVEN_NAME = /[^ .]{2,}|\p{Lo}/gu;

/** From the first to the last part of any name, so that "In", "edited by" and "(Eds.)" stay outside. */
export function locateNames(text: string, names: readonly PrintedName[], etAl: readonly string[]): Range | undefined {
  const lowerCase = text.toLowerCase();
  if (lowerCase.length !== text.length) return undefined;
  const find = (part: string | undefined): Range[] => {
    const wanted = part?.toLowerCase().replaceAll("'", '’');
    if (!wanted || !lowerCase.includes(wanted)) return [];
    return [lowerCase.indexOf(wanted), lowerCase.lastIndexOf(wanted)]
      .map((at): Range => [at, at + wanted.length])
      .filter(([start, end]) => !/\p{Ll}/u.test(text.charAt(start - 1) + text.charAt(end)));
  };
  if (find(names[0].family ?? names[0].literal).length === 0) return undefined;

  const ranges = [
    ...names.flatMap(({ family, given, suffix, literal }) => [
      family,
      literal,
      suffix?.replace('.', ''),
      suffix,
      ...(given?.match(WHOLE_GIVEN_NAME) ?? []),
    ]),
    ...etAl,
  ].flatMap(find);
  const givenNames = names.map(({ given }) => given ?? '').join('');
  for (const { 0: initials, index } of text.matchAll(INITIALS)) {
    if (givenNames.includes(initials[0])) ranges.push([index, index + initials.length]);
  }
  const start = Math.min(...ranges.map(([from]) => from));
  const end = Math.max(...ranges.map(([, to]) => to));
  const endsInsideBrackets = text[end] === ')' && /\([^()]*$/.test(text.slice(start, end));
  return [start, endsInsideBrackets ? end + 1 : end];
}

/** A number, with the unit that East Asian dates give it, or a word. */
const DATE_TOKEN = /\d+(?:(?<!\d{4})[年月日]|年(?=\d))?|\p{L}+/gu;

/** From the first to the last number or month, so that "Published" and brackets stay outside. */
export function locateDate(text: string, monthNames: readonly string[]): Range | undefined {
  const isMonth = (word: string): boolean => monthNames.some((name) => word.toLowerCase().startsWith(name));
  const parts = [...text.matchAll(DATE_TOKEN)].filter(([token]) => /^\d/.test(token) || isMonth(token));
  const last = parts.at(-1);
  return last && [parts[0].index, last.index + last[0].length];
}
