import { expect, it } from 'vitest';
import { analysePage } from '../../../src/analyse.js';
import { inventedReference } from '../../support/journal.js';

const items = (count, attribute = '') =>
  Array.from({ length: count }, (_, i) => `<li ${i > 2 ? attribute : ''}>${inventedReference(i + 1)}`).join('');
const LIST = `<ol>${items(5)}</ol>`;
const PROSE = '<p>A marsh keeps pace with the sea only while it traps more sediment than storms remove.</p>'.repeat(6);
const analyse = (body) => analysePage(`<script src="a.js"></script><h1>Marshes</h1>${PROSE}${body}`);

it.each([
  ['a count', `<h2>References (42)</h2>${LIST}`, 'References (42)'],
  [
    'a button with a count',
    `<h2>References</h2>${LIST}<button>Show all 6 references</button>`,
    'Show all 6 references',
  ],
  ['a remainder', `<h2>References</h2>${LIST}<a href="#">Show 2 more references</a>`, 'Show 2 more references'],
  ['a bare offer', `<h2>References</h2>${LIST}<button>Load more</button>`, 'Load more'],
  ['a tab', '<div class="tabs"><span>Figures</span> <span>References</span></div>', 'References'],
  ['a closed panel', '<details><summary>Literaturverzeichnis</summary></details>', 'Literaturverzeichnis'],
  ['an icon', '<button aria-label="Show bibliography"></button>', 'Show bibliography'],
  ['a placeholder', '<h2>参考文献</h2><p>Loading…</p><h2>Comments</h2>', '参考文献'],
])('%s announces references', (_name, body, label) => {
  const { needsRendering, shortfalls } = analyse(body);
  expect(needsRendering).toBe(true);
  expect(shortfalls).toEqual([expect.stringContaining(`the page says "${label}"`)]);
});

it.each([
  ['a count that is met', `<h2>References (5)</h2>${LIST}<button>Show all references</button>`],
  ['a count of none', '<button>References (0)</button>'],
  ['a numbered heading', `<h2>12 References</h2>${LIST}`],
  ['entries that are only hidden', `<h2>References</h2><ol>${items(5, 'hidden')}</ol><button>Show all</button>`],
  ['a tab of a list that is there', `<button role="tab">References</button>${LIST}`],
  [
    'an empty side pane for a list that is there',
    `<h2>References</h2>${LIST}<button aria-controls="side">References</button><div id="side">Loading</div>`,
  ],
  ['a count of citing works', `<h2>References</h2>${LIST}<button>Citations (42)</button>`],
  ['more comments', `<h2>References</h2>${LIST}<div><h2>Comments</h2><button>Load more</button>${PROSE}</div>`],
  ['an offer to buy or export', '<button>Buy references</button><button>Export references</button>'],
  ['a link to another page', '<a href="/customers">References</a>'],
  ['an index of articles', [12, 30, 41].map((count) => `<p>An article<p>References: ${count}`).join('')],
])('%s does not', (_name, body) => expect(analyse(body).withheld).toBeUndefined());

it('warns of a link to the references on another page, and starts no browser for it', () => {
  const analysis = analyse('<meta name="citation_title" content="Marshes"><a href="/login">View references</a>');
  expect([analysis.needsRendering, analysis.shortfalls.length]).toEqual([false, 1]);
});

it.each([
  ['<x-citation-list></x-citation-list>', true],
  ['<div id="a"></div><script>a.attachShadow({ mode: "open" })</script>', true],
  ['<x-icon></x-icon>', false],
])('whether %s may build a list: %s', (body, expected) => expect(analyse(body).needsRendering).toBe(expected));
