import { expect, it } from 'vitest';
import { extractFile } from '../../src/index.js';
import { formatOf } from '../../src/read/file-format.js';
import { JATS_ARTICLE } from '../support/jats.js';

const extract = (xml: string) => extractFile(Buffer.from(xml));

it("gives the article's own record", async () => {
  expect((await extract(JATS_ARTICLE)).document).toMatchObject({
    type: 'article-journal',
    title: 'Sediment budgets of small creeks',
    author: [{ family: 'van Voss', given: 'Ida' }],
    'container-title': 'Estuarine Review',
    issued: { 'date-parts': [[2022, 3]] },
    page: '1-19',
    DOI: '10.5555/creeks.2022.14',
    abstract: 'Storms matter.',
  });
});

it('gives every reference, by its tags where it has any', async () => {
  const { references } = await extract(JATS_ARTICLE);
  expect(references).toMatchObject([
    {
      marker: '1',
      section: 'References',
      text: 'Adair KL, Moréno P. Mud. A study of 1999. Mt Water. 2014;51:88–101.',
      csl: {
        title: 'Mud. A study of 1999',
        page: '88-101',
        PMID: '1234567',
        author: [{ family: 'Adair' }, { family: 'Moréno' }],
      },
      contexts: ['Creeks trap mud [1].'],
      fromMarkup: expect.arrayContaining(['title', 'PMID']),
    },
    {
      csl: {
        type: 'book',
        title: 'Tidal wetlands',
        author: [{ literal: 'Coastal Trust' }],
        issued: { 'date-parts': [[2008]] },
      },
    },
    {
      text: 'Farrow K. Creek networks. In: Coasts in motion. 2003.',
      csl: { type: 'chapter', 'container-title': 'Coasts in motion', DOI: '10.5555/cim.3' },
      contexts: ['Frost slows them [2, 3].'],
    },
    { csl: { title: 'Mud and weather', publisher: 'Reed House' } },
    { marker: '5', text: 'Unpublished data.' },
  ]);
  expect(references[3].fromMarkup).toBeUndefined();
});

it('says that a selector does not apply', async () => {
  const warnings: string[] = [];
  await extractFile(Buffer.from(JATS_ARTICLE), { within: '#r1', onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining('only to HTML')]);
});

it('reads UTF-16', async () => {
  expect((await extractFile(Buffer.from(`\ufeff${JATS_ARTICLE}`, 'utf16le'))).references).toHaveLength(5);
});

it('neither expands nor fetches what a DTD declares', async () => {
  const declared = '<!DOCTYPE article [<!ENTITY file SYSTEM "package.json"><!ENTITY many "&file;&file;">]>';
  const list =
    '<back><ref-list><ref><mixed-citation>Voss, I. &many; &file; Mud & salt.</mixed-citation></ref></ref-list></back>';
  expect((await extract(`${declared}<article>${list}</article>`)).references[0].text).toBe(
    'Voss, I. &many; &file; Mud & salt.',
  );
});

it('refuses a file that is cut short', async () => {
  await expect(extract(JATS_ARTICLE.slice(0, JATS_ARTICLE.indexOf('<ref id="r3"')))).rejects.toThrow('cut short');
});

it('leaves an HTML fragment that starts with an article to the HTML reader', () => {
  expect(
    formatOf(Buffer.from('<article><section><h1>Mud</h1><p>%PDF-1.7 is a header.</p></section></article>')),
  ).toBeUndefined();
});

it('loses no work of a reference that holds notes or several citations', async () => {
  const tagged = (title: string, name = 'Voss') =>
    `<element-citation><name><surname>${name}</surname></name><article-title>${title}</article-title><source>Mud</source><year>2003</year></element-citation>`;
  const printed = (title: string) =>
    `<mixed-citation>Voss I. <article-title>${title}</article-title>. Mud. 2003;3:1-9.</mixed-citation>`;
  const both = (title: string) => `<citation-alternatives>${tagged(title)}${printed(title)}</citation-alternatives>`;
  const refs = [
    `<note><p>For a review:</p></note>${tagged('Creeks')}`,
    `<note><p>See ${printed('Dunes')}</p></note>`,
    both('Tides') + both('Storms'),
    printed('Reeds') + tagged('Frost', 'Adair'),
    '<note><p>See Helen Varga, <italic>Mills</italic> (Oxford: Clarendon Press, 1994), 45.</p></note>',
    '<note><p>All samples were dried first.</p></note>',
  ].map((content, i) => `<ref><label>${i + 1}</label>${content}</ref>`);
  const { references } = await extract(`<article><back><ref-list>${refs.join('')}</ref-list></back></article>`);
  expect(references.map(({ marker, csl }) => `${marker} ${csl.title}`).join()).toBe(
    '1 Creeks,2 Dunes,3 Tides,3 Storms,4 Reeds,4 Frost,5 Mills',
  );
});
