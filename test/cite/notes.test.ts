import { describe, expect, it } from 'vitest';
import { createWriter } from '../../src/format/formats.js';
import { extractFile, extractReferences, formatReferences, type ExtractedPage } from '../../src/index.js';
import { docxOf, paragraph, runs } from '../support/docx.js';
import { article, BIBLIOGRAPHY, BOOK, cited, ENTRIES, ESSAY } from './pages.js';

const titles = ({ references }: ExtractedPage) => references.map(({ csl }) => csl.title);
const mentioned = ({ references }: ExtractedPage) =>
  references.map(({ mentions = [] }) => mentions.map((m) => m.marker));
const TWO_TITLES = ['Mills of the Lower Danube', 'Grain and Credit in Wallachia'];

describe('the citations in a note', () => {
  it('come one by one, without signals and prose, with the number and sentence of their note', () => {
    const page = cited([
      'I am grateful to the miller’s family for this story.',
      `The tolls rose in every dry year. See ${BOOK}, 45–47; and ${ESSAY}, at 110.`,
      'Brașov County Archives, MS 12/4, fol. 9r.',
    ]);
    expect(page.references).toMatchObject([
      { text: 'Helen Varga, Mills of the Lower Danube (Oxford: Clarendon Press, 1994), 45–47', locator: '45–47' },
      {
        marker: '2',
        locator: '110',
        section: 'Notes',
        contexts: ['Claim number 2 stands.2'],
        csl: { page: '101-129' },
      },
    ]);
    expect(page.references[0].csl).not.toHaveProperty('page');
    expect(page).not.toHaveProperty('unresolved');
  });

  it.each([
    ['Owen Prichard, “Grain and Credit,” <i>Rural History</i> 14 (2003): 110.', '110', undefined],
    ['Owen Prichard, ‘Grain and Credit’, <i>Rural History</i>, 14 (2003), 101–29 (p. 110).', '110', '101-129'],
    ['Owen Prichard, <i>Grain and Credit</i>, 98 Yale L.J. 1201, 1210 (2015).', '1210', '1201'],
    ['Owen Prichard, <i>Grain and Credit</i> (Toronto: Irwin Law, 2009) at para 7.', 'para 7', undefined],
    ['Vgl. Uta Brandt, Mühlen an der Donau, Köln 2003, S. 77 f.', '77 f.', undefined],
    ['Uta Brandt, Mühlenzwang, in: Historische Zeitschrift 280 (2005), S. 1–30, hier S. 12.', '12', '1-30'],
    ['Voir Claire Moreau, <i>Les moulins du Danube</i>, Paris, Fayard, 1998, p. 12.', '12', undefined],
    ['Cfr. C. Bruni, <i>I mulini del Po</i>, Bologna, Il Mulino, 1998, pp. 12-14.', '12-14', undefined],
  ])('keep the cited place apart from the pages: %s', (note, locator, page) => {
    const [reference] = cited([note, 'Ibid.']).references;
    expect([reference.locator, reference.csl.page]).toEqual([locator, page]);
  });

  it.each([
    'The point was made by Helen Varga in <i>Mills of the Lower Danube</i> (Oxford: Clarendon Press, 1994), 14, and it stands.',
    'See Helen Varga’s <i>Mills of the Lower Danube</i> (Oxford: Clarendon Press, 1994), 14.',
  ])('have their author where a sentence joins it to the title: %s', (note) => {
    const [{ text, csl, spans }] = cited([note, 'Ibid.']).references;
    expect(csl).toMatchObject({ author: [{ family: 'Varga', given: 'Helen' }], title: TWO_TITLES[0] });
    expect(spans.slice(0, 2).map(({ start, end }) => text.slice(start, end))).toEqual(['Helen Varga', TWO_TITLES[0]]);
  });

  it('include a newspaper that is cited by its date', () => {
    expect(cited([`See ${BOOK}.`, 'The Times, 14 March 1995.']).references[1].csl.issued).toEqual({
      'date-parts': [[1995, 3, 14]],
    });
  });

  it('include cases and statutes, which differ by their numbers', () => {
    const page = cited([
      '<i>R v Tollman</i>, [1991] 1 SCR 297; <i>R v Tollman</i>, [1991] 1 SCR 1105 [<i>Tollman 2</i>].',
      '<i>Weirs Act</i>, RSC 1985, c W-4, s 7.',
      '<i>Tollman 2</i>, <i>supra</i> note 1 at para 12.',
    ]);
    expect(mentioned(page)).toEqual([[], ['3'], []]);
    expect(page.references[2].locator).toBe('s 7');
  });

  it.each([
    ['46 U.S.C. § 2110.', '2110', undefined],
    ['42 U.S.C. § 1983.', '1983', undefined],
    ['42 U.S.C. § 1988(b) (2018).', '1988(b)', 2018],
    ['40 C.F.R. § 122.2 (2020).', '122.2', 2020],
    ['Clean Water Act, 33 U.S.C. §§ 1251–1387.', '1251-1387', undefined],
  ])('give a code its section: %s', (note, section, year) => {
    const { csl } = cited([`See ${BOOK}.`, `See ${note}`]).references[1];
    expect(csl).toMatchObject({ type: 'legislation', section });
    expect([csl.issued?.['date-parts']?.[0][0], csl.note, csl.page]).toEqual([year, undefined, undefined]);
  });

  it.each([
    [
      'Helen Varga, “Mills,” <i>Rural History</i> 14 (2003): 1–20.',
      'Helen Varga, <i>Mills and Markets</i> (Oxford: Clarendon Press, 2003), 5.',
    ],
    [
      'Jan Novak, “Editorial,” <i>Rural History</i> 14, no. 1 (2003): 1–2.',
      'Jan Novak, “Editorial,” <i>Rural History</i> 14, no. 2 (2003): 99–100.',
    ],
    [
      'Jan Novak, “Tolls, Part I,” <i>Rural History</i> 3 (1953): 1–20.',
      'Jan Novak, “Tolls, Part II,” <i>Rural History</i> 3 (1953): 120–140.',
    ],
    [
      '“Floods on the Danube,” <i>The Times</i>, March 14, 1995.',
      '“Floods on the Danube,” <i>The Guardian</i>, March 14, 1995.',
    ],
    [
      'Ann Lee, “Market Report,” <i>The Times</i>, March 14, 1995.',
      'Ann Lee, “Market Report,” <i>The Times</i>, June 2, 1995.',
    ],
    [
      'World Bank, “Romania Overview,” 2020, https://example.org/a.',
      'World Bank, “Romania Overview Update,” 2020, https://example.org/b.',
    ],
  ])('are two works, though much alike: %s', (one, other) => {
    expect(mentioned(cited([one, other, 'Ibid.']))).toEqual([[], ['3']]);
  });

  it('are one work, with or without the subtitle, and with the publisher abbreviated', () => {
    const notes = [
      'Helen Varga, <i>River Mills: A History</i> (Oxford: Oxford University Press, 1994), 4.',
      'Helen Varga, <i>River Mills</i> (New York: OUP, 1994), 9.',
    ];
    expect(mentioned(cited(notes))).toEqual([['2']]);
  });

  it('are found beside an e-mail address or a notice of copyright', () => {
    const notes = [
      `Photograph © 2004 Danube Museum. See ${BOOK}, 4.`,
      `I owe this to ida@example.org. See also ${ESSAY}.`,
    ];
    expect(titles(cited(notes))).toEqual(TWO_TITLES);
  });

  it('take the identifiers that their own links state', () => {
    const linked = ESSAY.replace('Grain and Credit in Wallachia', '<a href="https://doi.org/10.5555/rh.14">$&</a>');
    expect(cited([`See ${BOOK}; ${linked}.`]).references.map(({ csl }) => csl.DOI)).toEqual([
      undefined,
      '10.5555/rh.14',
    ]);
  });
});

