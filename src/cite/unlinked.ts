/** Finds the citations in running text that no link marks: "[3–7]", a raised number, or "Doe and Roe (1998)". */
import type { CslItem } from '../csl.js';
import { textOf, type Document } from '../document/document.js';
import { lengthOf, type Range } from '../document/range.js';
import { foldWord } from '../label/words.js';
import { YEAR } from '../words/years.js';

/** A place in the text, and the index of what it cites. */
export interface Call extends Range {
  index: number;
}

const IN_BRACKETS = /\[([^[\]\n]{1,80})\]/g;
const IN_PARENTHESES = /(?<=[\p{L}.] )\((\d[\d,; –-]{0,40})\)/gu;
const RANGE = /^(\d{1,4}) ?[–—−-] ?(\d{1,4})$/;
/** The "p. 12" of "[3, p. 12]". */
const CITED_PLACE = /^(?:pp?|[Ss]|с|[Cc]h|[Ss]ec)\.? ?\d|^\p{L}{4,} \d/u;
/** A raised number after a unit or a digit is an exponent. */
const BEFORE_RAISED = /(?:\p{L}{3}|[.,;:!?)”’"»\p{sc=Han}]) ?$/u;
const WIDEST_RANGE = 50;
/** Brackets and raised numbers have other uses. They are citations where they cover this share of the list. */
const LEAST_COVERED = 0.3;

const bare = (marker: string): string => marker.replace(/^[[(]|[\]).:]{1,2}$/g, '').trim();

/** Nothing if any part of it is no marker, as in the interval "[0, 1]". */
function citedBy(text: string, indexes: ReadonlyMap<string, number>): number[] {
  const whole = indexes.get(text);
  if (whole !== undefined) return whole < 0 ? [] : [whole];
  const parts = text.split(/[,;，] ?/).filter((part, i) => part !== '' && (i === 0 || !CITED_PLACE.test(part)));
  const markers = parts.flatMap((part) => {
    const [, from, to] = (RANGE.exec(part.trim()) ?? []).map(Number);
    return to > from && to - from <= WIDEST_RANGE
      ? Array.from({ length: to - from + 1 }, (_, i) => String(from + i))
      : part.trim();
  });
  const cited = markers.map((marker) => indexes.get(marker) ?? -1);
  return cited.includes(-1) ? [] : cited;
}

/** `markers` are those of a list's entries or of notes. `isText` says whether a place is in the running text. */
export function callsByMarker(
  document: Document,
  markers: readonly string[],
  isText: (place: Range) => boolean,
  mayBeRaised = true,
): Call[] {
  const indexes = new Map<string, number>();
  markers.map(bare).forEach((marker, i) => marker !== '' && indexes.set(marker, indexes.has(marker) ? -1 : i));
  if (indexes.size === 0) return [];
  const matches = (pattern: RegExp): (Range & { text: string })[] =>
    [...document.text.matchAll(pattern)].map(({ 0: whole, 1: text, index }) => ({
      start: index,
      end: index + whole.length,
      text,
    }));
  const raised = (mayBeRaised ? document.groups : [])
    .filter((group) => group.role === 'superscript' && lengthOf(group) < WIDEST_RANGE)
    .filter(({ start }) => BEFORE_RAISED.test(document.text.slice(Math.max(0, start - 4), start)))
    .map((group) => ({ start: group.start, end: group.end, text: bare(textOf(document, group)) }));
  // A document cites in one way: the one that covers most of its list.
  const [best] = [matches(IN_BRACKETS), raised, matches(IN_PARENTHESES)]
    .map((places) =>
      places
        .filter(isText)
        .flatMap(({ start, end, text }) => citedBy(text, indexes).map((index) => ({ start, end, index }))),
    )
    .map((calls) => ({ calls, covered: new Set(calls.map(({ index }) => index)).size }))
    .sort((a, b) => b.covered - a.covered);
  return best.covered >= LEAST_COVERED * indexes.size ? best.calls : [];
}

interface Dated {
  index: number;
  /** The last word of each family name, folded. */
  names: string[];
  /** The "a" of "1998a". */
  letter: string;
}

const YEARS = new RegExp(`(?<![\\p{L}\\d./–-])(${YEAR})([a-z](?:, ?[a-z]){0,5}(?!\\p{L}))?(?![\\p{L}\\d])`, 'gu');
const WORDS = /\p{L}[\p{L}\p{M}]*/gu;
const REACH = 90;
/** What may stand among the names of a citation, or between them and its year. */
const AMONG_NAMES = new Set('and und et al y e u a s van von de der den la le du di da colleagues others'.split(' '));
const FOR_MANY = new Set(['al', 'a', 'colleagues', 'others']);
/** What stands between the years of "Doe 1998, 12; 2001". */
const NEXT_YEAR = /^(?:[,:] ?(?:pp?\. ?)?\d{1,3}(?:[–-]\d{1,3})?)?(?:[,;]| and) $/;
const MOST_NAMESAKES = 50;

const lastWordOf = (name: string): string => foldWord(name.match(WORDS)?.at(-1) ?? '');

/** The names that lead up to a year, nearest first, and whether "et al." is among them. */
function namesBefore(text: string): { names: string[]; areMany: boolean } {
  const words = [
    ...(text
      .split(/[;\d\n]/)
      .at(-1)
      ?.match(WORDS) ?? []),
  ].reverse();
  const end = words.findIndex((word) => /^\p{Ll}/u.test(word) && !AMONG_NAMES.has(word));
  const near = end < 0 ? words : words.slice(0, end);
  return {
    names: near.filter((word) => !AMONG_NAMES.has(word)).map(foldWord),
    areMany: near.some((word) => FOR_MANY.has(word)),
  };
}

/** The one work whose authors fit best: all of them are named, or "et al." stands for the rest. */
function workNamed(works: readonly Dated[], { names, areMany }: ReturnType<typeof namesBefore>): Dated | undefined {
  const fits = works.map((work) => {
    const named = work.names.filter((name) => names.includes(name)).length;
    const isWhole = areMany ? work.names.length > named : work.names.length === named;
    return work.names.includes(names[0]) ? 2 * named + (isWhole ? 3 : 0) : 0;
  });
  const best = Math.max(0, ...fits);
  return best > 0 && fits.indexOf(best) === fits.lastIndexOf(best) ? works[fits.indexOf(best)] : undefined;
}

export function callsByNameAndYear(
  document: Document,
  references: readonly { text: string; csl: CslItem }[],
  isText: (place: Range) => boolean,
): Call[] {
  const byKey = new Map<string, Dated[]>();
  references.forEach(({ text, csl }, index) => {
    const year = csl.issued?.['date-parts']?.[0]?.[0];
    const names = (csl.author ?? csl.editor ?? [])
      .slice(0, 8)
      .map(({ family, literal }) => lastWordOf(family ?? literal ?? ''));
    if (year === undefined || names.length === 0) return;
    const after = text.indexOf(String(year)) + 4;
    const works = byKey.get(`${names[0]} ${year}`) ?? [];
    if (works.length < MOST_NAMESAKES)
      works.push({ index, names, letter: /^[a-z](?![a-z])/.exec(text.slice(after, after + 2))?.[0] ?? '' });
    byKey.set(`${names[0]} ${year}`, works);
  });
  if (byKey.size === 0) return [];

  const calls: Call[] = [];
  let last: { end: number; lead: ReturnType<typeof namesBefore> } | undefined;
  for (const { 0: whole, 1: year, 2: letters = '', index: start } of document.text.matchAll(YEARS)) {
    const end = start + whole.length;
    if (!isText({ start, end })) continue;
    const goesOn = last && start - last.end < REACH && NEXT_YEAR.test(document.text.slice(last.end, start));
    const lead = goesOn && last ? last.lead : namesBefore(document.text.slice(Math.max(0, start - REACH), start));
    last = { end, lead };
    const works = [...new Set(lead.names)].flatMap((name) => byKey.get(`${name} ${year}`) ?? []);
    for (const letter of letters.split(/, ?/)) {
      const lettered = works.filter((work) => work.letter === letter);
      const work = workNamed(lettered.length > 0 ? lettered : works, lead);
      if (work) calls.push({ start, end, index: work.index });
    }
  }
  return calls;
}
