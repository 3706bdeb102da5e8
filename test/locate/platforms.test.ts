import { describe, expect, it } from 'vitest';
import { extractReferences } from '../../src/extract.js';
import { article, each, letters, PROSE, TEXTS, textsOf, WORKS, type Work } from './works.js';

const META = `<meta name="citation_title" content="Ten years of a restored salt marsh">
  <meta name="citation_doi" content="10.5555/cr.12"><meta name="citation_date" content="2020">`;
const CITING = `<p>This has been shown before ${each((w) => `[<a href="#r${w.n}">${w.n}</a>]`, ', ')}.</p>`;
const listOf = (write: (work: Work) => string) =>
  `<section><h2>References</h2><ol>${each((w) => `<li id="r${w.n}">${write(w)}</li>`)}</ol></section>`;
const LIST = listOf((w) => `<div class="entry">${w.text}</div>`);
const found = (body: string, head = '') => textsOf(article(CITING + body, META + head));

const OTHERS = [
  'Fairweather G, Quist A. Nesting terns on shingle ridges. Seabird Notes. 2016;9:120-131.',
  'Gomes RT, Ilves M, Park S. Carbon stored in eelgrass meadows. Blue Carbon Rev. 2011;27:15-29.',
  'Hakimi Z. How crabs shape the banks of creeks. Intertidal Biol. 2019;61:702-718.',
];
const others = (tag = 'li') => OTHERS.map((text) => `<${tag}><div class="entry">${text}</div></${tag}>`).join('');

/** No class name or known heading gives any of these away. */
const FURNITURE: Record<string, string> = {
  'works under no heading': `<div><ul>${others()}</ul></div>`,
  'works under an unknown heading': `<section><h2>Discover</h2><ol>${others()}</ol></section>`,
  'works under "Citations"': `<section><h2>Citations</h2><ul>${others()}</ul></section>`,
  'works under "Articles"': `<div><h3>Articles</h3>${others('div')}</div>`,
  'data sets': `<section><h2>Data availability</h2><ol><li><div class="entry">Fontaine A, Gill R (2020) Sediment cores
    of a restored marsh. Example Data Repository. doi:10.5555/data.77</div></li></ol></section>`,
  'a table of studies': `<table><tr><th>Study</th><th>Sites</th></tr>${OTHERS.map(
    (text, i) => `<tr><td>${text}</td><td>${i + 4}</td></tr>`,
  ).join('')}</table>`,
  'a figure’s source': `<div><img src="1.png"><p>Figure 1. Creeks in 2004. From ${OTHERS[2]}</p></div>`,
  'a reviewer’s report': `<section><h2>Reviewer 1</h2>${PROSE}<p>${OTHERS[0]}</p><p>${OTHERS[1]}</p></section>`,
  'a response with its own references': `<section><h2>Author response</h2>${PROSE}<p>References:</p><p>${OTHERS[0]}</p>
    <p>${OTHERS[1]}</p></section>`,
  'the page’s own citation': `<div><p>Fontaine A, Gill R. Ten years of a restored salt marsh. Coast Rep. 2020;4:12-30.</p>
    <p>Fontaine, A., &amp; Gill, R. (2020). Ten years of a restored salt marsh. Coastal Reports, 4, 12–30.</p></div>`,
  'a short copy of the list': `<div>${each((w) => `<p>${w.people[0]} et al. (${w.year}) ${w.title}</p>`)}</div>`,
  'a copy without titles, under the same heading': `<div><h3>References</h3>${each(
    (w) => `<p>${w.authors}, ${w.journal} ${w.volume}, ${w.first} (${w.year})</p>`,
  )}</div>`,
  'a copy with the titles first': `<div>${each(
    (w) => `<div><h4>${w.title}</h4><p>${w.authors}</p><p>${w.journal} ${w.year}</p></div>`,
  )}</div>`,
};