describe('short citations', () => {
  it.each([
    ['Varga, <i>Mills</i>, 90.', '90'],
    ['Varga 1994, 36–50.', '36–50'],
    ['Varga, op. cit., p. 93.', '93'],
    ['Varga, ob. cit., p. 93.', '93'],
    ['Varga, a.a.O., S. 12 ff.', '12 ff.'],
    ['Varga, <i>supra</i> note 1, at 12.', '12'],
    ['Varga, <i>supra</i> note <a href="#f0">1</a>.', undefined],
    ['Varga (n 1) 110.', '110'],
    ['Varga (wie Anm. 1), S. 5.', '5'],
    ['<i>MLD</i>, 7.', '7'],
    [`${BOOK}, 200.`, '200'],
  ])('go to their work: %s', (note, locator) => {
    const page = cited([`${BOOK}, 3 (hereafter MLD).`, `${ESSAY}.`, note]);
    expect(titles(page)).toEqual(TWO_TITLES);
    expect(page.references[0].mentions).toEqual([{ marker: '3', text: note.replace(/<.*?>/g, ''), locator }]);
    expect(page.references[0].contexts).toEqual(['Claim number 1 stands.1', 'Claim number 3 stands.3']);
  });

  it('mean the work before with "Ibid.", "Id." or "ebd.", through other short citations', () => {
    const page = cited([
      `${BOOK}.`,
      'Ibid., 52.',
      `${ESSAY}.`,
      '<i>Id.</i> at 105.',
      'Varga, <i>Mills</i>, 9.',
      'Vgl. ebd., S. 10.',
    ]);
    expect(mentioned(page)).toEqual([['2', '5', '6'], ['4']]);
  });

  it('are found amid prose and side by side, once their works are known', () => {
    const notes = [
      `${BOOK}; ${ESSAY}.`,
      'The problem is not even mentioned in Varga, Mills of the Lower Danube.',
      'This rests on Varga, Mills, and Prichard, “Grain and Credit”.',
      'Varga, Prichard and the other millers never met.',
    ];
    expect(mentioned(cited(notes))).toEqual([['2', '3'], ['3']]);
  });

  it('follow entries in another script, which stay whole', () => {
    const notes = [
      'Иванов И. И. Мельницы Дуная // Вопросы истории. — 1994. — № 3. — С. 12—30.',
      'Там же. С. 14.',
      'Петров П. П. Хлеб и кредит. — М.: Наука, 2003. — 240 с.',
      'Сидоров С. С. Речные города // Отечественная история. — 2001. — № 5. — С. 40—55.',
      'Там же. С. 41.',
    ];
    const page = cited(notes);
    expect(page.references.map(({ text }) => text)).toEqual([notes[0], notes[2], notes[3]]);
    expect(mentioned(page)).toEqual([['2'], [], ['5']]);
  });

  it('stay unresolved, and are no works, where nothing fits', () => {
    const page = cited([
      `${BOOK}.`,
      'Brașov County Archives, MS 12/4, fol. 9r.',
      'Ibid., fol. 10.',
      'Varga 2001, 4.',
      'Ibid., 5.',
    ]);
    expect(mentioned(page)).toEqual([[]]);
    expect(page.unresolved?.map(({ marker }) => marker)).toEqual(['3', '4', '5']);
  });

  it.each([
    ['Letter from Smith to Jones, undated, Smith Papers.', 'Ibid.'],
    ['Interview with the miller, Brașov.', 'Ibid.'],
    ['The river froze.', 'Smith (n 1) 12.'],
  ])('do not go to a work that they do not mean: %s %s', (between, short) => {
    const page = cited([`See ${BOOK}.`, between, short]);
    expect([mentioned(page), page.unresolved?.at(-1)?.text]).toEqual([[[]], short]);
  });

  it('may point ahead, or abbreviate the work of the note that they name', () => {
    expect(mentioned(cited(['See Varga, <i>infra</i> note 2, at 4.', `${BOOK}.`, 'MLD (n 2) 12.']))).toEqual([
      ['1', '3'],
    ]);
  });

  it('go to the bibliography, as full ones do, unless two entries fit', () => {
    const notes = [`${BOOK}, 45.`, 'See Prichard 2003b: 31; Tanaka et al. 2016.', 'Prichard 2003, 7.', `${ESSAY}.`];
    const page = cited(notes, BIBLIOGRAPHY);
    expect(mentioned(page)).toEqual([[], ['4'], ['2'], ['2'], ['1']]);
    expect(page.references[4].csl).not.toHaveProperty('page');
    expect(page.unresolved).toEqual([{ marker: '3', text: 'Prichard 2003, 7.' }]);
  });

  it('give a full citation that starts with "Id." the authors of the citation before', () => {
    const page = cited([
      `${BOOK}.`,
      `${ESSAY}.`,
      'Varga, <i>Mills</i>, 9; Id., <i>River Towns</i> (London: Verso, 2001), 4.',
    ]);
    expect(page.references[2].csl).toMatchObject({ title: 'River Towns', author: [{ family: 'Varga' }] });
  });
});

