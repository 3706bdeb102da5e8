/** A page's title is one of its prominent lines, or a stated title, or a part of one without the site's name. */
import { Cue } from '../../document/cues.js';
import { textOf, type Document, type WebMetadata } from '../../document/document.js';
import { lengthOf } from '../../document/range.js';
import { squash } from '../../squash.js';
import { NO_TITLE } from '../../words/bylines.js';
import { isContent } from '../header/page-lines.js';
import type { WebPage } from './page.js';
import { Name, namesAround, PARAGRAPH_LENGTH } from './places.js';
import { featuresOf, steps, type Candidate } from './ranker.js';

export interface TitleCandidate extends Candidate {
  text: string;
  /** The index of the block where it is shown most prominently, or of the last one if it has several lines. */
  block?: number;
}

const LONGEST_TITLE = 300;
const MOST_BLOCKS = 800;
const MOST_PARAGRAPHS = 6;
const MOST_PARTS = 8;
const MOST_PROMINENT = 20;
/** More headings of one level than this are those of sections. */
const MOST_TITLES = 3;
const FIRST_LINES = 4;
/** A bar always parts a title from something else. A dash mostly does, and a colon seldom. */
const SEPARATOR =
  /( ?[|｜•»«] ?| (?:[·›>/~]|::|\/\/) |_(?=[^\w ]))|( [-–—]{1,2} | ?-{2,3} ?|——|-(?=\p{sc=Han}))|(: |：)/gu;
