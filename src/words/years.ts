/** What counts as a year. The strings are sources for larger patterns. */

/** 1500 to 2099: a year in which a work may have been printed. */
export const YEAR = '(?:1[5-9]|20)\\d\\d';
/** 1900 to 2099, for places where the digits could as well be a page or part of an identifier. */
export const MODERN_YEAR = '(?:19|20)\\d\\d';
/** 1000 to 2099, for text that is known to be a date. */
export const ANY_YEAR = '(?:1\\d|20)\\d\\d';

/** A year that is not part of a longer number. */
export const HAS_YEAR = new RegExp(`(?<!\\d)${YEAR}(?!\\d)`);
export const YEARS = new RegExp(HAS_YEAR, 'g');

/** "2004", "2547", "平成12年" or "۱۳۸۵". */
export const YEAR_OF_ANY_CALENDAR = '\\d{4}|\\d年|[０-９٠-٩۰-۹०-९๐-๙]{4}';