describe('around an article’s list', () => {
  it.each(Object.entries(FURNITURE))('leaves out %s', (_, box) => {
    expect(found(LIST + box)).toEqual(TEXTS);
    expect(found(box + LIST)).toEqual(TEXTS);
  });

  it.each(['works under an unknown heading', 'the page’s own citation'])(
    'leaves out %s where the article shows no list',
    (name) => {
      expect(textsOf(article(FURNITURE[name], META))).toEqual([]);
    },
  );

  it('keeps a list under no heading that the text cites', () => {
    expect(found(LIST.replace('<h2>References</h2>', ''))).toEqual(TEXTS);
  });

  it('keeps a second list that has a heading of its own', () => {
    expect(found(`${LIST}<section><h2>Further reading</h2><ul>${others()}</ul></section>`)).toEqual([
      ...TEXTS,
      ...OTHERS,
    ]);
  });

  it('keeps the part of a list that is folded away', () => {
    expect(found(LIST.replace('</ol>', `</ol><div hidden><div><ol>${others()}</ol></div></div>`))).toEqual([
      ...TEXTS,
      ...OTHERS,
    ]);
  });

  it('keeps all the parts of a list that subheadings divide', () => {
    const parts = `<h3>Studies</h3><ul>${each((w) => `<li>${w.text}</li>`)}</ul><h3>Surveys</h3>${others('div')}`;
    expect(textsOf(article(`<section><h2>References</h2>${parts}</section>`, META))).toEqual([...TEXTS, ...OTHERS]);
  });

  it('takes a tab for the heading of its pane', () => {
    const tabs =
      '<ul><li><a href="#a">Cited by (3)</a></li><li><button aria-controls="b">References</button></li></ul>';
    const panes = `<div id="a"><ul>${others()}</ul></div><div id="b"><ul>${each((w) => `<li>${w.text}</li>`)}</ul></div>`;
    expect(extractReferences(article(tabs + panes, META)).references).toMatchObject(
      TEXTS.map((text) => ({ text, section: 'References', contexts: [] })),
    );
  });

  it('keeps entries whose classes differ', () => {
    expect(found(LIST.replace('</ol>', `${others().replaceAll('<li>', '<li class="book">')}</ol>`))).toEqual([
      ...TEXTS,
      ...OTHERS,
    ]);
  });

  it('leaves out what each item adds about its work', () => {
    const record = (w: Work) => `<div class="x"><div class="a">${w.title}</div><div class="b">${w.authors}</div>
      <div class="c">${w.journal} (${w.year}), ${w.volume}, ${w.first}-${w.last}</div></div>`;
    expect(found(listOf((w) => `<div class="entry">${w.text}</div>${record(w)}`))).toEqual(TEXTS);
  });

  it('leaves out a notice that is set as the last item', () => {
    const numbered = listOf((w) => `${w.n}. ${w.text}`);
    expect(found(numbered.replace('</ol>', '<li>© 2020 Example Coastal Trust.</li></ol>'))).toEqual(TEXTS);
  });
});

describe('several works under one number', () => {
  const parts = [TEXTS[1], OTHERS[0], OTHERS[1]].map((text, i) => `(${'abc'[i]}) ${text}`);
  const expected = TEXTS.toSpliced(2, 0, OTHERS[0], OTHERS[1]).map(letters);

  it.each(['<div>%</div>', '<span class="part">%</span> ', '%<br>', '% '])('come one by one, each in %s', (markup) => {
    const second = parts.map((part) => markup.replace('%', part)).join('');
    expect(found(listOf((w) => (w.n === 2 ? second : w.text))).map(letters)).toEqual(expected);
  });
});

describe('citation_reference tags beside a printed list', () => {
  const tags = (contents: string[]) =>
    contents.map((content) => `<meta name="citation_reference" content="${content}">`).join('');

  it.each<[string, (work: Work) => string[]]>([
    ['cut short', (w) => [w.text.slice(0, 40)]],
    ['without spaces', (w) => [w.text.replace(/[ .,;:]/g, '')]],
    ['one for each line', (w) => [`${w.authors}. ${w.title}.`, w.source]],
    [
      'without titles',
      (w) => [`citation_author=${w.people[0]}; citation_journal_title=${w.journal}; citation_year=${w.year}`],
    ],
    ['in another language', (w) => [`Anonym (${w.year}) Über Watt und Marsch, Teil ${w.n}. Küstenblätter.`]],
    ['twice', (w) => [w.text, `citation_title=${w.title}; citation_author=${w.people[0]}; citation_year=${w.year}`]],
  ])('add nothing if they are %s', (_, write) => {
    expect(found(LIST, tags(WORKS.flatMap(write)))).toEqual(TEXTS);
  });

  it('add the works that the list lacks', () => {
    expect(found(LIST, tags([...TEXTS, ...OTHERS]))).toEqual([...TEXTS, ...OTHERS]);
  });

  it('add no scrap of an entry, and not the page itself', () => {
    const scraps = [
      'Accessed 3 May 2019 at the library.',
      'Fontaine A (2020) Ten years of a restored salt marsh. Coast Rep',
    ];
    expect(found(LIST, tags([...TEXTS, ...scraps]))).toEqual(TEXTS);
  });
});
