import { type AnyFeed, parseFeed } from 'feedsmith';
import type { Link } from './links.js';
import { RANK } from './rank.js';
import { cleanUrl } from './urls.js';

/** An item's address, after the `xml:base` values that it is relative to, the outermost first. */
type Address = (string | undefined)[];

interface AtomLink {
  href?: string;
  rel?: string;
  type?: string;
}

/** An entry may have an alternate for each format, such as its PDF and its page. */
function pageOf(links: AtomLink[] = []): string | undefined {
  const alternates = links.filter(({ rel }) => !rel || rel === 'alternate');
  const page = alternates.find(({ type }) => type?.includes('html')) ?? alternates.find(({ type }) => !type);
  return (page ?? alternates.at(0))?.href;
}

function addresses({ format, feed }: AnyFeed): Address[] {
  switch (format) {
    case 'atom':
      return (feed.entries ?? []).map(({ links, xml }) => [feed.xml?.base, xml?.base, pageOf(links)]);
    case 'rss':
      return (feed.items ?? []).map(({ link, guid, xml }) => [
        feed.xml?.base,
        xml?.base,
        link ?? (guid?.isPermaLink === false ? undefined : guid?.value),
      ]);
    case 'rdf':
      return (feed.items ?? []).map(({ link, xml }) => [feed.xml?.base, xml?.base, link]);
    case 'json':
      return (feed.items ?? []).map(({ url, id }) => [url ?? (id?.startsWith('http') ? id : undefined)]);
  }
}

/** The items of an RSS, Atom or JSON feed. Throws if the text is none of these. */
export function feedLinks(text: string, feedUrl: string): Link[] {
  return addresses(parseFeed(text)).flatMap((address) => {
    const href = address.pop();
    const base = address.reduce<string>((outer, inner) => cleanUrl(inner ?? '', outer) ?? outer, feedUrl);
    const url = href && cleanUrl(href, base);
    return url ? [{ url, kind: 'page' as const, rank: RANK.article }] : [];
  });
}
