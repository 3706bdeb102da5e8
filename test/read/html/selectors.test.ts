import { expect, it } from 'vitest';
import { analysePage } from '../../../src/analyse.js';
import { extractReferences } from '../../../src/index.js';
import { inventedReference } from '../../support/journal.js';

const works = (...numbers) => numbers.map(inventedReference);
const items = (...numbers) => numbers.map((n) => `<li id="w${n}">${inventedReference(n)}`).join('');
const PAGE = `<title>Marshes</title><h1>Marshes</h1><a href="/next">Next</a>
  <p>Marshes trap sediment <a href="#w5">[5]</a>. Storms remove it.</p>
  <h2>References</h2><ol id="main">${items(1, 2, 3, 4)}</ol>
  <aside class="related"><h3>Related articles</h3><ul>${items(5, 6, 7)}</ul></aside>
  <footer><h2>Cited by</h2><table><tr><td>${inventedReference(8)}<tr><td>${inventedReference(1)}</table></footer>`;
const textsOf = (options) => extractReferences(PAGE, options).references.map(({ text }) => text);

it.each([
  [{}, works(1, 2, 3, 4)],
  [{ within: 'aside' }, works(5, 6, 7)],
  [{ within: 'h3:contains("Related") + ul > li' }, works(5, 6, 7)],
  [{ within: 'footer tbody td' }, works(8, 1)],
  [{ within: '#main, .related', ignore: '#w2, #w7' }, works(1, 3, 4, 5, 6)],
  [{ within: '#w6' }, works(6)],
  [{ within: 'html' }, works(1, 2, 3, 4)],
  [{ ignore: '#main li:last-child' }, works(1, 2, 3)],
  [{ ignore: 'html' }, []],
])('%o gives its references', (options, expected) => expect(textsOf(options)).toEqual(expected));

it("keeps the page's record, links and contexts, and invents no heading", () => {
  const { page, links } = analysePage(PAGE, { within: 'aside ul', ignore: 'h1, a[href="/next"]' });
  expect(page.document.title).toBe('Marshes');
  expect(links.map(({ href }) => href)).toEqual(['/next']);
  expect(page.references[0]).toMatchObject({ section: '', contexts: ['Marshes trap sediment [5].'] });
});

it.each(['', 'ol >', 'li[', 'li:nonsense', 'a,', '<li>', 7])('refuses the selector %j', (within) => {
  expect(() => textsOf({ within })).toThrow(expect.objectContaining({ code: 'usage' }));
});

it('reports a selector that matches nothing', () => {
  expect(() => textsOf({ within: '#gone' })).toThrow('the within selector "#gone" matches nothing');
  const warnings = [];
  expect(textsOf({ ignore: '#gone', onWarning: (message) => warnings.push(message) })).toHaveLength(4);
  expect(warnings).toEqual(['the ignore selector "#gone" matches nothing']);
  expect(textsOf({ within: 'h1', onWarning: (message) => warnings.push(message) })).toEqual([]);
  expect(warnings[1]).toBe('no reference was found within "h1"');
  expect(analysePage(PAGE, { within: 'h1' }).shortfalls).toEqual(['no reference was found within "h1"']);
});
