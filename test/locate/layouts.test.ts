import { describe, expect, it } from 'vitest';
import { extractReferences } from '../../src/extract.js';
import { article, each, letters, PROSE, TEXTS, textsOf, WORKS, type Work } from './works.js';

const scholar = ({ n }: Work) => `<a href="https://scholar.example/?q=${n}">Google Scholar</a>`;
const wrap = (text: string, between: string) => text.replace(/(.{30,50}) /g, `$1${between}`);
const H = '<h2>References</h2>';

/** Each must give exactly the five texts. */
const LAYOUTS: Record<string, string> = {
  'list items': `${H}<ol>${each((w) => `<li>${w.text}</li>`)}</ol>`,
  'unclosed upper-case tags': `<H2>References</H2><UL>${each((w) => `<LI><FONT SIZE=2>${w.text}`)}</UL>`,
  'paragraphs with prose straight after': `${H}${each((w) => `<p>${w.text}</p>`)}${PROSE}`,
  'no heading and no class': `<hr>${each((w) => `<p>${w.text}</p>`)}`,
  'a heading in an unknown language': `<h2>Marejeo</h2><ul>${each((w) => `<li>${w.text}</li>`)}</ul>`,
  'line breaks, with the heading in the paragraph': `<p><b>Sources:</b><br>${each((w) => w.text, '<br>')}</p>`,
  'hard-wrapped lines between empty ones': `${H}<div>${each((w) => wrap(w.text, '<br>'), '<br><br>')}</div>`,
  'numbered lines, wrapped': `${H}<div>${each((w) => `[${w.n}] ${wrap(w.text, '<br>')}`, '<br>')}</div>`,
  'a hanging indent in pre': `${H}<pre>${each((w) => wrap(w.text, '\n    '))}</pre>`,
  'numbers run on in a paragraph': `${H}<p>${each((w) => `${w.n}. ${w.text}`, ' ')}</p>`,
  'names run on in a paragraph': `${H}<p>${each((w) => w.text, ' ')}</p>`,
  'spans that only CSS parts': `${H}<div>${each((w) => `<span class="e">${w.text}</span>`, '')}</div>`,
  'a table': `${H}<table>${each((w) => `<tr><td>${w.n}.</td><td>${w.text}</td></tr>`)}</table>`,
  'a cell for each field': `${H}<table><tr><th>Author</th><th>Title</th><th>Journal</th><th>Year</th></tr>${each(
    (w) => `<tr><td>${w.authors}</td><td>${w.title}</td><td>${w.source}</td></tr>`,
  )}</table>`,
  'a definition list with back-links': `${H}<dl>${each(
    (w) =>
      `<dt id="r${w.n}">[Key${w.n}]<span>(<a href="#a">1</a>,<a href="#b">2</a>)</span></dt><dd><p>${w.text}</p></dd>`,
  )}</dl>`,
  'author-year labels': `${H}<dl>${each(
    (w) => `<dt>${w.authors.split(' ')[0]} et al., ${w.year}</dt><dd>${w.text}</dd>`,
  )}</dl>`,
  'a block for each field': `${H}<ul>${each(
    (w) => `<li><div class="au">${w.authors}</div><div class="title">${w.title}</div><div class="so">${w.source}</div>
      <div class="more">${scholar(w)}</div></li>`,
  )}</ul>`,
  'a list item for each author': `${H}<ol>${each(
    (w) => `<li><ol>${w.people.map((name) => `<li><a href="/by/${name}">${name}</a></li>`).join('')}</ol>
      <a href="/w/${w.n}">${w.title}</a><div><i>${w.journal}</i>. ${w.year};${w.volume}:${w.first}-${w.last}.</div>
      <ul><li><a href="/p/${w.n}">PubMed</a></li><li>${scholar(w)}</li></ul></li>`,
  )}</ol>`,
  'blocks that CSS sets in one line': `${H}${each(
    (w) => `<div class="item"><span class="label">${w.n}</span><div class="c">${w.people
      .map((name) => `<div class="surname">${name.replace(' ', '</div> <div class="given">')}</div>`)
      .join(', ')}. <div class="article-title">${w.title}</div>. <div class="source">${w.journal}</div>.
      <div class="year">${w.year}</div>;<div class="volume">${w.volume}</div>:<div class="fpage">${w.first}</div>-<div
      class="lpage">${w.last}</div>.<div class="links"><p>${scholar(w)}</p><p><a href="/o/${w.n}">Ask a librarian</a></p></div></div></div>`,
  )}`,
  'a word processor’s export': `<p class=MsoNormal><b><span lang=EN-GB>References<o:p></o:p></span></b></p>${each(
    (w) => `<p class=MsoListParagraph><![if !supportLists]><span>${w.n}.<span>&nbsp;&nbsp; </span></span><![endif]><span
      class=SpellE>${w.text.slice(0, 3)}</span><span lang=EN-GB>${w.text.slice(3)}<o:p></o:p></span></p><p class=MsoNormal>&nbsp;</p>`,
  )}`,
  'a BibTeX export with abstracts': `<table>${each(
    (w) => `<tr><td>[<a name="k${w.n}">${w.n}</a>]</td><td>${w.text} [&nbsp;<a href="b.html#${w.n}">bib</a>&nbsp;|
      <a href="${w.n}.pdf">.pdf</a>&nbsp;]<blockquote>${PROSE}</blockquote></td></tr>`,
  )}</table>`,
  'look-up links in brackets': `${H}<ol>${each(
    (w) => `<li>${w.text} [${scholar(w)}] [<a href="/x/${w.n}">CrossRef</a>][<a href="/y/${w.n}">Shelf mark</a>]</li>`,
  )}</ol>`,
  'look-up links after a lead': `${H}<ol>${each(
    (w) =>
      `<li>${w.text} View at: <a href="/x/${w.n}">Publisher Site</a> | <a href="/s/${w.n}">Scopus (1${w.first})</a></li>`,
  )}</ol>`,
  'a line that every entry repeats': `${H}${each((w) => `<div><p>${w.text}</p><p>Add to my shelf</p></div>`)}`,
  'footnotes with return links': `<div class="footnotes"><ol>${each(
    (w) => `<li id="fn${w.n}"><p>${w.text} <a href="#fnref${w.n}">↩︎</a></p></li>`,
  )}</ol></div>`,
  'a collapsed tab': `<h2><button>References</button></h2><div style="display: none"><ul>${each(
    (w) => `<li>${w.text}<div><span class="hidden">10.5555/${w.n}</span>${scholar(w)}</div></li>`,
  )}</ul></div>`,
  'a heading within a misleading class': `<div class="search-results">${H}${each((w) => `<p>${w.text}</p>`)}</div>`,
  'a list held twice': `<aside><ol>${each((w) => `<li>${w.text}</li>`)}</ol></aside>${H}${each((w) => `<p>${w.text}</p>`)}`,
  'a pop-up at each citation': `${each(
    (w) =>
      `<p>This has been shown before <a href="#r${w.n}">${w.n}</a><span class="tooltip">${w.text}</span> and it is not in doubt.</p>`,
  )}${H}<ol>${each((w) => `<li id="r${w.n}">${w.text}</li>`)}</ol>`,
  'a database record in each entry': `${H}<ol>${each(
    (
      w,
    ) => `<li><div class="c">${w.text}</div><div class="record"><div class="t">${w.title}</div><div class="a">${w.authors}</div>
      <div class="s">${w.journal} (${w.year}), ${w.volume}, ${w.first}-${w.last} ISSN: 0000-0000.</div>${PROSE}</div></li>`,
  )}</ol>`,
  'front matter after the list': `${H}${each((w) => `<p>${w.text}</p>`)}
    <p>Keywords: salt marsh, restoration, sediment, birds</p>
    <p>Citation: Fontaine A and Gill R (2020) Ten years of a restored salt marsh. Coast Rep 4:12. doi: 10.5555/cr.12</p>
    <p>Received: 12 March 2019; Accepted: 4 June 2019; Published: 2 January 2020.</p>
    <p>Edited by: Ines Example, University of Exampleton, Portugal</p>`,
};