describe('notes', () => {
  const [first, second] = [`See ${BOOK}, 45.`, `${ESSAY}, at 110.`];
  const body = (one: string, two: string) =>
    `<h1>Mills</h1><p>Tolls rose.${one} Millers lent grain.${two} Few repaid it.</p>`;
  const plain = (text: string) => text.replace(/<.*?>/g, '');

  it.each([
    ['in the margin', body(`<span class="sidenote">${first}</span>`, `<span class="sidenote">${second}</span>`)],
    ['in tooltips', body(`<a href="#a" title="${first}"><sup>1</sup></a>`, `<sup title="${plain(second)}">2</sup>`)],
    ['without links', `${body('<sup>1</sup>', '<sup>2</sup>')}<h2>Endnotes</h2><p>1. ${first}</p><p>2. ${second}</p>`],
    [
      'as Word exports them',
      `${body('<a href="#_ftn1" name="_ftnref1">[1]</a>', '<a href="#_ftn2" name="_ftnref2">[2]</a>')}<hr>${[
        first,
        second,
      ]
        .map(
          (text, i) =>
            `<div id="ftn${i + 1}"><p><a href="#_ftnref${i + 1}" name="_ftn${i + 1}">[${i + 1}]</a> ${text}</p></div>`,
        )
        .join('')}`,
    ],
  ])('are found %s', (_, html) => {
    const page = extractReferences(html);
    expect(titles(page)).toEqual(TWO_TITLES);
    expect(page.references.map(({ contexts }) => contexts.join().replace(/[[\]\d]/g, ''))).toEqual([
      'Tolls rose.',
      'Millers lent grain.',
    ]);
  });

  it.each(['', '<h2>References</h2>'])('are known by their short citations under the heading "%s"', (heading) => {
    expect(mentioned(extractReferences(article([first, 'Ibid., 46.', second, 'Ibid.'], '', heading)))).toEqual([
      ['2'],
      ['4'],
    ]);
  });

  it('count once where the page holds them twice', () => {
    const html = article([first, 'Ibid., 46.']).replace(
      '</p>',
      `<span class="sidenote">${first}</span><span class="sidenote">Ibid., 46.</span></p>`,
    );
    expect(mentioned(extractReferences(html))).toEqual([['2']]);
  });

  it('are left out on request, but a bibliography that is called "Notes" is not', () => {
    const page = cited([first, 'Nobody 1999, 4.'], BIBLIOGRAPHY, { notes: 'never' });
    expect(mentioned(page)).toEqual([[], [], [], [], []]);
    expect(page).not.toHaveProperty('unresolved');
    expect(cited([first, second], '', { notes: 'never' }).references).toEqual([]);
    expect(cited(ENTRIES, '', { notes: 'never' }).references).toHaveLength(ENTRIES.length);
    expect(() => cited([first], '', { notes: 'always' as 'auto' })).toThrow('notes must be "auto" or "never"');
  });

  it('are not the affiliations that raised numbers lead to', () => {
    const places = ['School of History, University of Leeds, 2052 Leeds, UK', 'Danube Institute, 1010 Vienna, Austria'];
    expect(extractReferences(article(places, '', ''))).toMatchObject({ references: [] });
  });

  it('may be many, or very long', () => {
    const many = cited([first, ...Array.from({ length: 400 }, (_, i) => `Ibid., ${i + 1}.`)]);
    expect(many.references[0].mentions).toHaveLength(400);
    expect(titles(cited([`${'The river froze again that winter. '.repeat(600)}${first}`]))).toEqual([TWO_TITLES[0]]);
  });
});

