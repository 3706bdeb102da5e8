import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseReferences } from '../src/index.js';
import { Labeller } from '../src/label/labeller.js';
import { shippedLabeller } from '../src/label/shipped.js';
import { parseList } from '../src/parse.js';

const parse = (text) => parseReferences([text])[0];
const year = (value) => ({ 'date-parts': [[value]] });

describe('the shipped parser', () => {
  it.each([
    [
      'Vancouver',
      'Okoro TB, Lind A. Silt transport in braided estuaries. J Coast Res. 2011;27(3):412-9.',
      {
        author: [{ family: 'Okoro' }, { family: 'Lind' }],
        title: 'Silt transport in braided estuaries',
        'container-title': 'J Coast Res',
        issued: year(2011),
        volume: '27',
        issue: '3',
        page: '412-419',
        type: 'article-journal',
      },
    ],
    [
      'a chapter in APA',
      'Varga, E. (2015). Ferries and fairs. In P. Nwosu & K. Holt (Eds.), River towns of the plain (2nd ed., pp. 33–58). Leiden: Brill.',
      {
        editor: [{ family: 'Nwosu' }, { family: 'Holt' }],
        title: 'Ferries and fairs',
        'container-title': 'River towns of the plain',
        page: '33-58',
        publisher: 'Brill',
        'publisher-place': 'Leiden',
        type: 'chapter',
      },
    ],
    [
      'physics without a title',
      'L. Ferrand and M. Okabe, Phys. Rev. B 71, 104412 (2005).',
      {
        author: [{ family: 'Ferrand' }, { family: 'Okabe' }],
        'container-title': 'Phys. Rev. B',
        volume: '71',
        page: '104412',
        issued: year(2005),
      },
    ],
    [
      'German habits',
      'Kessler, Ute/Rahn, Jörg (1998): Vereine auf dem Land. In: Zeitschrift für Soziologie, Jg. 27, Heft 2, S. 101-119.',
      { author: [{ family: 'Kessler' }, { family: 'Rahn' }], title: 'Vereine auf dem Land', volume: '27', issue: '2' },
    ],
    [
      'French habits',
      'BERTIN Claire, « Les foires de montagne », Revue de géographie alpine, vol. 84, n° 2, 1996, p. 11-29.',
      {
        title: 'Les foires de montagne',
        'container-title': 'Revue de géographie alpine',
        volume: '84',
        issue: '2',
        page: '11-29',
      },
    ],
    [
      'an ABNT thesis',
      'MOURA, Teresa. Pesca e território no baixo rio. 2012. Tese (Doutorado em Geografia) – Universidade Federal do Pará, Belém, 2012.',
      { title: 'Pesca e território no baixo rio', publisher: 'Universidade Federal do Pará', type: 'thesis' },
    ],
    [
      'GOST',
      'Орлов П.С. Динамика речных наносов // Водные ресурсы. 2004. Т. 31, № 2. С. 15–22.',
      {
        title: 'Динамика речных наносов',
        'container-title': 'Водные ресурсы',
        volume: '31',
        issue: '2',
        page: '15-22',
      },
    ],
    [
      'GB/T 7714 with full-width punctuation',
      '王海波，李明远．河口泥沙输运的数值模拟［J］．水利学报，2009，40（3）：25-31．',
      { title: '河口泥沙输运的数值模拟', 'container-title': '水利学报', volume: '40', issue: '3', page: '25-31' },
    ],
    [
      'Japanese',
      '山川直子「河口域の土砂移動について」『地理学評論』第72巻第4号、1999年、211-230頁。',
      {
        title: '河口域の土砂移動について',
        'container-title': '地理学評論',
        volume: '72',
        issue: '4',
        issued: year(1999),
      },
    ],
    [
      'Korean',
      '김하늘, 박준서, "하구 퇴적물의 이동 특성", 한국해양학회지, 제12권 3호, pp.45-58, 2007.',
      {
        title: '하구 퇴적물의 이동 특성',
        'container-title': '한국해양학회지',
        volume: '12',
        issue: '3',
        page: '45-58',
      },
    ],
    [
      'a web page',
      'World Meteorological Organization. Guide to tide gauges. https://example.org/guide (accessed 3 May 2021).',
      {
        author: [{ literal: 'World Meteorological Organization' }],
        title: 'Guide to tide gauges',
        URL: 'https://example.org/guide',
        accessed: { 'date-parts': [[2021, 5, 3]] },
      },
    ],
    [
      'a title before its authors',
      'Salt marshes of the northern estuaries. Ines Varga, Karl Holt. Coastal Studies, 2004.',
      { title: 'Salt marshes of the northern estuaries', author: [{ family: 'Varga' }, { family: 'Holt' }] },
    ],
    [
      'fields with only spaces between them',
      'R. Haldor, B. Nystrand Seasonal mixing of a shallow coastal lagoon Mar. Geol., 212 (2004), pp. 37–48',
      { author: [{ family: 'Haldor' }, { family: 'Nystrand' }], title: 'Seasonal mixing of a shallow coastal lagoon' },
    ],
  ])('reads %s', (_style, text, csl) => {
    expect(parse(text).csl).toMatchObject(csl);
  });

  it("takes a field's edges from the page's elements", () => {
    const parts = ['A. Lind, T. Okoro', 'Salt Marsh Survey Methods', 'Coastal Notes, 12 (2004), pp. 1–9'];
    const text = parts.join(' ');
    const styles = parts.map((part) => ({
      style: 'element',
      start: text.indexOf(part),
      end: text.indexOf(part) + part.length,
    }));
    expect(parseList([{ text, styles }])[0].csl).toMatchObject({ title: parts[1], 'container-title': 'Coastal Notes' });
  });

  it('is sure of a plain reference and unsure of prose', () => {
    expect(parse('Okoro TB. Silt transport in estuaries. J Coast Res. 2011;27(3):412-9.').confidence).toBeGreaterThan(
      0.8,
    );
    expect(parse('We thank, as ever, the crew; without them, in 3 storms, no data.').confidence).toBeLessThan(0.5);
  });
});

