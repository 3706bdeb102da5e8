/** What the notes model sees of each word: the word, its neighbours, its clause and its sentence. */
import { WordClass } from '../label/codes.js';
import { gapIn, type Gap } from '../label/gaps.js';
import type { Lexicon } from '../label/lexicon.js';
import { tokenise, type Token } from '../label/tokens.js';
import type { StyledText } from '../reference.js';
import { combine, hashText } from '../sequence/hash.js';
import { SequenceBuilder, type Sequence } from '../sequence/sequence.js';
import { parserView, type ParserView } from './parser-view.js';
import { marksClause, usageOf } from './usage.js';
import { readWord, type Word } from './words.js';

/** The classes of the steps between words. Each has transition weights of its own. */
const STEPS = [
  'joined',
  'space',
  'comma',
  'semicolon',
  'colon',
  'abbreviation',
  'stop',
  'open',
  'close',
  'other',
] as const;
type Step = (typeof STEPS)[number];
export const STEP_CLASSES = STEPS.length;

const LONGEST_ABBREVIATION = 3;
const NOWHERE = hashText('edge of the note');
const NAMES = WordClass.surname | WordClass.givenName | WordClass.commonWord;
const BUCKETS = [0, 1, 2, 3, 3, 4, 4, 4, 5, 5, 5, 5, 6, 6, 6, 6, 6, 6];
const bucket = (count: number): number => BUCKETS[count] ?? (count < 32 ? 7 : 8);

/** A note, word by word. `gaps[t]` and `steps[t]` stand before word t, and the last ones after all words. */
export interface NoteWords extends ParserView {
  tokens: Token[];
  words: Word[];
  gaps: Gap[];
  steps: Step[];
  italics: Uint8Array;
}

export function readNote(note: StyledText): NoteWords {
  const { text, styles = [] } = note;
  const tokens = tokenise(text);
  const words = tokens.map(({ start, end }) => readWord(text.slice(start, end)));
  const gaps = tokens.map(({ start }, t) => gapIn(text, t > 0 ? tokens[t - 1].end : 0, start, false));
  gaps.push(gapIn(text, tokens.at(-1)?.end ?? 0, text.length, true));
  const isItalic = new Uint8Array(text.length);
  for (const { style, start, end } of styles) if (style === 'italic') isItalic.fill(1, start, end);
  const steps = gaps.map((gap, t) => stepOf(gap.text, words[t - 1], words[t]));
  return {
    ...parserView(note, tokens, words, (t) => endsSentence(steps[t])),
    tokens,
    words,
    gaps,
    steps,
    italics: Uint8Array.from(tokens, ({ start }) => isItalic[start]),
  };
}

const endsSentence = (step: Step): boolean => step === 'stop' || step === 'semicolon';
const isLower = ({ shape }: Word): boolean => shape === 'lower' || shape === 'shortLower';
const pointsBack = ({ role }: Word): boolean => role === 'backward' || role === 'sameWork';
const isNumber = ({ shape }: Word): boolean => shape === 'year' || shape.endsWith('umber');

function stepOf(gap: string, before: Word | undefined, after: Word | undefined): Step {
  if (!before || !after) return 'stop';
  if (gap === ' ') return 'space';
  if (gap.includes(';')) return 'semicolon';
  if (gap.includes(',')) return 'comma';
  if (!gap.endsWith(' ')) return 'joined';
  if (gap.includes(':')) return 'colon';
  if (/[.?!]/.test(gap)) {
    const isShort = gap === '. ' && before.length <= LONGEST_ABBREVIATION && !isNumber(before);
    const goesOn = isLower(after) || isNumber(after) || gap === '.( ';
    return goesOn || (isShort && before.role !== 'following') ? 'abbreviation' : 'stop';
  }
  return /[(<[]/.test(gap) ? 'open' : /[)>\]]/.test(gap) ? 'close' : 'other';
}

/** A run of words between two marks, with what it holds. */
interface Run {
  first: number;
  end: number;
  /** A bit for each of `SIGNS` that it has. */
  signs: number;
  /** The share of its words that are in lower case, in quarters. */
  lower: number;
  /** Its first few shapes, without repeats. */
  sketch: number;
}

