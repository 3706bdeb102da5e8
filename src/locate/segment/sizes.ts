/** The few sizes that all of the locator's rules and features go by. Lengths are in characters. */

/** "[1234]." with its space. */
export const NUMBER_LENGTH = 10;
/** A key, a tab or a heading such as "References" is shorter than this, and nearly every entry is longer. */
export const LABEL_LENGTH = 30;
/** A name, or "Smith, Jones and Brown (2004)". */
export const PHRASE_LENGTH = 40;
/** A heading, or a row of links. */
export const LINE_LENGTH = 70;
/** A paragraph of running text, or a long entry. */
export const PARAGRAPH_LENGTH = 300;
/** The most that a list's item holds, with its hidden abstract and its links. */
export const MAX_ITEM_LENGTH = 8000;
/** How many groups up from an entry its item and its list are looked for. */
export const MAX_DEPTH = 8;
/** A larger number at the start of a line is a year. */
export const MAX_NUMBER = 1500;
/** What occurs this often is a habit of the page. */
export const MIN_REPEATS = 3;
/** Fewer entries say nothing of their list's habits. */
export const MIN_LIST = 4;
/** The share that counts as most. */
export const MOST = 0.65;
