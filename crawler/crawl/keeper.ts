/** Decides what a visit may do to the stored articles. Nothing is lost on the word of one run. */
import { urlKey } from '../discover/urls.js';
import { FetchError } from '../fetch/failure.js';
import { type Doubt, NOT_FOUND, VANISHED, dropDoubts, markGone, raiseDoubt, vacateUrl } from '../store/doubts.js';
import { type PageToSave, type StoredArticle, articleAt, savePage } from '../store/pages.js';
import type { Db } from '../store/schema.js';
import { expireMemories } from '../store/urls.js';
import { digest } from '../store/values.js';
import { type Loss, lossOf } from './losses.js';
import { type Flaw, NotFound, type PageVisit } from './visit.js';

/** What a visit adds to its run's counts. */
export type Counts = Record<string, number>;

export interface Kept {
  counts: Counts;
  /** Set if the visit was not stored. */
  refusal?: FetchError;
  /** How the article that was stored from the entry's own URL stands, unless all is well with it. */
  standing?: 'doubtful' | 'gone';
}

const KEPT = 'the stored references are kept';
const UNTIL_CONFIRMED = 'until a later run finds the same';

function findingOf({ document, references }: PageToSave): string {
  return digest(JSON.stringify([document.title, document.DOI, references.map(({ text }) => text)]));
}

/** Works within one transaction. */
export class Keeper {
  private readonly now = Date.now();

  constructor(
    private readonly db: Db,
    private readonly runId: number,
  ) {}

  /** Stores the page at `asked`, or holds it back. A `formerUrl` counts as one that redirects to it. */
  async keepPage(asked: string, visit: PageVisit, formerUrl?: string): Promise<Kept> {
    const { db } = this;
    const url = formerUrl ?? asked;
    const { page, flaw, wasArticle } = visit;
    const finalUrl = urlKey(visit.leads.finalUrl);
    const stored = await articleAt(db, finalUrl, { orAlias: wasArticle });
    const here = await this.judge(finalUrl, stored, visit);
    if (here.refusal) return here;

    let left: Kept | undefined;
    const moved = finalUrl === url ? undefined : await articleAt(db, url);
    if (moved) {
      const loss = lossOf(moved, page, flaw);
      const isElsewhere = loss?.kind === 'vanished' || loss?.kind === 'replaced';
      if (isElsewhere && formerUrl) left = { counts: {} };
      else if (isElsewhere) left = await this.missing(url, moved, VANISHED, `the page now redirects to ${finalUrl}`);
      const judged = isElsewhere ? undefined : await this.judge(url, moved, visit);
      if (judged?.refusal) return judged;
    }

    const saved = page && (await this.save(finalUrl, { ...page, movedFrom: left ? undefined : url }, flaw));
    const counts = { ...here.counts, ...left?.counts, ...saved?.counts };
    if (saved?.refusal) return { ...saved, counts };
    await dropDoubts(db, left ? [finalUrl] : [finalUrl, url]);
    return { counts, standing: left?.standing };
  }

  /** Notes what a failure says of the article that was stored from `url`. */
  async keepFailure(url: string, error: FetchError): Promise<Kept> {
    const isNotice = error.reason === 'unavailable';
    const stored = error instanceof NotFound || isNotice ? await articleAt(this.db, url) : undefined;
    if (isNotice && stored?.references.length) {
      return { counts: {}, refusal: new FetchError('references-gone', `${error.message}; ${KEPT}`) };
    }
    if (!(error instanceof NotFound)) return { counts: {} };
    if (!stored) {
      await dropDoubts(this.db, [url]);
      return { counts: {} };
    }
    return error.isFinal ? this.gone(url, stored, this.now) : this.missing(url, stored, NOT_FOUND, error.message);
  }

  /** A copy that would take the place of a gone article is held to its list, as the article's own page was. */
  private async save(url: string, page: PageToSave, flaw?: Flaw): Promise<Kept> {
    let held: Kept = { counts: {} };
    const saved = await savePage(this.db, { ...page, runId: this.runId }, Date.now(), async (gone) => {
      const loss = lossOf({ ...gone, isSource: true, isDescription: false }, page, flaw);
      // The doubt is not tied to the article, whose own doubts are dropped whenever it is found gone again.
      if (loss && page.references.length < gone.references.length)
        held = await this.holdBack(url, undefined, page, loss, loss.kind === 'hidden' ? 'hidden' : 'changed');
      return !held.refusal;
    });
    const counts = { ...held.counts, newArticles: saved.addedPages, newReferences: saved.addedReferences };
    return { ...held, counts };
  }

  private async judge(url: string, stored: StoredArticle | undefined, { page, flaw }: PageVisit): Promise<Kept> {
    const loss = stored && lossOf(stored, page, flaw);
    if (stored && loss?.kind === 'vanished' && flaw !== 'cut') {
      const missing = stored.isSource ? await this.missing(url, stored, VANISHED, loss.message) : { counts: {} };
      return { ...missing, refusal: new FetchError('references-gone', `${loss.message}; ${KEPT}`) };
    }
    if (!loss && !(page && flaw === 'cut')) return { counts: {} };
    return this.holdBack(url, stored, page, flaw === 'cut' ? undefined : loss, loss?.kind);
  }

  /** Without a `loss`, the cause is that the page is cut short. */
  private async holdBack(
    url: string,
    stored: StoredArticle | undefined,
    page: PageToSave | undefined,
    loss?: Loss,
    kind?: Loss['kind'],
  ): Promise<Kept> {
    const finding = page && kind !== 'hidden' && kind !== 'vanished' ? findingOf(page) : undefined;
    const cause = loss?.message ?? 'the page is cut short';
    const since = await this.doubt({ url, pageId: stored?.id, finding, message: cause });
    if (since === undefined) {
      const outcome = stored || loss ? KEPT : 'it is not stored';
      const message = `${cause}; ${outcome}${finding ? ` ${UNTIL_CONFIRMED}` : ''}`;
      const refusal = new FetchError(finding ? 'doubtful' : 'references-gone', message);
      return { counts: { doubtful: 1 }, refusal, standing: 'doubtful' };
    }
    if (!stored || kind !== 'replaced') return { counts: {} };
    const { counts } = await this.gone(url, stored, since);
    await vacateUrl(this.db, stored.id, url);
    return { counts };
  }

  private async missing(url: string, stored: StoredArticle, finding: string, message: string): Promise<Kept> {
    const since = stored.isGone ? this.now : await this.doubt({ url, pageId: stored.id, finding, message });
    return since === undefined ? { counts: { doubtful: 1 }, standing: 'doubtful' } : this.gone(url, stored, since);
  }

  private async gone(url: string, stored: StoredArticle, since: number): Promise<Kept> {
    const isNews = await markGone(this.db, stored.id, since);
    // If it comes back, or lives on at another URL, no 304 may hide that.
    await expireMemories(this.db, url, isNews ? stored.id : undefined);
    return { counts: { gone: Number(isNews) }, standing: 'gone' };
  }

  private doubt(doubt: Doubt): Promise<number | undefined> {
    return raiseDoubt(this.db, doubt, this.runId, this.now);
  }
}
