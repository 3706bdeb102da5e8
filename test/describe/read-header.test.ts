import { describe, expect, it } from 'vitest';
import { extractReferences } from '../../src/extract.js';
import { topLines } from '../../src/describe/header/page-lines.js';
import { readHeader } from '../../src/describe/header/read-header.js';
import { readPage } from '../../src/read/html/read.js';

function on(html, read) {
  return read(readPage(html).document);
}

const TITLE = 'Tidal Rhythms in the Foraging of Estuarine Snails';
const ABSTRACT =
  'We followed four hundred marked snails through two spring tides and found that they forage in the hour ' +
  'before the water returns. The rhythm persists in the laboratory for nine days, and it is reset by vibration.';
const BODY =
  '<h2>1 Introduction</h2><p>Animals of the shore live by two clocks, and it has long been asked which of them ' +
  'rules when the two disagree. Earlier studies looked at crabs, whose movements are easy to record at night.</p>';
const BIOLOGY = 'Department of Biology, University of Northmere, Canada';
const OCEANS = 'Institute of Ocean Science, Westhaven, Norway';
const PAPER = { title: TITLE, author: ['Marta Lindqvist', 'Daniel O. Okafor'], abstract: ABSTRACT };

describe('a paper without metadata', () => {
  it.each([
    [
      'headings and footnote signs',
      `<title>Snails</title><h1>${TITLE}</h1><p>Marta Lindqvist<sup>a</sup> and Daniel O. Okafor<sup>b,*</sup></p>
       <p><sup>a</sup>${BIOLOGY}<br><sup>b</sup>${OCEANS}</p><p>12 March 2019</p>
       <h2>Abstract</h2><p>${ABSTRACT}</p>${BODY}`,
      { ...PAPER, affiliations: [BIOLOGY, OCEANS], date: '12 March 2019' },
    ],
    [
      'font elements alone',
      `<center><font size="+2"><b>${TITLE}</b></font><p>Marta Lindqvist, Daniel O. Okafor<br><i>${BIOLOGY}</i><br>
       marta@example.org<p>June 1998</center><p><b>Abstract:</b> ${ABSTRACT}</p>${BODY}`,
      { ...PAPER, affiliations: [BIOLOGY], date: 'June 1998' },
    ],
    [
      "a word processor's classes",
      `<style>.c1{font-size:11pt}.c2{color:#000;font-size:24pt}</style><p><span class="c1">Field Station Reports</span>
       <p><span class="c2">${TITLE}</span><p><span class="c1">By Marta Lindqvist and Daniel O. Okafor</span>
       <p><b class="c1">Abstract</b><p><span class="c1">${ABSTRACT}</span>${BODY}`,
      { ...PAPER, affiliations: [] },
    ],
    [
      "a site's name and a long menu above it",
      `<title>${TITLE} | Shore Notes</title><h1><a href="/">Shore Notes</a></h1>
       <ul>${Array.from({ length: 150 }, (_, i) => `<li><a href="/${i}">Volume ${i}</a>`).join('')}</ul>
       <h2>${TITLE}</h2><div><span>Marta Lindqvist</span> <span>Daniel O. Okafor</span></div><div>${OCEANS}</div>
       <h3>Abstract</h3><p>${ABSTRACT}</p>${BODY}`,
      { ...PAPER, affiliations: [OCEANS] },
    ],
  ])('is read from %s', (_name, html, expected) => expect(on(html, readHeader)).toEqual(expected));
});

it.each([
  ['a home page', `<h1>Marta Lindqvist</h1><p>Professor<br>${BIOLOGY}<br>marta@example.org</p><h2>Teaching</h2>`],
  [
    'a list of works',
    `<h1>Publications</h1><ul><li>Marta Lindqvist and Daniel Okafor. ${TITLE}. <i>Shore Notes</i> 4, 2019.
     <li>Daniel Okafor. Why Crabs Walk at Night. <i>Shore Notes</i> 2, 2017.</ul>`,
  ],
  ['a list of people', `<h1>Our Team</h1><ul><li>Marta Lindqvist, Director<li>Daniel Okafor, Research Fellow</ul>`],
  ['an unsigned text', `<h1>How Tides Work</h1><p>${ABSTRACT}</p>${BODY}`],
  ['an empty page', ''],
])('%s has no authors, affiliations, date or abstract', (_name, html) => {
  expect({ ...on(html, readHeader), title: undefined }).toEqual({ author: [], affiliations: [] });
});

it("takes the heading of a page that is no paper only where the page's title agrees", () => {
  const titleOf = (stated) => on(`<title>${stated}</title><h1>How Tides Work</h1>${BODY}`, readHeader).title;
  expect(titleOf('How Tides Work - Shore Notes')).toBe('How Tides Work');
  expect(titleOf('A Guide to the Shore')).toBeUndefined();
});

it('reads only the top of a long page', () => {
  expect(on(`<h1>${TITLE}</h1>${BODY.repeat(500)}`, topLines)).toHaveLength(70);
});

it.each([
  ['<p>a', 1],
  ['<h1>a</h1>', 2],
  ['<h1 style="font-size: 12pt">a</h1>', 1],
  ['<font size="5"><big>a</big></font>', 1.8],
  ['<font size="-1">a</font>', 0.82],
  ['<font size="huge">a</font>', 1],
  ['<div style="font-size:32px"><span style="font-size:50%">a</span></div>', 1],
  ['<p style="mso-bidi-font-size:30pt;font-size:x-large">a', 1.5],
  ['<style>p.big, .other { font-size: 1.25em }</style><p class="first big">a', 1.25],
])('the font of %s has size %d', (html, size) => {
  expect(on(html, (document) => document.fontSizeOf(document.blocks[0]))).toBeCloseTo(size);
});

it('fills the document with what the metadata does not state', () => {
  const html = `<h1>${TITLE}</h1><p>Marta Lindqvist</p><p>${BIOLOGY}</p><p>June 1998</p>
    <h2>Abstract</h2><p>${ABSTRACT}</p>${BODY}`;
  expect(extractReferences(html).document).toMatchObject({
    title: TITLE,
    author: [{ family: 'Lindqvist', given: 'Marta' }],
    issued: { 'date-parts': [[1998, 6]] },
    abstract: ABSTRACT,
    custom: { affiliations: [BIOLOGY] },
  });
  const { document } = extractReferences(`<meta name="citation_title" content="A Stated Title">${html}`);
  expect([document.title, document.author]).toEqual(['A Stated Title', [{ family: 'Lindqvist', given: 'Marta' }]]);
});
