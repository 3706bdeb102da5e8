import { FetchError } from '../fetch/failure.js';
import type { ListPart } from '../oai/list.js';
import type { PageToSave } from '../store/pages.js';
import type { Memory } from '../store/urls.js';

/** Why a URL was left alone. These words are stored, and shown by `refsift status`. */
export type SkipCause = 'excluded' | 'lastmod' | 'no-sitemap' | 'not-html' | 'off-site' | 'robots' | 'trap';

/** The part of a memory that leads the crawl on. */
export type Leads = Pick<Memory, 'finalUrl' | 'links' | 'isListing' | 'signature' | 'emptyCause'>;

/**
 * Why a page may show less than it has: its HTML ends within or before the references, or just lacks its end; a browser
 * or something that its scripts asked for could not be had; it offers the full text for sale.
 */
export type Flaw = 'cut' | 'unclosed' | 'unrendered' | 'preview';

export interface PageVisit {
  outcome: 'read';
  leads: Leads;
  memory?: Memory;
  page?: PageToSave;
  flaw?: Flaw;
  /** Whether an earlier visit found an article at the URL. */
  wasArticle?: boolean;
  fetchedAt: number;
}

/** What came of one frontier entry. Even a page that fails may have leads, from now or from an earlier visit. */
export type Visit =
  | PageVisit
  | { outcome: 'unchanged'; leads: Leads; memory: Memory; fetchedAt: number }
  /** A site's robots.txt was asked for its sitemaps. */
  | { outcome: 'located'; leads: Leads }
  /** An OAI-PMH repository answered. */
  | { outcome: 'listed'; part: ListPart; leads?: undefined }
  | { outcome: 'skipped'; cause: SkipCause; leads?: Leads }
  | { outcome: 'failed'; error: FetchError; leads?: Leads };

/** Thrown to end a visit that should not go on. */
export class Skip extends Error {
  constructor(readonly reason: SkipCause) {
    super(`skipped: ${reason}`);
  }
}

/** The site says that it has no such page. Only "410 Gone" `isFinal`: a 404 may be a passing fault. */
export class NotFound extends FetchError {
  constructor(
    { reason, message }: Pick<FetchError, 'reason' | 'message'>,
    readonly isFinal = false,
  ) {
    super(reason, message);
  }
}
