/** A page's title is one of its prominent lines, or a stated title, or a part of one without the site's name. */
import { textOf, type Document, type WebMetadata } from '../../document/document.js';
import { lengthOf } from '../../document/range.js';
import { squash } from '../../squash.js';
import { NO_TITLE, SITE_WORD } from '../../words/bylines.js';
import { headingKind } from '../../words/headings.js';
import type { WebPage } from './page.js';
import { featuresOf, steps, type Candidate } from './ranker.js';
import { LONGEST_TITLE, MOST_BLOCKS, titleLines } from './title-lines.js';

export interface TitleCandidate extends Candidate {
  text: string;
  /** The index of the block where it is shown most prominently, or of the last one if it has several lines. */
  block?: number;
}

const MOST_PARTS = 8;
const FIRST_LINKS = 20;
const LONGEST_SITE_NAME = 40;
/** A bar always parts a title from something else. A dash mostly does, and a colon seldom. */
const SEPARATOR =
  /( ?[|｜•»«] ?| (?:[·›>/~]|::|\/\/) |_(?=[^\w ]))|( [-–—]{1,2} | ?-{2,3} ?|——|-(?=\p{sc=Han}))|(: |：)/gu;
const LIST_KINDS = new Set(['references', 'publications']);
const NOT_A_TITLE = new RegExp(`^(?:${NO_TITLE}|\\d{0,3})$`);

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
  const masthead = links.slice(0, FIRST_LINKS).filter(({ href }) => href === '/');
  const notice = Math.max(text.lastIndexOf('©'), text.lastIndexOf('Copyright'));
  const names = [
    ...siteNames,
    ...masthead.map(({ start, end }) => text.slice(start, end)),
    notice < 0 ? '' : text.slice(notice, notice + 80),
  ].map(squash);
  return (part) => {
    const key = squash(part);
    const isMostly = (name: string): boolean => 2 * name.length > key.length && key.includes(name);
    if (part.length <= LONGEST_SITE_NAME && SITE_WORD.test(part)) return true;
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
    this.addMenuItems();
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
            whole: run.length === parts.length && !run.some(({ edge }) => edge === 'bar'),
            namesList:
              run.length < parts.length &&
              LIST_KINDS.has(headingKind(title.slice(parts[first].start, parts[last].end))),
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

  /** A menu names the site's pages, this one among them. */
  private addMenuItems(): void {
    const { blocks } = this.document;
    const parts = [...this.byKey.values()].filter(
      ({ features }) => features.includes('stated') && !features.includes('whole'),
    );
    for (const block of parts.length > 0 ? blocks.slice(0, MOST_BLOCKS) : []) {
      if (block.container.role !== 'item' || block.firstGroup.link?.href === '/') continue;
      const part = parts.find(({ text }) => text.length === lengthOf(block) && text === textOf(this.document, block));
      if (part) this.add(part.text, ['menuItem'], part.key);
    }
  }

  private addShown(titles: readonly string[]): void {
    const stated = new Set(this.byKey.keys());
    const lines = titleLines(this.document, stated).sort((a, b) => b.prominence - a.prominence);
    for (const { text, key, block, features } of lines) {
      if (this.byKey.get(key)?.block !== undefined) continue;
      const echoes = featuresOf({
        withinStated: !stated.has(key) && titles.some((title) => title.includes(key)),
        likeStated: !stated.has(key) && titles.some((title) => sharesMuch(title, key)),
      });
      const candidate = this.add(text, [...features, ...echoes], key);
      if (candidate) candidate.block = block;
    }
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
