import { expect, it } from 'vitest';
import { Lexicon } from '../../../src/label/lexicon.js';
import { Reader } from '../../../src/label/reader.js';
import { allowedTags, SHIPPED_TAGS } from '../../../src/learn/allowed-tags.js';
import { calibrationError } from '../../../bench/accuracy/accuracy.js';
import { fitCalibration } from '../../../training/parser/calibration.js';
import { chanceOf } from '../../../src/label/confidence.js';

const { read } = new Reader(Lexicon.from([]), Lexicon.from([]));

/** "{volume|issue 4(2)}" marks a span. */
function tagsOf(marked) {
  const spans = [];
  let text = '';
  for (const [, fields, value, plain] of marked.matchAll(/\{(\S+) ([^}]+)\}|([^{]+)/g)) {
    if (fields) spans.push({ fields: fields.split('|'), start: text.length, end: text.length + value.length });
    text += value ?? plain;
  }
  const allowed = allowedTags(read({ text }), { text, spans, unmarked: [] });
  return allowed.map((set) => set.map((tag) => SHIPPED_TAGS[tag]).join('|')).join(' ');
}

it.each([
  ['{pages pp. 12-15.}', 'pp. {pages 12}-{pages 15}.'],
  ['{author Lind, A. and Holt, K. et al.}', '{author Lind, A.} and {author Holt, K.} et al.'],
  ['{editor In Lind (Eds.),} {container Tides}', 'In {editor Lind} (Eds.), {container Tides}'],
])('gives two corpora that mark %s differently the same tags', (inside, outside) => {
  expect(tagsOf(inside)).toBe(tagsOf(outside));
});

it('lets a coarse span be either of its fields, or both in turn', () => {
  expect(tagsOf('{volume|issue Vol. 4(2)}')).toBe('O:volume I:volume|I:issue I:volume|I:issue');
});

it('keeps the letter of a page such as S41', () => {
  expect(tagsOf('{pages S41}')).toBe('I:pages I:pages');
});

it('calibrates chances to the rates at which they come true', () => {
  const outcomes = Array.from({ length: 2000 }, (_, i) => ({
    features: [1, i % 2],
    isRight: i % 20 < (i % 2 ? 18 : 6),
  }));
  const weights = fitCalibration(outcomes);
  expect(chanceOf([1, 1], weights)).toBeCloseTo(0.9, 1);
  expect(chanceOf([1, 0], weights)).toBeCloseTo(0.3, 1);
  expect(calibrationError(outcomes.map(({ isRight }) => ({ isRight, confidence: 1 })))).toBeCloseTo(0.4);
});
