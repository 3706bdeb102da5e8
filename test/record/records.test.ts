import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FIELDS } from '../../src/label/fields.js';
import { buildRecords } from '../../src/record/records.js';

/** Reads "{title Salt}." as the text "Salt." with one span. */
function labelled(marked) {
  const spans = [];
  let removed = 0;
  const text = marked.replace(/\{(\S+) ([^}]*)\}/g, (whole, label, value, at) => {
    spans.push({ label, start: at - removed, end: at - removed + value.length });
    removed += whole.length - value.length;
    return value;
  });
  return { text, spans };
}
const records = (...entries) => buildRecords(entries.map(labelled));
const year = (value) => ({ 'date-parts': [[value]] });
const DOE = { family: 'Doe', given: 'J.' };
const ROE = { family: 'Roe', given: 'K.' };

it('builds a whole record, with nothing over', () => {
  const entry =
    '{author Doe, J.} ({date 2007}b). “{title Salt roads},” in: {journal J. Mar. Hist.}, vol. {volume 4}, no. {issue 2}, pp. {pages 312–20}, {date Aug.} doi:{identifier 10.5555/x1}.';
  expect(records(entry)).toEqual([
    {
      id: expect.stringMatching(/^[\da-f]{16}$/),
      type: 'article-journal',
      author: [DOE],
      title: 'Salt roads',
      'container-title': 'J. Mar. Hist.',
      issued: { 'date-parts': [[2007, 8]] },
      volume: '4',
      issue: '2',
      page: '312-320',
      DOI: '10.5555/x1',
    },
  ]);
});

it.each([
  [
    'Cora’s labels',
    '{author J. Doe.} {title Salt.} {booktitle In Proc. of the Tide Conference,} {location Leeds,} {institution Quay Institute.}',
    { 'container-title': 'Proc. of the Tide Conference', 'publisher-place': 'Leeds', publisher: 'Quay Institute' },
  ],
  [
    'GROBID’s labels',
    '{title:a Salt}. {title:j Tides} {biblScope:volume 40(4)}',
    { title: 'Salt', volume: '40', issue: '4' },
  ],
  [
    'a span for each person and page',
    '{author Doe, J.} and {author Roe, K.} {fpage 12}–{lpage 9}',
    { author: [DOE, ROE], page: '12-19' },
  ],
  ['an unknown label', '{title Salt}. {shelfmark MS 12}', { note: 'MS 12' }],
  ['unlabelled words', '{title Salt}. With twelve maps. {publisher Quay}', { note: 'With twelve maps' }],
  [
    'a surplus span',
    '{title Salt}. {publisher Quay}, {date 1990}; {publisher Dock}',
    { publisher: 'Quay', note: 'Dock' },
  ],
  [
    'a second work',
    '{author J. Doe}, {journal Tides} {volume 4}, {pages 12}; {author K. Roe}, {journal Salt} {volume 9} ({date 1998}), 10.5555/a1',
    { author: [DOE], volume: '4', note: 'K. Roe, Salt 9 (1998), 10.5555/a1' },
  ],
  [
    'a lettered second work',
    '{author Doe, J.} {journal Tides} {date 2001}, {volume 4}, {pages 12}. (b) {author Roe, K.} {journal Salt} {volume 9}',
    { author: [DOE], note: '(b) Roe, K. Salt 9' },
  ],
  [
    'GOST’s two lists of authors',
    '{author Doe, J.} {title Salt} / {author J. Doe, K. Roe} // {journal Tides}',
    { author: [DOE, ROE] },
  ],
  ['a type code after a number', '{title 盐锅}: {genre CN2010123.7[P]}', { number: 'CN2010123.7', type: 'patent' }],
  ['pages in the issue', '{journal Tides} {volume 4}{issue (3):740–54}', { issue: '3', page: '740-754' }],
  ['a day in the volume', '{journal Tides}. {date 2022 Mar} {volume 4;71}({issue 9})', { volume: '71', issue: '9' }],
  ['an issue in the pages', '{journal Tides} {volume 4}: {pages 6, 307-313}', { issue: '6', page: '307-313' }],
  [
    'a key and a year before the names',
    '{author Doe} {date 2007} {author Doe, J.}: {title Salt}',
    { author: [DOE], issued: year(2007) },
  ],
  ['a second DOI', '{title Salt}. 10.5555/a1; erratum 10.5555/a2', { DOI: '10.5555/a1', note: 'erratum; 10.5555/a2' }],
  ['a DOI inside another span', '{title Salt}. {pages 12-19. doi:10.5555/a1}', { page: '12-19', DOI: '10.5555/a1' }],
  ['a bare PubMed number', '{journal Tides} {volume 4}. {identifier 29652847}', { PMID: '29652847' }],
  ['editors labelled as authors', '{author Doe, J.} (Ed.). {title Salt}', { editor: [DOE] }],
  [
    'a whole book labelled as a container',
    '{editor Doe, J.} (Ed.). {container Salt}. {publisher Quay}',
    { title: 'Salt', type: 'book' },
  ],
  ['a year for a volume', '{journal Tides} {date 2018, 2018}, {pages 3-9}', { issued: year(2018), volume: '2018' }],
  ['a year in the meeting’s name only', '{title Salt}. In {container Proc. TIDE 2019}', { issued: year(2019) }],
  ['an initial before the year', '{author Doe, Jane A}. {date 2001}.', { author: [{ given: 'Jane A.' }] }],
  ['an initial before a bracket', '{author Doe J}. ({date 2001})', { author: [{ given: 'J.' }] }],
  ['a full stop after Vancouver’s initial', '{author Doe J}. {title Salt}.', { author: [{ given: 'J' }] }],
  ['a work in press', '{author Doe, J.} ({date in press}). {title Salt}', { status: 'in press' }],
  ['a reprint', '({date 1867/1990}). {title Salt}', { issued: year(1990), 'original-date': year(1867) }],
  [
    'an access date in a note',
    '{title Salt [Internet]}. {note Accessed 3 May 2020}',
    { title: 'Salt', accessed: { 'date-parts': [[2020, 5, 3]] } },
  ],
])('copes with %s', (_, entry, expected) => expect(records(entry)[0]).toMatchObject(expected));

