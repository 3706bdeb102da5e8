import { describe, expect, it } from 'vitest';
import { extractReferences } from '../../src/extract.js';
import { inventedReference } from '../support/journal.js';

const TITLE = 'Why the ferry stopped running';
const PROSE = `<p>${'The crossing was kept up for two centuries, though it seldom paid for the upkeep of the boats. '.repeat(4)}</p>`;
const MENU = '<nav><a href="/">Home</a> <a href="/about">About Us</a></nav>';

const metas = (prefix, tags) =>
  Object.entries(tags)
    .map(([name, content]) => `<meta name="${prefix}${name}" content="${content}">`)
    .join('');
const jsonLd = (...graph) => `<script type="application/ld+json">${JSON.stringify({ '@graph': graph })}</script>`;
const recordOf = (html) => extractReferences(html).document;
const post = (top, end = '') =>
  recordOf(`<title>${TITLE} | Shore Notes</title>${MENU}<h1>${TITLE}</h1>${top}${PROSE.repeat(3)}${end}`);
const familiesOf = ({ author }) => author?.map(({ family, literal }) => family ?? literal);

describe('metadata', () => {
  const [title, author, journal] = [TITLE, 'Okafor, Daniel', 'Shore Studies'];
  it.each([
    ['Highwire', metas('citation_', { title, author, journal_title: journal, date: '2018/04/09' })],
    ['bepress', metas('bepress_citation_', { title, author, journal_title: journal, date: '2018' })],
    [
      'EPrints',
      metas('eprints.', { title, creators_name: author, publication: journal, date: '2018', type: 'article' }),
    ],
    [
      'PRISM',
      metas('prism.', { title, publicationName: journal, coverDate: '2018-04' }) + metas('dc.', { creator: author }),
    ],
    ['Dublin Core', metas('DC.', { title, creator: author, issued: '2018', 'relation.ispartof': journal })],
    ['DCMI terms', metas('DCTERMS.', { title, creator: author, issued: '2018-04-09', isPartOf: journal })],
    [
      'JSON-LD with ids',
      jsonLd(
        { '@type': 'ScholarlyArticle', '@id': '#cited', name: 'An earlier crossing' },
        {
          '@type': 'ScholarlyArticle',
          name: title,
          author: [{ '@id': '#a' }],
          isPartOf: '#v',
          citation: { '@id': '#cited' },
        },
        { '@id': '#a', name: 'Daniel Okafor' },
        { '@id': '#v', '@type': 'PublicationVolume', datePublished: '2018', isPartOf: { '@id': '#j' } },
        { '@id': '#j', '@type': 'Periodical', name: journal, isPartOf: { '@id': '#j' } },
      ),
    ],
  ])('in %s gives a journal article, even without a volume', (_name, head) => {
    const record = recordOf(`<title>${journal}</title>${head}${PROSE}`);
    expect(record).toMatchObject({ type: 'article-journal', title, 'container-title': journal });
    expect([familiesOf(record), record.issued['date-parts'][0][0]]).toEqual([['Okafor'], 2018]);
  });

  it('gives the volume, issue and pages of DC.citation', () => {
    const citation = metas('DC.citation.', { volume: '7', issue: '2', spage: '11', epage: '19' });
    expect(recordOf(metas('DC.', { title }) + citation)).toMatchObject({ volume: '7', issue: '2', page: '11-19' });
  });

  it.each([
    ['info:eu-repo/semantics/doctoralThesis', 'thesis', undefined],
    ['Book chapter', 'chapter', 'Ferries'],
    ['Working Paper', 'report', undefined],
  ])('reads the DC.type %s', (stated, type, container) => {
    const record = recordOf(metas('DC.', { title, creator: author, type: stated, isPartOf: 'Ferries' }));
    expect([record.type, record['container-title']]).toEqual([type, container]);
  });

  it.each([
    ['By Elizabeth Marsh, PhD', ['Marsh']],
    ['Lee Thomas', ['Thomas']],
    ['Van Dyke, MD', ['Van Dyke']],
    ['40213', undefined],
  ])('reads the author %s', (name, families) =>
    expect(familiesOf(recordOf(metas('dc.', { title, creator: name })))).toEqual(families),
  );
});

describe('the title', () => {
  it.each([
    `<title>${TITLE} | Shore Notes</title>`,
    `<title>Shore Notes - ${TITLE}</title><h2>${TITLE}</h2>`,
    `<title>Shore Notes</title><h1 class="site-title"><a href="/">Shore Notes</a></h1><h2 class="entry-title">${TITLE}</h2>`,
    metas('og:', { site_name: 'Shore Notes' }) +
      jsonLd({ '@type': 'Article', headline: `${TITLE} &bull; Shore Notes` }),
    `<title>Abstract</title><h1>Abstract</h1><h2>${TITLE}</h2>`,
    `${metas('citation_', { title: '1' })}<title>1</title><h1>${TITLE}</h1>`,
  ])('is found in %s', (top) => expect(recordOf(top + PROSE).title).toBe(TITLE));

  it('keeps its own subtitle', () => {
    const title = 'Ferries - a short history: boats, tolls and men';
    expect(recordOf(`<title>${title} - Shore Notes</title><h1>${title}</h1>${PROSE}`).title).toBe(title);
  });

  it('is missing where the page has nothing better than "Abstract"', () => {
    expect(recordOf(`<title>Abstract</title><h1>Abstract</h1>${PROSE}`).title).toBeUndefined();
  });
});

describe('a byline and a date', () => {
  it.each([
    ['<p>By Marta Lindqvist and Daniel Okafor | March 12, 2019</p>', ['Lindqvist', 'Okafor']],
    ['<p>Veröffentlicht am 12. März 2019 von Dr. Marta Lindqvist</p>', ['Lindqvist']],
    ['<a rel="author" href="/m">Marta Lindqvist</a> <time datetime="2019-03-12T09:00">last week</time>', ['Lindqvist']],
    [
      '<p>Reviewed by John Marsh<p>Written by Marta Lindqvist<p>Updated 4 May 2021<p>Published 12 March 2019',
      ['Lindqvist'],
    ],
    [
      '<ul class="authors"><li>Marta Lindqvist<sup>1</sup><li>Daniel Okafor<sup>2</sup></ul><p>12.03.2019',
      ['Lindqvist', 'Okafor'],
    ],
    ['<p>2019年3月12日 作者：王小明</p>', ['王小明']],
  ])('are read from %s', (top, families) => {
    const record = post(top);
    expect([familiesOf(record), record.issued]).toEqual([families, { 'date-parts': [[2019, 3, 12]] }]);
  });

  it("name a journal's article where its issue is shown too", () => {
    const record = post('<p>By Marta Lindqvist<p>Shore Studies, Vol. 8 No. 1, October 2002');
    expect(record).toMatchObject({
      type: 'article-journal',
      'container-title': 'Shore Studies',
      volume: '8',
      issue: '1',
    });
  });

  it.each([
    ['references', `<h2>References</h2><ol>${[1, 2, 3].map((n) => `<li>${inventedReference(n)}`).join('')}</ol>`, ''],
    ['a footer', '', '<footer>© 2001-2020 Shore Notes. Theme by John Marsh</footer>'],
    ['comments', '', '<div class="comments"><p><b class="comment-author">John Marsh</b> 4 May 2021<p>Well said.</div>'],
  ])('are not taken from %s', (_name, top, end) => {
    const { author, issued } = post(top, end);
    expect([author, issued]).toEqual([undefined, undefined]);
  });
});
