import { describe, expect, it } from 'vitest';
import { extractReferences } from '../../src/extract.js';
import { article, each, type Work } from './works.js';

const STYLE_SHEET = '<link rel="stylesheet" href="site.css">';
const item = (w: Work) => `<li id="r${w.n}">${w.text}</li>`;
const list = (attributes = '', write = item) => `<h2>References</h2><ol ${attributes}>${each(write)}</ol>`;
const citing = (label: (work: Work) => string) =>
  `<p>This has been shown before (${each((w) => `<a href="#r${w.n}">${label(w)}</a>`, '; ')}).</p>`;
const markersOf = (body: string, head = '') =>
  extractReferences(article(body, head))
    .references.map(({ marker }) => marker || '-')
    .join(' ');

describe('the numbers of an ordered list', () => {
  it.each([
    ['', '1. 2. 3. 4. 5.'],
    ['start="8"', '8. 9. 10. 11. 12.'],
    ['start="x"', '1. 2. 3. 4. 5.'],
    ['reversed', '5. 4. 3. 2. 1.'],
    ['reversed start="40"', '40. 39. 38. 37. 36.'],
    ['type="a" start="25"', 'y. z. aa. ab. ac.'],
    ['type="I" start="7"', 'VII. VIII. IX. X. XI.'],
    ['style="list-style-type: none"', '- - - - -'],
  ])('follow <ol %s>', (attributes, markers) => {
    expect(markersOf(list(attributes))).toBe(markers);
  });

  it('go on from an item’s value', () => {
    expect(markersOf(list().replace('id="r3"', 'value="17"'))).toBe('1. 2. 17. 18. 19.');
  });

  it('count an item that is no reference', () => {
    const other = '<li>See the other pages of this site, where you can read more of what we have found.</li>';
    const { references } = extractReferences(article(list().replace('<li', `${other}<li`)));
    expect(references.at(-1)?.marker).toBe('6.');
  });

  it('give way to printed markers', () => {
    expect(markersOf(list('', (w) => `<li>[${w.n + 10}] ${w.text}</li>`))).toBe('[11] [12] [13] [14] [15]');
  });

  it.each([
    ['nothing cites them', '', '- - - - -'],
    ['links cite them by name', citing((w) => `${w.people[0]} ${w.year}`), '- - - - -'],
    ['links cite them by number', citing((w) => `${w.n}`), '1. 2. 3. 4. 5.'],
    ['the text cites them by number', '<p>This was shown [1] and then doubted [2].</p>', '1. 2. 3. 4. 5.'],
  ])('are taken from a styled list only if cited: %s', (_, prose, markers) => {
    expect(markersOf(prose + list('class="works"'), STYLE_SHEET)).toBe(markers);
  });
});
