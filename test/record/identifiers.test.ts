import { expect, it } from 'vitest';
import { findIdentifiers } from '../../src/record/identifiers.js';

const SICI = '10.5555/1097-4679(2001)57:4<233::AID-XY6>3.0.CO;2-K';

it.each([
  ['doi:10.5555/abc.123.', { DOI: '10.5555/abc.123' }],
  ['(https://doi.org/10.5555/S01(02)03-4).', { DOI: '10.5555/S01(02)03-4' }],
  [`https://doi.org/${SICI}`, { DOI: SICI }],
  ['https://doi-org.proxy.example.edu/10.5555/j.x.2013', { DOI: '10.5555/j.x.2013' }],
  ['http://dx.doi.org/10.5555%2Fabc', { DOI: '10.5555/abc' }],
  ['DOI: 10.5555/ s0144x.', { DOI: '10.5555/s0144x' }],
  ['doi:10.5555/s11-021- 04832-0. Epub', { DOI: '10.5555/s11-021-04832-0' }],
  ['doi: 10.5555/j.x.2012.04. 917 PMID: 123456', { DOI: '10.5555/j.x.2012.04.917', PMID: '123456' }],
  ['doi:10.5555/j.mar geo.2012.04.917.', { DOI: '10.5555/j.margeo.2012.04.917' }],
  ...['2019.', '2019-03-01', '22510447', '12-19.', '23.', '234 p.', 'eCollection 2019.'].map((rest) => [
    `doi:10.5555/abc. ${rest}`,
    { DOI: '10.5555/abc' },
  ]),
  ['[10.5555/abc](https://doi.org/10.5555/abc)', { DOI: '10.5555/abc' }],
  ['[https://example.org/a](https://example.org/a).', { URL: 'https://example.org/a' }],
  ['doi:10.5555/c9ee453j(2019).', { DOI: '10.5555/c9ee453j' }],
  ['10.5555/aob.52PMC5737082', { DOI: '10.5555/aob.52', PMCID: 'PMC5737082' }],
  [
    'https://example.org/doi/10.5555/abc/full?x=1',
    { URL: 'https://example.org/doi/10.5555/abc/full?x=1', DOI: '10.5555/abc' },
  ],
  ['arXiv:2011.04417v2 [cs.CL]', { arXiv: '2011.04417v2' }],
  ['CoRR, abs/1412.6980', { arXiv: '1412.6980' }],
  ['[hep-th/9711200]', { arXiv: 'hep-th/9711200' }],
  ['PubMed PMID: 123456; PMCID: PMC654321.', { PMID: '123456', PMCID: 'PMC654321' }],
  ['ISBN 0-306-40615-x.', { ISBN: '0-306-40615-X' }],
  ['Press, 978-3-16-148410-0', { ISBN: '978-3-16-148410-0' }],
  ['ISSN 1234-5679', { ISSN: '1234-5679' }],
  ['<http://example.org/a_(b)>.', { URL: 'http://example.org/a_(b)' }],
  ['at www.example.org/a, 2019', { URL: 'www.example.org/a' }],
  ['http://example.org/ (2019)', { URL: 'http://example.org/' }],
  ['见 http://example.org/a。', { URL: 'http://example.org/a' }],
  ['Vol. 10.2004, pp. 1-9', {}],
])('finds the identifiers in %j', (text, expected) => {
  expect(Object.fromEntries(findIdentifiers(text).map(({ kind, value }) => [kind, value]))).toEqual(expected);
});

it('covers the prefix, and not the full stop', () => {
  const text = 'Salt. doi: https://doi.org/10.5555/abc. More';
  expect(findIdentifiers(text).map(({ start, end }) => text.slice(start, end))).toEqual([
    'doi: https://doi.org/10.5555/abc',
  ]);
});
