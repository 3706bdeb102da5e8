import type { Word } from './vocabulary.js';

export type PoolName =
  Word | 'title' | 'bookTitle' | 'webTitle' | 'journal' | 'shortJournal' | 'family' | 'given' | 'doi' | 'url';

/** Markup, TeX, a URL, a private or control character, or a word broken at the end of a line ("Ag- reement"). */
const DEBRIS = /[<>{}\\$|_^*\p{C}\ufffd\ufb00-\ufb06]|https?:|www\.|&#?\w{1,8};|\p{Ll}- (?!und|and|oder)\p{Ll}|\s\s/u;
/** Another field left in the value: "…, pp. 3", "… (Hrsg.)", "…, 2nd ed", "…[J]". */
const OTHER_FIELD =
  /\b(?:pp?|S|vol|Bd|Nr|no)\. ?\d|\b(?:Hrsg|Hg|[Ee]ds?|dir|Aufl|edn)\b[.)]|\b(?:In|in):|\bedition\b|\[[A-Z/]{1,5}\]|\bdoi\b|\bpresented at\b|\b(?:Working|Discussion) Paper|\bthesis\b|\. \d{4}$/i;
const STARTS_WELL = /^[\p{L}\p{N}“"‘'«¿《「]/u;
const ENDS_WELL = /[\p{L}\p{N}?!？.)）”"’'»》」]$/u;
const PAIRS = ['()', '[]', '“”', '«»', '（）', '《》', '「」'];

const TITLE = /^(?=.*\p{L}{2}).{4,220}$/u;
const PLAIN_NAME = /^[\p{Lu}\p{Lo}][\p{L}\p{M} .,&'’/+·・-]{1,70}$/u;
const JOURNAL = /^[\p{Lu}\p{Lo}][\p{L}\p{M} .,:&'’/（）-]{1,80}$/u;

const SHAPES: Readonly<Record<PoolName, RegExp>> = {
  title: TITLE,
  bookTitle: TITLE,
  webTitle: TITLE,
  meeting: /^(?!(?:The )?(?:In|Journal|Bulletin|Annals)\b).{4,220}$/u,
  journal: JOURNAL,
  shortJournal: /^\p{Lu}[\p{L} .&-]{1,45}$/u,
  series: JOURNAL,
  newspaper: PLAIN_NAME,
  site: PLAIN_NAME,
  organisation: /^[\p{Lu}\p{Lo}][\p{L} ,&'’()-]{2,80}$/u,
  university: PLAIN_NAME,
  publisher: PLAIN_NAME,
  place: /^(?!.*(?:Univ|Press|Verlag|Institut|Edit|Online|Virtual))[\p{Lu}\p{Lo}][\p{L} .,&'’/-]{1,32}$/u,
  family:
    /^(?!V[oa]n$|De$)(?:[\p{sc=Han}\p{sc=Hangul}]{1,3}|(?:\p{Ll}{2,3} ){0,2}\p{Lu}[\p{L}'’-]{0,20}\p{Ll}(?: \p{Lu}\p{Ll}{1,15})?)$/u,
  given:
    /^(?:[\p{sc=Han}\p{sc=Hangul}]{1,2}|[\p{sc=Hira}\p{sc=Kana}]{2,4}|\p{Lu}\p{Ll}{1,12}(?:[ -]\p{Lu}\p{Ll}{1,12})?(?: \p{Lu}\.){0,2})$/u,
  doi: /^10\.\d{4,5}\/\S{2,70}[^\s.]$/,
  url: /^https?:\/\/(?!(?:dx\.)?doi\.org)[!-~]{5,130}[\w/]$/,
};

/** Only these may end in the full stop of an abbreviation. */
const KEEPS_STOP: ReadonlySet<PoolName> = new Set(['shortJournal', 'given']);
/** The end of "Wiley, Inc." and of "Frankfurt a.M." */
const ABBREVIATION_AT_END = /(?:[ .]\p{L}|\b(?:Inc|Co|Ltd|Mass)|^Мн?|^Л|^СПб)\.$/u;

function isBalanced(text: string): boolean {
  const count = (character: string): number => text.split(character).length - 1;
  return count('"') % 2 === 0 && PAIRS.every(([opening, closing]) => count(opening) === count(closing));
}

/** The value without outer punctuation, or nothing if it could teach a wrong label. */
export function tidyValue(pool: PoolName, raw: string): string | undefined {
  if (pool === 'doi' || pool === 'url') return SHAPES[pool].test(raw) ? raw : undefined;
  const trimmed = raw.trim().replace(/[,;:。]$/, '');
  const value = KEEPS_STOP.has(pool) || ABBREVIATION_AT_END.test(trimmed) ? trimmed : trimmed.replace(/\.$/, '');
  if (!SHAPES[pool].test(value)) return undefined;
  if (pool === 'family' || pool === 'given') return value;
  const isQuoted = /^[“"‘'«《「]/.test(value) && /[”"’'»》」]$/.test(value);
  const isClean = !isQuoted && !DEBRIS.test(value) && !OTHER_FIELD.test(value) && isBalanced(value);
  return isClean && STARTS_WELL.test(value) && ENDS_WELL.test(value) ? value : undefined;
}
