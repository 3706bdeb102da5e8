import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Lexicon } from '../../src/label/lexicon.js';
import { wordFeatureReader, lexiconKey } from '../../src/record/names/word-features.js';
import { shippedNameReader } from '../../src/record/names/reader.js';
import { readWords } from '../../src/record/names/words.js';
import { buildRecords } from '../../src/record/records.js';
import { seededRandom } from '../../src/random.js';
import { hashText } from '../../src/sequence/hash.js';
import { NameSampler } from '../../training/names/pool.js';
import { allowedLabels } from '../../training/names/examples.js';
import { generateList } from '../../training/names/generate.js';

const reader = shippedNameReader();
const show = ({ names }) =>
  names
    .map((name) =>
      name.literal
        ? `{${name.literal}}`
        : [name['non-dropping-particle'], name.family, name.given, name.suffix].filter(Boolean).join('|'),
    )
    .join('; ');

it.each([
  ['Abara N, Lindqvist PK, et al.', 'Abara|N; Lindqvist|PK'],
  ['Abara, N., & Al-Farsi, Y.', 'Abara|N.; Al-Farsi|Y.'],
  ['Abara, N. and Al Atik, L.', 'Abara|N.; Al Atik|L.'],
  ['Abara, N. & al.', 'Abara|N.'],
  ['Abara, N., & Lindqvist, P.-K.', 'Abara|N.; Lindqvist|P.-K.'],
  ['N. Abara and P. K. Lindqvist', 'Abara|N.; Lindqvist|P. K.'],
  ['Abara, Nora, Peter Lindqvist, and Ann Marsh', 'Abara|Nora; Lindqvist|Peter; Marsh|Ann'],
  ['Abara, Nora, Lindqvist, Peter', 'Abara|Nora; Lindqvist|Peter'],
  ['Nora Abara, Peter Lindqvist', 'Abara|Nora; Lindqvist|Peter'],
  ['Brandt, Ulrike/Vogel, Hans-Peter u. a.', 'Brandt|Ulrike; Vogel|Hans-Peter'],
  ['ABARA, N., LINDQVIST, P., AND MARSH, A.', 'ABARA|N.; LINDQVIST|P.; MARSH|A.'],
  ['BRÉVAL Marie et alii', 'BRÉVAL|Marie'],
  ['SANTOS FILHO, João Carlos; SILVA, M. da', 'SANTOS FILHO|João Carlos; SILVA|M. da'],
  ['Ruiz Gómez A, Lloyd Marsh H', 'Ruiz Gómez|A; Lloyd Marsh|H'],
  ['Ana Ruiz Gómez y Luis Pérez Torres', 'Ruiz Gómez|Ana; Pérez Torres|Luis'],
  ['van der Veen H, de la Cruz JM', 'van der|Veen|H; de la|Cruz|JM'],
  ['H. van der Veen and J. d’Arcy', 'van der|Veen|H.; d’|Arcy|J.'],
  ['Marsh JE Jr, Oakes AP 3rd, Petrov IV', 'Marsh|JE|Jr; Oakes|AP|3rd; Petrov|IV'],
  ['Marsh, J., Jr., & Oakes, R. N. II', 'Marsh|J.|Jr.; Oakes|R. N.|II'],
  ['Bréval (Th.) et Moreau (Anne)', 'Bréval|Th.; Moreau|Anne'],
  ['AbaraN, McCoyPK', 'Abara|N; McCoy|PK'],
  ['N.Abara, P.K.Lindqvist', 'Abara|N.; Lindqvist|P.K.'],
  ['Costa E.A., Silva U.A., Lima de Sá B.', 'Costa|E.A.; Silva|U.A.; Lima de Sá|B.'],
  ['Marsh, Ed; Oakes, Ann (Eds.)', 'Marsh|Ed; Oakes|Ann'],
  ['edited by Nora Abara', 'Abara|Nora'],
  ['Abara, N., P. K. Lindqvist, and A. Marsh', 'Abara|N.; Lindqvist|P. K.; Marsh|A.'],
  ['Ralph P. Abara', 'Abara|Ralph P.'],
  ['Abara, Mary J', 'Abara|Mary J'],
  ['Victoria University', '{Victoria University}'],
  ['Abara and Lindqvist', 'Abara; Lindqvist'],
  ['Centre for Harbour Safety and Prevention', '{Centre for Harbour Safety and Prevention}'],
  ['Ministério da Pesca (BR)', '{Ministério da Pesca (BR)}'],
  ['Nora Ellis Marsh', 'Marsh|Nora Ellis'],
  ['TideAI', '{TideAI}'],
  ['QuayWorks', '{QuayWorks}'],
  ['tidetables.org', '{tidetables.org}'],
  ['U.S. Congress', '{U.S. Congress}'],
  ['Abara N, Marsh A; TIDE Study Group', 'Abara|N; Marsh|A; {TIDE Study Group}'],
  ['Горелов С. И., Тарасюк В. А. и др.', 'Горелов|С. И.; Тарасюк|В. А.'],
  ['С.И. Горелов', 'Горелов|С.И.'],
  ['张明, 李华, 等', '{张明}; {李华}'],
  ['张明 李华主编', '{张明}; {李华}'],
  ['山田 太郎・鈴木 花子ほか', '山田|太郎; 鈴木|花子'],
  ['ジョン・スミス', '{ジョン・スミス}'],
  ['김민수·이영희 외', '{김민수}; {이영희}'],
  ['김민수.이영희', '{김민수}; {이영희}'],
  ['张明, Marsh, A.', '{张明}; Marsh|A.'],
])('reads %j', (text, names) => expect(show(reader.read(text))).toBe(names));