it.each([
  ['article-journal', '{title Salt}. {journal Proc. Natl. Acad. Sci.} {volume 4}'],
  ['article-newspaper', '{title Salt}. {journal The Harbour Post}, {date 3 May 2020}'],
  ['paper-conference', '{title Salt}. In {container Proceedings of the Tide Workshop}'],
  ['chapter', '{title Salt}. In {editor K. Roe} (ed.), {container Trade}. {publisher Quay}'],
  ['entry-encyclopedia', '{title Salt}. In {container Encyclopedia of Trade}'],
  ['book', '{title Salt}. {place Leeds}: {publisher Quay}'],
  ['thesis', '{title Sal}. {genre Tese (Doutorado)}, {publisher Universidade do Porto}'],
  ['report', '{title Salt}. {genre Technical Report 12}, {publisher Quay Institute}'],
  ['patent', '{title Salt pan}. {genre US Patent 5,123,456}'],
  ['standard', '{title ISO 9999:2010 Salt pans}. {publisher ISO}'],
  ['dataset', '{title Tides} [{genre Data set}]. {publisher Quay}'],
  ['software', '{title tides}. {note R package version 1.2}'],
  ['article', '{title Salt}. {identifier arXiv:2011.04417}'],
  ['article', '{title Salt}. {journal bioRxiv}'],
  ['webpage', '{title Salt}. {identifier https://example.org/salt}'],
  ['thesis', '{title 盐路}[D]. {place 北京}: {publisher 某大学}'],
  ['chapter', '{title 盐路[M]}//{container 贸易史}'],
  [
    'report',
    '{author Centre for Harbour Safety}. {title Salt}. {publisher Quay}, {date 2020}. https://example.org/a.pdf',
  ],
  ['webpage', '{author Centre for Harbour Safety}. {title Salt}. {publisher Quay}, {date 2020}. https://example.org/a'],
  ['article-journal', '{author Doe, J.} {title Notes on Holt v. Varga}. {journal Tides} {volume 4}, {pages 12}'],
  ['book', '{author Doe, J.} {title The Harbour Dues Act 1964}. {publisher Quay}'],
  ['document', '{title Salt}'],
])('gives the type %s to %j', (type, entry) => expect(records(entry)[0].type).toBe(type));

