import { expect, it } from 'vitest';
import { Lexicon } from '../../src/label/lexicon.js';
import { TokenisingReader } from '../../bench/tokenisers/reader.js';
import { characterTokens } from '../../bench/tokenisers/characters.js';
import { delimiterSet1, delimiterSet2 } from '../../bench/tokenisers/delimiters.js';
import { pick, seededRandom } from '../../src/random.js';
import { tagsWithDelimiters, trainBioTokeniser, trainTokenLabeller } from '../../bench/tokenisers/train.js';

const NO_WORDS = Lexicon.from([]);
const cut = (tokeniser, text) => tokeniser(text).map(({ start, end }) => text.slice(start, end));

it.each([
  [delimiterSet1, 'B|.| |Quill| |and |Sandra|, |pp. |1-9|.'],
  [delimiterSet1, 'Stop|.| |(Eds.) |vol. |2'],
  [delimiterSet2, 'B. Quill|, |“|Tides. A study|,” |Shore Notes|, |no. |4'],
  [delimiterSet2, '"|Tides|," |2019'],
  [delimiterSet2, '山田太郎|，|「|潮汐の研究|」|，|12|巻|，|3|号'],
  [characterTokens, '𠮷|田| |a|.'],
])('a tokeniser cuts case %# at the bars', (tokeniser, expected) => {
  expect(cut(tokeniser, expected.replaceAll('|', ''))).toEqual(expected.split('|'));
});

function reference(author, title, year) {
  const text = `${author}, “${title},” ${year}.`;
  const spans = Object.entries({ author, title, year }).map(([label, value]) => ({
    label,
    start: text.indexOf(value),
    end: text.indexOf(value) + value.length,
  }));
  return { text, spans };
}

it('labels the delimiters between fields, and not those within one', () => {
  const example = reference('B. Quill', 'Tides', '2019');
  expect(
    tagsWithDelimiters(new TokenisingReader(NO_WORDS, NO_WORDS, delimiterSet1).read(example), example).join(' '),
  ).toBe('B:author I:author I:author I:author O:DC O:DS B:title O:DE B:year O:D');
});

const random = seededRandom(1);
const corpus = Array.from({ length: 40 }, (_, i) =>
  reference(
    `${pick([...'ABCDE'], random)}. ${pick(['Quill', 'Renner', 'Okafor', 'Wu', 'Ferreira', 'Raghunathan', 'Bergstrom', 'Dixon'], random)}`,
    `${pick(['Tides', 'Snails', 'Clocks'], random)} ${pick(['of the shore', 'at night', 'revisited'], random)}`,
    `${1990 + i}`,
  ),
);
const unseen = reference('M. Lindqvist', 'Crabs in the winter', '1987');

it('learns to make one token of each field and of each delimiter', () => {
  expect(cut(trainBioTokeniser(corpus, NO_WORDS), unseen.text).join('|')).toBe(
    'M. Lindqvist|, “|Crabs in the winter|,” |1987|.',
  );
});

it.each([delimiterSet1, delimiterSet2, characterTokens])(
  'labels an unseen reference with tokeniser %#',
  (tokeniser) => {
    const spans = trainTokenLabeller(corpus, tokeniser, NO_WORDS)(unseen.text);
    expect(spans.map(({ label, start, end }) => [label, unseen.text.slice(start, end).replace(/\.$/, '')])).toEqual([
      ['author', 'M. Lindqvist'],
      ['title', 'Crabs in the winter'],
      ['year', '1987'],
    ]);
  },
);