const SIGNS: readonly ((word: Word) => boolean)[] = [
  ({ shape }) => shape === 'year',
  ({ shape }) => shape === 'address',
  pointsBack,
  ({ shape }) => shape.endsWith('umber'),
  ({ role }) => role === 'versus' || role === 'law',
  ({ role }) => role === 'archive' || role === 'thanks',
];
/** The bits of the first three. */
const MAIN_SIGNS = 0b111;
const SKETCHED_SHAPES = 4;

/** For each word, its run. */
function runsOf({ words, steps }: NoteWords, signs: readonly number[], ends: (step: Step) => boolean): Run[] {
  const runs: Run[] = [];
  for (let first = 0, end = 1; first < words.length; first = end++) {
    while (end < words.length && !ends(steps[end])) end++;
    const run = { first, end, signs: 0, lower: 0, sketch: 0 };
    for (let t = first, shapes = 0; t < end; t++) {
      run.signs |= signs[t];
      if (isLower(words[t])) run.lower++;
      const isNew = t === first || words[t].shape !== words[t - 1].shape;
      if (isNew && shapes++ < SKETCHED_SHAPES) run.sketch = combine(run.sketch, words[t].shapeHash);
      runs.push(run);
    }
    run.lower = Math.round((4 * run.lower) / (end - first));
  }
  return runs;
}

/** For each word, how far it is to the next one that passes the test, or to the last one before it. */
function distances(length: number, direction: 1 | -1, test: (t: number) => boolean): Int32Array {
  const found = new Int32Array(length);
  for (let t = direction > 0 ? length - 1 : 0, distance = 1000; t >= 0 && t < length; t -= direction) {
    found[t] = distance = test(t) ? 0 : distance + 1;
  }
  return found;
}

const builder = new SequenceBuilder();

