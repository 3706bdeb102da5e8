import type { LabelledReference } from '../../../src/learn/labelled.js';
import { escapeHtml, type Dice } from './html.js';

/** Titles, names and the like, taken from generated references. */
export type Values = (label: string) => string;

export function valuesOf(references: readonly LabelledReference[], dice: Dice): Values {
  return (label) => {
    for (let tries = 0; tries < 50; tries++) {
      const { text, spans } = dice.pick(references);
      const span = spans.find((other) => other.label === label);
      if (span) return escapeHtml(text.slice(span.start, span.end));
    }
    return '';
  };
}

/**
 * Lists that hold names, titles and years and are no bibliographies, as a heading and patterns for a line.
 * `¶` parts the lines or cells of one entry.
 */
const LOOK_ALIKES: readonly [headings: string, lines: string][] = [
  [
    'Contents|Table of Contents|Articles|Research Articles|Inhalt|Sommaire|In this issue',
    '<a href="/a">{title}</a>¶{author}¶pp. ##-1##|{author}¶<a href="/a">{title}</a>¶##–2##|<a href="/a">{title}</a> / {author} ##|#.# {title} ##|Chapter #: {title} ({author})',
  ],
  [
    'Programme|Program|Schedule|Session 2|Tuesday, 14 May|Accepted talks',
    '1#:#0–1#:#5 {author}: {title}|1#:#0¶{title}¶{author} ({publisher})|{author} ({publisher}, {place})¶"{title}"|1#.#0 <b>{title}</b>, {author}',
  ],
  [
    'Discography|Albums|Diskografie|Recordings|Singles',
    '<i>{short}</i> ({name} Records, %)|% – {short} (LP, {name} ####)|%: <i>{short}</i>, with {author} (CD, {name})|{author} – {short} (%) #:##',
  ],
  [
    'Filmography|Films|Television|Productions',
    '<i>{short}</i> (%), directed by {author}|%¶{short}¶{name}¶TV series, ## episodes|{short} (%) as {name}',
  ],
  [
    'Education|Experience|Awards|Honors and Awards|Service|Positions|Tuzo',
    '%–%: Associate Professor, Department of {short}, University of {place}|Ph.D. in {short}, {place} University, %|Best Paper Award, {container}, %|Reviewer, {journal} (%–present)|Program committee member, {container}, {place}, %',
  ],
  [
    'Grants|Funding|Projects|Research projects',
    '{title}. National Science Foundation, grant no. #######, %–%, $###,000|%–% "{title}" (PI: {author}), {publisher}',
  ],
  [
    'Affiliations|Authors|Author information|Editorial board|Members',
    'Department of {short}, University of {place}, {place} #####, {place}|{author}, {publisher}, {place}|Prof. Dr. {author}¶Institute of {short}, {place}¶Tel. +## ### ####',
  ],
  [
    'News|Latest|Archive|Blog|Press releases',
    '<a href="/n">{title}</a>¶By {author}, March 1#, %|%-0#-1#: {title}|<a href="/n">{title}</a>¶{journal} · # min read · 1# Oct %|June %: Our paper "{short}" was accepted at {journal}!',
  ],
  [
    'More stories|Opinion|From the magazine|Editor’s picks|Features|Weitere Beiträge',
    '{short}¶<h3><a href="/n">{title}</a></h3>{name} {name}¶October 1#, %|<h4><a href="/n">{title}</a></h4>{author} – # May %|<a href="/n">{title}</a>¶Posted by {name} on 1#.0#.% in {short}|<a href="/n">{title}</a>¶{publisher}, Nov #, %',
  ],
  [
    'Forum|Topics|Latest threads|Discussions|Mailing list archive',
    '<a href="/t">{title}</a>¶{name}##, Mar 1#, %¶Replies: ##¶Views: ####|<a href="/t">Re: {title}</a> {author} (%-0#-1#)|<a href="/t">{title}</a>¶by {name} » Tue Jun 1#, % #:## pm¶# posts',
  ],
  [
    'Winners|Past recipients|Prize winners|Laureates|Preisträger|Honours',
    '%: {author}, for <i>{title}</i>|{name} Prize¶%¶Gold: {short}, {author}|% {name} Award – {author} ({publisher}), “{title}”|Best {short}, {name} Festival, {place}, %',
  ],
  [
    'Timeline|History|Chronology|People|Notable members',
    '% – {author} founds {publisher} in {place}.|{author} (%–%), writer, born in {place}|<b>{name} {name}</b>¶% – %¶{title}.|1# May %: {title}',
  ],
  [
    'Shop|New titles|Bestsellers|Our catalogue',
    '<a href="/p">{title}</a>¶by {author}¶Paperback, ### pages¶$##.99|{title}¶{author}¶€ ##,90 Add to basket',
  ],
  [
    'Results|Included studies|Table 2|Figures',
    '{name} et al. (%)¶{place}¶n = ###¶0.## (0.##–1.##)|Fig. #. {title}. Photo: {author}, %.|Table #. {title} (after {name}, %)',
  ],
  [
    'Links|External links|See also|Resources|Journals',
    '<a href="https://example.org/">{title}</a>|<a href="https://example.org/">{journal}</a> ({publisher})|{journal}, Volume ##, Issue # (%)',
  ],
];

const ARRANGEMENTS: readonly [list: string, entry: string, between: string][] = [
  ['<ul>%</ul>', '<li>%</li>', '<br>'],
  ['<ul>%</ul>', '<li>%</li>', ', '],
  ['<div>%</div>', '<p>%</p>', '<br>'],
  ['<div>%</div>', '<div><div>%</div></div>', '</div><div>'],
  ['<table>%</table>', '<tr><td>%</td></tr>', '</td><td>'],
];

/** `{label}` is a value, `#` a digit, `%` a year, and `¶` gives way to `between`. */
export function fillPattern(pattern: string, between: string, values: Values, dice: Dice): string {
  const valueOf = (label: string): string => {
    if (label === 'short') return values('title').split(' ').slice(0, dice.between(1, 4)).join(' ');
    return label === 'name' ? values('author').split(/[ ,]/)[0] : values(label);
  };
  return pattern.replace(/\{(\w+)\}|[#%¶]/g, (sign, label: string | undefined) => {
    if (label) return valueOf(label);
    return sign === '¶' ? between : String(sign === '#' ? dice.between(0, 9) : dice.between(1960, 2025));
  });
}

export function lookAlike(values: Values, dice: Dice): { heading: string; html: string } {
  const [headings, patterns] = dice.pick(LOOK_ALIKES);
  const pattern = dice.oneOf(patterns);
  const [list, entry, between] = dice.pick(ARRANGEMENTS);
  const entries = dice.times(3, 16, () => entry.split('%').join(fillPattern(pattern, between, values, dice)));
  return { heading: dice.oneOf(headings), html: list.split('%').join(entries.join('')) };
}
