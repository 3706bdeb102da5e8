/** A page on the web often only points at the article: by a meta refresh, a frame, or as the landing page of a full text. */
import { messageOf } from '../../src/errors.js';
import { siteOf } from '../discover/urls.js';
import { barrierOf, loginBarrier } from '../fetch/barriers.js';
import { FetchError } from '../fetch/failure.js';
import { otherUrl, withFrames, type Opened } from './frames.js';

/** Fetches and analyses one URL. */
export type OpenPage = (address: string) => Promise<Opened>;

const MAX_REFRESHES = 5;
/** A later refresh ends a session or reloads the news; it is no redirect. */
const MAX_REFRESH_SECONDS = 10;

function refreshTarget(opened: Opened): string | undefined {
  const { refresh, page, isWork } = opened;
  if (!refresh || refresh.seconds > MAX_REFRESH_SECONDS || isWork || page.references.length > 0) return undefined;
  // To follow a challenge's refresh would be to evade it.
  return barrierOf(opened) ? undefined : otherUrl(refresh.url, opened);
}

async function openRefreshed(address: string, open: OpenPage): Promise<Opened> {
  let opened = await open(address);
  for (let count = 0, next = refreshTarget(opened); next; count++, next = refreshTarget(opened)) {
    if (count === MAX_REFRESHES) throw new FetchError('redirects', `more than ${MAX_REFRESHES} meta refreshes`);
    opened = await open(next);
  }
  return opened;
}

async function openFramed(address: string, open: OpenPage, warn: (message: string) => void): Promise<Opened> {
  const outer = await openRefreshed(address, open);
  if (barrierOf(outer)?.reason === 'blocked') return outer;
  const openFrame = async (frame: string): Promise<Opened | undefined> => {
    if (siteOf(frame) === siteOf(outer.url)) return unlessBarred(frame, await openRefreshed(frame, open));
    // An `iframe` from elsewhere is an advertisement or a player, and not worth a warning.
    if (outer.isFrameset) throw new FetchError('refused', 'not followed to another site');
    return undefined;
  };
  return withFrames(outer, openFrame, warn);
}

function unlessBarred(address: string, opened: Opened): Opened {
  const barrier = opened.page.references.length === 0 && (barrierOf(opened) ?? loginBarrier(address, opened.url));
  if (barrier) throw barrier;
  return opened;
}

async function openArticle(address: string, open: OpenPage, warn: (message: string) => void): Promise<Opened> {
  const landing = await openFramed(address, open, warn);
  const fullText = landing.page.references.length === 0 && otherUrl(landing.fullTextUrl, landing);
  if (!fullText) return unlessBarred(address, landing);
  try {
    if (siteOf(fullText) !== siteOf(landing.url)) throw new FetchError('refused', 'not followed to another site');
    const full = unlessBarred(fullText, await openFramed(fullText, open, warn));
    return { ...full, page: { ...full.page, document: { ...full.page.document, ...landing.page.document } } };
  } catch (error) {
    const message = `its full text at ${fullText}: ${messageOf(error)}`;
    if (error instanceof FetchError && ['blocked', 'paywall'].includes(error.reason)) {
      throw new FetchError(error.reason, message);
    }
    unlessBarred(address, landing);
    warn(message);
    return landing;
  }
}

/** The analysis of the article at a URL. A block page or a paywall in place of its references is thrown. */
export async function livePage(address: string, open: OpenPage, warn: (message: string) => void): Promise<Opened> {
  const article = await openArticle(address, open, warn);
  article.shortfalls.forEach((message) => warn(message));
  return article;
}