/** The result shares its memory with the next one. */
export function noteFeatures(read: NoteWords, lexicon: Lexicon): Sequence {
  const { words, gaps, steps, italics, fields, sureness } = read;
  const { length } = words;
  // Optimised, `map` gives another kind of array, and V8 would compile this long function again.
  const signs = Array.from(words, (word) => SIGNS.reduce((bits, test, bit) => bits | (Number(test(word)) << bit), 0));
  const clauses = runsOf(read, signs, (step) => step !== 'space' && step !== 'joined' && step !== 'abbreviation');
  const sentences = runsOf(read, signs, endsSentence);
  const parts = runsOf(read, signs, (step) => step === 'semicolon');
  const toYear = distances(length, 1, (t) => words[t].shape === 'year');
  const fromYear = distances(length, -1, (t) => words[t].shape === 'year');
  const toBackward = distances(length, 1, (t) => pointsBack(words[t]));
  const fromSignal = distances(length, -1, (t) => words[t].role === 'signal');
  const toUpper = distances(length, 1, (t) => !isLower(words[t]));
  const fromUpper = distances(length, -1, (t) => !isLower(words[t]));
  const toItalic = distances(length, 1, (t) => italics[t] > 0);
  const usages = Array.from(words, ({ hash }) => usageOf(hash, lexicon));
  const isVerbal = (t: number): boolean => isLower(words[t]) && marksClause(usages[t]);
  const toVerbal = distances(length, 1, isVerbal);
  const fromVerbal = distances(length, -1, isVerbal);
  const hasItalics = toItalic[0] < length;

  const hashAt = (t: number): number => words[t]?.hash ?? NOWHERE;
  const kindAt = (t: number): number => words[t]?.kind ?? NOWHERE;
  const gapAt = (t: number): number => gaps[t]?.hash ?? NOWHERE;
  // A feature's template is its place in the order below, so a change to the order needs a new model.
  let template = 0;
  const add = (a = 0, b = 0, c = 0, d = 0): void =>
    builder.add(combine(combine(combine(combine(++template, a), b), c), d));

  let [depth, quote] = [0, 0];
  for (let t = 0; t < length; t++) {
    const word = words[t];
    const [clause, sentence, part] = [clauses[t], sentences[t], parts[t]];
    const [before, after] = [t === 0 ? NOWHERE : gapAt(t), t === length - 1 ? NOWHERE : gapAt(t + 1)];
    const edges = (run: Run): number => Number(t === run.first) + 2 * Number(t === run.end - 1);
    depth = Math.max(0, Math.min(2, depth + gaps[t].brackets));
    quote = gaps[t].quote === 0 ? quote : Math.max(0, gaps[t].quote);
    builder.next(STEPS.indexOf(steps[t]));
    template = 0;

    add(word.hash);
    add(word.hash, word.shapeHash, after);
    add(word.hash, word.shapeHash, before);
    add(word.ending, word.shapeHash);
    add(word.classes, word.shapeHash);
    add(word.kind, before);
    add(word.kind, after);
    add(hashAt(t - 1), before);
    add(hashAt(t + 1), after);
    add(hashAt(t - 1), word.shapeHash);
    add(hashAt(t + 1), word.shapeHash, words[t + 1]?.shapeHash);
    add(hashAt(t - 2));
    add(hashAt(t + 2));
    add(hashAt(t - 1), word.hash);
    add(word.hash, hashAt(t + 1));
    add(kindAt(t - 1), before, word.kind);
    add(word.kind, after, kindAt(t + 1));
    add(kindAt(t - 2), gapAt(t - 1), kindAt(t - 1), before);
    add(after, kindAt(t + 1), gapAt(t + 2), kindAt(t + 2));
    add(word.kind, after, kindAt(t + 1), gapAt(t + 2));
    add(word.classes & NAMES, (words[t + 1]?.classes ?? 0) & NAMES, edges(clause), word.shapeHash);
    add((words[t + 1]?.classes ?? 0) & NAMES, (words[t + 2]?.classes ?? 0) & NAMES, after);
    add(depth, quote, word.shapeHash);
    add(depth, after, before);

    const [previous, next] = [clauses[clause.first - 1], clauses[clause.end]];
    add(clause.sketch, edges(clause), gapAt(clause.end));
    add(clause.lower, bucket(clause.end - clause.first), quote);
    add(hashAt(clause.first), words[clause.first].shapeHash, edges(clause));
    add(next?.sketch ?? NOWHERE, gapAt(clause.end), edges(clause));
    add(previous?.sketch ?? NOWHERE, gapAt(clause.first), edges(clause));
    add(sentence.signs, edges(sentence));
    add(sentence.lower, bucket(sentence.end - sentence.first), edges(sentence));
    add(sentence.signs & MAIN_SIGNS, bucket(sentence.end - sentence.first), kindAt(sentence.end - 1));
    add(hashAt(sentence.first), bucket(t - sentence.first));
    add(part.signs & MAIN_SIGNS, bucket(part.end - part.first), edges(part));
    add(sentences[sentence.end]?.signs ?? NOWHERE, sentences[sentence.end]?.lower, edges(sentence));

    add(bucket(toYear[t]), Number(t + toYear[t] < sentence.end), Number(t + toYear[t] < part.end));
    add(bucket(fromYear[t]), Number(t - fromYear[t] >= sentence.first), edges(sentence));
    add(bucket(toBackward[t]), Number(t + toBackward[t] < sentence.end));
    add(bucket(fromSignal[t]), word.shapeHash);
    add(bucket(toUpper[t]), bucket(fromUpper[t]), quote);

    const { partOfSpeech, prose } = usages[t];
    const hasVerbal = ({ first, end }: Run): number => Number(toVerbal[first] < end - first);
    add(partOfSpeech, prose, word.shapeHash, before);
    add(usages[t - 1]?.partOfSpeech, partOfSpeech, usages[t + 1]?.partOfSpeech, word.shapeHash);
    add(usages[t - 1]?.prose, prose, usages[t + 1]?.prose, word.shapeHash);
    add(usages[t + 1]?.partOfSpeech, usages[t + 1]?.prose, after, words[t + 1]?.shapeHash);
    add(bucket(toVerbal[t]), bucket(fromVerbal[t]), quote, depth);
    add(hasVerbal(clause), hasVerbal(sentence), edges(clause), 3 * quote + depth);
    add(next ? hasVerbal(next) : NOWHERE, gapAt(clause.end), edges(clause));

    add(fields[t], sureness[t], edges(sentence));
    add(fields[t - 1], fields[t], fields[t + 1], word.shapeHash);
    add(fields[t], fields[t + 1], after);
    add(fields[sentence.first], fields[sentence.end - 1], sureness[t], edges(sentence));
    add(fields[sentence.end], sureness[sentence.end], fields[sentence.end - 1], edges(sentence));

    if (!hasItalics) continue;
    add(italics[t - 1] ?? 0, italics[t], italics[t + 1] ?? 0, word.shapeHash);
    add(bucket(toItalic[t]), edges(clause));
  }
  return builder.finish();
}
