/** Entries that refer to the one before: "———. 1994.", "Ders. (2001)", "Ibid., 45." */
import { appendNote, type CslItem, type CslName, withoutBlanks } from '../csl.js';
import { DITTO_DASH, IBID_ARTICLE, SAME_AUTHORS, SAME_WORK } from '../words/ibid.js';
import { anyOf, EDITOR_CUES, LETTERS } from './cues.js';
import { readPages } from './numbers.js';
import { has, type Segment } from './segments.js';

export interface Repeat {
  /** Whether the same people are meant, or the same work. */
  of: 'names' | 'work';
  /** Where the sign ends in the entry. */
  end: number;
  /** How many dashes stand for names, when they are apart as in "—, — & Doe". */
  dashes: number;
  asEditors: boolean;
}

/** A rule, but not the lone hyphen of "-Smith, J.", which is a bullet. */
const DASHES = new RegExp(`^(?![-–]\\s?\\p{Lu})${DITTO_DASH}`, 'u');
/** The break between two rules that each stand for one name: "—, — & Doe". */
const SEPARATE_RULES = new RegExp(
  `${DITTO_DASH}[.\\s]{0,2}(?:[,;/&]|and|und|et)[^${LETTERS}\\d]{0,3}(?:and\\s)?(?=${DITTO_DASH})`,
  'gi',
);
/** The rules, and the "and" that may lead on to more names. */
const ALL_DASHES = new RegExp(`^(?:${DITTO_DASH}|[.,;/&\\s]|(?:and|und|et)\\s){1,120}`);
const STARTS_WITH_SAME_NAMES = new RegExp(`^(?:${SAME_AUTHORS})`, 'i');
const IS_SAME_NAMES = new RegExp(
  `^[^${LETTERS}]{0,3}(?:(?:in|em|en):?\\s)?(?:${SAME_AUTHORS}|dies$|id$)(?:[^${LETTERS}]{1,3}${anyOf(EDITOR_CUES)})?[^${LETTERS}]{0,4}$`,
  'i',
);
const STARTS_WITH_SAME_WORK = new RegExp(`^(?:(?:vgl|cf|see|voir)\\.?\\s)?${SAME_WORK}`, 'i');
/** The sign with the cues that may stand around it. */
const SAME_CONTAINER = new RegExp(`^(?:in:? )?${SAME_WORK}(?:, (?:S|pp?))?$`, 'i');
const LONGEST_SIGN = 'In: ibidem., pp'.length;
/** The "45" of "Ibid., 45". */
const ONLY_PAGES = /^\d{1,4}(?:[-–]\d{1,4})?$/;
const ANY_SIGN = new RegExp(`^${DITTO_DASH}|${STARTS_WITH_SAME_NAMES.source}|${STARTS_WITH_SAME_WORK.source}`, 'i');
const EDITOR_CUE = new RegExp(`^[\\s,.(]{0,4}${anyOf(EDITOR_CUES)}(?:\\.|\\))`, 'i');

export function findRepeat(text: string): Repeat | undefined {
  return ANY_SIGN.test(text) ? readSign(text) : undefined;
}

function readSign(text: string): Repeat | undefined {
  const work = STARTS_WITH_SAME_WORK.exec(text);
  if (work) return { of: 'work', end: work[0].length, dashes: 0, asEditors: false };
  const sign = (DASHES.test(text) ? ALL_DASHES : STARTS_WITH_SAME_NAMES).exec(text)?.[0];
  if (!sign) return undefined;
  const dashes = DASHES.test(sign) ? (sign.match(SEPARATE_RULES)?.length ?? 0) + 1 : 0;
  return {
    of: 'names',
    end: sign.length,
    dashes,
    asEditors: EDITOR_CUE.test(text.slice(sign.length, sign.length + 20)),
  };
}

/** The parser may take all of "ibid. 78, 1396" for a note, and the entry would then get the last one's volume and page. */
export function mendIbidArticle(segments: Segment[], text: string): void {
  const match = has(segments, 'note') && !has(segments, 'volume') && IBID_ARTICLE.exec(text);
  if (!match) return;
  const [whole, volume, pages] = match;
  const [start, end] = [match.index + 'ibid. '.length, match.index + whole.length];
  const index = segments.findIndex((one) => one.field === 'note' && one.start <= start && one.end === end);
  if (index < 0 || segments[index].start < match.index) return;
  const numbers: Segment[] = [
    { field: 'volume', start, end: start + volume.length },
    { field: 'pages', start: end - pages.length, end },
  ];
  // At the entry's start, the sign is no part of any segment.
  const hasSign = segments[index].start === match.index;
  if (hasSign) numbers.unshift({ field: 'journal', start: match.index, end: match.index + 'ibid'.length });
  segments.splice(index, 1, ...numbers);
}

/** "In: Ders. (Hg.)": the book is by the chapter's own authors. */
export function meansSameNames(text: string): boolean {
  return text.length < 30 && IS_SAME_NAMES.test(text);
}

/** Fills `item` from the entry before it. `hasMoreNames` says that names follow the sign, as in "——— and J. Doe". */
export function inherit(item: CslItem, repeat: Repeat, previous: CslItem, hasMoreNames: boolean): void {
  const isSameWork =
    !item.title && (repeat.of === 'work' || (repeat.dashes === 0 && !item['container-title'] && !item.issued));
  if (isSameWork) return inheritWork(item, previous);
  const earlier = previous.author ?? previous.editor;
  if (!earlier) return;
  const count = repeat.dashes > 1 || (hasMoreNames && repeat.dashes === 1) ? repeat.dashes : earlier.length;
  const role = repeat.asEditors || (hasMoreNames && !item.author) ? 'editor' : 'author';
  const names: CslName[] = earlier.slice(0, count).map((name) => ({ ...name }));
  const own = item[role] ?? [];
  item[role] = hasMoreNames ? [...names, ...own] : names;
  if (!hasMoreNames) for (const name of own) appendNote(item, printedName(name));
}

function printedName({ literal, given, family, 'non-dropping-particle': particle, suffix }: CslName): string {
  return literal ?? [given, particle, family, suffix].filter(Boolean).join(' ');
}

function inheritWork(item: CslItem, previous: CslItem): void {
  if (!item.page && item.note && ONLY_PAGES.test(item.note)) {
    item.page = readPages(item.note);
    delete item.note;
  }
  // "Ibid. 76, 1267 (2004)" is another article in that journal, and has neither its title nor its DOI.
  const { type, author, volume, 'container-title': journal } = previous;
  const isOtherArticle = type === 'article-journal' && item.volume !== undefined && item.volume !== volume;
  const shared = isOtherArticle ? { author, 'container-title': journal } : { ...previous, note: undefined };
  Object.assign(item, withoutBlanks({ ...structuredClone(shared), ...item, type }));
}

/** "J. Doe, ibid. 49, 14251 (1994)" is in the journal or book of the entry before. */
export function inheritContainer(item: CslItem, previous: CslItem): void {
  const sign = item['container-title'] ?? item.note;
  if (sign !== undefined && sign.length <= LONGEST_SIGN && SAME_CONTAINER.test(sign)) takeContainer(item, previous);
}

function takeContainer(item: CslItem, previous: CslItem): void {
  const container = previous['container-title'] ?? previous.title;
  if (!container) return;
  if (!item['container-title']) delete item.note;
  item['container-title'] = container;
  item.type = previous.type === 'book' ? 'chapter' : previous.type;
}
