import { describe, expect, it } from 'vitest';
import { extractReferences } from '../../src/extract.js';
import { headingKind } from '../../src/words/headings.js';
import { article, each, PROSE, TEXTS, textsOf, WORKS } from './works.js';

const META = `<meta name="citation_title" content="Ten years of a restored salt marsh">
  <meta name="citation_doi" content="10.5555/cr.12"><meta name="citation_date" content="2020">`;
const found = (body: string) => textsOf(article(body, META));
const inTags = (tag: string, texts: readonly string[]) => texts.map((text) => `<${tag}>${text}</${tag}>`).join('');
const THANKS = '<h2>Acknowledgements</h2><p>We thank the wardens of the reserve for their help.</p>';

describe('a list whose heading is not marked as one', () => {
  const list = `<ul>${inTags('li', TEXTS)}</ul>`;

  it.each([
    ['a link', `<p><a href="#top">References</a></p>${list}`],
    ['a link with a count', `<div><a href="#pane">References 5</a></div><div id="pane">${list}</div>`],
    ['an item of an accordion', `<ul><li><a href="#">References</a><div>${list}</div></li></ul>`],
    ['the head of a row', `<table><tr><th>References:</th><td>${TEXTS.join('<br>')}</td></tr></table>`],
    ['spaced letters', `<p>R E F E R E N C E S</p>${list}`],
    ['only a class name', `<div class="references">${list}</div>`],
  ])('is found under %s', (_, body) => {
    expect(found(THANKS + body)).toEqual(TEXTS);
  });

  it('is not what follows the last of a row of links', () => {
    const links = '<ul><li><a href="/a">Abstract</a></li><li><a href="/r">References</a></li></ul>';
    const { references } = extractReferences(article(`${links}<div>${inTags('p', TEXTS)}</div>`));
    expect(references.map(({ section }) => section)).toEqual(TEXTS.map(() => ''));
  });

  it('is not a list of data sets in the markup of references', () => {
    expect(found(`<h2>Data availability</h2><div class="references">${list}</div>`)).toEqual([]);
  });
});

describe('lines after a list, in the markup of its entries', () => {
  const LONG = [
    ...TEXTS,
    ...WORKS.map((w) => `${w.authors}. Creek ${w.n} revisited. ${w.journal}. 2001;2:${w.n}0-${w.n}9.`),
  ];

  it.each([
    [['Associate Editor: J. P. Miller', 'Table 1. Marsh height, 2004–2014. Data from Smith et al. (2009).']],
    [['Anne Fontaine, Dept. of Geography, Univ. of Leeds, Leeds LS2 9JT, U.K. E-mail: af@example.org']],
  ])('stay out: %j', (lines) => {
    expect(found(`<h2>References</h2>${inTags('p', [...LONG, ...lines])}`)).toEqual(LONG);
  });

  it('do not begin at a caption that the list goes on after', () => {
    const lines = LONG.toSpliced(5, 0, 'Table 1. Marsh height at the three sites.');
    expect(found(`<h2>References</h2>${inTags('p', lines)}`)).toEqual(expect.arrayContaining(LONG));
  });

  it('do not begin at an entry that has such words', () => {
    const texts = TEXTS.with(2, 'Cole A. Received wisdom on 12 tidal creeks. Estuar Ecol. 2015;52:104-119.');
    expect(found(`<h2>References</h2>${inTags('p', texts)}`)).toEqual(texts);
  });
});

describe('an item between two entries', () => {
  const around = (item: string) => found(`<h2>References</h2><ol>${inTags('li', TEXTS.toSpliced(2, 0, item))}</ol>`);

  it.each(['Ibid.', 'Ibid., p. 45.', 'US Patent 5,123,456.', 'Plato. Republic.'])('is one too: %s', (item) => {
    expect(around(item)).toEqual(TEXTS.toSpliced(2, 0, item));
  });

  it('is none if it is a note in whole sentences', () => {
    expect(around('We could not repeat this, because the creek had been filled and there was no other.')).toEqual(
      TEXTS,
    );
  });

  it('is one however many authors it has', () => {
    const names = Array.from(
      { length: 45 },
      (_, i) => `${WORKS[i % 5].people[0].split(' ')[0]}, ${'ABCDEFGHI'[i % 9]}. K.`,
    );
    const item = `${names.join('; ')} Creeks of the world. Estuar. Ecol. 2015, 52, 104–119.`;
    expect(found(`<h2>References</h2><p>${item}</p>`)).toEqual([item]);
  });
});

describe('what comes with an entry', () => {
  const listOf = (items: string) => found(`<h2>References</h2><ol>${items}</ol>`);

  it('leaves out a sentence that ends several', () => {
    const remark = '<div>The library holds no copy of this work.</div>';
    expect(listOf(each((w) => `<li>${w.text}${w.n % 2 ? '' : remark}</li>`))).toEqual(TEXTS);
  });
});

describe('works that cite the page', () => {
  it('are known by "is cited in"', () => {
    expect(headingKind('This paper is cited in 6 publications:')).toBe('otherWorks');
  });

  it('stay out under subheadings of their own', () => {
    const body = `${PROSE}<h2>Cited by</h2><h3>Journal articles</h3><ul>${inTags('li', TEXTS)}</ul>`;
    expect(textsOf(article(body))).toEqual([]);
  });
});

it('leaves out the line that gives an abstract page’s own place in its journal', () => {
  const place = `<meta name="citation_journal_title" content="Coastal Reports">
    <meta name="citation_volume" content="4"><meta name="citation_firstpage" content="12">`;
  const body = '<h3>Source</h3><p>Coastal Reports, Volume 4, Issue 2, pp. 12-30 (2020). Leeds: Coastal Society.</p>';
  expect(textsOf(article(body, META + place))).toEqual([]);
});