describe('layouts', () => {
  it.each(Object.entries(LAYOUTS))('%s', (_, body) => {
    expect(textsOf(article(body)).map(letters)).toEqual(TEXTS.map(letters));
  });

  it.each([
    [
      'cards',
      (w: Work) => `<div class="card"><h4><a href="/${w.n}">${w.title}</a></h4><p>${w.authors}</p><p>${w.source}</p>
      <div class="abstract">${PROSE}</div><a href="/${w.n}.pdf">PDF</a> <a href="/${w.n}.bib">BibTeX</a></div>`,
    ],
    ['siblings', (w: Work) => `<h4>${w.title}</h4><p class="by">${w.authors}</p><p class="in">${w.source}</p>`],
    ['lines', (w: Work) => `<p><b>${w.title}</b><br>${w.authors}<br><i>${w.source}</i></p>`],
  ])('title first, in %s', (_, write) => {
    const expected = WORKS.map((w) => `${w.title}. ${w.authors}. ${w.source}`);
    expect(textsOf(`<h1>Nadia Abara</h1><h2>Publications</h2>${each(write)}`)).toEqual(expected);
  });

  it('punctuates fields as the page shows them', () => {
    expect(textsOf(article(LAYOUTS['a block for each field']))).toEqual(TEXTS);
    expect(textsOf(article(LAYOUTS['a list item for each author']))).toEqual(TEXTS);
    expect(textsOf(article(LAYOUTS['blocks that CSS sets in one line']))).toEqual(TEXTS);
  });

  it('parts a run-on paragraph at an organisation and after an address, and not at an editor', () => {
    const texts = [
      'Abara, N. (2009). Tidal mixing in lagoons. In K. Brandt (Ed.), Coasts (pp. 44–71). Example Press.',
      'ECT (2017). The state of the marshes. Exampleton. https://example.org/report',
      TEXTS[2],
    ];
    expect(textsOf(article(`${H}<p>${texts.join(' ')}</p>`))).toEqual(texts);
  });

  it.each([
    ['Books', (w: Work) => `${w.people[0]}: ${w.title}`],
    ['Further reading', (w: Work) => `<i>${w.title}</i>, by ${w.people[0]}`],
    ['Bibliography', (w: Work) => `${w.people[0]} – ${w.title}`],
  ])('finds books without a year under "%s"', (heading, write) => {
    const body = `<h2>${heading}</h2><ul>${each((w) => `<li>${write(w)}</li>`)}</ul>`;
    expect(textsOf(article(body))).toEqual(WORKS.map((w) => write(w).replace(/<\/?i>/g, '')));
  });

  it('keeps a label that is the only place of the authors', () => {
    const opening = (w: Work) => `${w.people[0]} (${w.year})`;
    const body = each((w) => `<li><span class="label">${opening(w)}</span> <div>${w.title}. ${w.source}</div></li>`);
    expect(textsOf(article(`${H}<ul>${body}</ul>`))).toEqual(WORKS.map((w) => `${opening(w)} ${w.title}. ${w.source}`));
  });

  it('finds a single reference', () => {
    expect(textsOf(article(`<h3>Reference</h3><p>${TEXTS[0]}</p>${PROSE}`))).toEqual([TEXTS[0]]);
    expect(textsOf(article(`<p>Source: ${TEXTS[0]}</p>`))).toEqual([TEXTS[0]]);
  });

  it('keeps a short entry among full ones', () => {
    const texts = [...TEXTS.slice(0, 2), 'Ibid., p. 35.', 'https://www.example.org/tides/tables', ...TEXTS.slice(2)];
    expect(textsOf(article(`${H}<ol>${texts.map((text, i) => `<li>${i + 1}. ${text}</li>`).join('')}</ol>`))).toEqual(
      texts,
    );
  });

  it.each([
    [
      '参考文献',
      '山田花子・佐藤健（2004）「干潟の再生と鳥類相」『沿岸研究』12巻3号, 45-60頁.',
      '王小明, 李华. 盐沼植物的耐盐机制[J]. 海岸学报, 2011, 31(4): 101-109.',
    ],
    [
      'Список литературы',
      'Иванов П. С. Приливные процессы в лагунах. — М.: Наука, 1987. — 214 с.',
      'Петрова А. Н. Птицы маршей // Вестник экологии. — 2003. — № 2. — С. 15–22.',
    ],
    [
      'Literatur',
      'Möller, Jutta (1994): Salzwiesen im Wandel. Kiel: Küstenverlag.',
      'Ders. (1999): Deiche und Dünen. In: Zeitschrift für Küstenkunde 8, S. 1–20.',
    ],
  ])('reads a list under %s', (heading, ...texts) => {
    expect(textsOf(article(`<h2>${heading}</h2><p>${texts.join('</p><p>')}</p>`))).toEqual(texts);
  });

  it('gives each reference its section and marker', () => {
    const list = (works: Work[]) => `<ul>${works.map((w) => `<li>[${w.n}] ${w.text}</li>`).join('')}</ul>`;
    const { references } = extractReferences(
      article(`${H}${list(WORKS.slice(0, 3))}<h2>Further reading</h2>${list(WORKS.slice(3))}`),
    );
    expect(references.map(({ marker, section }) => `${marker} ${section}`)).toEqual([
      '[1] References',
      '[2] References',
      '[3] References',
      '[4] Further reading',
      '[5] Further reading',
    ]);
  });
});