const NOT_A_TITLE = new RegExp(`^(?:${NO_TITLE}|\\d{0,3})$`);
/** A label, or the sign that links to a heading. */
const AROUND_TITLE = /^title: ?| ?[¶#§🔗]$/giu;

export const canBeTitle = (text: string): boolean => !NOT_A_TITLE.test(squash(text));

interface Part {
  start: number;
  end: number;
  /** The kind of separator before it. */
  edge: string;
  isSite: boolean;
}

function partsOf(title: string, isSite: (text: string) => boolean): Part[] {
  const parts: Part[] = [];
  let [start, edge] = [0, 'none'];
  for (const { 0: separator, 1: bar, 2: dash, index } of [...title.matchAll(SEPARATOR)].slice(0, MOST_PARTS)) {
    parts.push({ start, end: index, edge, isSite: isSite(title.slice(start, index)) });
    [start, edge] = [index + separator.length, bar ? 'bar' : dash ? 'dash' : 'colon'];
  }
  return [...parts, { start, end: title.length, edge, isSite: isSite(title.slice(start)) }];
}

/** Whether a text names the site, by the metadata, its masthead or its notice of copyright. */
function siteTest({ text, links }: Document, { siteNames }: WebMetadata): (text: string) => boolean {
  const masthead = links.slice(0, MOST_PROMINENT).filter(({ href }) => href === '/');
  const notice = Math.max(text.lastIndexOf('©'), text.lastIndexOf('Copyright'));
  const names = [
    ...siteNames,
    ...masthead.map(({ start, end }) => text.slice(start, end)),
    notice < 0 ? '' : text.slice(notice, notice + 80),
  ].map(squash);
  return (part) => {
    const key = squash(part);
    const isMostly = (name: string): boolean => 2 * name.length > key.length && key.includes(name);
    return key.length > 2 && names.some((name) => name.includes(key) || isMostly(name));
  };
}

class Titles {
  readonly byKey = new Map<string, TitleCandidate>();
  private readonly isSite: (text: string) => boolean;

  private readonly document: Document;

  constructor({ document, web, header }: WebPage) {
    this.document = document;
    this.isSite = siteTest(document, web);
    for (const { source, text } of web.titles) this.addStated(source, text.slice(0, 2 * LONGEST_TITLE));
    this.addShown(web.titles.map(({ text }) => squash(text)));
    if (header?.title && header.author.length > 0) this.add(header.title, ['header']);
  }

  private add(text: string, features: string[], key = squash(text)): TitleCandidate | undefined {
    if (NOT_A_TITLE.test(key)) return undefined;
    const candidate = this.byKey.get(key) ?? {
      key,
      text,
      features: [...steps('length', key.length, [8, 15, 30, 120]), ...featuresOf({ isSite: this.isSite(text) })],
    };
    this.byKey.set(key, candidate);
    for (const feature of features) if (!candidate.features.includes(feature)) candidate.features.push(feature);
    return candidate;
  }

  private addStated(source: string, title: string): void {
    const parts = partsOf(title, this.isSite);
    for (let first = 0; first < parts.length; first++) {
      for (let last = first; last < parts.length; last++) {
        const run = parts.slice(first, last + 1);
        this.add(title.slice(parts[first].start, parts[last].end), [
          'stated',
          source,
          ...run.slice(1).map(({ edge }) => `holds:${edge}`),
          ...featuresOf({
            whole: run.length === parts.length,
            firstPart: first === 0 && last < parts.length - 1,
            manyParts: run.length > 2,
            laterPart: first > 0 && parts.length > 2,
            cutAtColon: parts[first].edge === 'colon' || parts.at(last + 1)?.edge === 'colon',
            holdsSite: run.length > 1 && run.some(({ isSite }) => isSite),
            besideSite: parts[first - 1]?.isSite || parts.at(last + 1)?.isSite,
          }),
        ]);
      }
    }
  }

  private addShown(stated: readonly string[]): void {
    const { document } = this;
    const { blocks } = document;
    const ranks = new Map<TitleCandidate, { rank: number; features: string[] }>();
    const headings = new Map<number | undefined, number>();
    for (const { traits } of document.groups)
      if (traits.level) headings.set(traits.level, (headings.get(traits.level) ?? 0) + 1);
    let [lines, paragraphs, prominent, largest] = [0, 0, 0, 0];
    for (let i = 0; i < Math.min(blocks.length, MOST_BLOCKS) && paragraphs < MOST_PARAGRAPHS; i++) {
      const block = blocks[i];
      const { container, firstGroup } = block;
      const isHeading = container.role === 'heading' && lengthOf(container) <= LONGEST_TITLE;
      const range = isHeading ? container : block;
      const isInMenu = !isContent(block);
      if (!isInMenu) lines++;
      if (!isInMenu && lengthOf(block) > PARAGRAPH_LENGTH) paragraphs++;
      if (lengthOf(range) > LONGEST_TITLE || (isInMenu && container.traits.level !== 1)) continue;

      const names = namesAround(firstGroup, lengthOf(range));
      const size = document.fontSizeOf(block);
      const isProminent = isHeading || size > 1 || (names & Name.title) !== 0 || lines <= FIRST_LINES;
      if (!isProminent && firstGroup.link) continue;
      const text = textOf(document, range).replaceAll('\n', ' ').replace(AROUND_TITLE, '');
      const key = squash(text);
      const isNew = !this.byKey.has(key);
      if (isNew && !(isProminent && (prominent++ < MOST_PROMINENT || container.traits.level === 1))) continue;
      while (isHeading && blocks[i + 1]?.container === container) i++;
      const candidate = this.add(text, [], key);
      if (!candidate) continue;

      const isLargest = size > 1 && size >= largest;
      if (!isInMenu && !firstGroup.link) largest = Math.max(largest, size);
      const isMasthead = firstGroup.link?.href === '/' || (namesAround(firstGroup, LONGEST_TITLE) & Name.site) !== 0;
      const following = blocks.slice(i + 1, i + 9);
      const features = [
        'shown',
        ...steps('level', container.traits.level ?? Infinity, [1, 2, 6]),
        ...steps('paragraphs', paragraphs, [0, 2]),
        ...steps('line', lines, [1, FIRST_LINES]),
        ...featuresOf({
          statedAndShown: !isNew && candidate.features.includes('stated'),
          statedHeading: isProminent && !isMasthead && candidate.features.includes('stated'),
          withinStated: isNew && stated.some((title) => title.includes(key)),
          likeStated: isNew && stated.some((title) => sharesMuch(title, key)),
          section: (headings.get(container.traits.level) ?? 0) > MOST_TITLES,
          large: size > 1,
          largest: isLargest,
          bold: firstGroup.bold,
          namedTitle: names & Name.title && !isMasthead,
          namedSite: isMasthead,
          link: firstGroup.link && lengthOf(firstGroup.link) >= text.length,
          inMenu: isInMenu,
          inMargin: container.within & (Cue.margin | Cue.otherWorks | Cue.popUp),
          beforeProse: following.some((next) => lengthOf(next) > PARAGRAPH_LENGTH),
          beforeByline: following
            .slice(0, 4)
            .some((next) => namesAround(next.firstGroup, LONGEST_TITLE) & (Name.author | Name.date)),
        }),
      ];
      const rank =
        size +
        ['namedTitle', 'beforeByline', 'beforeProse', 'bold'].filter((name) => features.includes(name)).length / 4 -
        Number(isInMenu);
      if (rank <= (ranks.get(candidate)?.rank ?? -Infinity)) continue;
      ranks.set(candidate, { rank, features });
      candidate.block = i;
    }
    for (const [candidate, { features }] of ranks) candidate.features.push(...features);
  }
}

/** Whether a third of a text's pieces are in a title. A headline is often worded anew for search engines. */
function sharesMuch(title: string, key: string): boolean {
  const pieces = key.match(/.{5}/g) ?? [];
  return pieces.length > 1 && 3 * pieces.filter((piece) => title.includes(piece)).length > pieces.length;
}

export function titleCandidates(page: WebPage): TitleCandidate[] {
  return [...new Titles(page).byKey.values()];
}
