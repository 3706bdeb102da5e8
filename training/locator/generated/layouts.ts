import type { LabelledReference } from '../../../src/learn/labelled.js';
import { escapeHtml, styledHtml, wrapLines, type Dice } from './html.js';

/** A reference as a layout is to show it. */
export interface Item {
  reference: LabelledReference;
  /** Empty in a list without numbers or keys. */
  marker: string;
  /** An `id` attribute with its leading space, or nothing. */
  id: string;
  /** Look-up links, or nothing. */
  tools: string;
  /** A paragraph about the work, or nothing. */
  annotation: string;
}

/** A list's markup, and the text that each of its references then has. */
export interface Rendered {
  html: string;
  texts: string[];
}

type Layout = (items: readonly Item[], dice: Dice) => Rendered;

const lead = ({ marker }: Item): string => (marker ? `${marker} ` : '');
const body = ({ reference, tools }: Item): string => styledHtml(reference) + tools;
const whole = (item: Item): string => lead(item) + body(item);
const note = ({ annotation }: Item, open: string, close: string): string =>
  annotation ? open + annotation + close : '';

function each(items: readonly Item[], write: (item: Item) => string, around = '%', between = '\n'): Rendered {
  const [open, close] = around.split('%');
  return { html: open + items.map(write).join(between) + close, texts: items.map(({ reference }) => reference.text) };
}

