import type { Link } from './links.js';
import { RANK, rankOf } from './rank.js';
import { cleanUrl } from './urls.js';

/** An opening or closing tag of the protocol, with any namespace prefix; or the start of a comment. */
const TAG = /<!--|<(?<closing>\/?)(?<prefix>[\w-]{1,40}:)?(?<name>url|sitemap|loc|lastmod)(?:\s[^<>]{0,500})?>/g;
const ENTITY = /&(?:#x(?<hex>[\da-f]{1,5})|#(?<decimal>\d{1,6})|(?<name>amp|lt|gt|quot|apos));/gi;
const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** "2024", "2024-05", "2024-05-17" or a full time. */
const W3C_DATE = /^\d{4}(?:-\d\d(?:-\d\d(?:T[\d:.]{5,20}(?:Z|[+-]\d\d:?\d\d)?)?)?)?$/;
const DAY_MS = 86_400_000;
/** So many sitemaps of an index, the newest, are read before any page. */
const FIRST_SITEMAPS = 10;

function textOf(content: string): string {
  const text = content.trim();
  if (text.startsWith('<![CDATA[')) return text.slice('<![CDATA['.length, -']]>'.length).trim();
  return text.replace(ENTITY, (_, hex?: string, decimal?: string, name?: string) =>
    name ? NAMED[name.toLowerCase()] : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
  );
}

function listedPage(url: string, lastmod?: string): Link {
  return { url, kind: 'page', rank: Math.min(rankOf(url), RANK.listed), lastmod };
}

/** Reads a sitemap or a sitemap index, the newest entries first. It scans tags, so it outlasts broken XML. */
export function sitemapLinks(xml: string, base: string): Link[] {
  const links: Link[] = [];
  const tags = new RegExp(TAG);
  let entry: { prefix?: string; loc?: string; lastmod?: string } = {};
  let contentStart = 0;
  for (let tag = tags.exec(xml); tag; tag = tags.exec(xml)) {
    const { closing, prefix, name } = tag.groups ?? {};
    if (name === undefined) {
      tags.lastIndex = xml.indexOf('-->', tag.index) + 1 || xml.length;
    } else if (name === 'loc' || name === 'lastmod') {
      // Another prefix is an extension's, such as an image's <image:loc>.
      if (closing && prefix === entry.prefix) entry[name] ??= textOf(xml.slice(contentStart, tag.index));
      contentStart = tags.lastIndex;
    } else {
      const url = closing && entry.loc ? cleanUrl(entry.loc, base) : undefined;
      const lastmod = W3C_DATE.test(entry.lastmod ?? '') ? entry.lastmod : undefined;
      if (url)
        links.push(name === 'url' ? listedPage(url, lastmod) : { url, kind: 'sitemap', rank: RANK.listing, lastmod });
      entry = { prefix };
      contentStart = tags.lastIndex;
    }
  }
  links.sort(({ lastmod: a = '' }, { lastmod: b = '' }) => Number(a < b) - Number(a > b));
  for (const link of links.filter(({ kind }) => kind === 'sitemap').slice(FIRST_SITEMAPS))
    link.rank = RANK.laterListing;
  return links;
}

/** A sitemap may also be plain text, with a URL on each line. */
export function textSitemapLinks(text: string): Link[] {
  return text.split(/[\r\n]/).flatMap((line) => {
    const url = line.includes('://') ? cleanUrl(line) : undefined;
    return url ? [listedPage(url)] : [];
  });
}

/** The latest moment that a `lastmod` may mean: a bare date lasts its whole day, in any time zone. */
export function endOfLastmod(lastmod: string): number {
  const hasZone = /T[\d:.]{1,20}[Z+-]/.test(lastmod);
  const days = lastmod.length === 4 ? 366 : lastmod.length === 7 ? 31 : 1;
  return Date.parse(lastmod) + (hasZone ? 0 : (days + 0.5) * DAY_MS);
}
