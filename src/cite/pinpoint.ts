/** The parts of a citation that are the citing author's, not the work's: the cited place, and a short name for later. */
import type { Span } from '../reference.js';
import { wordsOf } from '../words/notes.js';
import { YEAR } from '../words/years.js';
import { anyOf, CAPITAL, LETTER } from './patterns.js';

/** A part of a citation's text, with the punctuation that leads to it. */
export interface Part {
  start: number;
  end: number;
  value: string;
}

const UNIT = `(?:${anyOf([...wordsOf('locator'), 'págs?'])}(?:\\. ?| )|[§¶]{1,2} ?)`;
/** "12", "12a", "2.1.11", "4(2)(b)", "4:210", "88n3", "[56]" or "xiv" */
const NUMBER = `(?:\\[\\d{1,4}\\]|\\d{1,5}(?:[.:n]\\d{1,4}){0,3}(?:[a-e](?!${LETTER}))?(?:\\(\\w{1,4}\\)){0,4}|[ivxl]{1,7}(?!${LETTER}))`;
const FOLLOWING = `(?:,? ?(?:(?:et|e|y|and) )?${anyOf([...wordsOf('following'), 's'])}(?!${LETTER})\\.?)?`;
const RANGE = `${NUMBER}(?: ?[-‐‑–—]{1,2} ?${NUMBER})?${FOLLOWING}`;
const IN_NOTE = `(?:,? \\(?${anyOf(wordsOf('note'))}\\.? ?\\d{1,3}\\)?)?`;
const PLACES = `${RANGE}(?:(?:, ?| (?:and|&|et|und|u\\.|e|y) | )${UNIT}${RANGE}|(?:, ?| (?:and|&|et|und|u\\.|e|y) )${RANGE}){0,9}${IN_NOTE}`;
/** The words that set a cited place apart from the work's own pages. */
const HERE = '(?:at|esp\\.?|especially|here|hier|dort|bes\\.|ici|notamment|spéc\\.|qui|in part\\.)';
/** What may follow the cited place: a year in brackets, an address, or the end. */
const THEN = `(?=[\\s.,;)]{0,4}$| \\([^()]{0,40}${YEAR}\\)|,? <?(?:https?:|doi|online|accessed|URL))`;

