/** The words by which an entry points to the one before. They are sources for patterns with the `i` flag. */
import { YEAR } from './years.js';

const WORD_END = '(?![a-zà-ɏа-џ])';

/** "Ibid.", "Ebd." or "Там же": the same work. */
export const SAME_WORK = `(?:(?:ib[ií]d(?:em)?|ebda?|ebenda|ivi|там же|tamże)${WORD_END}\\.?|ib\\.|同上|同前|上掲書|위의 책)`;
/** "Idem" or "Ders.": the same authors. */
export const SAME_AUTHORS = `(?:(?:ders|dies|id|ead|eid|iid)\\.|(?:idem|eadem|derselbe|dieselben?|ders|он же|она же|его же|同著者)${WORD_END}\\.?)`;
/** One character of the rule that is printed for the same authors: "———. 1994." */
export const DITTO_DASH = '[-‐‒–—―−─━⸺⸻_\xad]';

export const STARTS_WITH_IBID = new RegExp(`^(?:${SAME_WORK}|${SAME_AUTHORS})`, 'i');
/** "ibid. 78, 1396 (1997)": another article in the same journal, by its volume and page. */
export const IBID_ARTICLE = new RegExp(
  `\\bibid\\. (\\d{1,4}), ([a-z]?\\d{1,7}(?:[-–]\\d{1,7})?)(?= \\(${YEAR}\\))`,
  'i',
);
