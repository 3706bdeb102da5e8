import { describe, expect, it } from 'vitest';
import { analysePage } from '../../src/analyse.js';
import { extractReferences } from '../../src/extract.js';
import { article, each, TEXTS, WORKS } from './works.js';

const LIST = `<h2>References</h2><ol>${each((w) => `<li id="r${w.n}">${w.text}</li>`)}</ol>`;
const withFirst = (markup: string, head = '') =>
  extractReferences(article(LIST.replace('</li>', `${markup}</li>`), head)).references;

describe('markup', () => {
  it.each([
    ['https://doi.org/10.5555%2Fjch.2009.14', 'DOI', '10.5555/jch.2009.14'],
    ['https://pubmed.ncbi.nlm.nih.gov/1234567/', 'PMID', '1234567'],
    ['https://arxiv.org/abs/0901.01234', 'custom', { arxiv: '0901.01234' }],
    ['https://scholar.google.com/scholar_lookup?issue=3&amp;volume=14', 'issue', '3'],
    [
      '/out?url=https%3A%2F%2Fscholar.google.com%2Fscholar_lookup%3Fdoi%3D10.5555%252Fa1&amp;doi=10.5555/self',
      'DOI',
      '10.5555/a1',
    ],
  ])('reads the link %s', (href, field, value) => {
    const [first, second] = withFirst(` <a href="${href}">Full text</a>`);
    expect(first).toMatchObject({ text: TEXTS[0], csl: { [field]: value }, fromMarkup: [field] });
    expect(second.fromMarkup).toBeUndefined();
  });

  it('reads COinS', () => {
    const query = 'ctx_ver=Z39.88-2004&amp;rft.issue=3&amp;rft_id=info%3Adoi%2F10.5555%2Fc1';
    expect(withFirst(`<span class="Z3988" title="${query}"></span>`)[0].csl).toMatchObject({
      issue: '3',
      DOI: '10.5555/c1',
    });
  });

  it('moves a field to where a look-up link says it is', () => {
    const link =
      '<a href="//scholar.google.com/scholar_lookup?title=Tides.+Dunes.+Birds&amp;journal=A+year+outdoors">Google Scholar</a>';
    const html = article(
      LIST.replace(TEXTS[0], `Abara N. Tides. Dunes. Birds A year outdoors 2009;14:211-229. ${link}`),
    );
    const [{ csl, spans, text }] = extractReferences(html).references;
    expect(csl).toMatchObject({ title: 'Tides. Dunes. Birds', 'container-title': 'A year outdoors' });
    expect(spans.filter(({ label }) => label === 'title').map(({ start, end }) => text.slice(start, end))).toEqual([
      csl.title,
    ]);
  });

  const tags = each(
    (w) =>
      `<meta name="citation_reference" content="citation_title=${w.title}; citation_author=${w.people[0]}; citation_journal_title=${w.journal}; citation_publication_date=${w.year}; citation_doi=10.5555/t${w.n}">`,
  );
  const dois = WORKS.map(({ n }) => `10.5555/t${n}`);

  it('pairs citation_reference tags with the printed list, and adds those that it lacks', () => {
    const { references } = extractReferences(article(LIST.replace(/<li id="r5">.*<\/li>/, ''), tags));
    expect(references.map(({ csl }) => csl.DOI)).toEqual(dois);
    expect(references.slice(0, 4).map(({ text }) => text)).toEqual(TEXTS.slice(0, 4));
  });

  it('returns references that only tags hold', () => {
    const { references } = extractReferences(article('', tags));
    expect(references.map(({ csl }) => csl.DOI)).toEqual(dois);
    expect(references[1].csl).toMatchObject({
      author: [{ family: 'Brandt' }],
      title: WORKS[1].title,
      issued: { 'date-parts': [[2012]] },
    });
    expect(references[1].fromMarkup).toContain('title');
  });

  it('returns the citations of JSON-LD, and survives broken JSON-LD', () => {
    const citation = [
      TEXTS[0],
      { '@type': 'Book', name: 'Dunes', author: { name: 'Kai Brandt' }, datePublished: '2012' },
      'https://example.org/',
    ];
    const head = `<script type="application/ld+json">{oops</script>
      <script type="application/ld+json">${JSON.stringify({ '@graph': [{ '@type': 'Article', citation }] })}</script>`;
    expect(extractReferences(article('', head)).references.map(({ csl }) => csl.title)).toEqual([
      WORKS[0].title,
      'Dunes',
    ]);
  });
});

