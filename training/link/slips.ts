/** Noise: the errors and omissions of citing authors, and those of OCR and copying. */
import { pick, type Random, shuffled } from '../../src/random.js';
import { between } from '../synthetic/chance.js';
import type { Work } from '../synthetic/work.js';

type Slip<T> = readonly [chance: number, apply: (value: T, random: Random) => T];

const SUBTITLE = /(?<=.{15}): .*/;
/** A title's part is never left out, since no reader could then tell which work is meant. */
const NUMBERED = /\b(?:part|I{1,3}|\d)\b/i;
const SMALL_WORD = / (?:the|an?|of|for|in|on) /;
const MISREMEMBERED = ['using', 'study', 'analysis', 'some', 'general', 'between'];

function misspelt(text: string, random: Random): string {
  const letters = [...text.matchAll(/(?<=\p{L}{2})\p{L}(?=\p{L})/gu)];
  if (letters.length === 0) return text;
  const { index } = pick(letters, random);
  const [letter, next] = [text[index], text[index + 1]];
  const wrong = pick([next, letter + letter + next, next + letter, pick([...'aeilnrs'], random) + next], random);
  return text.slice(0, index) + wrong + text.slice(index + 2);
}

const offBy = (value: string | undefined, step: number): string | undefined =>
  value && Number(value) ? String(Number(value) + step) : value;

const CITING_SLIPS: readonly Slip<Work>[] = [
  [0.04, (work, random) => ({ ...work, issued: [work.issued[0] + pick([-1, 1], random), 1, 1] })],
  [0.008, (work, random) => ({ ...work, issued: [work.issued[0] + pick([-10, -3, -2, 2, 5], random), 1, 1] })],
  // The year and pages of the entry next to it, copied by mistake.
  [
    0.015,
    (work, random) =>
      work.issue && work.pages
        ? {
            ...work,
            issued: [work.issued[0] + between(-6, 6, random), 1, 1],
            pages: [`${between(1, 200, random)}`, `${between(201, 230, random)}`],
          }
        : work,
  ],
  [0.15, (work) => (NUMBERED.test(work.title) ? work : { ...work, title: work.title.replace(SUBTITLE, '') })],
  [0.06, (work, random) => ({ ...work, title: work.title.replace(SMALL_WORD, pick([' ', ' the ', ' of '], random)) })],
  [0.08, (work, random) => ({ ...work, title: misspelt(work.title, random) })],
  [0.01, (work) => ({ ...work, title: work.title.replace(/(?<=.{20}) \p{Ll}{5,}(?= )/u, '') })],
  [
    0.015,
    (work, random) => ({
      ...work,
      title: work.title.replace(/(?<=.{12} )\p{Ll}{4,}(?= .{12})/u, pick(MISREMEMBERED, random)),
    }),
  ],
  [
    0.05,
    (work, random) => ({
      ...work,
      authors: work.authors.map((name, i) => (i > 0 ? name : { ...name, family: misspelt(name.family, random) })),
    }),
  ],
  [0.02, (work, random) => ({ ...work, authors: shuffled(work.authors, random) })],
  [0.03, (work) => ({ ...work, authors: work.authors.slice(0, Math.max(1, work.authors.length - 1)) })],
  [0.08, (work) => (work.kind === 'article' && work.volume ? { ...work, issue: undefined } : work)],
  [0.06, (work) => ({ ...work, pages: undefined })],
  [
    0.02,
    (work, random) => ({
      ...work,
      pages: work.pages && [offBy(work.pages[0], between(1, 3, random)) ?? '', work.pages[1]],
    }),
  ],
  [0.015, (work, random) => ({ ...work, volume: offBy(work.volume, pick([1, 10], random)) })],
  [0.015, (work) => ({ ...work, volume: undefined, issue: undefined, pages: undefined })],
  [0.15, (work) => ({ ...work, edition: undefined })],
  [0.15, (work) => ({ ...work, place: undefined })],
  [0.2, (work) => ({ ...work, publisher: work.publisher?.split(' ')[0] })],
];

const lost = (pattern: RegExp, share: number) => (text: string, random: Random) =>
  text.replace(pattern, (found) => (random() < share ? '' : found));

const TEXT_SLIPS: readonly Slip<string>[] = [
  [0.05, lost(/[.,:“”"]/g, 0.7)],
  [0.03, lost(/ /g, 0.2)],
  [0.03, lost(/[-–]|f[il]/g, 1)],
  [
    0.05,
    (text) =>
      text
        .normalize('NFD')
        .replace(/[\u0300-\u036f]/g, '')
        .normalize('NFC'),
  ],
  [0.04, (text, random) => text.replace(/(?<=\p{Ll}{3})(?=\p{Ll}{3})/gu, () => (random() < 0.04 ? '- ' : ''))],
  [0.03, (text, random) => misspelt(misspelt(misspelt(text, random), random), random)],
  [0.02, (text) => text.slice(0, Math.max(80, text.length * 0.8))],
];

function slipped<T>(value: T, slips: readonly Slip<T>[], random: Random): T {
  return slips.reduce((result, [chance, apply]) => (random() < chance ? apply(result, random) : result), value);
}

export const miscited = (work: Work, random: Random): Work => slipped(work, CITING_SLIPS, random);
export const damaged = (text: string, random: Random): string => slipped(text, TEXT_SLIPS, random);
