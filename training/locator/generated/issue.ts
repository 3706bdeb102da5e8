import { uncited, type Dice } from './html.js';
import { fillPattern, type Values } from './look-alikes.js';

/** `@` stands for the journal with its issue, and `~` for the pages. The rest is for `fillPattern`. */
const ARTICLES = [
  '<a href="/a">{title}</a>¶{author}¶@, pp. ~',
  '<h3><a href="/a">{title}</a></h3>{author}¶@: ~',
  '{author}¶<a href="/a">{title}</a>¶@; ~. <a href="/a.pdf">PDF</a>',
  '{author}. <a href="/a">{title}</a>. @, ~.',
  '{author}¶{title}¶Pp. ~. [<a href="/a.pdf">pdf</a>]',
];

/** An issue's table of contents: whole references, all of one journal and year, with pages that rise. */
export function issueContents(values: Values, dice: Dice): { title: string; html: string } {
  const [journal, volume, year] = [values('journal'), dice.between(1, 90), dice.between(1980, 2025)];
  const source = dice.pick([`${journal} ${volume}(2), ${year}`, `${journal}, ${year}, Vol. ${volume}`]);
  const [pattern, between] = [dice.pick(ARTICLES), dice.oneOf('<br>|</div><div>')];
  let page = dice.between(1, 300);
  const articles = dice.times(4, 18, () => {
    const pages = `${page}-${(page += dice.between(3, 25)) - 1}`;
    const article = fillPattern(pattern, between, values, dice)
      .replace('@', () => source)
      .replace('~', pages);
    return `<li><div>${article}</div></li>`;
  });
  const title = dice.pick([`Vol. ${volume} No. 2 (${year})`, `${journal}: Volume ${volume}, Issue 2`, 'Current issue']);
  return { title, html: uncited(`<ul>${articles.join('')}</ul>`) };
}
