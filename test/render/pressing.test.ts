import { afterAll, describe, expect, it } from 'vitest';
import { Extractor } from '../../crawler/extract/extractor.js';
import { inventedReference } from '../support/journal.js';

const extractor = new Extractor({ threads: 1 });
afterAll(() => extractor.close());

const WORKS = Array.from({ length: 40 }, (_, i) => inventedReference(i + 1));
const PROSE = '<p>A marsh keeps pace with the sea only while it traps more sediment than storms remove.</p>'.repeat(6);

/** In the page, `add(3)` fetches three more entries, and `tell(word)` is noted. */
async function extract(body: string) {
  const told: string[] = [];
  const html = `<title>Marshes</title><script>
    const tell = (word) => fetch('/' + word);
    const add = async (count) => {
      const works = await (await tell('list')).json(), at = list.children.length;
      for (const work of works.slice(at, at + count)) list.appendChild(document.createElement('li')).textContent = work;
    };
    </script><div id="text"><h1>Marshes</h1>${PROSE}</div>${body}`;
  const resources = async ({ url }) => {
    told.push(new URL(url).pathname.slice(1));
    return { status: 200, headers: {}, body: Buffer.from(JSON.stringify(WORKS)) };
  };
  const saved = { address: 'http://journal.invalid/', resources };
  const { page, shortfalls } = await extractor.analyse({ body: Buffer.from(html), saved });
  return { page, texts: page.references.map(({ text }) => text), shortfalls, told };
}

describe.concurrent('rendering', () => {
  it('presses a tab and then "Load more", and keeps the record of the page as it was', async () => {
    const { page, texts, shortfalls, told } = await extract(`<button onclick="tell('consent')">Accept all</button>
      <button onclick="text.remove(); document.title = ''; more.hidden = false; add(4)">References (12)</button>
      <ol id="list"></ol><button id="more" hidden onclick="add(4)">Load more</button>`);
    expect(texts).toEqual(WORKS.slice(0, 12));
    expect([page.document.title, shortfalls, told]).toEqual(['Marshes', [], ['list', 'list', 'list']]);
  });

  it('gives up after a few presses, and says so', async () => {
    const { texts, shortfalls } = await extract(`<h2>References</h2><ol id="list"></ol>
      <button onclick="add(3)">Show more references</button>`);
    expect(texts).toHaveLength(18);
    expect(shortfalls).toEqual([expect.stringMatching(/"Show more references", and only 18 were found/)]);
  });

  it('presses nothing in a form or a dialog, nor a larger offer', async () => {
    const { shortfalls, told } = await extract(`
      <form onsubmit="tell('form'); return false"><button>Show references</button></form>
      <div role="dialog"><button onclick="tell('dialog')">Show all references</button></div>
      <div onclick="tell('purchase')"><p>Pay once, and have the whole of this article for a day, with all its figures.</p>
        <p class="button">References</p></div>
      <button onclick="tell('login')">Sign in to view references</button>`);
    expect([told, shortfalls.length]).toEqual([[], 1]);
  });
});