describe('after an entry by Doe and Roe', () => {
  const FIRST = '{author Doe, J., & Roe, K.} {title Salt}. {publisher Quay}, {date 1988}, p. {pages 3}.';

  it.each([
    ['———. {title Pepper}.', { author: [DOE, ROE], title: 'Pepper' }],
    ['______ ({date 1994}). {title Pepper}.', { author: [DOE, ROE] }],
    ['———, eds. {title Pepper}.', { editor: [DOE, ROE] }],
    ['—, and {author L. Poe}. {title Pepper}.', { author: [DOE, { family: 'Poe', given: 'L.' }] }],
    ['—, —, & {author L. Poe}. {title Pepper}.', { author: [DOE, ROE, { family: 'Poe', given: 'L.' }] }],
    ['{author Dies.} ({date 1994}): {title Pfeffer}.', { author: [DOE, ROE], issued: year(1994) }],
    [
      '{note Ibid}., p. {pages 45}.',
      { author: [DOE, ROE], title: 'Salt', issued: year(1988), page: '45', type: 'book' },
    ],
    [
      '{author Poe, L.}: {title Pfeffer}. In: {editor Ders.} (Hg.): {container Handel}',
      { editor: [{ family: 'Poe', given: 'L.' }] },
    ],
  ])('reads %j', (entry, expected) => {
    const record = records(FIRST, entry)[1];
    expect(record).toMatchObject(expected);
    expect(record.note).toBeUndefined();
  });

  it('passes the names down a run of dashes', () => {
    expect(records(FIRST, '———. {title Pepper}.', '———. {title Mace}.')[2].author).toEqual([DOE, ROE]);
  });

  it('takes the bare number after "Ibid." for a page', () => {
    const { page, note } = records(FIRST, '{note Ibid., 45}.')[1];
    expect([page, note]).toEqual(['45', undefined]);
  });

  it('takes "In: ebd." for a chapter of that book', () => {
    const { note, ...record } = records(FIRST, '{author Poe, L.}: {title Pfeffer}. In: ebd., S. {pages 20}.')[1];
    expect(record).toMatchObject({ type: 'chapter', title: 'Pfeffer', 'container-title': 'Salt' });
    expect(note).toBeUndefined();
    expect(records(FIRST, 'Ders.: {title Pfeffer}. In: ebd., S. {pages 20}.')[1]['container-title']).toBe('Salt');
  });

  it('keeps names that stand apart from the dash as a note', () => {
    const record = records(FIRST, '———. {title Pepper}. {author Poe, L.}')[1];
    expect(record).toMatchObject({ author: [DOE, ROE], note: 'L. Poe' });
  });

  it('does not mistake a name for a sign', () => {
    expect(records(FIRST, '{author Diesel, R.} {title Oil}.')[1].author).toEqual([{ family: 'Diesel', given: 'R.' }]);
  });
});

it('gives an entry the same id in any list, and copies different ones', () => {
  const [alone] = records('{title Salt}');
  const ids = records('{title Pepper}', '{title Salt}', '{title Salt}').map(({ id }) => id);
  expect(ids.slice(1)).toEqual([alone.id, `${alone.id}-2`]);
  expect(ids[0]).not.toBe(alone.id);
});

