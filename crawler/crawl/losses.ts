/** What storing a visit would lose of the article that was stored from the same URL. */
import type { CslItem } from '../../src/csl.js';
import { squashed } from '../../src/link/text.js';
import { type ArticleContent, haveOtherDois } from '../store/copies.js';
import type { PageToSave, StoredArticle } from '../store/pages.js';
import { storable } from '../store/values.js';
import { countRecut } from './recut.js';
import type { Flaw } from './visit.js';

/**
 * - `hidden`: the article shows fewer references, for a reason that no repetition would make true.
 * - `changed`: it has lost much of its list, or its DOI or metadata.
 * - `replaced`: another article stands in its place.
 * - `vanished`: something that is no article does.
 */
export interface Loss {
  kind: 'hidden' | 'changed' | 'replaced' | 'vanished';
  message: string;
}

/** A sound page that loses no more of its list than this has been edited. */
const EDITED_SHARE = 0.2;
/** Other models may also drop what was never a reference, such as a note that is only prose. */
const REREAD_SHARE = 0.5;

/** How surely a record is that of a published work. Any page has a title, and many sites give each one an author. */
const STANDING = { page: 0, authored: 1, work: 2 };

function standingOf({ DOI, type, author, issued }: CslItem): number {
  if (DOI !== undefined || type !== 'webpage' || (author && issued)) return STANDING.work;
  return author ? STANDING.authored : STANDING.page;
}

export const namesWork = (document: CslItem): boolean => standingOf(document) === STANDING.work;

function isSameWork(stored: ArticleContent, seen: ArticleContent, kept: number): boolean {
  const [was, is] = [stored.document, seen.document];
  const sharesList = kept * 2 > Math.min(stored.references.length, seen.references.length);
  const sharesTitle = squashed(was.title) === squashed(is.title);
  if (haveOtherDois(was, is)) return sharesTitle && sharesList;
  return (was.DOI !== undefined && is.DOI !== undefined) || sharesTitle || sharesList;
}

function identityLoss(was: CslItem, is: CslItem): string | undefined {
  if (was.DOI && (!is.DOI || haveOtherDois(was, is))) return `the page no longer states its DOI ${was.DOI}`;
  return standingOf(is) < standingOf(was) ? 'the page no longer states its metadata' : undefined;
}

function lossToOther(stored: StoredArticle, seen: ArticleContent): Loss | undefined {
  const shown = `the page now shows "${(seen.document.title ?? '').slice(0, 100)}"`;
  const gain = standingOf(seen.document) - standingOf(stored.document);
  if (gain < 0) return { kind: 'vanished', message: `${shown}, which is no article` };
  // What was stored was a notice in words that we do not know.
  const isBetter = gain > 0 && seen.references.length >= stored.references.length;
  return isBetter || !stored.isSource ? undefined : { kind: 'replaced', message: `${shown}, which is another article` };
}

/** `seen` is undefined if the page is no article. */
export function lossOf(stored: StoredArticle, seen: PageToSave | undefined, flaw?: Flaw): Loss | undefined {
  const [had, has] = [stored.references.length, seen?.references.length ?? 0];
  if (stored.isSource && has < had) {
    if (flaw === 'unrendered') return { kind: 'hidden', message: 'the page could not be rendered in full' };
    if (flaw === 'preview') return { kind: 'hidden', message: 'the page now shows fewer references, behind a paywall' };
  }
  const noReferences = 'the page no longer shows references';
  if (!seen)
    return stored.isSource
      ? { kind: 'vanished', message: had > 0 ? noReferences : 'the page is no longer an article' }
      : undefined;

  const texts = new Set(seen.references.map(({ text }) => storable(text)));
  const changed = stored.references.map(({ text }) => text).filter((text) => !texts.has(text));
  const isReread = stored.modelVersion !== seen.modelVersion;
  const kept = had - changed.length + (isReread ? countRecut(changed, seen) : 0);
  if (!isSameWork(stored, seen, kept)) return lossToOther(stored, seen);
  if (stored.isSource && has === 0 && had > 0) return { kind: 'hidden', message: noReferences };
  if (stored.isSource && had - kept > (flaw ? 0 : (isReread ? REREAD_SHARE : EDITED_SHARE) * had)) {
    return { kind: 'changed', message: `the page has lost ${had - kept} of its ${had} references` };
  }
  const message = stored.isDescription ? identityLoss(stored.document, seen.document) : undefined;
  return message ? { kind: 'changed', message } : undefined;
}
