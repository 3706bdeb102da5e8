/** What a constraint's condition can ask of a word. These names are part of the constraint file's format. */
import { WordClass } from '../../label/codes.js';
import { CUE_NAMES } from '../../label/cue-words.js';
import type { Gap } from '../../label/gaps.js';
import type { Lexicon } from '../../label/lexicon.js';
import type { Chunk, Reading, Word } from '../../label/reading.js';
import { tokenise } from '../../label/tokens.js';
import { foldWord } from '../../label/words.js';

/** A reference as conditions see it. */
export interface View extends Reading {
  lexicon: Lexicon;
  folded: string[];
  /** Each token's phrase: the words between two marks that often part fields. */
  phrases: Chunk[];
  /** Whether a full stop that ends no initial or abbreviation stands before each token, and at the end. */
  stops: boolean[];
  enclosures: Record<'quotes' | 'brackets', boolean[]>;
}

export type WordTest = (view: View, t: number) => boolean;

interface Feature {
  /** What its values are, for messages. */
  takes: string;
  /** Undefined for a value that it does not take. */
  test(value: string): WordTest | undefined;
}

/** "3..5", "0..0.25", or "4" for 4..4. */
const RANGE = /^(?<low>\d{1,9}(?:\.\d{1,9})?)(?:\.\.(?<high>\d{1,9}(?:\.\d{1,9})?))?$/;

export function readRange(text: string): { low: number; high: number } | undefined {
  const groups = RANGE.exec(text)?.groups;
  const [low, high] = [Number(groups?.low), Number(groups?.high ?? groups?.low)];
  return low <= high ? { low, high } : undefined;
}

function oneOf(tests: Record<string, WordTest>, other?: Feature): Feature {
  return {
    takes: [...Object.keys(tests), ...(other ? [`or ${other.takes}`] : [])].join(', '),
    test: (value) => (Object.hasOwn(tests, value) ? tests[value] : other?.test(value)),
  };
}

function measure(example: string, of: (view: View, t: number) => number, most = Infinity): Feature {
  return {
    takes: `a range such as ${example}`,
    test(value) {
      const range = readRange(value);
      if (!range || range.high > most) return undefined;
      return (view, t) => of(view, t) >= range.low && of(view, t) <= range.high;
    },
  };
}

/** `side` is 0 for the gap before the word, and 1 for the gap after it. */
function punctuation(side: number): Feature {
  const gap =
    (test: (gap: Gap) => boolean): WordTest =>
    ({ gaps }, t) =>
      test(gaps[t + side]);
  const signs = [...'.,:;-()[]/?!&'].map((sign): [string, WordTest] => [sign, gap(({ text }) => text.includes(sign))]);
  return oneOf({
    space: gap(({ kind }) => kind === 'space'),
    nothing: gap(({ kind }) => kind === 'none'),
    stop: ({ stops }, t) => stops[t + side],
    quote: gap(({ quote }) => quote !== 0),
    ...Object.fromEntries(signs),
  });
}

const word =
  (test: (word: Word) => boolean): WordTest =>
  ({ words }, t) =>
    test(words[t]);
const shaped = (...shapes: Word['shape'][]): WordTest => word(({ shape }) => shapes.includes(shape));
const listed = (bit: number): WordTest => word(({ classes }) => (classes & bit) !== 0);
const inListedPhrase =
  (bit: number): WordTest =>
  ({ lexicon, phrases }, t) =>
    (lexicon.classesOf(phrases[t].hash) & bit) !== 0;

export const FEATURES: Record<string, Feature> = {
  word: {
    takes: 'one word of letters or of digits, without punctuation',
    test(value) {
      const [token] = tokenise(value);
      if (token?.start !== 0 || token.end !== value.length) return undefined;
      const wanted = foldWord(value);
      return ({ folded }, t) => folded[t] === wanted;
    },
  },
  shape: oneOf({
    lower: shaped('lower', 'letter'),
    capitalised: shaped('capitalised'),
    upper: shaped('upper', 'initials'),
    initial: shaped('initial'),
    roman: shaped('roman'),
    number: word(({ value }) => value >= 0),
    year: shaped('year'),
    address: shaped('address'),
  }),
  class: oneOf({
    surname: listed(WordClass.surname),
    'given-name': listed(WordClass.givenName),
    month: listed(WordClass.month),
    common: listed(WordClass.commonWord),
    'journal-word': listed(WordClass.journalWord),
    place: inListedPhrase(WordClass.place),
    journal: inListedPhrase(WordClass.journal),
    publisher: inListedPhrase(WordClass.publisher),
  }),
  cue: oneOf(
    Object.fromEntries(
      CUE_NAMES.map((name) => [
        name.replace('etAl', 'et-al'),
        word(({ cue, shape }) => cue === name && shape !== 'initial'),
      ]),
    ),
  ),
  before: punctuation(0),
  after: punctuation(1),
  within: oneOf({
    quotes: ({ enclosures }, t) => enclosures.quotes[t],
    brackets: ({ enclosures }, t) => enclosures.brackets[t],
  }),
  position: oneOf(
    { first: (_, t) => t === 0, last: ({ words }, t) => t === words.length - 1 },
    measure('0..0.25', ({ words }, t) => t / Math.max(1, words.length - 1), 1),
  ),
  value: measure('1..31', ({ words }, t) => words[t].value),
  'phrase-length': measure('4..99', ({ phrases }, t) => phrases[t].end - phrases[t].first),
};
