import { WordClass } from '../../label/codes.js';
import { MARK, type Line } from './line.js';
import { CUE_BITS, type Word } from './words.js';

/** What leads to a word. The CRF has transition weights for each. */
export const STEP = {
  space: 0,
  fullStop: 1,
  /** From here on, a step starts a new phrase. */
  comma: 2,
  footnoteSign: 3,
  element: 4,
  conjunction: 5,
  /** After a line's opening "By" or "Authors:". */
  lead: 6,
  /** From here on, it starts a new line. */
  line: 7,
  lineAfterStop: 8,
  lineInSentence: 9,
  paragraph: 10,
  newFont: 11,
  lineAfterSign: 12,
} as const;

export const STEPS = Object.keys(STEP).length;

/** A word, by its offsets into its line. */
export interface Token {
  line: number;
  start: number;
  end: number;
  word: Word;
  step: number;
  /** `MARK` bits. */
  marks: number;
  /** Whether the rest of its line was left unread. */
  endsReading: boolean;
}

const WORD = /[^\s,;*†‡§¶|·•，、；]+/g;
const FOOTNOTE_SIGN = /[*†‡§¶]/;
const ENDS_SENTENCE = /[.?!:。]/;

/** A page's paragraph of running text is known by its first words, which saves reading the rest. */
const WORDS_OF_PROSE = 20;
const MOST_WORDS_OF_LINE = 200;
const MOST_WORDS_OF_PAGE = 400;

export function tokeniseLines(lines: readonly Line[], wordOf: (text: string) => Word): Token[] {
  const tokens: Token[] = [];
  for (let index = 0; index < lines.length; index++) {
    if (!lines[index].typography || tokens.length < MOST_WORDS_OF_PAGE) addLine(tokens, lines, index, wordOf);
  }
  return tokens;
}

function addLine(tokens: Token[], lines: readonly Line[], index: number, wordOf: (text: string) => Word): void {
  const line = lines[index];
  const { typography } = line;
  const text = withoutSuperscripts(line);
  const first = tokens.length;
  let prose = 0;
  WORD.lastIndex = 0;
  for (let match; (match = WORD.exec(text));) {
    const start = match.index;
    const word = wordOf(match[0]);
    const marks = typography && start < typography.marks.length ? typography.marks[start] : 0;
    const token: Token = { line: index, start, end: WORD.lastIndex, word, step: 0, marks, endsReading: false };
    const before = tokens.at(-1);
    if (before?.line === index) token.step = stepInLine(text, before, token);
    else if (before && FOOTNOTE_SIGN.test(text[0])) token.step = STEP.lineAfterSign;
    else if (before) token.step = stepToLine(lines[before.line], line, before, token);
    const count = tokens.push(token) - first;
    if (word.kind === 'lower' || word.kind === 'uncased') prose++;
    token.endsReading =
      !!typography && (count === MOST_WORDS_OF_LINE || (count >= WORDS_OF_PROSE && prose > 0.6 * count));
    if (token.endsReading) return;
  }
}

const isSuperscript = (marks: number): boolean => (marks & MARK.superscript) !== 0;

/** The "a" of "Doeᵃ" is a footnote sign like any other. */
function withoutSuperscripts({ text, typography }: Line): string {
  if (!typography?.marks.some(isSuperscript)) return text;
  const characters = text.slice(0, typography.marks.length).split('');
  for (let at = 0; at < characters.length; at++) if (isSuperscript(typography.marks[at])) characters[at] = '*';
  return characters.join('');
}

function stepInLine(text: string, before: Token, token: Token): number {
  const gap = text.slice(before.end, token.start);
  if (gap !== ' ' && gap.trim() !== '') return FOOTNOTE_SIGN.test(gap) ? STEP.footnoteSign : STEP.comma;
  if (before.start === 0 && before.word.cue === CUE_BITS.by) return STEP.lead;
  if (token.word.kind !== 'lower' && before.word.cue === CUE_BITS.and && before.word.kind !== 'initial')
    return STEP.conjunction;
  if (token.marks & MARK.opening) return STEP.element;
  return before.word.kind !== 'initial' && ENDS_SENTENCE.test(text[before.end - 1]) ? STEP.fullStop : STEP.space;
}

function stepToLine(previous: Line, { typography }: Line, before: Token, token: Token): number {
  if (typography && (typography.size !== previous.typography?.size || (before.marks ^ token.marks) & MARK.bold))
    return STEP.newFont;
  if (typography && !typography.continues) return STEP.paragraph;
  const last = previous.text.trimEnd().slice(-1);
  if (ENDS_SENTENCE.test(last)) return STEP.lineAfterStop;
  const isOpen = last === ',' || (before.word.cue & (CUE_BITS.function | CUE_BITS.and)) !== 0;
  return isOpen || token.word.kind === 'lower' ? STEP.lineInSentence : STEP.line;
}

/** A line, or a phrase within one. */
export interface Stretch {
  first: number;
  /** Exclusive. */
  end: number;
  /** The unions of its words' bits. */
  cues: number;
  kinds: number;
  /** Its length and its share of words in lower case, in five bits. */
  form: number;
  /** How much of it is names, places and common words, and whether it has a month, in seven bits. */
  names: number;
}

/** None, less than half, half or more, or all. */
function share(count: number, length: number): number {
  return count === 0 ? 0 : count === length ? 3 : 2 * count < length ? 1 : 2;
}

/** Cuts the tokens before each step from `leastStep` on. */
export function stretchesOf(tokens: readonly Token[], leastStep: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (let first = 0, end = 1; first < tokens.length; first = end++) {
    while (end < tokens.length && tokens[end].step < leastStep) end++;
    let cues = 0,
      kinds = 0,
      lower = 0,
      names = 0,
      places = 0,
      common = 0,
      month = 0;
    for (let t = first; t < end; t++) {
      const { word } = tokens[t];
      cues |= word.cue;
      kinds |= word.kindBit;
      if (word.kind === 'lower') lower++;
      if (word.isMonth) month = 1;
      if (word.classes & WordClass.place) places++;
      if (word.kind === 'initial' || word.cue === CUE_BITS.and) names++;
      else if (word.classes & WordClass.commonWord) common++;
      else if (word.classes & (WordClass.givenName | WordClass.surname)) names++;
    }
    const length = end - first;
    const size = length <= 3 ? length : length <= 5 ? 4 : length <= 8 ? 5 : length <= 16 ? 6 : 7;
    const classes = share(names, length) | (share(places, length) << 2) | (share(common, length) << 4) | (month << 6);
    stretches.push({ first, end, cues, kinds, form: size | (share(lower, length) << 3), names: classes });
  }
  return stretches;
}
