/** A generated journal: volumes, issues and articles, with a sitemap that lists every other article. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type ArticleParts, article, hub, links, sitemap } from '../../test/support/journal.js';

export interface SiteShape extends Pick<ArticleParts, 'references' | 'paragraphs'> {
  articles: number;
  /** The number of its first article. Default: 0. */
  first?: number;
  /** How many pages, such as "About", every page links to. Default: 20. */
  navigation?: number;
}

export interface Site {
  url: string;
  close(): void;
}

const PER_ISSUE = 50;
const PER_SITEMAP = 5000;

const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);

/** Every page by its path. Pages are made when they are asked for. */
export function pagesOf({ articles, first = 0, navigation = 20, ...size }: SiteShape): Map<string, () => string> {
  const menu = range(0, navigation).map((index) => `/about/${index}`);
  const pages = new Map<string, () => string>();
  const issues = range(0, Math.ceil(articles / PER_ISSUE));
  pages.set('/', () => hub(...menu, ...issues.map((issue) => `/issue/${issue}`)));
  for (const path of menu) pages.set(path, () => hub('/', ...menu));
  for (const issue of issues) {
    const numbers = range(issue * PER_ISSUE, Math.min(articles, (issue + 1) * PER_ISSUE));
    pages.set(`/issue/${issue}`, () => hub(...menu, ...numbers.map((n) => `/article/${n}`)));
  }
  for (const n of range(0, articles)) {
    const related = [7, 31, 101].map((step) => `/article/${(n * step + 1) % articles}`);
    pages.set(`/article/${n}`, () => article(first + n, { ...size, body: links('/', ...menu, ...related) }));
  }
  return pages;
}

export async function serve(shape: SiteShape, pages = pagesOf(shape)): Promise<Site> {
  const server = createServer(({ url: path = '/' }, response) => {
    const page = listings.get(path) ?? pages.get(path);
    response
      .writeHead(page ? 200 : 404, { 'content-type': listings.has(path) ? 'text/xml' : 'text/html' })
      .end(page?.());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const site: Site = { url, close: () => server.close().closeAllConnections() };

  const parts = range(0, Math.ceil(shape.articles / PER_SITEMAP));
  const listings = new Map([
    [
      '/sitemap.xml',
      () =>
        sitemap(
          parts.map((part) => `${url}/sitemap-${part}.xml`),
          'sitemap',
        ),
    ],
  ]);
  for (const part of parts) {
    const numbers = range(part * PER_SITEMAP, Math.min(shape.articles, (part + 1) * PER_SITEMAP)).filter((n) => n % 2);
    listings.set(`/sitemap-${part}.xml`, () => sitemap(numbers.map((n) => [`${url}/article/${n}`, '2020-01-01'])));
  }
  return site;
}
