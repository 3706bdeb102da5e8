import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { linkReferences, parseReferences } from '../../src/index.js';
import { dedupeLists } from '../../src/link/dedupe.js';
import { cited, SPELLINGS } from '../support/cited.js';

const link = (texts: string[]) => linkReferences(texts.map((text) => cited(text)));
const clusters = (texts: string[]) => link(texts).map(({ indices }) => indices);
const article = (title: string, place: string, year = 2003) =>
  `Haddad, R., & Moreau, C. (${year}). ${title}. Annals of Petrology, ${place}.`;

describe('linkReferences', () => {
  it('joins the spellings of a work, in any order', () => {
    const all = Object.entries(SPELLINGS).flatMap(([work, texts]) => texts.map((text) => ({ ...cited(text), work })));
    const check = (references: typeof all) => {
      const works = linkReferences(references).map((work) => work.references.map((reference) => reference.work).join());
      expect(works.sort()).toEqual(['book,book', 'marsh,marsh,marsh,marsh', 'owls,owls']);
    };
    fc.assert(fc.property(fc.shuffledSubarray(all, { minLength: all.length }), check), { seed: 1, numRuns: 20 });
  });

  it.each([
    [
      'Chinese',
      '王建国, 李晓梅. 长江口湿地沉积物的输运规律[J]. 海岸地质学报, 2012, 31(2): 45-52.',
      '王建国、李晓梅：《长江口湿地沉积物的输运规律》，《海岸地质学报》2012年第2期。',
    ],
    [
      'Russian',
      'Соколова Е. Н. Перенос наносов в приливных маршах // Вестник геологии. 2009. № 4. С. 12–19.',
      'Соколова, Е. Н. (2009). Перенос наносов в приливных маршах. Вестник геологии, 4, 12-19.',
    ],
    [
      'German',
      'Müßig, Jörg (1999): Größe und Wandel ländlicher Haushalte. Köln: Rheinverlag.',
      'Mussig, J. 1999. Grosse und Wandel landlicher Haushalte. Koln.',
    ],
  ])('joins two styles in %s', (_, ...texts) => {
    expect(clusters(texts)).toEqual([[0, 1]]);
  });

  it.each([
    [
      'near titles',
      article('Weathering of granite in humid climates', '14, 101-118'),
      article('Weathering of basalt in humid climates', '14, 340-355'),
    ],
    [
      'parts',
      article('Weathering of granite in humid climates. Part I', '14, 101-118'),
      article('Weathering of granite in humid climates. Part II', '14, 119-130'),
    ],
    [
      'titles that differ in a short word',
      article('Uptake of Zn by weathered granite', '14, 101-110'),
      article('Uptake of Cu by weathered granite', '14, 311-318'),
    ],
    [
      'titles whose one word is within the other',
      article('Quarry dust and lung disease in men', '14, 101-110'),
      article('Quarry dust and lung disease in women', '14, 111-118'),
    ],
    ['editorials', article('Editorial', '14, 1-2'), article('Editorial', '14, 201-203')],
    [
      'introductions',
      'Ito, K. (1999). Introduction. In K. Morrow (Ed.), The marsh book (pp. 1-9). Leeds: Firthside.',
      'Ito, K. (1999). Introduction. In L. Strand (Ed.), Birds of the north (pp. 1-12). Oslo: Nordbok.',
    ],
    ['bare parts', article('Weathering of granite I', '14'), article('Weathering of granite II', '14')],
    [
      'parts after a stop',
      article('Weathering of granite. I. Field data', '14'),
      article('Weathering of granite. II. Field data', '14'),
    ],
    [
      'a sequel',
      article('Weathering of granite in humid climates', '14, 101-118'),
      article('Weathering of granite in humid climates II', '15, 19-30', 2004),
    ],
    [
      'an erratum',
      article('Weathering of granite in humid climates', '14, 101-118'),
      article('Erratum: Weathering of granite in humid climates', '14, 877'),
    ],
    [
      'editions',
      'Ito, K. (1998). Principles of soil physics (2nd ed.). Leeds: Aire Press.',
      'Ito, K. (1999). Principles of soil physics (3rd ed.). Leeds: Aire Press.',
    ],
    [
      'a first and a later edition',
      'Ito, K. (1991). Principles of soil physics. Leeds: Aire Press.',
      'Ito, K. (1998). Principles of soil physics (2nd ed.). Leeds: Aire Press.',
    ],
    [
      'volumes',
      'Ito, K. (1991). Principles of soil physics, Vol. I. Leeds: Aire Press.',
      'Ito, K. (1991). Principles of soil physics, Vol. II. Leeds: Aire Press.',
    ],
    [
      'papers without titles',
      'R. Haddad and C. Moreau, Phys. Miner. B 41, 2210 (1990).',
      'R. Haddad and C. Moreau, Phys. Miner. B 41, 5873 (1990).',
    ],
    [
      'namesakes',
      'Ito, K. (1991). Introduction. Soil Letters, 3, 1-4.',
      'Varga, E. (1991). Introduction. Avian Field Studies, 9, 1-2.',
    ],
    ['what names no work', 'Ibid., p. 45.', 'Ibid., p. 45.'],
  ])('keeps %s apart', (_, ...texts) => {
    expect(clusters(texts)).toEqual([[0], [1]]);
  });

  it('joins in spite of a slip in the title, or one in the pages', () => {
    const first = article('Weathering of granite in humid climates', '14, 101-118');
    expect(clusters([first, first.replace(' in ', ' at ')])).toEqual([[0, 1]]);
    expect(clusters([first, first.replace('101-118', '201-218')])).toEqual([[0, 1]]);
  });

  it('joins equal DOIs whatever else is said, and never different ones, not even through a third', () => {
    const [text] = SPELLINGS.marsh;
    expect(clusters([`${text} doi:10.5555/AB1`, 'https://doi.org/10.5555/ab1'])).toEqual([[0, 1]]);
    expect(clusters([`${text} doi:10.5555/ab1`, text, `${text} doi:10.5555/ab2`])).toEqual([[0, 1], [2]]);
  });

  it('makes each field of the record from the members that have it best', () => {
    const [{ csl, references }] = link([...SPELLINGS.marsh].reverse());
    expect(csl).toMatchObject({
      id: references[0].csl.id,
      author: [{ family: 'Okafor', given: 'Ngozi' }, { family: 'Lindqvist' }],
      title: 'Sediment transport in tidal marshes of the northern estuaries',
      'container-title': 'Journal of Coastal Geology',
      issue: '4',
      page: '312-329',
    });
  });

  it('mends a wrong parse by the clean ones, and keeps its text and its first parse', () => {
    const good = cited('Varga E. Nocturnal foraging of barn owls over farmland. Avian Field Studies 12, 45-61 (1994).');
    const spans = good.spans.map((span) => (span.label === 'journal' ? { ...span, label: 'publisher' } : span));
    const wrong = {
      ...good,
      spans,
      csl: { ...good.csl, 'container-title': undefined, publisher: 'Avian Field Studies' },
      confidence: 0.4,
    };
    const clean = SPELLINGS.owls.map((text) => cited(text));
    const [{ csl, references }] = linkReferences([wrong, ...clean]);
    expect(references[0]).toMatchObject({ text: good.text, csl: good.csl, firstParse: { csl: wrong.csl, spans } });
    expect(references.slice(1)).toEqual(clean);
    expect(csl.publisher).toBeUndefined();
    expect(linkReferences([{ ...wrong, confidence: 1 }, ...clean])[0].references[0].spans).toEqual(spans);
  });

  it('puts every reference in one work, whatever its text', () => {
    const text = fc.oneof(
      fc.string({ unit: 'grapheme' }),
      fc.constantFrom(...SPELLINGS.marsh).chain((whole) => fc.nat(120).map((end) => whole.slice(0, end))),
    );
    const check = (texts: string[]) => {
      const references = parseReferences(texts);
      const indices = linkReferences(references).flatMap((work) => work.indices);
      expect(indices.sort((a, b) => a - b)).toEqual([...references.keys()]);
    };
    fc.assert(fc.property(fc.array(text, { maxLength: 12 }), check), { seed: 1, numRuns: 60 });
  });

  it.each([[undefined], ['a text'], [['a text']], [[null]]])('refuses %j', (input) => {
    expect(() => linkReferences(input as never)).toThrow(/takes a list of references/);
  });
});

it('keeps each work in the list that first cites it', () => {
  const lists = [
    { source: 'a', references: [cited(SPELLINGS.marsh[2])] },
    { source: 'b', references: [cited(SPELLINGS.book[0]), cited(SPELLINGS.marsh[0])] },
  ];
  const [a, b] = dedupeLists(lists);
  expect(a).toMatchObject([
    { text: SPELLINGS.marsh[2], csl: { issue: '4' }, members: [{ source: 'a' }, { source: 'b' }] },
  ]);
  expect(b).toEqual([lists[1].references[0]]);
});
