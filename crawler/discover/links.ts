import type { PageAnalysis } from '../../src/analyse.js';
import { isPdfLabel } from '../../src/read/html/full-text-links.js';
import { PRODUCT_TOKEN } from '../fetch/options.js';
import { RANK, rankOf } from './rank.js';
import { cleanUrl, pathOf } from './urls.js';

export interface Link {
  /** A clean URL. */
  url: string;
  /** A `version` is the same article at another URL, and so no step deeper into the site. */
  kind: 'page' | 'version' | 'sitemap' | 'guess' | 'feed';
  rank: number;
  lastmod?: string;
}

export interface PageLinks {
  links: Link[];
  canonical?: string;
  fullText?: string;
  /** Whether the page lets robots follow none. */
  isNofollow?: boolean;
}

/** Files that are never pages, sitemaps or feeds: "/figure.png", "/paper.pdf?download=1". */
const OTHER_FILE =
  /^[^?]*\.(?:pdf|epub|docx?|xlsx?|pptx?|rtf|ps|zip|tar|tgz|rar|7z|exe|dmg|iso|jpe?g|png|gif|webp|avif|svg|tiff?|eps|ico|mp[34]|m4[av]|mov|avi|webm|wav|ogg|css|js|woff2?|ttf|bib|ris|enw|csv)(?:\?|$)/i;
/** The "otherbot:" of "otherbot: nofollow", as opposed to a directive that takes a value. */
const AGENT_PREFIX = /^(?!max-|unavailable_after)([\w-]+) ?: ?(.*)$/;
const MAX_LINKS = 50_000;

export function isOtherFile(url: string): boolean {
  return OTHER_FILE.test(pathOf(url));
}

/** The directives of an `X-Robots-Tag` header that are meant for all robots or for us. */
function headerDirectives(header: string): string[] {
  return header.split(',').flatMap((part) => {
    const directive = part.trim().toLowerCase();
    const prefixed = AGENT_PREFIX.exec(directive);
    // Repeated headers arrive joined, so a bare directive after another robot's name may be meant for all.
    return prefixed && prefixed[1] !== PRODUCT_TOKEN ? [] : (prefixed?.[2] ?? directive).split(' ');
  });
}

/** The links that a page lets robots follow, each once. */
export function pageLinks(outline: PageAnalysis, pageUrl: string, robotsHeader = ''): PageLinks {
  const base = cleanUrl(outline.base ?? '', pageUrl) ?? pageUrl;
  const resolve = (href?: string): string | undefined => (href ? cleanUrl(href, base) : undefined);
  const named = resolve(outline.canonical);
  // Some sites give every page the home page as its canonical URL.
  const canonical = named && pathOf(named) === '/' ? undefined : named;
  const fullText = resolve(outline.fullTextUrl);
  const directives = [...outline.robots, ...headerDirectives(robotsHeader)];
  if (directives.includes('nofollow') || directives.includes('none'))
    return { links: [], canonical, fullText, isNofollow: true };

  const links = new Map<string, Link>();
  const add = (url: string | undefined, kind: Link['kind'], rank: (url: string) => number): void => {
    if (url === undefined || url === pageUrl || isOtherFile(url) || links.size >= MAX_LINKS) return;
    const known = links.get(url);
    if (known) known.rank = Math.min(known.rank, rank(url));
    else links.set(url, { url, kind, rank: rank(url) });
  };
  add(fullText, 'version', () => RANK.fullText);
  add(canonical, 'version', rankOf);
  add(resolve(outline.refresh?.url), 'version', rankOf);
  for (const feed of outline.feeds) add(resolve(feed), 'feed', () => RANK.listing);
  for (const { href, text, nofollow } of outline.links) {
    if (!nofollow && !isPdfLabel(text)) add(resolve(href), 'page', (url) => rankOf(url, text));
  }
  return { links: [...links.values()], canonical, fullText };
}