it('loses no word, however the words are labelled', () => {
  const WORDS = ['Quayside', 'Tidewater', 'Saltmarsh', 'Breakwater', 'Lighthouse', 'Driftwood'];
  const labels = fc.array(fc.constantFrom(...FIELDS.filter((field) => field !== 'marker'), 'other'), {
    minLength: 6,
    maxLength: 6,
  });
  const keepsAll = (chosen, gap) => {
    const json = JSON.stringify(records(WORDS.map((word, i) => `{${chosen[i]} ${word}}`).join(gap)));
    return WORDS.every((word) => json.includes(word));
  };
  fc.assert(fc.property(labels, fc.constantFrom(' ', '. ', ', in: '), keepsAll), { seed: 1, numRuns: 1000 });
});

describe('after an article', () => {
  const FIRST =
    '{author J. Doe}, {title Salt}, {journal Tides} {volume 4}({issue 2}), {pages 12} ({date 1997}), 10.5555/a1';
  const OTHER = {
    id: expect.any(String),
    type: 'article-journal',
    'container-title': 'Tides',
    volume: '5',
    page: '80',
  };

  it('gives another volume of its journal neither its title nor its DOI', () => {
    expect(records(FIRST, '{journal Ibid}. {volume 5}, {pages 80}.')[1]).toEqual({ ...OTHER, author: [DOE] });
  });

  it.each([
    ['{note ibid. 5, 80} ({date 1999}).', DOE],
    ['{author K. Roe}, {note ibid. 5, 80} ({date 1999}).', ROE],
  ])('finds the volume and page in %s', (entry, author) => {
    expect(records(FIRST, entry)[1]).toEqual({ ...OTHER, author: [author], issued: year(1999) });
  });

  it('reads "ibid." after other names as its journal', () => {
    expect(records(FIRST, '{author K. Roe}, {journal ibid}. {volume 5}, {pages 80}.')[1]).toEqual({
      ...OTHER,
      author: [ROE],
    });
  });
});

it.each([
  [
    '{journal Tides}, Issue {issue 4. Art}. No.: {pages CD0049}.',
    { type: 'article-journal', 'container-title': 'Tides', issue: '4', page: 'CD0049' },
  ],
  ['{journal Tides}. In {date press}.', { type: 'article-journal', 'container-title': 'Tides', status: 'in press' }],
  [
    '{title Salt}. {accessed Last modified May 9, 2013}.',
    { type: 'document', title: 'Salt', note: 'Last modified May 9, 2013' },
  ],
  [
    '{title Salt}. {place Frankfurt a. M.} ({note Original work published 1923})',
    { type: 'book', title: 'Salt', 'publisher-place': 'Frankfurt a. M.', 'original-date': year(1923) },
  ],
  [
    '{title ISO 9001 in ports}. {journal Tides} {volume 4}',
    { type: 'article-journal', title: 'ISO 9001 in ports', 'container-title': 'Tides', volume: '4' },
  ],
  [
    '{title Data from: Salt}. {publisher Quay}. 10.5555/d1',
    { type: 'dataset', title: 'Data from: Salt', publisher: 'Quay', DOI: '10.5555/d1' },
  ],
  [
    "{author G. 't Hooft}",
    { type: 'document', author: [{ family: 'Hooft', given: 'G.', 'non-dropping-particle': "'t" }] },
  ],
  [
    '{journal Tides} {volume 4}:{pages 12}S-{pages 19}S.',
    { type: 'article-journal', 'container-title': 'Tides', volume: '4', page: '12S-19S' },
  ],
])('reads %j', (entry, expected) => expect(records(entry)[0]).toEqual({ id: expect.any(String), ...expected }));

it('takes the volume or pages that have a cue, where an entry shows two', () => {
  const [{ volume, page, note }] = records(
    '{title Salt}. {journal Tides} {volume 21}, vol. {volume 9}, {pages 4}, pp. {pages 11-33}',
  );
  expect({ volume, page, note }).toEqual({ volume: '9', page: '11-33', note: '21; 4' });
});
