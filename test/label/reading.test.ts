import { expect, it } from 'vitest';
import { Cue, Edge } from '../../src/label/codes.js';
import { CUE_NAMES } from '../../src/label/cue-words.js';
import { readGap } from '../../src/label/gaps.js';
import { Lexicon } from '../../src/label/lexicon.js';
import { Reader } from '../../src/label/reader.js';
import { readTag } from '../../src/label/tags.js';
import { tokenise } from '../../src/label/tokens.js';
import { phraseHash } from '../../src/label/words.js';

const reader = new Reader(Lexicon.from([]), Lexicon.from([]));
const { read } = reader;

it.each([
  ['2007;87(4):312-20', '2007 87 4 312 20'],
  ['R212–R219', 'R 212 R 219'],
  ['第28卷', '第 28 卷'],
  ['제23권 2호', '제 23 권 2 호'],
  ['Mu\u0308ller, H.', 'Mu\u0308ller H'],
  ['doi:10.1000/a(b)2.', 'doi 10.1000/a(b)2'],
  ['<https://example.org/a/>.', 'https://example.org/a/'],
  ['———. …', ''],
])('cuts %s into tokens', (text, tokens) => {
  expect(tokenise(text).map(({ start, end }) => text.slice(start, end)).join(' ')).toBe(tokens); // prettier-ignore
});

it.each([
  ['，', 'comma'],
  ['。', 'dot'],
  [' ; ', 'semicolon'],
  ['–', 'hyphen'],
  [' – ', 'dash'],
  ['’', 'apostrophe'],
  [', „', 'openQuote'],
  [' »', 'openQuote'],
  ['“, ', 'closeQuote'],
  ['」', 'closeQuote'],
  ['): ', 'parenthesisColon'],
])('takes the gap "%s" for a %s', (gap, kind) => {
  expect(readGap(gap).kind).toBe(kind);
});

it.each([
  ['A. Lind, B. Okoro', 'LeadingInitial'],
  ['Lind, A., Okoro, B. Tides', 'TrailingInitial'],
  ['Lind A. Tides', 'Initial'],
  ['Lind and B. Okoro', 'LeadingInitial'],
  ['vol. Four', 'Abbreviation'],
])('knows what the last dot of "%s" follows', (text, kind) => {
  expect(read({ text }).edges.at(-1)).toBe(Edge[`dotAfter${kind}`]);
});

it.each([
  ['title', '“Why tides?” X', 'Why tides?'],
  ['title', 'Tides (a primer). X', 'Tides (a primer)'],
  ['title', '“Slack” water. X', '“Slack” water'],
  ['title', 'Tides in C++, X', 'Tides in C++'],
  ['journal', 'J. Mar. Res. X', 'J. Mar. Res.'],
  ['journal', 'Estuaries. X', 'Estuaries'],
  ['author', 'Lind, A. X', 'Lind, A.'],
])('gives a %s the punctuation that it needs: %s', (field, text, value) => {
  const reading = read({ text });
  const path = reading.tokens.map((_, t) => Number(t === reading.tokens.length - 1));
  const [{ start, end }] = reader.spans([`I:${field}`, 'O:other'].map(readTag), path);
  expect(text.slice(start, end)).toBe(value);
});

it('finds a phrase in a lexicon whatever its case, accents and punctuation', () => {
  const lexicon = Lexicon.from([
    [phraseHash('Rev. Géogr. Alpine'), 8],
    [phraseHash('Rev Geogr Alpine'), 4],
  ]);
  expect(lexicon.classesOf(phraseHash('REV GEOGR, ALPINE'))).toBe(12);
  expect(lexicon.classesOf(phraseHash('Rev Geogr'))).toBe(0);
});

it.each([
  ['tides', 'lower'],
  ['Mu\u0308ller', 'capitalised'],
  ['Ｔｉｄｅｓ', 'capitalised'],
  ['STRAßE', 'upper'],
  ['É', 'initial'],
  ['JR', 'initials'],
  ['McLind', 'mixedCase'],
  ['XLIV', 'roman'],
  ['LXXXIX', 'roman'],
  ['Ⅻ', 'roman'],
  ['IL', 'initials'],
  ['XXXX', 'upper'],
  ['1799', 'earlyYear'],
  ['２０１４', 'year'],
  ['2040', 'fourDigits'],
  ['07', 'zeroLed'],
  ['10.1000/xyz', 'address'],
  ['김민수', 'threeHangul'],
])('gives %s the shape %s', (text, shape) => {
  expect(read({ text }).words.map((word) => word.shape)).toEqual([shape]);
});

it.each(['Müller', 'Mu\u0308ller', 'ŁÓDŹ', 'ﬁeld', 'İstanbul', 'Российской', 'Nguyễn', 'が', '학회지', 'ti\u00addal'])(
  'hashes %s as the lexicon does',
  (text) => {
    expect(read({ text }).words.map(({ hash }) => hash)).toEqual([phraseHash(text)]);
  },
);

it('numbers the cues as their words are listed', () => {
  expect(CUE_NAMES.map((_, cue) => Cue[cue].replace('Word', ''))).toEqual(CUE_NAMES);
  expect(read({ text: 'Hrsg. Verlag tides' }).words.map(({ cue }) => cue)).toEqual(['role', 'publisher', undefined]);
});

it('reads a reference alike after a much longer one', () => {
  const entry = { text: 'Lind A (2001) Tides. Estuaries 4:1-9', styles: [{ style: 'italic', start: 21, end: 30 }] };
  const before = read(entry);
  expect(read({ text: 'Okoro, B., '.repeat(2000) }).tokens).toHaveLength(4000);
  expect(read(entry)).toEqual(before);
});
