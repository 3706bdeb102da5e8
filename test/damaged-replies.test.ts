/** However a site damages what it sends, it is either usable or refused with one of our own errors. */
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { beginList, partRequest, readPart } from '../crawler/oai/list.js';
import { analysePage } from '../src/analyse.js';
import { spanProblem } from '../src/learn/correct/corrections.js';
import { article, BIBLIOGRAPHY, BOOK, ESSAY } from './cite/pages.js';
import { damagedText, expectOwnErrors } from './support/damage.js';

if (process.env.FUZZ) vi.setConfig({ testTimeout: 0 });

const BASE_URL = 'https://example.org/oai/request';
const reply = (content: string) =>
  `<?xml version="1.0"?><OAI-PMH><responseDate>2020-03-04T05:06:07Z</responseDate>${content}</OAI-PMH>`;
const IDENTIFY = reply('<Identify><granularity>YYYY-MM-DDThh:mm:ssZ</granularity></Identify>');
const RECORDS = reply(
  '<ListRecords><record><header><identifier>oai:a:1</identifier><datestamp>2020-01-01</datestamp></header><metadata>' +
    '<dc:identifier>https://hdl.handle.net/123/4</dc:identifier><dc:relation>https://example.org/4</dc:relation>' +
    '</metadata></record><record><header status="deleted"><identifier>oai:a:2</identifier></header></record>' +
    '<resumptionToken>a b/2</resumptionToken></ListRecords>',
);
const REFUSAL = reply('<error code="badArgument">The date is not valid.</error>');

it("reads or refuses a repository's reply", () => {
  const pieces = [...'<>/&"%\n\0', '&#xD800;', '<![CDATA[', '<!--', '<record>', '</record>', '<header>', '<error>'];
  const first = beginList(BASE_URL, BASE_URL, Buffer.from(IDENTIFY)).list;
  expectOwnErrors(damagedText([IDENTIFY], pieces), 200, (text) => {
    expect(beginList(BASE_URL, BASE_URL, Buffer.from(text), 0).list.startedAt).not.toBeNaN();
  });
  expectOwnErrors(damagedText([RECORDS, REFUSAL], pieces), 1000, (text) => {
    const { records, list } = readPart(first, Buffer.from(text));
    expect(partRequest(list)).toContain(`${BASE_URL}?verb=ListRecords&`);
    for (const { page } of records) if (page) expect(new URL(page.url).protocol).toMatch(/^https?:$/);
  });
});

it('reads or refuses a page with notes, whole or by selectors', () => {
  const notes = [
    `See ${BOOK}, 45; ${ESSAY}.`,
    'Ibid., 47.',
    'Varga, <i>Mills</i>, 12 (hereafter ML).',
    'Prichard, supra note 1.',
  ];
  const samples = [article(notes), article(notes, BIBLIOGRAPHY)];
  const pieces = [
    ...'<>;.,()“”§—',
    '<li>',
    '</ol>',
    '<sup>',
    '<br>',
    '<a href="#n1">',
    ' Id. at ',
    ' op. cit.',
    ' (b) ',
  ];
  const selectors = fc.constantFrom({}, {}, { within: 'ol' }, { ignore: 'li:first-child, i' });
  expectOwnErrors(fc.tuple(damagedText(samples, pieces, 8), selectors), 100, ([html, options]) => {
    for (const { text, spans } of analysePage(html, options).page.references) {
      expect(text.trim()).not.toBe('');
      expect(spanProblem(spans, text.length)).toBeUndefined();
    }
  });
});