/** The authors, the title and the rest, each as its own line; with the title first in cards. */
function fieldsOf(reference: LabelledReference, titleFirst: boolean): { html: string; text: string }[] {
  const title = reference.spans.find(({ label }) => label === 'title');
  const { text } = reference;
  const part = (from: number, to: number): { html: string; text: string } => {
    const start = from + (/^[\s.,:;"”»’]*/.exec(text.slice(from, to))?.[0].length ?? 0);
    const end = start + text.slice(start, to).replace(/[\s,:;"“„«‘]{1,4}$/, '').length;
    return { html: styledHtml(reference, start, end), text: text.slice(start, end) };
  };
  if (!title) return [part(0, text.length)];
  const parts = [part(0, title.start), part(title.start, title.end), part(title.end, text.length)];
  return (titleFirst ? [parts[1], parts[0], parts[2]] : parts).filter((field) => field.text !== '');
}

/** `templates` wrap the fields in turn; `%` stands for the content. */
function byField(
  items: readonly Item[],
  titleFirst: boolean,
  templates: string[],
  entry: string,
  around = '%',
): Rendered {
  const write = (item: Item): string => {
    const fields = fieldsOf(item.reference, titleFirst).map(({ html }, i) => templates[i].split('%').join(html));
    const label = item.marker && `<span>${item.marker}</span> `;
    const [open, close] = entry.replace('#', item.id).split('%');
    return `${open}${open === '' || open.startsWith('<tr') ? '' : label}${fields.join('')}${open.startsWith('<tr') ? '' : item.tools + note(item, '<p>', '</p>')}${close}`;
  };
  const texts = items.map(({ reference }) =>
    fieldsOf(reference, titleFirst)
      .map(({ text }) => text)
      .join(' '),
  );
  return { html: each(items, write, around).html, texts };
}

function plainText(items: readonly Item[], dice: Dice): Rendered {
  const width = dice.between(60, 90);
  const gap = dice.oneOf('\n\n|\n\n|\n');
  const indent = ' '.repeat(gap === '\n' && !items[0].marker ? 4 : dice.pick([0, 3, 8]));
  const write = (item: Item): string =>
    escapeHtml(wrapLines(lead(item) + item.reference.text, width).join(`\n${indent}`));
  return each(items, write, '<pre>%</pre>', gap);
}

const INVERTED_NAME = /^\p{Lu}\p{L}+,? \p{Lu}/u;

function hardWrapped(items: readonly Item[], dice: Dice): Rendered {
  const width = dice.between(60, 110);
  const lines = (item: Item): string[] => wrapLines(lead(item) + item.reference.text, width).map(escapeHtml);
  if (dice.chance(0.5) && (items[0].marker || items.every(({ reference }) => INVERTED_NAME.test(reference.text)))) {
    return each(
      items,
      (item) =>
        lines(item)
          .map((line) => `<div>${line}</div>`)
          .join(''),
      '<div>%</div>',
    );
  }
  return each(items, (item) => lines(item).join('<br>'), '<p>%</p>', dice.oneOf('<br><br>|</p><p>'));
}

function runOn(items: readonly Item[]): Rendered {
  const named = items.filter(({ reference: { text } }) => /^\p{Lu}\p{Ll}+,? \p{Lu}(?=.*\d{4}).*\.$/u.test(text));
  const write = (item: Item): string => lead(item) + styledHtml(item.reference);
  if (!items[0].marker && named.length >= 3) return each(named, write, '<p>%</p>', ' ');
  return each(items, write, '<p>%</p>', /^\W?\d+\W$/.test(items[0].marker) ? ' ' : '<br>');
}

const listItems: Layout = (items) =>
  each(items, (i) => `<li${i.id}>${whole(i)}${note(i, '<br>', '')}</li>`, '<ul>%</ul>');
const paragraphs: Layout = (items) => each(items, (i) => `<p${i.id}>${whole(i)}</p>${note(i, '<p>', '</p>')}`);
const brokenLines: Layout = (items, dice) =>
  each(items, whole, dice.oneOf('<p>%</p>|<div>%</div>|%'), dice.oneOf('<br>|<br><br>'));

/** Each entry is followed by a database's record of it, which a style sheet hides. */
const withRecords: Layout = (items, dice) => {
  const record = (item: Item): string =>
    fieldsOf(item.reference, true)
      .map(({ html }, i) => `<div class="${'abc'[i]}">${html}</div>`)
      .join('');
  const write = (item: Item): string =>
    `<li${item.id}><div>${whole(item)}</div>${dice.chance(0.8) ? `<div class="record">${record(item)}</div>` : ''}</li>`;
  return each(items, write, '<ol>%</ol>');
};

const TAILS = [
  'doi: 10.5555/j.2#.4#1, accessed 1# May 2021.',
  'https://www.example.org/files/report-#.pdf',
  'Available at: https://example.org/a/#7 (accessed 2019-03-1#).',
  'Available from: https://example.org/#. Accessed # June 2020.',
  'Retrieved from www.example.org/item/#',
  'DOI 10.5555/s1#-2#',
];

/** Some entries end in a paragraph of their own, with an address. */
const withTails: Layout = (items, dice) => {
  const [pattern, between, share] = [dice.pick(TAILS), dice.oneOf('</p><p>|</p><p>|<br>'), dice.pick([0.3, 0.7])];
  const tails = items.map((_, i) => (dice.chance(share) ? pattern.replaceAll('#', String(i % 10)) : ''));
  return {
    html: items
      .map((item, i) => `<p${item.id}>${lead(item)}${styledHtml(item.reference)}${tails[i] && between + tails[i]}</p>`)
      .join(''),
    texts: items.map(({ reference }, i) => `${reference.text} ${tails[i]}`),
  };
};

const SUBHEADINGS =
  'Primary sources|Secondary literature|General works|Land use and taxes|Theory|Empirical studies|Week 3: Markets and States|' +
  'II. Early Period (1850-1914)|Sekundärliteratur|Recent studies, 1995–2015|Sources, before 1800|Start with these two.|The next three are harder, but worth the effort:|' +
  'For older work, see the list on my other page.|A|Textbooks:|2014';

/** A compiler's subheadings and remarks stand among the entries, in their markup. */
const withSubheadings: Layout = (items, dice) => {
  const style = dice.oneOf('%|%|<u>%</u>|<i>%</i>|<b>%</b>');
  const [around, between, afterHeading] = dice.pick([
    ['<p>%</p>', '</p><p>', '</p><p>'],
    ['<p>%</p>', '</p><p>', '<br>'],
    ['<div>%</div>', '<br>', '<br>'],
    ['<div>%</div>', '<br><br>', '<br>'],
  ]);
  const heading = (): string => (dice.chance(0.25) ? style.replace('%', dice.oneOf(SUBHEADINGS)) + afterHeading : '');
  return each(items, (item) => heading() + whole(item), around, between);
};

/** "Title: …", "Authors: …" and "Source: …", a line each. */
const labelled: Layout = (items, dice) => {
  const labels = dice.oneOf('Title,Authors,Source|Title,Author(s),Published in|Titel,Autor,Erschienen').split(',');
  const [between, style] = [dice.oneOf('<br>|</div><div>'), dice.oneOf('%|<b>%</b>')];
  const entry = dice.oneOf('<div><div>%</div></div>|<div>%</div>');
  const lines = items.map(({ reference }) =>
    fieldsOf(reference, true).map((field, i) => ({ ...field, label: `${labels[i]}:` })),
  );
  const write = (fields: (typeof lines)[number]): string =>
    fields.map(({ label, html }) => `${style.replace('%', label)} ${html}`).join(between);
  return {
    html: lines.map((fields) => entry.split('%').join(write(fields))).join(''),
    texts: lines.map((fields) => fields.map(({ label, text }) => `${label} ${text}`).join(' ')),
  };
};

/** The ways in which pages set out a list. The common ones stand several times. */
export const LAYOUTS: readonly Layout[] = [
  ...[listItems, listItems, listItems, paragraphs, paragraphs, paragraphs, brokenLines, brokenLines],
  withRecords,
  plainText,
  hardWrapped,
  hardWrapped,
  withTails,
  withTails,
  withSubheadings,
  withSubheadings,
  labelled,
  labelled,
  runOn,
  (items) =>
    each(items, (i) => `<li${i.id}><p>${whole(i)}</p>${note(i, '<blockquote>', '</blockquote>')}</li>`, '<ol>%</ol>'),
  (items) => each(items, (i) => `<div${i.id}><div>${i.marker}</div><div>${body(i)}</div></div>`, '<div>%</div>'),
  (items) =>
    each(items, (i) => `<dt${i.id}>${i.marker}</dt><dd>${body(i)}</dd>${note(i, '<dd>', '</dd>')}`, '<dl>%</dl>'),
  (items) => each(items, (i) => `<tr${i.id}><td>${i.marker}</td><td>${body(i)}</td></tr>`, '<table>%</table>'),
  (items) => each(items, (i) => `<span class="entry"${i.id}>${whole(i)}</span>`, '<div>%</div>'),
  (items) =>
    byField(
      items,
      false,
      ['<div class="a">%</div>', '<div class="b">%</div>', '<div class="c">%</div>'],
      '<li#>%</li>',
      '<ol>%</ol>',
    ),
  (items) => byField(items, false, ['%<br>', '<b>%</b><br>', '%'], '<p#>%</p>'),
  (items) => byField(items, false, ['<td>%</td>', '<td>%</td>', '<td>%</td>'], '<tr#>%</tr>', '<table>%</table>'),
  (items) => byField(items, false, ['<dt>%</dt>', '<dd><i>%</i> ', '%</dd>'], '%', '<dl>%</dl>'),
  (items) => byField(items, true, ['<a href="/work">%</a><br>', '%<br>', '%'], '<li#>%</li>', '<ul>%</ul>'),
  (items) =>
    byField(items, true, ['<h4><a href="/work">%</a></h4>', '<p>%</p>', '<p>%</p>'], '<div#>%</div>', '<div>%</div>'),
  (items) =>
    byField(
      items,
      true,
      ['<div class="a"><b>%</b></div>', '<div class="b">%</div>', '<div class="c">%</div>'],
      '<li#>%</li>',
      '<ol>%</ol>',
    ),
  (items) => byField(items, true, ['<h5>%</h5>', '<p class="a">%</p>', '<p class="b">%</p>'], '%', '<div>%</div>'),
];
