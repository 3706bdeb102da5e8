import { describe, expect, it } from 'vitest';
import { each, PROSE, TEXTS, textsOf, WORKS, type Work } from './works.js';

const page = (title: string, body: string, head = '') =>
  `<!doctype html><title>${title}</title>${head}<nav><a href="/">Home</a></nav><main><h1>${title}</h1>${body}</main>`;
const fullName = (w: Work) => `${['Nadia', 'Karl', 'Marta', 'Luc', 'Jens'][w.n - 1]} ${w.people[0].split(' ')[0]}`;
const OWN = ['Fontaine', 'Ten years of a restored salt marsh', 'Coastal Reports'];

/** Pages that show works and cite none. */
const PAGES: Record<string, string> = {
  'teaser cards': page(
    'Latest stories',
    each(
      (w) => `<article><h3><a href="/story/${w.n}">${w.title}</a></h3>
        <p>By <a href="/people/${w.n}">${fullName(w)}</a>, March ${w.n + 3}, 2021</p></article>`,
    ),
  ),
  'a forum’s index': page(
    'Shore talk',
    `<table>${each(
      (w) => `<tr><td><a href="/t/${w.n}">${w.title}</a><br>by ${fullName(w)} » Tue Jun 0${w.n}, 2020 9:1${w.n} am</td>
        <td>${w.volume} replies</td></tr>`,
    )}</table>`,
  ),
  'an issue’s contents': page(
    'Vol. 14 No. 2 (2019)',
    `<ul>${each(
      (w) => `<li><a href="/article/${w.n}">${w.title}</a><div>${fullName(w)}</div>
        <div>Coastal Reports 14(2), 2019, pp. ${w.n}1-${w.n}9</div></li>`,
    )}</ul>`,
  ),
  'a guide to citing the site': page(
    'How to cite us',
    `${PROSE}<h2>APA</h2><p>${OWN[0]}, A. (2020). ${OWN[1]}. <i>${OWN[2]}</i>, 4(2), 12–30.</p>
    <h2>MLA</h2><p>${OWN[0]}, Anne. “${OWN[1]}.” <i>${OWN[2]}</i> 4.2 (2020): 12–30.</p>`,
  ),
  'winners of an award': page(
    'Best paper award',
    `<h2>Past winners</h2><ul>${each((w) => `<li>${2022 - w.n}: ${fullName(w)}, “${w.title}”</li>`)}</ul>`,
  ),
  'later works, under an unknown heading': page(
    OWN[1],
    `${PROSE}<h2>Impact</h2><ul>${each((w) => `<li>${w.text.replace(w.year, `202${w.n}`)}</li>`)}</ul>`,
    `<meta name="citation_title" content="${OWN[1]}"><meta name="citation_date" content="2020">`,
  ),
};

describe('a page that cites nothing', () => {
  it.each(Object.entries(PAGES))('gives nothing: %s', (_, html) => {
    expect(textsOf(html)).toEqual([]);
  });
});

it('still finds the same works where they are a bibliography', () => {
  expect(textsOf(page('Shore talk', `${PROSE}<ul>${WORKS.map((w) => `<li>${w.text}</li>`).join('')}</ul>`))).toEqual(
    TEXTS,
  );
});
