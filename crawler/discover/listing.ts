import { decodeText } from '../../src/read/encoding/decode.js';
import { decompress, isGzip } from '../fetch/decompress.js';
import { FetchError } from '../fetch/failure.js';
import type { FetchResponse } from '../fetch/fetcher.js';
import { type Link, isOtherFile } from './links.js';
import { sitemapLinks, textSitemapLinks } from './sitemap.js';

/** The sitemap protocol's own limit. */
export const MAX_LISTING_BYTES = 50 * 2 ** 20;
/** The name of the first element, after any declaration, style sheet and comments. */
const ROOT_ELEMENT = /<(?:[\w-]{1,40}:)?(?<name>[a-z]\w{0,40})/i;
const COMMENT = /<!--[^]{0,2000}?-->/g;
const SNIFFED_BYTES = 4096;
/** JSON Feed's `version`, in which slashes may be escaped. */
const JSON_FEED = /"version"\s*:\s*"https?:[\\/]+jsonfeed\.org/;

function rootOf(bytes: Buffer): string | undefined {
  // Without its zero bytes, UTF-16 reads as ASCII.
  const start = bytes.toString('latin1', 0, SNIFFED_BYTES).replaceAll('\0', '');
  return ROOT_ELEMENT.exec(start.replace(COMMENT, ''))?.groups?.name.toLowerCase();
}

function isJsonFeed(bytes: Buffer, mediaType: string): boolean {
  if (!bytes.toString('utf8', 0, SNIFFED_BYTES).trimStart().startsWith('{')) return false;
  return mediaType === 'application/feed+json' || JSON_FEED.test(bytes.toString('latin1'));
}

async function linksOf(
  bytes: Buffer,
  { url, mediaType }: FetchResponse,
  isExpected: boolean,
): Promise<Link[] | undefined> {
  const root = isJsonFeed(bytes, mediaType) ? 'feed' : rootOf(bytes);
  if (root === 'urlset' || root === 'sitemapindex') return sitemapLinks(decodeText(bytes), url);
  if (root === 'rss' || root === 'feed' || root === 'rdf') {
    const { feedLinks } = await import('./feed.js');
    return feedLinks(decodeText(bytes).trim(), url);
  }
  return isExpected && root === undefined ? textSitemapLinks(decodeText(bytes)) : undefined;
}

/** The links of a sitemap or a feed, which is known by its content. Undefined for anything else. */
export async function listingLinks(response: FetchResponse, isExpected: boolean): Promise<Link[] | undefined> {
  const bytes = isGzip(response.body) ? await decompress(response.body, 'gzip', MAX_LISTING_BYTES) : response.body;
  try {
    return (await linksOf(bytes, response, isExpected))?.filter(({ url }) => !isOtherFile(url));
  } catch {
    if (isExpected) throw new FetchError('listing', 'the sitemap or feed cannot be read');
    return undefined;
  }
}
