import { load } from 'cheerio';
import { expect, it } from 'vitest';
import { teiEntry } from '../../src/format/tei.js';
import type { CslItem } from '../../src/csl.js';

const entry = (csl: Omit<CslItem, 'id'>, text = '') =>
  teiEntry({ text, csl: { id: 'x', ...csl }, spans: [], confidence: 1 }, { withText: true });
const flat = (xml: string) => xml.replace(/\n\t*/g, '');

it('writes an article as analytic and monogr', () => {
  const article = entry({
    type: 'article-journal',
    author: [{ family: 'Meulen', 'non-dropping-particle': 'van der', given: 'J.-P. K.' }, { literal: 'Marsh Group' }],
    title: 'Mud',
    'container-title': 'Shores',
    volume: '6',
    page: '103-113',
    issued: { 'date-parts': [[2002, 4]] },
    DOI: '10.5555/1',
  });
  expect(flat(article)).toBe(
    '<biblStruct><analytic><title level="a" type="main">Mud</title><author><persName>' +
      '<forename type="first">J.-P</forename><forename type="middle">K</forename><surname>van der Meulen</surname>' +
      '</persName></author><author><orgName>Marsh Group</orgName></author><idno type="DOI">10.5555/1</idno></analytic>' +
      '<monogr><title level="j">Shores</title><imprint><biblScope unit="volume">6</biblScope>' +
      '<biblScope unit="page" from="103" to="113"/><date type="published" when="2002-04">2002-04</date></imprint>' +
      '</monogr></biblStruct>',
  );
});

it('writes a book as monogr alone', () => {
  expect(flat(entry({ type: 'book', title: 'Mud', publisher: 'Skerry' }))).toBe(
    '<biblStruct><monogr><title level="m" type="main">Mud</title><imprint><publisher>Skerry</publisher></imprint>' +
      '</monogr></biblStruct>',
  );
});

it('keeps text as text, without what XML cannot hold', () => {
  const $ = load(entry({ type: 'webpage', URL: 'https://example.org/?a="1"&b' }, '<b>R&D</b>\u0001😀\ud800'), {
    xml: true,
  });
  expect($('note').text()).toBe('<b>R&D</b> 😀 ');
  expect($('ptr').attr('target')).toBe('https://example.org/?a="1"&b');
});
