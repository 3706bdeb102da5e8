import { describe, expect, it } from 'vitest';
import { article, each, letters, TEXTS, textsOf, WORKS, type Work } from './works.js';

const H = '<h2>References</h2>';
const inParagraphs = (texts: readonly string[]) => `<p>${texts.join('</p><p>')}</p>`;
const expectEntries = (body: string, texts: readonly string[]) =>
  expect(textsOf(article(body)).map(letters)).toEqual(texts.map(letters));

describe('an entry over several blocks', () => {
  it.each<[string, (work: Work) => string[]]>([
    ['a closing line with its DOI', (w) => [w.text, `doi: 10.5555/cr.${w.n}, accessed 3 May 2020.`]],
    [
      'a closing line in some',
      (w) => (w.n % 2 ? [w.text] : [w.text, `Available at: https://example.org/${w.n}. Accessed 3 May 2020.`]),
    ],
    ['labelled fields', (w) => [`Title: ${w.title}`, `Authors: ${w.authors}`, `Source: ${w.source}`]],
  ])('is one: %s', (_, linesOf) => {
    expectEntries(
      H + each((w) => inParagraphs(linesOf(w))),
      WORKS.map((w) => linesOf(w).join(' ')),
    );
  });

  it('is one in a page that was made from a PDF', () => {
    const lines = TEXTS.flatMap((text) => text.match(/.{1,55}(?: |$)/g) ?? []);
    expectEntries(H + lines.map((line, i) => `<div class="t x1 y${i}">${line}</div>`).join(''), TEXTS);
  });
});

describe('between the entries', () => {
  it.each([
    ['a subheading', '<b>Journal articles</b>'],
    ['a subheading with years', 'Studies from 1998 to 2018'],
    ['a bold subheading with years', '<b>Secondary works, 1990–2020</b>'],
    ['a compiler’s remark', 'The next two are the best introductions that I know, though both are now rather dated.'],
  ])('%s stays out', (_, line) => {
    expectEntries(H + inParagraphs(TEXTS.toSpliced(3, 0, line)), TEXTS);
    expectEntries(`${H}<p>${TEXTS.toSpliced(3, 0, line).join('<br><br>')}</p>`, TEXTS);
  });
});

describe('a list', () => {
  it('keeps an entry without a year', () => {
    const texts = TEXTS.toSpliced(
      3,
      0,
      'Coastal Trust. Guide to the birds of the marsh. Exampleton: Example Press, n.d.',
    );
    expectEntries(H + inParagraphs(texts), texts);
  });

  it('is found by its role alone', () => {
    expectEntries(`<section role="doc-bibliography">${inParagraphs(TEXTS.slice(0, 2))}</section>`, TEXTS.slice(0, 2));
  });

  it('is found short, and with no heading', () => {
    expectEntries(inParagraphs(TEXTS.slice(0, 2)), TEXTS.slice(0, 2));
  });

  it.each([
    [
      'المراجع',
      'الحسني، سامي (٢٠٠٩). طيور السواحل في البحر الأحمر. القاهرة: دار المعارف.',
      'يوسف، ليلى (٢٠١٥). المد والجزر في الخلجان. مجلة علوم البحار، ١٢(٣)، ٤٥-٦٠.',
    ],
    [
      'ביבליוגרפיה',
      'כהן, ד. (2004). ציפורי החוף בישראל. ירושלים: הוצאת הים.',
      'לוי, ר. (2011). גאות ושפל במפרץ חיפה. אופקים בגיאוגרפיה, 12, 45-60.',
    ],
    [
      '참고문헌',
      '김민수 (2008). 갯벌의 복원과 조류. 한국해안학회지, 12(3), 45-60.',
      '이지은, 박준호 (2014). 염습지의 식생. 서울: 바다출판사.',
    ],
  ])('is found under %s', (heading, ...texts) => {
    expectEntries(`<h2>${heading}</h2>${inParagraphs(texts)}`, texts);
  });
});

it.each<[string, (work: Work) => string]>([
  ['a count of citations', (w) => `Cited by ${w.volume}`],
  ['a linked count', (w) => `<a href="/c/${w.n}">${w.volume} citations</a>`],
  ['a file’s size', (w) => `(<a href="/${w.n}.pdf">PDF</a>, ${w.first} KB)`],
  ['"(Link)"', (w) => `(<a href="https://example.org/${w.n}">Link</a>)`],
])('leaves out clutter that only some entries have: %s', (_, clutter) => {
  expectEntries(`${H}<ul>${each((w) => `<li>${w.text} ${w.n % 2 ? '' : clutter(w)}</li>`)}</ul>`, TEXTS);
});