const items = (write: (work: Work) => string) => `<ul>${each((w) => `<li>${write(w)}</li>`)}</ul>`;
const later = (w: Work) => w.text.replace(w.year, '2022').replace(w.title, `A new look at ${w.journal} methods`);

const LOOK_ALIKES: Record<string, string> = {
  'cited by': `<h2>Cited by</h2>${items(later)}`,
  'cited by, known by its class': `<div class="citedByList">${items(later)}</div>`,
  'related articles': `<h2>Related articles</h2>${items(later)}`,
  'how to cite': `<h2>How to cite</h2><div class="csl-entry">Fontaine, A. (2020). Ten years of a restored salt marsh. <i>Coastal Reports</i>, 4(2), 12–30.</div>`,
  'a table of contents': `<h2>Contents</h2>${items((w) => `<a href="/${w.n}">${w.title}</a><br>${w.authors}<br>pp. ${w.first}-${w.last}`)}`,
  'a programme': `<h2>Programme</h2>${items((w) => `1${w.n}:00–1${w.n}:30 ${w.authors} (Example University): ${w.title}`)}`,
  'a discography': `<h2>Discography</h2>${items((w) => `<i>${w.title}</i> (Driftwood Records, ${w.year})`)}`,
  affiliations: items(
    (w) => `${w.n} Department of Marine Science, University of Exampleton, ${w.first} Harbour Road, Exampleton, UK`,
  ),
};

describe('look-alikes', () => {
  it.each(Object.entries(LOOK_ALIKES))('leaves out %s', (_, body) => {
    expect(textsOf(article(body))).toEqual([]);
    expect(textsOf(article(`${LAYOUTS['list items']}<section>${body}</section>`))).toEqual(TEXTS);
  });
});