it('reads a doubtful name in the order of the other entries', () => {
  const entry = (text) => ({ text, spans: [{ label: 'author', start: 0, end: text.length }] });
  const last = (others) => show({ names: buildRecords([...others, 'Martin Laurent'].map(entry)).at(-1).author });
  expect(last(['Dupont Marie', 'Lefebvre Jacques', 'Moreau Sophie', 'Girard Pierre'])).toBe('Martin|Laurent');
  expect(last(['Marie Dupont', 'Jacques Lefebvre', 'Sophie Moreau', 'Pierre Girard'])).toBe('Laurent|Martin');
});

it.each(['A', 'Li', 'Abara', 'Müller-Lüdenscheidt', 'ГОРЕЛОВ'])(
  'hashes the ends of %s as the model file does',
  (word) => {
    const key = lexiconKey(word);
    const { key: whole, lastTwo, lastThree, lastFive, firstFour } = wordFeatureReader(Lexicon.from([]))(word);
    expect([whole, lastTwo, lastThree, lastFive, firstFour]).toEqual(
      [key, key.slice(-2), key.slice(-3), key.slice(-5), key.slice(0, 4)].map(hashText),
    );
  },
);

it('reads 3,000 authors', () => {
  const { names } = reader.read(Array.from({ length: 1500 }, () => 'Ruiz Gómez A, van der Veen HK').join(', '));
  expect(names).toHaveLength(3000);
  expect(show({ names: names.slice(-2) })).toBe('Ruiz Gómez|A; van der|Veen|HK');
});

it('never makes a name without a surname or a literal', () => {
  const text = fc
    .array(fc.constantFrom('Doe', 'J', '.', ', ', ' ', 'and', 'Jr', 'II', '(', ')', '等', '李', '・', 'et al', '-'))
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, (names) => reader.read(names).names.every((name) => name.family || name.literal)),
    { seed: 1, numRuns: 500 },
  );
});

it('generates training lists whose labels the model can follow', () => {
  const random = seededRandom(1);
  const teams = [
    [
      { family: 'Abara', given: 'Nora Jane' },
      { family: 'Veen', given: 'Jean-Paul', particle: 'van der' },
    ],
  ];
  const sampler = new NameSampler({ teams, groups: ['Harbour Safety Council'] }, random);
  const examples = Array.from({ length: 300 }, () => generateList(sampler, random).example);
  const usable = examples.filter((example) => allowedLabels(example, readWords(example.text).words));
  expect(usable.length).toBeGreaterThan(285);
});
