import { load } from 'cheerio';
import { describe, expect, it } from 'vitest';
import { depositWriter } from '../../src/format/deposit.js';
import { createWriter, formatReferences } from '../../src/format/formats.js';

const ARTICLE = {
  id: 'a',
  type: 'article-journal',
  author: [{ family: 'Dam', 'non-dropping-particle': 'van', given: 'J.' }],
  title: 'Mud < sand & silt',
  'container-title': 'Shore Notes',
  issued: { 'date-parts': [[2019, 4, 2]] },
  volume: '12',
  page: '45-67',
  DOI: '10.5555/mud',
  custom: { etAl: ['author'] },
};
const reference = (csl = {}, confidence = 0.99) => ({
  text: 'A & B.',
  csl: { ...ARTICLE, ...csl },
  spans: [],
  confidence,
});
const page = (DOI, ...references) => ({ source: `/${DOI}`, document: { ...ARTICLE, DOI }, references });
const written = (writer, pages) =>
  load(writer.start() + pages.map((one) => writer.page(one)).join('') + writer.end(), { xml: true });
const fields = (element) =>
  Object.fromEntries(
    element
      .children()
      .toArray()
      .map((child) => [child.name, element.children(child.name).first().text()]),
  );

describe('a Crossref deposit', () => {
  const deposit = (pages, onWarning?) =>
    written(depositWriter({ depositor: 'P', mailto: 'a@b.org', onWarning }), pages);
  const citationOf = (csl, confidence?) => fields(deposit([page('10.5555/1', reference(csl, confidence))])('citation'));
  const bare = { doi: '10.5555/mud', unstructured_citation: 'A & B.' };

  it('gives a sure reference its fields, and every one its text', () => {
    expect(citationOf({})).toEqual({
      ...{ journal_title: 'Shore Notes', author: 'van Dam', volume: '12', first_page: '45', cYear: '2019' },
      ...{ article_title: ARTICLE.title, ...bare },
    });
    expect(citationOf({ type: 'book' })).toMatchObject({ volume_title: ARTICLE.title });
    expect(citationOf({}, 0.5)).toEqual(bare);
  });

  it('sends nothing that Crossref would refuse', () => {
    expect(citationOf({ 'container-title': undefined })).toEqual(bare);
    expect(citationOf({ author: undefined, page: undefined })).toEqual(bare);
    const sent = Object.keys(
      citationOf({ volume: '1'.repeat(33), DOI: '10.55/x', ISSN: '1234', edition: 'x'.repeat(16) }),
    );
    expect(sent.filter((name) => /^(?:volume|doi|issn|edition_number)$/.test(name))).toEqual([]);
  });

  it('warns of the gone articles that it leaves out', () => {
    const warnings: string[] = [];
    const gone = { ...page('10.5555/a', reference()), goneSince: '2024-05-01T00:00:00.000Z' };
    const $ = deposit([gone, page('10.5555/b', reference())], (line) => warnings.push(line));
    expect($('doi_citations > doi').text()).toBe('10.5555/b');
    expect(warnings).toEqual(['the deposit leaves out 1 article marked as gone, such as /10.5555/a']);
  });

  it("empties no article's list, and counts the articles that it leaves out", () => {
    const warnings: string[] = [];
    const pages = [undefined, '10.5555/a', undefined, '10.5555/A'].map((doi) => page(doi, reference()));
    const $ = deposit([...pages, page('10.5555/b'), { source: 'x', error: 'gone' }], (line) => warnings.push(line));
    expect($('doi_citations > doi').text()).toBe('10.5555/a');
    expect(warnings).toEqual([
      expect.stringContaining('2 articles without a DOI'),
      expect.stringContaining('1 article with'),
    ]);
  });
});

describe('JATS', () => {
  it('has the text and the fields of each reference', () => {
    const $ = load(formatReferences([{ ...reference(), marker: '[1]' }], 'jats'), { xml: true });
    expect(fields($('ref'))).toMatchObject({ label: '[1]', 'mixed-citation': 'A & B.' });
    expect(fields($('element-citation'))).toMatchObject({
      ...{ 'article-title': ARTICLE.title, source: 'Shore Notes', year: '2019', month: '04', day: '02' },
      ...{ fpage: '45', lpage: '67', 'pub-id': '10.5555/mud' },
    });
    expect([$('surname').text(), $('person-group > etal').length]).toEqual(['van Dam', 1]);
  });

  it('is flat for one page, and has a list for each of several', () => {
    const pages = ['1', '2', '3'].map((doi) => page(doi, reference(), reference()));
    expect(written(createWriter('jats'), pages.slice(0, 1))('ref-list:not(ref-list *) > ref')).toHaveLength(2);
    const $ = written(createWriter('jats'), pages);
    expect($('ref-list > ref-list > object-id').text()).toBe('123');
    expect(new Set($('ref').map((_, { attribs }) => attribs.id)).size).toBe(6);
  });
});
