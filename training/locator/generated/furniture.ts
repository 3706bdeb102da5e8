import { uncited, type Dice } from './html.js';
import { fillPattern, type Values } from './look-alikes.js';

/** Headings that say nothing, as on a site that the locator has never seen, or that mislead. */
const UNKNOWN_HEADINGS = '|||Explore further|In the spotlight|Citations|Citations|Mentions|Citations|Mas kuhusu';

/**
 * What publishing platforms set around an article, as headings and patterns for an entry. Much of it is
 * bibliographic, and none of it is cited. The patterns are those of `fillPattern`.
 */
const FURNITURE: readonly [headings: string, entries: string][] = [
  [
    UNKNOWN_HEADINGS,
    '<a href="/a">{title}</a>¶{author}¶{journal}. %;##:###-###.|{author}. <a href="/a">{title}</a>. {journal} ##, ###–### (%).|<a href="/a">{title}</a>¶{name} et al., {journal}, %|{author}, {title}, {journal}: Vol. ## No. # (%)',
  ],
  [
    'Data availability|Data sets|Associated data|Accession codes|Availability of materials',
    '{author} (%) {title}. Example Data Repository. doi:10.5555/data.####|<a href="/d">{title}</a>¶{author} (%)¶Sequence Archive ID AB#####.',
  ],
  [
    'Supplementary materials|Supporting information|Additional files|Appendix A|Figures|Tables',
    'Supplementary file #¶{author} (%) {title}. Data type: table. https://doi.org/10.5555/s.###|Figure #. {title}. Adapted from {author}, {journal} %;##:###.|Table S#. {title} ({name} et al., %). (DOCX ## kb)',
  ],
  [
    '||About the authors|Biographies|Notes on contributors',
    '<b>{name} {name}</b> is Professor of {short} at the University of {place}. Her books include <i>{title}</i> ({place}: {publisher}, %).|{author} teaches at {place} University, and is the author of {title} ({publisher}, %) and of articles in {journal}.',
  ],
  [
    '|Reviewer reports|Decision letter|Version history|Corrections|Commentary|Author response',
    '{author}. Reviewer report for: {title} [version #]. {journal} %, #:###|Comment in: {author}. {title}. {journal}. %;##:###.|This article has been corrected. See {journal}. %;##(#):###.',
  ],
  [
    '|Table 1|Included studies|Synonymy|Material examined',
    '{name} et al., %¶{title}¶{journal}|<i>{short}</i> {name}, %: ##, figs #–#; {name} & {name}, %: ###.',
  ],
];

const ARRANGEMENTS: readonly [list: string, entry: string, between: string][] = [
  ['<ul>%</ul>', '<li>%</li>', '<br>'],
  ['<ol>%</ol>', '<li><div>%</div></li>', '</div><div>'],
  ['<div>%</div>', '<p>%</p>', ' '],
  ['<div>%</div>', '<div><div>%</div></div>', '</div><div>'],
  ['<table>%</table>', '<tr><td>%</td></tr>', '</td><td>'],
];

/** A box of the kind that stands before or after an article's own list. Platforms reuse that list's class names.
 * `works` is a list of whole references to fill it with. */
export function furniture(values: Values, dice: Dice, works?: string): string {
  const [headings, patterns] = dice.pick(FURNITURE);
  const pattern = dice.oneOf(patterns);
  const [list, entry, between] = dice.pick(ARRANGEMENTS);
  const entries = dice.times(1, dice.pick([3, 10]), () =>
    entry.split('%').join(fillPattern(pattern, between, values, dice)),
  );
  const heading = dice.oneOf(headings);
  const title = heading && dice.oneOf('<h2>%</h2>|<h3>%</h3>|<h4>%</h4>|<div>%</div>').replace('%', heading);
  const className = dice.oneOf('|||box|references|citation');
  const lead = heading && dice.chance(works ? 0.3 : 0.1) ? '<p>References:</p>' : '';
  return `<section>${title}${lead}<div class="${className}">${uncited(works ?? list.split('%').join(entries.join('')))}</div></section>`;
}

/** Data sets and a reviewer's sources are whole references, in the markup of the article's own. */
export function setApart(works: string, text: string, dice: Dice): string {
  const list = uncited(works);
  const content = dice.chance(0.5)
    ? `<h2>${dice.oneOf('Data availability|Data accessibility|Supplementary materials')}</h2><div class="references">${list}</div>`
    : `<h2>${dice.oneOf('Author response|Reply|Referee 2')}</h2>${text}<p>References:</p>${list}`;
  return `<section>${content}</section>`;
}
