import { textOf, type Document } from '../../document/document.js';
import { lengthOf } from '../../document/range.js';
import { attribute, type DomElement } from './dom.js';
import { hasRelation, type Head } from './head.js';
import type { HtmlPage } from './read.js';
import { readRefresh } from './refresh.js';

export interface PageLink {
  /** As written: resolve it against `base`, and that against the page's URL. */
  href: string;
  text: string;
  nofollow: boolean;
}

/** What a crawler needs to know of a page. Every address is as the page writes it. */
export interface PageOutline {
  title: string;
  /** The addresses of `frame` and `iframe` elements. */
  frames: string[];
  isFrameset: boolean;
  base?: string;
  canonical?: string;
  /** From `citation_fulltext_html_url`. */
  fullTextUrl?: string;
  /** RSS, Atom and JSON feeds. */
  feeds: string[];
  /** The directives of `robots` and `refsift` meta tags, in lower case: "noindex", "nofollow", "none". */
  robots: string[];
  /** A meta refresh that leads to another address. */
  refresh?: { seconds: number; url: string };
  /** Whether its metadata calls the page an article or another work. */
  isWork: boolean;
  /** The number of characters that a reader sees. */
  textLength: number;
  /** The first 20,000 of them, with a line for each block. */
  textStart: string;
}

const TEXT_START_LENGTH = 20_000;
const MAX_LINK_TEXT = 300;
const FEED_TYPE = /^application\/(?:rss\+xml|atom\+xml|feed\+json)/i;

function hrefs(elements: readonly DomElement[], name = 'href'): string[] {
  return elements.flatMap((element) => attribute(element, name)?.trim() || []);
}

function framesOf(head: Head): DomElement[] {
  return [...head.elements('frame'), ...head.elements('iframe')];
}

/** From `a`, `area`, frames and `link rel=next`, but for those within the page ("#top"). */
export function linksOf({ document, head, links }: HtmlPage): PageLink[] {
  const link = (element: Pick<DomElement, 'attrs'>, href = '', text = ''): PageLink => ({
    href: href.trim(),
    text,
    nofollow: hasRelation(element, 'nofollow'),
  });
  return [
    ...links.map(({ traits, href, start, end }) =>
      link(traits, href, document.text.slice(start, Math.min(end, start + MAX_LINK_TEXT)).replaceAll('\n', ' ')),
    ),
    ...[...head.elements('area'), ...head.links('next')].map((element) => link(element, attribute(element, 'href'))),
    ...framesOf(head).map((frame) => link(frame, attribute(frame, 'src'))),
  ].filter(({ href }) => href !== '' && !href.startsWith('#'));
}

function shownText(document: Document): Pick<PageOutline, 'textLength' | 'textStart'> {
  let textLength = 0;
  const lines: string[] = [];
  for (const block of document.blocks) {
    if (block.firstGroup.hiddenBy) continue;
    if (textLength < TEXT_START_LENGTH) lines.push(textOf(document, block));
    textLength += lengthOf(block);
  }
  return { textLength, textStart: lines.join('\n').slice(0, TEXT_START_LENGTH) };
}

export function outlinePage({ document, head }: HtmlPage): PageOutline {
  return {
    title: head.title,
    frames: hrefs(framesOf(head), 'src'),
    isFrameset: head.elements('frame').length > 0,
    base: hrefs(head.elements('base')).at(0),
    canonical: hrefs(head.links('canonical')).at(0),
    fullTextUrl: head.first('citation_fulltext_html_url'),
    feeds: hrefs(head.links('alternate').filter((link) => FEED_TYPE.test(attribute(link, 'type') ?? ''))),
    robots: [...head.all('robots'), ...head.all('refsift')].flatMap((value) => value.toLowerCase().split(/[ ,]+/)),
    refresh: readRefresh(head.first('refresh')),
    isWork: document.metadata.work.title !== undefined,
    ...shownText(document),
  };
}
