/** When what is remembered of a page may stand in for it. */
import { endOfLastmod } from '../discover/sitemap.js';
import type { Entry } from '../store/frontier.js';
import type { Memory } from '../store/urls.js';

const DAY_MS = 86_400_000;
/** Some sitemaps never change their dates, so a page is asked for again after this long whatever they say. */
const LASTMOD_TRUST_MS = 30 * DAY_MS;
/** A page that is built by scripts can change while its HTML does not. */
const RENDERING_TRUST_MS = 7 * DAY_MS;

/** The version of these rules. A memory that was made under others is not trusted. */
export const TRUST_RULES = 2;

export function isUsable(memory: Memory, fetchedAt: number, reader: string, now = Date.now()): boolean {
  return fetchedAt > 0 && memory.reader === reader && now - (memory.renderedAt ?? now) < RENDERING_TRUST_MS;
}

/** Whether a sitemap says that an article has not changed since it was fetched. A list of articles is always asked for. */
export function isUnchangedByLastmod(
  { lastmod, kind }: Entry,
  memory: Memory,
  fetchedAt: number,
  now = Date.now(),
): boolean {
  if (kind !== 'page' || lastmod === undefined || memory.signature === undefined || memory.isUnsure) return false;
  // Sites backdate their changes, so the date must also be the one that was given when the page was fetched.
  return memory.lastmod === lastmod && endOfLastmod(lastmod) < fetchedAt && now - fetchedAt < LASTMOD_TRUST_MS;
}

/**
 * A date vouches only for an article or a listing. Anything else may have been a notice, whose date is later than that
 * of the page which it stood in for, and would earn a 304 for good.
 */
export function conditionalHeaders(memory?: Memory): Record<string, string> {
  if (!memory || memory.isUnsure) return {};
  const { etag, lastModified, signature, isListing } = memory;
  return {
    ...(etag && { 'if-none-match': etag }),
    ...(lastModified && (signature !== undefined || isListing) && { 'if-modified-since': lastModified }),
  };
}