describe('adaptation to the list', () => {
  const list = [
    'Lind, A. (1991). Tides. Oxford: Blackwell.',
    'Okoro, T. (1994). Silt and salt. Cambridge: Polity Press.',
    'Holt, K. (1999). Marsh birds. London: Routledge.',
    'Varga, E. (2003). Ferries. Brenwick, Talmoor.',
  ].map((text) => ({ text }));
  const both = shippedLabeller();
  const firstAlone = new Labeller({ ...both.parts, second: undefined });

  it('reconsiders a doubtful entry in the light of the others', () => {
    expect(both.labelList(list)[3].probability).not.toBeCloseTo(firstAlone.labelList(list)[3].probability, 3);
  });

  it('leaves a lone entry as the first pass has it', () => {
    expect(both.labelList([list[3]])[0].probability).toBe(firstAlone.label(list[3]).probability);
  });
});

it('gives distinct parses, likeliest first', () => {
  const [{ spans, alternatives }] = parseReferences(['Varga E. Ferries. Brenwick, Talmoor 12, 3.'], { nBest: 5 });
  const probabilities = alternatives.map(({ probability }) => probability);
  expect(new Set(alternatives.map((parse) => JSON.stringify(parse.spans))).size).toBe(5);
  expect(alternatives[0].spans).toEqual(spans);
  expect(probabilities).toEqual(probabilities.toSorted((a, b) => b - a));
  expect(probabilities.reduce((sum, value) => sum + value)).toBeLessThanOrEqual(1.001);
});

it('passes the names down a run of dashes in every parse', () => {
  const list = [
    'Varga, E. 1990. Ferries. Leeds: Quay.',
    '———. 1994. Piers. Leeds: Quay.',
    '———. 1996. Docks. Leeds: Quay.',
  ];
  const { csl, alternatives } = parseReferences(list, { nBest: 3 })[2];
  expect(alternatives).toHaveLength(3);
  for (const parse of alternatives) expect(parse.csl).toMatchObject({ id: csl.id, author: [{ family: 'Varga' }] });
});

it('gives fewer parses of a text that is far too long for a reference', () => {
  const text = 'Lind A, Okoro B. Tides. J Coast Res. 27:412-9. '.repeat(600);
  const [{ alternatives }] = parseReferences([text], { nBest: 100 });
  expect(alternatives.length).toBeGreaterThan(0);
  expect(alternatives.length).toBeLessThan(50);
});

it('gives ordered spans within the text, the same each time, for any input', () => {
  const piece = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 4 }),
    fc.constantFrom(...'Lind|, A.| (|)|“|”|"|1999|In: |pp. |第|10.1000/x| '.split('|')),
  );
  const texts = fc.array(
    fc.array(piece, { maxLength: 25 }).map((pieces) => pieces.join('')),
    { maxLength: 4 },
  );
  fc.assert(
    fc.property(texts, (list) => {
      const references = parseReferences(list);
      expect(references).toHaveLength(list.length);
      expect(parseReferences(list)).toEqual(references);
      for (const { text, spans, confidence } of references) {
        const offsets = [0, ...spans.flatMap(({ start, end }) => [start, end]), text.length];
        expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
        expect(confidence >= 0 && confidence <= 1).toBe(true);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

it('reads a reference with 3,000 authors', () => {
  const authors = Array.from({ length: 3000 }, (_, i) => `${['Lind', 'Okoro', 'Varga'][i % 3]} ${'ABCDE'[i % 5]}`);
  const { csl } = parse(`${authors.join(', ')}. A search for tides. J Coast Res. 2011;27:412-9.`);
  expect(csl.author).toHaveLength(3000);
  expect(csl.title).toBe('A search for tides');
});

it.each([
  [() => parseReferences(42), /a string, bytes, or an array/],
  [() => parseReferences('a', { split: 'words' }), /"auto" or "lines"/],
  [() => parseReferences(['a', 'b'.repeat(300_001)]), /entry 2 is longer/],
  [() => parseReferences('a', { nBest: 0 }), /from 1 to 100/],
  [() => parseReferences('a', { model: 'my.model' }), /loadModel/],
])('names what is wrong with a call', (call, message) => {
  expect(call).toThrow(message);
});

it('leaves the sentence’s full stop off the last initial of a list without stops', () => {
  const [{ csl }] = parseReferences(['Okafor N, Lindqvist P. Sediment transport. J Coast Geol. 2011;27:312-29.']);
  expect(csl.author.map(({ given }) => given)).toEqual(['N', 'P']);
});
