/**
 * Rules that relabel what only the whole entry shows. Each one helps on three corpora or more: see
 * `bench/ablation/mends.ts`. Other faults are for the training data to mend.
 */
import { all, before, has, type Segment, valueOf } from './segments.js';

/** Changes an entry's segments in place. */
type Mend = (segments: Segment[], text: string) => void;

/** "In: " or "// " before the book that holds a chapter. */
const AFTER_IN = /(?:(?<![a-zà-ÿа-я])(?:in|em|en|dans|w|в)|\/\/)[\s:.'‘"“«(]{0,4}$/i;
const STARTS_WITH_IN = /^(?:in|em|dans)\s?:|^in (?:the )?proc/i;
/** The "2S-19S" of "12S-19S". A small "f" or "s" means the following page. */
const PAGE_LETTERS = /^\d[A-Z](?:[-–]\d{1,5}[A-Z]?)?(?![\p{L}\d])/u;
const AFTER_PAGES_CUE = /\bpp\. ?$/i;
const AFTER_VOLUME_CUE = /\bvol\. ?$/i;
/** "; ", "; (b) " or ". (b) " */
const NEXT_WORK = /;\s?(?:\(?[a-z]\)\s?)?$|(?<=\.) \(?[b-z]\)\s?$/;

/** Spans that hold two fields: the span's label, a pattern with a group for each field, and the two fields. */
const PAIRS: readonly (readonly [Segment['field'], RegExp, Segment['field'], Segment['field']])[] = [
  // "(3):740–754" or "5, e3520"
  ['issue', /^(\(?[\d–-]{1,7}\)?)(?::\s?|, (?=e))([A-Za-z]?\d[\w–-]{0,20})$/, 'issue', 'pages'],
  // The "4;71" of "2022 Mar 4;71(9)"
  ['volume', /^(\d{1,4});\s?(\d{1,4})$/, 'date', 'volume'],
  // "6, 307-313" after a volume
  ['pages', /^(\d{1,2})[,:] ?(\d{1,5} ?[-–] ?\d{1,5})$/, 'issue', 'pages'],
  // "14e1002276"
  ['pages', /^(\d{1,3})(e\d{4,8})$/, 'volume', 'pages'],
  // "652.40581676": a PubMed number with no space before it.
  ['pages', /^(e?[\d–-]{1,15})\.(\d{8})$/, 'pages', 'identifier'],
  // "2018, 2018": some journals number their volumes by the year.
  ['date', /^(\d{4})(?:[,;] ?| )(\1)$/, 'date', 'volume'],
];
/** A sign of any pattern in `PAIRS`, which a plain number, range or date lacks. */
const ANY_PAIR = /[:;,]|\de\d|\.\d{8}|\d \d{4}$/;

function pairedFields(segments: Segment[], text: string): void {
  for (let i = segments.length - 1; i >= 0; i--) {
    const { field, start, end } = segments[i];
    const isNumber = field === 'issue' || field === 'volume' || field === 'pages' || field === 'date';
    if (isNumber && end - start > 3 && ANY_PAIR.test(text.slice(start, end))) splitPair(segments, i, text);
  }
}

function splitPair(segments: Segment[], i: number, text: string): void {
  const { field, start, end } = segments[i];
  for (const [label, pattern, first, second] of PAIRS) {
    const match = label === field && has(segments, 'journal') && pattern.exec(text.slice(start, end));
    if (!match) continue;
    const added = first === label ? second : first;
    const fits = added === 'date' ? segments[i - 1]?.field === 'date' || match[1].length === 4 : !has(segments, added);
    if (!fits) continue;
    segments[i] = { field: first, start, end: start + match[1].length };
    segments.splice(i + 1, 0, { field: second, start: end - match[2].length, end });
    return;
  }
}

/** A book or page that is cited as a whole has a title, and no container. */
function titleForWholeWork(segments: Segment[], text: string): void {
  if (has(segments, 'title')) return;
  const [container, other] = all(segments, 'container');
  if (!container || AFTER_IN.test(before(container, text)) || STARTS_WITH_IN.test(valueOf(container, text))) return;
  const isLocated = has(segments, 'pages') && !has(segments, 'publisher') && !has(segments, 'place');
  const isChapter = has(segments, 'author') && all(segments, 'editor').some(({ start }) => start < container.start);
  if (other || has(segments, 'journal') || !(isLocated || isChapter)) container.field = 'title';
}

/** "Some Agency (2017). The title": of two titles around the date, the first names the author. */
function authorBeforeDate(segments: Segment[]): void {
  const isFramed = segments[0]?.field === 'title' && segments[1]?.field === 'date' && segments[2]?.field === 'title';
  if (isFramed && !has(segments, 'author')) segments[0].field = 'author';
}

function lettersOfPages(segments: Segment[], text: string): void {
  const index = segments.findIndex(({ field }) => field === 'pages');
  if (index < 0 || segments.at(index + 1)?.field !== 'unlabelled') return;
  const pages = segments[index];
  const letters = PAGE_LETTERS.exec(text.slice(pages.end - 1, pages.end + 10));
  if (!letters) return;
  pages.end += letters[0].length - 1;
  for (const later of segments.slice(index + 1)) later.start = Math.min(later.end, Math.max(later.start, pages.end));
}

/** "LNCS 4969, pp. 11–33": of two volumes or page ranges, the one with a cue is the work's. */
function cuedNumberFirst(segments: Segment[], text: string): void {
  for (let i = 1; i < segments.length; i++) {
    const { field } = segments[i];
    const cue = field === 'pages' ? AFTER_PAGES_CUE : field === 'volume' ? AFTER_VOLUME_CUE : undefined;
    const first = cue && segments.find((segment) => segment.field === field);
    if (!first || first === segments[i]) continue;
    if (cue.test(before(segments[i], text)) && !cue.test(before(first, text))) first.field = 'note';
  }
}

export const MENDS: Mend[] = [cuedNumberFirst, lettersOfPages, authorBeforeDate, titleForWholeWork, pairedFields];

/** An entry with more segments than this is no reference, and mending it would take quadratic time. */
const MOST_SEGMENTS = 100;

export function mendSegments(segments: Segment[], text: string): void {
  if (segments.length <= MOST_SEGMENTS) for (const mend of MENDS) mend(segments, text);
}

/**
 * Where a second work starts in "A. Doe, Tides 4, 12 (1997); B. Roe, Salt 9, 3 (1998)", or the text's length.
 * An entry gives one record, and the second work's fields must not fill the first one's gaps.
 */
export function endOfFirstWork(segments: readonly Segment[], text: string): number {
  let journals = 0;
  for (let i = 0; i < segments.length; i++) if (segments[i].field === 'journal') journals++;
  return journals < 2 || segments.length < 6 ? text.length : startOfSecondWork(segments, text);
}

function startOfSecondWork(segments: readonly Segment[], text: string): number {
  const seen = new Set<Segment['field']>();
  const lastJournal = segments.findLastIndex((segment) => segment.field === 'journal');
  const next = segments.find((segment, i) => {
    const isWhole = seen.has('journal') && (seen.has('volume') || seen.has('pages'));
    seen.add(segment.field);
    const opens = segment.field === 'author' || segment.field === 'journal';
    return isWhole && opens && i <= lastJournal && NEXT_WORK.test(before(segment, text));
  });
  return next ? next.start - (NEXT_WORK.exec(before(next, text))?.[0].length ?? 0) : text.length;
}