it('shows mentions and unresolved citations as text and as CSV', () => {
  const page = cited([`${BOOK}, 45.`, 'Ibid., 52.', 'Nobody 1999, 4.']);
  const text = createWriter('text').page({ source: 'mills.html', ...page });
  expect(text).toContain('    cited at   45\n    mention    note 2: Ibid., 52.\n');
  expect(text).toContain('not found:\n    note 3: Nobody 1999, 4.\n');
  expect(formatReferences(page.references, 'csv')).toMatch(/,locator,mentions\r?\n.*,45,"2 Ibid\., 52\."/);
});

it("reads a Word file's footnotes, but not those about its author", async () => {
  const notes = [
    'School of History, University of Leeds. E-mail: ida@example.org. Accepted 3 May 2021, doi:10.5555/own.1.',
    `See ${BOOK.replace(/<\/?i>/g, '*')}, 45.`,
    'Ibid., 52.',
  ];
  const calls = notes.map(
    (_, i) => `${runs(`Claim ${'ABC'[i]} stands.`)}<w:r><w:footnoteReference w:id="${i + 2}"/></w:r>`,
  );
  const footnotes = notes
    .map((text, i) => `<w:footnote w:id="${i + 2}">${paragraph(runs(text))}</w:footnote>`)
    .join('');
  const page = await extractFile(docxOf(calls.map((call) => paragraph(call)).join(''), { footnotes }));
  expect(page.references).toMatchObject([
    {
      marker: '2',
      locator: '45',
      mentions: [{ marker: '3', locator: '52' }],
      contexts: [/Claim B/, /Claim C/].map((words) => expect.stringMatching(words)),
    },
  ]);
  expect(page).not.toHaveProperty('unresolved');
});
