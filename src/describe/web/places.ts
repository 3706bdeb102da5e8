/** Where a web page may show its authors and its date, and what each place says for or against that. */
import { cached } from '../../bounded-cache.js';
import { Cue } from '../../document/cues.js';
import { blockIndexAt, groupAt, type Block, type Document } from '../../document/document.js';
import type { Group } from '../../document/group.js';
import { lengthOf, overlap, type Range } from '../../document/range.js';
import { PUBLISHED, UPDATED, WRITTEN_BY } from '../../words/bylines.js';
import { isContent } from '../header/page-lines.js';
import type { WebPage } from './page.js';
import { featuresOf, steps } from './ranker.js';

/** What the names of an element say of it. Each is one bit. */
export const Name = { title: 1, site: 2, author: 4, date: 8, updated: 16, details: 32, comment: 64 } as const;

const NAME_WORDS: readonly [number, RegExp][] = [
  [Name.title, /tit(?:le|el|ulo|re)|headline|heading/i],
  [Name.site, /(?:site|blog|journal)[_-]?(?:title|name)|logo|brand|masthead/i],
  [Name.author, /auth?(?:or|eur)(?!i[tz])|by-?line|creator|contrib|writer|vcard|surname/i],
  [Name.date, /(?<!up|vali)date|datum|publish(?!er)|posted|(?:^|[\s_-])time|fecha/i],
  [Name.updated, /update|modif|lastmod/i],
  [Name.details, /meta|info|details|by-?line|submitted/i],
  [Name.comment, /comment|reply|credit|caption|related|recent|teaser|pagination|archive/i],
];

const namesIn = cached(
  5000,
  (names) => NAME_WORDS.reduce((bits, [bit, words]) => bits | (words.test(names) ? bit : 0), 0),
  200,
);

export function namesOf({ traits: { type, names, id, property }, role }: Group): number {
  if (role === 'body' || role === 'article') return 0;
  return namesIn(type) | (names ? namesIn(names) : 0) | (id ? namesIn(id) : 0) | (property ? namesIn(property) : 0);
}

/** The names of a group and of its ancestors that hold at most this many characters. */
export function namesAround(innermost: Group, longest: number): number {
  let names = 0;
  for (let group: Group | undefined = innermost; group && lengthOf(group) <= longest; group = group.parent) {
    names |= namesOf(group);
  }
  return names;
}

export interface Place {
  block: Block;
  index: number;
  /** The start of the block's text. */
  text: string;
  /** The end of the block before, if that is short enough to be a label. */
  label: string;
  features: string[];
}

export const PARAGRAPH_LENGTH = 250;
const LABEL_LENGTH = 30;
export const SHORT_LINE = 120;
const LINES = { before: 8, after: 30, last: 6, elsewhere: 12 };
const LABELLED = new RegExp(
  `(?:last )?(?:(?:written |posted )?(?:${WRITTEN_BY})|${PUBLISHED}|${UPDATED})[ :：]`,
  'iuy',
);

/** The short blocks that say that they hold an author or a date. */
function* labelledBlocks(document: Document): Generator<number> {
  const { groups, blocks, text } = document;
  let count = 0;
  for (let i = 0; i < groups.length && count < LINES.elsewhere; i++) {
    const group = groups[i];
    if (lengthOf(group) > SHORT_LINE || group.within & (Cue.bibliography | Cue.citation)) continue;
    if (!(namesOf(group) & (Name.author | Name.date))) continue;
    count++;
    yield blockIndexAt(document, group.start);
  }
  for (let i = 0; i < blocks.length && count < 2 * LINES.elsewhere; i++) {
    LABELLED.lastIndex = blocks[i].start;
    if (lengthOf(blocks[i]) > SHORT_LINE || !LABELLED.test(text)) continue;
    count++;
    yield i;
  }
}

/** The blocks around the title, the page's last ones, and labelled ones wherever they are. `title` is a block's index. */
export function findPlaces({ document, cited }: WebPage, title: number): Place[] {
  const { blocks, text } = document;
  if (blocks.length === 0) return [];
  const positions = new Map<number, string[]>([[title, ['title']]]);
  for (const [step, side] of [
    [-1, 'before'],
    [1, 'after'],
  ] as const) {
    let [distance, paragraphs] = [1, 0];
    for (
      let i = title + step, seen = 0;
      blocks[i] && distance <= LINES[side] && seen < 3 * LINES[side];
      i += step, seen++
    ) {
      positions.set(i, [...steps(side, distance, [1, 2, 4, 8, 15, 30]), ...steps('paragraphs', paragraphs, [0, 1])]);
      if (isContent(blocks[i])) distance++;
      if (lengthOf(blocks[i]) > PARAGRAPH_LENGTH) paragraphs++;
    }
  }
  const add = (index: number, position: string): unknown => positions.has(index) || positions.set(index, [position]);
  for (let i = Math.max(0, blocks.length - LINES.last); i < blocks.length; i++) add(i, 'last');
  for (const index of labelledBlocks(document)) add(index, 'elsewhere');

  const isCited = (index: number): boolean => index in blocks && cited.some((range) => overlap(range, blocks[index]));
  // Those after the title come first, as they are the likelier.
  const order = (index: number): number => (index >= title ? index : blocks.length + title - index);
  return [...positions]
    .filter(([index]) => !isCited(index))
    .sort(([a], [b]) => order(a) - order(b))
    .map(([index, position]) => {
      const [block, previous] = [blocks[index], blocks[index - 1] as Block | undefined];
      return {
        block,
        index,
        text: text.slice(block.start, Math.min(block.end, block.start + PARAGRAPH_LENGTH)),
        label: previous && lengthOf(previous) <= LABEL_LENGTH ? text.slice(previous.start, previous.end) : '',
        features: isCited(index + 1) || isCited(index - 1) ? [...position, 'besideWorks'] : position,
      };
    });
}

/** The words that introduce what starts at this offset of a place's text. */
export function wordsBefore({ text, label }: Place, offset: number): string {
  return offset === 0 ? label : text.slice(Math.max(0, offset - LABEL_LENGTH), offset);
}

/** The features of a range of a place's text. `name` is the kind of element that would hold it. */
export function placeFeatures(document: Document, { block, features }: Place, range: Range, name: number): string[] {
  const group = groupAt(document, block.start + range.start);
  const [own, around] = [namesAround(group, lengthOf(range) + LABEL_LENGTH), namesAround(group, 2 * PARAGRAPH_LENGTH)];
  return [
    'shown',
    ...features,
    ...steps('rest', lengthOf(block) - lengthOf(range), [3, 20, 50, 120, PARAGRAPH_LENGTH]),
    ...featuresOf({
      named: own & name,
      namedAround: around & name,
      namedUpdated: own & Name.updated && !(own & Name.date),
      inDetails: around & (Name.details | ((Name.author | Name.date) & ~name)),
      inComment: around & Name.comment || group.within & Cue.otherWorks,
      inWorks: group.within & (Cue.bibliography | Cue.notes),
      inMenu: !group.hiddenBy && !isContent(block),
      inProse: lengthOf(block) - lengthOf(range) > PARAGRAPH_LENGTH && !(own & name),
      hidden: group.hiddenBy,
      heading: block.container.role === 'heading',
      item: block.container.role === 'item',
      link: group.link,
      startsLine: range.start === 0,
    }),
  ];
}
