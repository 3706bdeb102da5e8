/** Cuts a list of names into words, and classes what stands between them. */
import { cached } from '../../bounded-cache.js';
import { anyOf, EDITOR_CUES, LETTERS, TRANSLATOR_CUES } from '../cues.js';

export const GAPS = [
  'glued',
  'space',
  'dot',
  'comma',
  'semicolon',
  'and',
  'commaAnd',
  'hyphen',
  'open',
  'close',
  'other',
  'end',
  'etAl',
] as const;
export type Gap = (typeof GAPS)[number];

export interface Word {
  text: string;
  start: number;
  end: number;
  /** What stands before it. */
  gap: Gap;
  /** A dot follows it, as after an initial. */
  hasDot: boolean;
  /** The "Jr." or "3rd" that follows it. */
  suffix: string | undefined;
}

export interface NameWords {
  words: Word[];
  /** What follows the last word. */
  ending: Gap;
}

/** A run of letters and digits, with the hyphens and apostrophes inside it and the accents that PDFs leave apart. */
const WORD = /[\p{L}\p{M}\p{N}]+(?:[-‐‑'’ʼ`´¨ˇ˜\xad]{1,2}[\p{L}\p{M}\p{N}]+){0,8}/gu;
/** Where markup has glued two parts: "Smith|JA", "JA|Smith", "John|Smith". */
const GLUE = /(?<=\p{Ll})(?<!^(?:Ma?c|D[aeiu]|L[aeo]|Fitz|Van))(?=[A-ZÁÉ])|(?<=^\p{Lu}{2,3})(?=\p{Lu}\p{Ll}{2})/u;
const ET_AL =
  'et\\.?\\s?al(?:ii|ia|\\b)|e\\.\\s?a\\.|u\\.\\s?a\\b|(?:and|&) (?:\\d{1,4} )?(?:others|colleagues|co-?workers|al\\b)|und andere|et coll\\b|(?:y|e) (?:cols?|otros|outros|altri)\\b|m\\.\\s?fl\\b|i in\\.|a kol\\b|ve diğ(?:erleri)?|и др(?:угие)?|та ін(?:ші)?';
const ROLE = anyOf([...EDITOR_CUES, ...TRANSLATOR_CUES]);
/** Roles that nobody has for a name. The others, such as "Ed" and "Red", count in small letters or brackets only. */
const PLAIN_ROLE = '(?:Eds|Hrsg|Hgg?|Editors?|Orgs|Coords?|Edited by|Translated by|Transl|Под ред)';
const ASIDE_IN_ANY_CASE = new RegExp(
  `(?<![${LETTERS}.])(?:${ET_AL})(?![${LETTERS}])\\.?|(?<=\\.)et al\\b|[([]\\s?${ROLE}\\.?\\s?(?:[)\\]]|$)`,
  'gi',
);
const ASIDE = new RegExp(
  `(?<![\\p{L}'’‐-]|\\p{Ll}{2}\\.)(?:${ROLE}(?: (?:by|von|par|por|di|de)\\b)?|${PLAIN_ROLE}|^In:|^[Ii]n(?= (?:\\p{Lu}\\.[ -]?){1,3}\\p{Lu}\\p{L})|^[Bb]y)(?![\\p{L}'’‐-])`,
  'gu',
);
/** In capitals these are the initials of "Silva U.A." and "Costa E.A.". */
const INITIALS = /^[UEM]\.?\s?[AF]/;
/** In "Doe and Al-Farsi" or "Doe & Al Roe" a name begins. */
const NAME_WITH_AL = /^(?:[Aa]nd|AND|&|et) (?:[Aa][Ll][-‐]\p{L}|A[Ll] \p{Lu})/u;
const ET_AL_AT_END = new RegExp(`(?:(?<![${LETTERS}])(${ET_AL}|[他외]|ほか)|等)[.,\\])]{0,3}$`, 'i');
const ET_AL_AT_START = new RegExp(`^[.,;，、\\s[(]{0,4}(${ET_AL}|[等他외]|ほか)(?![${LETTERS}\u3040-\ud7af-])`, 'i');
const CONJUNCTIONS = new Set('and And AND und UND et y e u и i och og en ve with mit avec amp'.split(' '));
const SUFFIXES = new Set(['Jr', 'jr', 'Sr', 'Jnr', 'Snr', 'jun', 'III', '2nd', '3rd', '3d', '4th']);

/** "J" or "Müller": no suffix, conjunction or glued pair. */
const PLAIN_WORD = /^[A-ZÀ-Þ](?:[a-zß-ÿ]{3,})?$/;

/** Whether "et al." or its like ends a list of names, or starts the text `after` it. */
export function endsInEtAl(names: string, after: string): boolean {
  const match = ET_AL_AT_END.exec(names.slice(-24)) ?? ET_AL_AT_START.exec(after);
  return match !== null && !INITIALS.test(match[1] ?? '');
}

export function readWords(printed: string): NameWords {
  const list: NameWords = { words: [], ending: 'end' };
  const text =
    printed.search(ASIDE_IN_ANY_CASE) >= 0 || printed.search(ASIDE) >= 0 ? withoutAsides(printed, list) : printed;
  const { words } = list;
  let between = '';
  let position = 0;
  WORD.lastIndex = 0;
  for (let match; (match = WORD.exec(text));) {
    const word = match[0];
    const start = match.index;
    between += text.slice(position, start);
    position = start + word.length;
    const hasDot = text.startsWith('.', position);
    const isPlain = PLAIN_WORD.test(word);
    if (!isPlain && words.length > 0 && SUFFIXES.has(word)) {
      if (hasDot) position++;
      words[words.length - 1].suffix = text.slice(start, position);
      between += ' ';
    } else if (!isPlain && CONJUNCTIONS.has(word) && !isSmallInitial(word, text, position)) {
      between += '&';
    } else {
      const gap = words.length > 0 ? gapOf(between) : 'end';
      words.push({ text: word, start, end: position, gap, hasDot, suffix: undefined });
      if (!isPlain && word.length > 2 && GLUE.test(word)) unglueLast(words);
      between = '';
    }
  }
  return list;
}

/** Blanks "et al." and roles, so that the other words keep their offsets. */
function withoutAsides(printed: string, list: NameWords): string {
  return printed
    .replace(ASIDE_IN_ANY_CASE, (aside, at: number) => {
      if (INITIALS.test(aside) || NAME_WITH_AL.test(printed.slice(at, at + 8))) return aside;
      if (!'(['.includes(aside[0])) list.ending = 'etAl';
      return ','.padEnd(aside.length);
    })
    .replace(ASIDE, (aside) => ' '.repeat(aside.length));
}

/** The "i." of "Kim, Y.-i." is no conjunction; German "u." is. */
function isSmallInitial(word: string, text: string, end: number): boolean {
  return word.length === 1 && !word.startsWith('u') && !text.startsWith(' ', end);
}

function unglueLast(words: Word[]): void {
  const [whole] = words.splice(-1);
  let { start, gap } = whole;
  for (const text of whole.text.split(GLUE)) {
    const end = start + text.length;
    words.push({ text, start, end, gap, hasDot: whole.hasDot && end === whole.end, suffix: undefined });
    start = end;
    gap = 'glued';
  }
}

const gapOf = cached(500, (between): Gap => {
  if (/[&＆]/.test(between)) return /[,;]/.test(between) ? 'commaAnd' : 'and';
  if (/[;/|·•；、…]|\.\s?\.\s?\./.test(between)) return 'semicolon';
  if (/[,，]/.test(between)) return 'comma';
  if (/[([]/.test(between)) return 'open';
  if (/[)\]]/.test(between)) return 'close';
  if (/^\.?\s?[-‐‑–]$|^\.?[-‐‑–'’]\s$/.test(between)) return 'hyphen';
  if (/[^\s.]/.test(between)) return 'other';
  return between.includes('.') ? 'dot' : 'space';
});
