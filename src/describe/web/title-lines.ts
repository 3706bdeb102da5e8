/** The lines at the top of a page that may be its title, and how each is shown. */
import { Cue } from '../../document/cues.js';
import { textOf, type Document } from '../../document/document.js';
import { lengthOf } from '../../document/range.js';
import { squash } from '../../squash.js';
import { isContent } from '../header/page-lines.js';
import { Name, namesAround, PARAGRAPH_LENGTH } from './places.js';
import { featuresOf, steps } from './ranker.js';

export interface TitleLine {
  text: string;
  key: string;
  /** The index of its last block. */
  block: number;
  /** Of the lines with one text, the one with most is taken for the title's own. */
  prominence: number;
  features: string[];
}

export const LONGEST_TITLE = 300;
export const MOST_BLOCKS = 800;
const MOST_PARAGRAPHS = 6;
const MOST_UNSTATED = 20;
const FIRST_LINES = 4;
/** More headings of one level than this are those of sections. */
const MOST_TITLES = 3;
/** A label, or the sign that links to a heading. */
const AROUND_TITLE = /^title: ?| ?[¶#§🔗]$/giu;

function headingsByLevel({ groups }: Document): number[] {
  const counts: number[] = [];
  for (const { traits } of groups) if (traits.level) counts[traits.level] = (counts[traits.level] ?? 0) + 1;
  return counts;
}

/** What speaks for a line as a title, apart from its size. */
function signsOf({ blocks }: Document, last: number, isNamed: boolean): string[] {
  const following = blocks.slice(last + 1, last + 9);
  return featuresOf({
    namedTitle: isNamed,
    bold: blocks[last].firstGroup.bold,
    beforeProse: following.some((next) => lengthOf(next) > PARAGRAPH_LENGTH),
    beforeByline: following
      .slice(0, 4)
      .some((next) => namesAround(next.firstGroup, LONGEST_TITLE) & (Name.author | Name.date)),
  });
}

/** The prominent lines, and those that repeat a stated title. */
export function titleLines(document: Document, stated: ReadonlySet<string>): TitleLine[] {
  const { blocks } = document;
  const headings = headingsByLevel(document);
  const found: TitleLine[] = [];
  let [lines, paragraphs, unstated, largest] = [0, 0, 0, 0];
  for (let i = 0; i < Math.min(blocks.length, MOST_BLOCKS) && paragraphs < MOST_PARAGRAPHS; i++) {
    const block = blocks[i];
    const { container, firstGroup } = block;
    const { level = Infinity } = container.traits;
    const isHeading = container.role === 'heading' && lengthOf(container) <= LONGEST_TITLE;
    const range = isHeading ? container : block;
    const inMenu = !isContent(block);
    if (!inMenu) lines++;
    if (!inMenu && lengthOf(block) > PARAGRAPH_LENGTH) paragraphs++;
    if (lengthOf(range) > LONGEST_TITLE || (inMenu && level > 1)) continue;

    const isNamed = (namesAround(firstGroup, lengthOf(range)) & Name.title) !== 0;
    const size = document.fontSizeOf(block);
    const isProminent = isHeading || size > 1 || isNamed || lines <= FIRST_LINES;
    if (!isProminent && firstGroup.link) continue;
    const text = textOf(document, range).replaceAll('\n', ' ').replace(AROUND_TITLE, '');
    const key = squash(text);
    if (!stated.has(key) && !(isProminent && (unstated++ < MOST_UNSTATED || level === 1))) continue;
    while (isHeading && blocks[i + 1]?.container === container) i++;

    const isMasthead = firstGroup.link?.href === '/' || (namesAround(firstGroup, LONGEST_TITLE) & Name.site) !== 0;
    const signs = signsOf(document, i, isNamed && !isMasthead);
    const features = [
      'shown',
      ...signs,
      ...steps('level', isMasthead ? Infinity : level, [1, 2, 6]),
      ...steps('paragraphs', paragraphs, [0, 2]),
      ...steps('line', lines, [1, FIRST_LINES]),
      ...featuresOf({
        statedAndShown: stated.has(key),
        statedHeading: stated.has(key) && isProminent && !isMasthead,
        section: headings[level] > MOST_TITLES,
        large: size > 1,
        largest: size > 1 && size >= largest,
        namedSite: isMasthead,
        link: firstGroup.link && lengthOf(firstGroup.link) >= text.length,
        inMenu,
        inMargin: container.within & (Cue.margin | Cue.otherWorks | Cue.popUp),
      }),
    ];
    if (!inMenu && !firstGroup.link) largest = Math.max(largest, size);
    found.push({ text, key, block: i, prominence: size + signs.length / 4 - Number(inMenu), features });
  }
  return found;
}