/** ", at 215", " at para 56", ", hier S. 7" or, after the work's own pages, " (p. 116)". */
const ANNOUNCED = new RegExp(
  `,? ${HERE} (?<a>${UNIT}?${PLACES})${THEN}|(?<=\\d) \\((?<b>(?:${HERE} )?${UNIT}${PLACES})\\)(?=[\\s.,;]{0,3}$)`,
  'i',
);
/** ", s 12(3)", ", para 4" or " [56]": a place that is no page. A code's "§ 2110" names the work, and has no comma. */
const DIVISION = new RegExp(
  `(?:,? (?=(?:paras?|ss?|cls?|arts?|Rn|Rdnr|ch|chap)\\.? )|, (?=[§¶])|(?<=[\\d)]) (?=\\[\\d{1,3}\\]))(?<a>${UNIT}?${PLACES})(?=[\\s.,;]{0,3}$)`,
);
/** "), 45–47" after an imprint, ") 421" after a court, or ", S. 77 f.". */
const TRAILING = new RegExp(`(?:(?<=\\))[,:]? |[,.] (?=${UNIT}))(?<a>${UNIT}?${PLACES})${THEN}`, 'i');
/** The 1210 of "98 Yale L.J. 1201, 1210 (2015)". */
const AFTER_FIRST_PAGE = new RegExp(
  `(?<=\\b\\d{1,4} ${CAPITAL}[^,;()]{1,60} \\d{1,5}), (?<a>${PLACES})(?= \\([^()]{0,40}${YEAR}\\))`,
);
const AFTER_OWN_PAGES = new RegExp(
  `^\\d+(?:[-‐‑–—]\\d+)?(?<lead>, (?<a>${PLACES})${THEN}| \\((?<b>\\d{1,4}${FOLLOWING})\\)\\.?$)`,
);
const BEFORE_PAGES = new RegExp(`[,.:]? ?(?<unit>${UNIT})?$`, 'i');
const IS_YEAR = new RegExp(`^${YEAR}$`);
/** "p. 12" is "12", but "s 12" is a section. */
const PAGE_CUE = /^(?:[Pp]p?\.?|[Pp][aá]g(?:es?|g|s)?\.?|S\.|Seite|str\.|[сС]\.) ?(?=[\d[ivxlIVXL])/u;
/** Longer citations are searched at their end alone. */
const LONGEST_TAIL = 400;

function partOf(pattern: RegExp, text: string): Part | undefined {
  const from = Math.max(0, text.length - LONGEST_TAIL);
  const match = pattern.exec(text.slice(from));
  const value = match?.groups?.a ?? match?.groups?.b;
  if (!match || value === undefined) return undefined;
  return { start: from + match.index, end: from + match.index + match[0].length, value: value.replace(PAGE_CUE, '') };
}

/**
 * The cited place of a full citation. `spans` are the parser's view of it. The pages of a whole book are always a
 * cited place. Those of an article are its own if they are a range, or follow its journal as a first page does.
 */
export function pinpointOfFull(text: string, spans: readonly Span[]): Part | undefined {
  const stated = partOf(ANNOUNCED, text) ?? partOf(DIVISION, text) ?? partOf(AFTER_FIRST_PAGE, text);
  if (stated) return stated;
  const trailing = partOf(TRAILING, text);
  const isBefore = ({ start }: Span): boolean => start < (trailing?.start ?? Infinity);
  const isPart = spans.some((span) => (span.label === 'journal' || span.label === 'container') && isBefore(span));
  const pages = spans.find(({ label }) => label === 'pages');
  if (!isPart) return trailing ?? (pages && pagesAsPart(text, pages));

  const second = pages && AFTER_OWN_PAGES.exec(text.slice(pages.start, pages.start + LONGEST_TAIL));
  const value = second?.groups?.a ?? second?.groups?.b;
  if (pages && second?.groups && value && !IS_YEAR.test(value)) {
    const end = pages.start + second[0].length;
    return { start: end - second.groups.lead.length, end, value };
  }
  if (!trailing) return undefined;
  const followsOwnPages = pages !== undefined && pages.end <= trailing.start;
  return followsOwnPages || /^\d+(?: ?f\.?|n\d+)?$/.test(trailing.value) ? trailing : undefined;
}

function pagesAsPart(text: string, { start, end }: Span): Part {
  const lead = BEFORE_PAGES.exec(text.slice(Math.max(0, start - 12), start))?.[0] ?? '';
  return { start: start - lead.length, end, value: text.slice(start, end).replace(PAGE_CUE, '') };
}

/** In a short citation, all numbers at the end are a cited place, but for a year and the number of a note. */
const SHORT_PLACE = new RegExp(
  `(?<!(?<!${LETTER})${anyOf(wordsOf('note'))}\\.?)(?:[,:] ?| |(?<=[,.][”"’']) )(?:${HERE} )?(?!${YEAR}[a-z]?(?:[,:)]|\\.?$))(?<a>${UNIT}?${PLACES})(?=[\\s.,;)]{0,4}$)`,
  'i',
);

export function pinpointOfShort(text: string): Part | undefined {
  return partOf(ANNOUNCED, text) ?? partOf(SHORT_PLACE, text);
}

const HEREAFTER = `(?:${LETTER}{1,6}[ ’'-]){0,3}${anyOf([...wordsOf('alias'), 'künftig', 'après', 'désormais'])}(?: (?:cited|referred to|abbreviated|zitiert|zit\\.|cité))?(?: as| als)?[,:]? `;
/** "(hereafter SL)", "[hereinafter Salt Ledgers]", or a name alone in square brackets or in quotes, at the end. */
const ALIAS = new RegExp(
  `,? [[(]${HEREAFTER}(?<a>[^()[\\]]{1,80})[\\])]|[,;] ${HEREAFTER}(?<b>[^()[\\].;]{1,60})(?=\\.?$)`,
  'i',
);
const BARE_ALIAS = / \[(?<a>[“"]?\p{Lu}[^[\]]{0,50})\](?=\.?$)| \([‘“'"](?<b>\p{Lu}[^()]{0,30})[’”'"]\)(?=\.?$)/u;

export function aliasOf(text: string): Part | undefined {
  return partOf(ALIAS, text) ?? partOf(BARE_ALIAS, text);
}
