/** Runs of words that are written as a person's name is. */
import { cached } from '../../bounded-cache.js';
import type { Document } from '../../document/document.js';
import { startingIn, type Range } from '../../document/range.js';
import { WordClass } from '../../label/codes.js';
import { CHINESE_NAME } from '../../record/names/cjk.js';
import {
  AND,
  DEGREES,
  HONORIFICS,
  NAME_PARTICLES,
  OTHER_ROLES,
  PUBLISHED,
  UPDATED,
  WRITTEN_BY,
} from '../../words/bylines.js';
import { CUE_BITS, shippedWordOf, type Word } from '../header/words.js';

export interface Person extends Range {
  text: string;
  /** Without particles. */
  words: Word[];
  isInverted: boolean;
  isCjk: boolean;
}

/** A line without its footnote signs, and the offsets at which its elements start or end. */
export interface NameLine {
  text: string;
  edges: ReadonlySet<number>;
}

interface Token extends Range {
  text: string;
  kind: 'name' | 'initial' | 'particle' | 'cjk' | 'other';
}

const MOST_WORDS = 5;
const WORD = /\p{Lu}\.|\p{L}(?:[\p{L}\p{M}'’-]|\d(?=\p{Lu})){0,40}/gu;
const CJK_NAME = /^[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}]{1,5}$/u;
const KOREAN_NAME = /^[김이박최정강조윤장임한오서신권황안송][가-힣]{2}$/;
/** Too long for a particle. Most words are such, and need no closer look. */
const LOWER_CASE_WORD = /^[a-z].{5}/;
const PARTICLE = new RegExp(`^(?:${NAME_PARTICLES})$`);
const NO_NAME = new RegExp(
  `^(?:${WRITTEN_BY}|${OTHER_ROLES}|${HONORIFICS}|${PUBLISHED}|${UPDATED}|${DEGREES}|and|the|on|at|in|of|for)$`,
  'iu',
);
/** What may stand between two authors: "Ann Lee, PhD (Oslo)1 and Dr. Bo Ek". */
const BETWEEN = new RegExp(
  `^(?:[\\s\\d,;，；、&*†‡§·.]|[(（][^()（）]{1,80}[)）]|\\b(?:${DEGREES}|${AND}|${HONORIFICS}|Jr)\\b){0,40}$`,
  'i',
);
const ORGANISATION = CUE_BITS.institution | CUE_BITS.unit | CUE_BITS.venue;
const STREET = / (?:street|avenue|road|boulevard|building|square)$/i;

const kindOf = cached(5000, (word): Token['kind'] => {
  if (PARTICLE.test(word)) return 'particle';
  if (/^\p{Lu}\.?$/u.test(word)) return 'initial';
  if (NO_NAME.test(word)) return 'other';
  if (/\d/.test(word)) return 'other';
  if (CJK_NAME.test(word)) return 'cjk';
  return /^(?:\p{Lu}|[\p{sc=Arabic}\p{sc=Hebrew}])/u.test(word) ? 'name' : 'other';
});

export function nameLine(document: Document, range: Range): NameLine {
  let text = document.text.slice(range.start, range.end);
  const edges = new Set<number>();
  for (const group of startingIn(document.groups, range)) {
    const [start, end] = [group.start - range.start, Math.min(group.end, range.end) - range.start];
    edges.add(start).add(end);
    if (group.role === 'superscript') text = text.slice(0, start) + ','.repeat(end - start) + text.slice(end);
  }
  return { text, edges };
}

function tokensOf({ text, edges }: NameLine): Token[] {
  const tokens: Token[] = [];
  WORD.lastIndex = 0;
  for (let match; (match = WORD.exec(text));) {
    const start = match.index;
    // A style sheet may part two elements that have no space between them. A first letter in its own is a drop capital.
    let end = Math.min(start + 2, WORD.lastIndex);
    while (end < WORD.lastIndex && !edges.has(end)) end++;
    const word = text.slice(start, (WORD.lastIndex = end));
    const kind = LOWER_CASE_WORD.test(word) ? 'other' : kindOf(word);
    const isDate = kind === 'name' && /^\.? \d/.test(text.slice(end, end + 3)) && shippedWordOf(word).isMonth;
    tokens.push({ text: word, start, end, kind: isDate ? 'other' : kind });
  }
  return tokens;
}

/** Every name in a line. They overlap where an element starts within a run of capitalised words. */
export function findPeople(line: NameLine): Person[] {
  const tokens = tokensOf(line);
  const gapAfter = (i: number): string | undefined =>
    tokens[i + 1] && line.text.slice(tokens[i].end, tokens[i + 1].start);
  const isEdgeAfter = (i: number): boolean => line.edges.has(tokens[i].end) || line.edges.has(tokens[i + 1].start);
  const goesOn = (i: number, gaps = ['', ' ']): boolean =>
    gaps.includes(gapAfter(i) ?? '\n') && !['other', 'cjk'].includes(tokens[i + 1].kind);

  const people: Person[] = [];
  for (let first = 0; first < tokens.length; first++) {
    const { kind, text } = tokens[first];
    if (kind === 'other' || kind === 'particle') continue;
    const follows = first > 0 && ['name', 'initial'].includes(tokens[first - 1].kind) && goesOn(first - 1);
    if (follows && !isEdgeAfter(first - 1)) continue;
    let last = first;
    const isInverted = kind === 'name' && goesOn(first, [', ']);
    if (kind === 'cjk') {
      // A Japanese name may have a space in it.
      if (
        text.length <= 2 &&
        gapAfter(first) === ' ' &&
        tokens[first + 1].kind === 'cjk' &&
        tokens[first + 1].text.length <= 3
      )
        last++;
    } else {
      if (isInverted) last++;
      while (goesOn(last) && !(last > first && tokens[last].kind === 'name' && isEdgeAfter(last))) last++;
      while (tokens[last].kind === 'particle') last--;
    }
    const words = tokens.slice(first, last + 1).filter((token) => token.kind !== 'particle');
    const [start, end] = [tokens[first].start, tokens[last].end];
    if (words.length > MOST_WORDS || end - start < 2 || words.every((token) => token.kind === 'initial')) continue;
    people.push({
      start,
      end,
      text: line.text.slice(start, end),
      words: words.map((token) => shippedWordOf(token.text)),
      isInverted,
      isCjk: kind === 'cjk',
    });
  }
  return people;
}

/** What the word lists say of a name. */
export function nameEvidence({ words, isInverted, isCjk, text }: Person): Record<string, boolean> {
  const [given, family] = isInverted ? [words.at(1), words[0]] : [words[0], words[words.length - 1]];
  const isCommon = ({ classes, kind }: Word): boolean =>
    kind !== 'initial' && (classes & (WordClass.commonWord | WordClass.givenName)) === WordClass.commonWord;
  const isAlphabetic = !isCjk && words.length > 1;
  return {
    oneWord: !isCjk && words.length === 1,
    manyWords: words.length > 3,
    inverted: isInverted,
    cjk: isCjk,
    cjkSurname: isCjk && (CHINESE_NAME.test(text) || KOREAN_NAME.test(text)),
    givenName: isAlphabetic && given !== undefined && (given.classes & WordClass.givenName) !== 0,
    surname: isAlphabetic && (family.classes & WordClass.surname) !== 0,
    initial: words.some(({ kind }) => kind === 'initial'),
    commonWord: words.some(isCommon),
    commonWords: words.every(isCommon),
    organisation: STREET.test(text) || words.some(({ cue }) => cue & ORGANISATION),
  };
}

export function isLikelyPerson(person: Person): boolean {
  const { oneWord, organisation, commonWord, commonWords, givenName, initial } = nameEvidence(person);
  // In Arabic or Hebrew script, nothing tells a name from other words.
  const isCased = person.isCjk || !/\p{Lo}/u.test(person.text);
  return isCased && !oneWord && !organisation && !commonWords && (!commonWord || givenName || initial);
}

/** `first` and the people who are listed after it. */
export function listFrom(first: Person, people: readonly Person[], { text }: NameLine): Person[] {
  const list = [first];
  for (const person of people) {
    const { end } = list[list.length - 1];
    const isAlike = person.isInverted === first.isInverted && person.isCjk === first.isCjk;
    if (person.start < end || !isAlike || !BETWEEN.test(text.slice(end, person.start))) continue;
    const { givenName, initial, cjk } = nameEvidence(person);
    // After a bare comma there may as well be a town or an employer.
    const isPerson =
      givenName ||
      initial ||
      cjk ||
      text.slice(end, person.start) !== ', ' ||
      BETWEEN.test(text.slice(person.end, person.end + 1));
    if (isPerson && isLikelyPerson(person)) list.push(person);
  }
  return list;
}