describe('contexts', () => {
  it('are the sentences whose links lead to a reference', () => {
    const prose = `<p>Tides matter. Abara et al. showed it in Fig. 2 [<a href="#r1">1</a>]. Grass holds the sand.<sup><a
      href="https://example.org/page#r2">2</a>–<a href="#r4">4</a></sup> Reefs help too (<a href="#" data-rid="r1 r5">two studies</a>).</p>`;
    const [first, grass, reefs] = [
      'Abara et al. showed it in Fig. 2 [1].',
      'Grass holds the sand.2–4',
      'Reefs help too (two studies).',
    ];
    expect(extractReferences(article(prose + LIST)).references.map(({ contexts }) => contexts)).toEqual([
      [first, reefs],
      [grass],
      [grass],
      [grass],
      [reefs],
    ]);
  });
});

describe('analysePage', () => {
  const SCRIPT = '<script src="app.js"></script>';
  const unsplit = `<h2>References</h2><div>${each((w) => `<span class="${'abcde'[w.n - 1]}x">${w.text.toLowerCase()}</span>`, '')}</div>`;

  it.each([
    ['a shell', `<div id="app"></div>${SCRIPT}`, true],
    ['an empty list under its heading', article('<h2>References</h2><p>Loading…</p>', SCRIPT), true],
    ['an empty element named for references', article('<ol id="bibliography"></ol>', SCRIPT), true],
    [
      'citations that lead nowhere',
      article(`<p>As shown ${each((w) => `<a href="#r${w.n}">${w.n}</a>`)}.</p>`, SCRIPT),
      true,
    ],
    ['entries that only CSS parts', article(unsplit, '<style>span { display: block }</style>'), true],
    ['numbered citations and no list', article('<p>This was shown [1] and then doubted [2].</p>', SCRIPT), true],
    ['an empty list and no script', article('<h2>References</h2><ol></ol>'), false],
    ['a whole list', article(LIST, SCRIPT), false],
    ['a long page with no list', article('<p>More was said than can be told here.</p>'.repeat(9), SCRIPT), false],
  ])('knows whether %s needs rendering', (_, html, expected) => {
    expect(analysePage(html).needsRendering).toBe(expected);
  });

  it('tells which blocks were taken', () => {
    const { blocks } = analysePage(article(LIST), { withBlocks: true });
    const taken = blocks!.filter(({ references }) => references.length > 0);
    expect(taken).toEqual(TEXTS.map((text, i) => ({ text, hidden: false, references: [i] })));
    expect(blocks!.map(({ text }) => text)).toContain('References');
  });

  it('outlines the page for a crawler', () => {
    const head = `<base href="/a/"><link rel="canonical" href="/marsh"><link rel="alternate" type="application/rss+xml" href="feed">
      <meta name="ROBOTS" content="NoIndex, nofollow"><meta http-equiv="refresh" content="5; URL='next'">
      <meta name="citation_fulltext_html_url" content="/full">`;
    const analysis = analysePage(
      `<title> Marsh </title>${head}<p>Read <a rel="nofollow" href=" b?x=1&amp;y ">on</a> <a href="#top">up</a><p hidden>No<iframe src="f"></iframe>`,
    );
    expect(analysis).toMatchObject({
      title: 'Marsh',
      links: [
        { href: 'b?x=1&y', text: 'on', nofollow: true },
        { href: 'f', text: '', nofollow: false },
      ],
      base: '/a/',
      canonical: '/marsh',
      fullTextUrl: '/full',
      feeds: ['feed'],
      robots: ['noindex', 'nofollow'],
      refresh: { seconds: 5, url: 'next' },
      textStart: 'Read on up',
      textLength: 10,
    });
  });
});
