import type { CslName } from '../csl.js';

/** "RB", "R" or "J-P". */
const BARE_INITIALS = /^\p{Lu}(?:[-‐]?\p{Lu}){0,3}$/u;
/** Where the surname is in capitals too, "ANA" and "LI" may be names, but "RB" and "J-P" are not. */
const SURE_INITIALS = /^(?:[B-DF-HJ-NP-TV-XZ]+|\p{Lu}(?:[-‐]\p{Lu})*)$/u;
/** The dot within "R.B." or "Th.W.". */
const INNER_DOT = /\.(?=\p{Lu})/gu;

/**
 * Writes "RB" and "R.B." as "R. B.". BibTeX and reference managers part given names at spaces, so a style that
 * abbreviates them would drop the second initial.
 */
export function withSpacedInitials(name: CslName): CslName {
  if (!name.given) return name;
  const capitalsStandOut = /\p{Ll}/u.test(name.family ?? '');
  const words = name.given.split(' ').map((word) => {
    const isInitials = BARE_INITIALS.test(word) && (capitalsStandOut || SURE_INITIALS.test(word));
    return isInitials ? word.replace(/\p{Lu}/gu, '$&.') : word;
  });
  return { ...name, given: words.join(' ').replace(INNER_DOT, '. ') };
}
