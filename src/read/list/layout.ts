/** How each line looks, and what the list's markers and indents say of it. */
import { YEAR as YEAR_DIGITS } from '../../words/years.js';
import type { Line } from './lines.js';
import { hasBullet, numberOf, splitMarker } from './marker.js';

export const YEAR = new RegExp(String.raw`(?<![\d/.-])${YEAR_DIGITS}(?!\d)|\b(?:in press|n\.d\.|forthcoming)`);
/** "Doe, J", "Doe JA,", "J. Doe", "Jane Doe and", "———" or "张三,". */
const NAME_START =
  /^(?:(?:\p{Ll}{2,3} ){0,2}\p{Lu}[\p{L}'’-]{1,30}(?: \p{Lu}[\p{L}-]{1,30})?(?:, ?\p{Lu}| \p{Lu}{1,3}[,. ])|(?:\p{Lu}\.[ -]?){1,3}\p{Lu}\p{L}|\p{Lu}\p{L}{1,20} \p{Lu}\p{L}{1,20}(?: and |\. \d| \(\d)|[-—–_]{2}|\p{Lo}{2,4}[,，.、(（])/u;
const SHAPE_TOKEN = new RegExp(
  String.raw`(\p{Lu}\p{Ll}[\p{L}-]*)|(\p{Lu}{2,})|(\p{Lu})|(\p{L}+)|(${YEAR_DIGITS}(?!\d))|(\d+)|\S`,
  'gu',
);
/** The shape that each group of `SHAPE_TOKEN` gives. Punctuation stands for itself. */
const SHAPES = ['W', 'C', 'I', 'a', 'Y', '0'];
const OPENING_TOKENS = 5;
const WIDE_CHARACTER = /[\u2e80-\ud7ff\uff00-\uff60]/g;
const CANDIDATES_TO_LOOK_BACK = 10;
const SKIP_PRICE = 1.3;
const RESTART_PRICE = 2.5;
/** In a shorter list, a number such as 2015 is a year. */
const LONG_LIST = 400;
const LEAST_SCORE = 1.5;

export interface Look {
  width: number;
  firstWord: string;
  lastWord: string;
  /** The shapes of the first tokens after the marker, and of the last ones from the end. */
  opening: string;
  closing: string;
  /** The marker with its number blanked, such as "[0]". */
  marker: string;
  count: number;
  startsWithName: boolean;
  /** 0 without a year, 1 with one near the start, 2 with one later. */
  year: number;
  isUnclosed: boolean;
}

export interface Layout {
  looks: Look[];
  /** Whether each line has the list's kind of marker. */
  marked: boolean[];
  /** 1 for a line that is indented as first lines are, 2 for the others, and 0 throughout if indents tell nothing. */
  indents: number[];
}

export function readLayout(lines: readonly Line[]): Layout {
  const looks = lines.map(lookOf);
  return { looks, marked: markedLines(looks), indents: indentVotes(lines, looks) };
}

export function tally(keys: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

function shapesOf(text: string, most = Infinity): string[] {
  const shapes: string[] = [];
  SHAPE_TOKEN.lastIndex = 0;
  for (let token; shapes.length < most && (token = SHAPE_TOKEN.exec(text));) {
    let group = 1;
    while (group <= SHAPES.length && token[group] === undefined) group++;
    shapes.push(SHAPES[group - 1] ?? token[0]);
  }
  return shapes;
}

function lookOf({ text: line }: Line): Look {
  // A marker may have a line to itself.
  const entry = splitMarker(`${line} X`, true);
  const text = entry.text.slice(0, -2);
  const year = text.search(YEAR);
  const tail = line.slice(-80);
  return {
    width: line.length + (line.match(WIDE_CHARACTER)?.length ?? 0),
    firstWord: line.slice(0, 60).split(' ', 1)[0],
    lastWord: tail.slice(tail.lastIndexOf(' ') + 1),
    opening: shapesOf(text.slice(0, 36), OPENING_TOKENS).join(''),
    closing: shapesOf(tail.slice(-24)).reverse().join(''),
    marker: entry.marker?.replace(/\d+[a-z]?/, '0').replace(/^\[\D.*/, '[key]') ?? (hasBullet(line) ? line[0] : ''),
    count: numberOf(entry.marker),
    startsWithName: NAME_START.test(text),
    year: year < 0 ? 0 : year < 45 ? 1 : 2,
    isUnclosed: /[([“„«][^()[\]“”„«»]*$/.test(tail),
  };
}

/** The lines whose marker is of the list's usual kind and, if it is a number, belongs to the list's count. */
function markedLines(looks: readonly Look[]): boolean[] {
  const counted = bestCount(looks);
  const isMarked = looks.map((look, i) => (Number.isNaN(look.count) ? look.marker !== '' : counted.has(i)));
  const kinds = tally(looks.filter((_, i) => isMarked[i]).map((look) => look.marker));
  const most = Math.max(...kinds.values());
  return isMarked.map((holds, i) => holds && (kinds.get(looks[i].marker) ?? 0) >= most / 4);
}

/** Indents may hang or open a paragraph: first lines are on the side where more lines look like first lines. */
function indentVotes(lines: readonly Line[], looks: readonly Look[]): number[] {
  const least = lines.map((line) => line.indent).toSorted((a, b) => a - b)[Math.floor(lines.length * 0.1)];
  const isDeep = lines.map((line, i) => line.indent > least + Number(looks[i].marker !== ''));
  const deep = isDeep.filter(Boolean).length;
  if (deep === 0 || deep < lines.length * 0.05) return lines.map(() => 0);
  const opens = (look: Look, i: number): number =>
    Number(look.startsWithName || look.marker !== '') + Number(looks[i - 1]?.closing[0] === '.' || i === 0);
  const balance = looks.reduce(
    (sum, look, i) => sum + opens(look, i) * (isDeep[i] ? 1 / deep : -1 / (lines.length - deep)),
    0,
  );
  return isDeep.map((holds) => (holds === balance > 0 ? 1 : 2));
}

/**
 * The likeliest chain of numbered lines. A wrapped line may start with a number too ("10." of "4-⏎10."), but it does
 * not count on from the entry before. A chain may skip numbers or start again, at a price.
 */
function bestCount(looks: readonly Look[]): Set<number> {
  interface Link {
    index: number;
    score: number;
    previous?: Link;
  }
  const links: Link[] = [];
  let best: Link | undefined;
  looks.forEach(({ count, marker, startsWithName }, index) => {
    if (Number.isNaN(count) || (count >= 1500 && count <= 2100 && looks.length < LONG_LIST)) return;
    const link: Link = { index, score: 0 };
    const follow = (previous: Link, price: number): void => {
      if (previous.score - price > link.score) Object.assign(link, { previous, score: previous.score - price });
    };
    if (best) follow(best, RESTART_PRICE);
    for (const previous of links.slice(-CANDIDATES_TO_LOOK_BACK)) {
      const rise = count - looks[previous.index].count;
      if (looks[previous.index].marker === marker && rise > 0 && rise < 20)
        follow(previous, rise === 1 ? 0 : SKIP_PRICE);
    }
    link.score +=
      1 + (startsWithName || marker === '[0]' ? 0.6 : 0) + (/^[.)]|^$/.test(looks[index - 1]?.closing ?? '') ? 0.2 : 0);
    links.push(link);
    if (link.score > (best?.score ?? LEAST_SCORE)) best = link;
  });
  const chain = new Set<number>();
  for (let link = best; link; link = link.previous) chain.add(link.index);
  return chain;
}
