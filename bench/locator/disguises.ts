/** Changes that make a training page more like one from an unknown site, and leave its true references as they are. */
import { parseReferences } from '../../src/parse.js';
import { disguised, OTHER_HEADINGS, withoutHeadings } from '../../training/locator/disguise.js';
import { escapeHtml, type Dice } from '../../training/locator/generated/html.js';
import type { LabelledPage } from '../../training/locator/pages.js';

/** `stranger` is another page with references. */
export type Disguise = (page: LabelledPage, dice: Dice, stranger: LabelledPage) => string;

const ARTICLE_META = /<meta\s[^>]*(?:citation_|dc\.|prism\.)[^>]*>/gi;

function appended(html: string, added: string): string {
  const end = html.toLowerCase().lastIndexOf('</body>');
  return end < 0 ? html + added : html.slice(0, end) + added + html.slice(end);
}

type Fields = (label: string) => string;

function fieldsOf(texts: readonly string[]): Fields[] {
  return parseReferences(texts).map(({ text, spans }) => (wanted) => {
    const span = spans.find(({ label }) => label === wanted);
    return span ? escapeHtml(text.slice(span.start, span.end)) : '';
  });
}

const fill = (pattern: string, fields: Fields): string =>
  pattern.replace(/\{(\w+)\}/g, (_, label: string) =>
    label === 'first' ? fields('author').split(/[,;]/)[0] : fields(label),
  );

const TAGS = [
  'citation_title={title}; citation_author={author}; citation_journal_title={journal}; citation_year={date}',
  'citation_journal_title={journal}; citation_author={first}; citation_volume={volume}; citation_date={date}',
  'citation_title={title}{container}; citation_author={first}; citation_date={date}',
  '{first} ({date}) {journal} {volume}: {pages}',
];
const GARBLINGS: readonly ((text: string) => string[])[] = [
  (text) => [text.slice(0, 80)],
  (text) => [Buffer.from(text).toString('latin1')],
  (text) => [text.replace(/[ .,;:()]/g, '')],
  (text) => text.match(/.{1,90}(?: |$)/g) ?? [],
];
const RESTYLED = [
  '<b>{title}</b><br>{author}<br>{journal}{container} {date}',
  '{first} et al. ({date}) {title}. <i>{journal}</i> {volume}',
  '{author}, <i>{journal}{container}</i> {volume}, {pages} ({date})',
];

const boxOf = (entries: readonly string[], dice: Dice): string =>
  `<div>${dice.oneOf('|<h2>Discover</h2>|<h3>Discover</h3>')}<ul><li>${entries.join('</li><li>')}</li></ul></div>`;

export const DISGUISES: Record<string, Disguise> = {
  'unknown names and headings, but for "References"': disguised,
  'the same, without article metadata': (page) => disguised(page).replace(ARTICLE_META, ''),
  'no known heading': (page) => withoutHeadings(page, [...OTHER_HEADINGS, 'references']),
  'garbled tags for the references': ({ html, references }, dice) => {
    const pattern = dice.pick(TAGS);
    const contents = dice.chance(0.5)
      ? fieldsOf(references).map((fields) => fill(pattern, fields))
      : references.flatMap(dice.pick(GARBLINGS)).map(escapeHtml);
    const tags = contents.map((text) => `<meta name="citation_reference" content="${text.replaceAll('"', '&quot;')}">`);
    return appended(html, tags.join(''));
  },
  'a restyled copy of the list': ({ html, references }, dice) => {
    const pattern = dice.pick(RESTYLED);
    const copies = fieldsOf(references).map((fields) => fill(pattern, fields));
    return appended(html, `<div>${dice.oneOf('|<h3>References</h3>')}<p>${copies.join('</p><p>')}</p></div>`);
  },
  'a box of other works': ({ html, references }, dice, stranger) =>
    references.length === 0
      ? html
      : appended(html, boxOf(stranger.references.slice(0, dice.between(1, 20)).map(escapeHtml), dice)),
};
