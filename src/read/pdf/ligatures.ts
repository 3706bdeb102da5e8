/** Many fonts state a wrong character for a ligature, or none: "informaƟon", "Educa&on", "�elds". The words tell which. */
import { groupBy } from '../../group-by.js';
import type { Line } from './line.js';

/** The commonest first, which settles a tie. */
const LIGATURES = ['fi', 'ti', 'ff', 'fl', 'tt', 'ft', 'ffi', 'tf', 'ffl', 'tti'];
/** What stands between small letters in no sound word. */
const STAND_IN = /[a-z]([!-&(-+0-9:-Z[-`{-~\u014c\u0180-\u01b6\u02c6-\u02dd\ufffd\p{Co}])[a-z]/gu;
/** These stand for nothing else, so they are mended at a word's edge too, and in words that we do not know. */
const ONLY_LIGATURE = /[\u019e\u019f\u01a9\u01ab\p{Co}]/u;
/** Any glyph without a character, so each word has to show its own ligature. */
const UNKNOWN = '\ufffd';
const WORD_REACH = 24;
const FEWEST_WORDS = 4;
const LEAST_SHARE = 0.5;

type IsWord = (word: string) => boolean;

/** The ligatures that make a word of the letters around `index`. */
function readingsAt(text: string, index: number, isWord: IsWord): string[] {
  const head = /(?<![a-z])[a-z]*$/.exec(text.slice(Math.max(0, index - WORD_REACH), index).toLowerCase())?.[0] ?? '';
  const tail = /^[a-z]*/.exec(text.slice(index + 1, index + WORD_REACH))?.[0] ?? '';
  return head.length + tail.length < 3 ? [] : LIGATURES.filter((ligature) => isWord(head + ligature + tail));
}

/** For each character that the document uses for a ligature, that ligature. */
function findStandIns(lines: readonly Line[], isWord: IsWord): Map<string, string> {
  const uses = new Map<string, { character: string; text: string; index: number }>();
  for (const { text } of lines) {
    for (const { 1: character, index } of text.matchAll(STAND_IN)) {
      uses.set(text.slice(Math.max(0, index - 1), index + 4), { character, text, index: index + 1 });
    }
  }
  const standIns = new Map<string, string>();
  for (const all of groupBy([...uses.values()], ({ character }) => character)) {
    const [{ character }] = all;
    const readings = all.flatMap(({ text, index }) => readingsAt(text, index, isWord));
    const counts = LIGATURES.map((ligature) => readings.filter((reading) => reading === ligature).length);
    const most = Math.max(...counts);
    const isShown = ONLY_LIGATURE.test(character) ? most > 0 : most >= Math.max(FEWEST_WORDS, LEAST_SHARE * all.length);
    if (isShown || character === UNKNOWN) standIns.set(character, LIGATURES[counts.indexOf(most)]);
  }
  return standIns;
}

function mended(line: Line, standIns: ReadonlyMap<string, string>, isWord: IsWord): Line {
  let { text, runs } = line;
  for (let i = text.length - 1; i >= 0; i--) {
    const character = text[i];
    const usual = standIns.get(character);
    if (!usual) continue;
    const readings = readingsAt(text, i, isWord);
    const isSure = ONLY_LIGATURE.test(character) && /[a-z]/.test(text.slice(Math.max(0, i - 1), i + 2));
    const isWithin = /[a-z]/i.test(text[i - 1] ?? '') && /[a-z]/.test(text[i + 1] ?? '');
    const own = character === UNKNOWN ? readings.at(0) : undefined;
    const ligature = own ?? (isSure || (isWithin && readings.includes(usual)) ? usual : undefined);
    if (!ligature) continue;
    text = text.slice(0, i) + ligature + text.slice(i + 1);
    const moved = (offset: number): number => (offset > i ? offset + ligature.length - 1 : offset);
    runs = runs.map((run) => ({ ...run, start: moved(run.start), end: moved(run.end) }));
  }
  return text === line.text ? line : { ...line, text, runs };
}

export function withLigatures(pages: readonly Line[][], isWord: IsWord): readonly Line[][] {
  const standIns = findStandIns(pages.flat(), isWord);
  return standIns.size === 0 ? pages : pages.map((lines) => lines.map((line) => mended(line, standIns, isWord)));
}
