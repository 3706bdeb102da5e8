import { checkOptions, isReference, listOf } from '../../src/arguments.js';
import { messageOf, RefsiftError } from '../../src/errors.js';
import { fileProblem } from '../../src/file-problem.js';
import { familyName, joinPresent, yearOf } from '../../src/csl-values.js';
import type { Mention } from '../../src/link/profile.js';
import type { CslItem } from '../../src/csl.js';
import type { Reference } from '../../src/reference.js';
import { FetchError } from '../fetch/failure.js';
import type { FetchOptions } from '../fetch/options.js';
import { agreeingHit, agreesWithDoi, recordFor } from './agreement.js';
import { AnswerCache, defaultCacheFolder } from './cache.js';
import { CrossrefClient } from './client.js';
import { completed } from './complete.js';
import { FIELDS_READ, type Hit } from './reply.js';

export interface CrossrefOptions extends Pick<FetchOptions, 'proxy' | 'timeoutMs'> {
  /** Default: `REFSIFT_CROSSREF_URL`, else "https://api.crossref.org". */
  baseUrl?: string;
  /** An e-mail address, for which Crossref allows more requests. Default: `REFSIFT_MAILTO`, else `REFSIFT_CONTACT`. */
  mailto?: string;
  /** Default: `REFSIFT_CACHE`, else "refsift" in the user's cache folder. */
  cacheFolder?: string;
  signal?: AbortSignal;
  /** Hears that Crossref is down, or that its answers cannot be cached. */
  onWarning?: (message: string) => void;
}

/** Crossref could not be asked, which is not the same as having no match. */
export const UNANSWERED = Symbol('unanswered');

const PUBLIC_API = 'https://api.crossref.org';
/** After a fault that outlasts its retries, only the cache answers for this long. */
const REST_MS = 5 * 60_000;
const LONGEST_QUERY = 400;
const EMAIL = /^[!-?A-~]{1,64}@[\w.-]{1,255}$/;
const HALF_CHARACTER = /\p{Surrogate}/gu;

export function emailIn(contact: string | undefined): string | undefined {
  const address = contact?.replace(/^mailto:/, '');
  return EMAIL.test(address ?? '') ? address : undefined;
}

/** The printed text where it is whole and short. "Ibid." and a canonical record are spelled out. */
function queryOf({ text = '', csl }: Mention): string {
  const names = (csl.author ?? csl.editor ?? []).slice(0, 3).map((name) => name.literal ?? familyName(name));
  const fields = [
    ...names,
    csl.title?.slice(0, LONGEST_QUERY / 2),
    csl['container-title'],
    csl.volume,
    csl.page,
    yearOf(csl),
  ];
  const isWhole = text.length <= LONGEST_QUERY && text.includes(names[0]) && text.includes(yearOf(csl));
  return isWhole ? text : joinPresent(fields, ', ').slice(0, LONGEST_QUERY);
}

/** Without these no hit could be accepted, so there is no point in asking. */
function isSearchable(csl: CslItem): boolean {
  return Boolean((csl.author ?? csl.editor) && yearOf(csl) && (csl.title ?? (csl.volume && csl.page)));
}

/** Finds cited works in Crossref. Close it after use. */
export class Crossref {
  private readonly baseUrl: string;
  private readonly client: CrossrefClient;
  private readonly cache: AnswerCache;
  private restsUntil = 0;
  private hasCacheFailed = false;

  constructor(private readonly options: CrossrefOptions & { backOffMs?: number } = {}) {
    const { REFSIFT_CROSSREF_URL, REFSIFT_MAILTO, REFSIFT_CONTACT } = process.env;
    const baseUrl = options.baseUrl ?? (REFSIFT_CROSSREF_URL || PUBLIC_API);
    const mailto = options.mailto ?? (REFSIFT_MAILTO || emailIn(REFSIFT_CONTACT));
    if (!/^https?:\/\/[^?#]+$/i.test(baseUrl) || !URL.canParse(baseUrl)) {
      throw new RefsiftError('usage', "Crossref's address must be an http:// or https:// URL without a query");
    }
    if (mailto !== undefined && !EMAIL.test(mailto))
      throw new RefsiftError('usage', 'mailto must be an e-mail address');
    this.baseUrl = baseUrl.replace(/\/$/, '');
    this.client = new CrossrefClient({ ...options, baseUrl, mailto });
    this.cache = new AnswerCache(options.cacheFolder ?? defaultCacheFolder());
  }

  /** Crossref's record of the work, if it has one that agrees. */
  async find(mention: Mention): Promise<CslItem | undefined | typeof UNANSWERED> {
    const { DOI } = mention.csl;
    const encoded = (text: string): string => encodeURIComponent(text.replace(HALF_CHARACTER, ' '));
    if (DOI) {
      const hits = await this.hits('doi', `/works/${encoded(DOI.toLowerCase())}`);
      return hits
        ? recordFor(
            mention,
            hits.find((hit) => agreesWithDoi(mention, hit)),
          )
        : UNANSWERED;
    }
    if (!isSearchable(mention.csl)) return undefined;
    const query = `query.bibliographic=${encoded(queryOf(mention))}&rows=2&select=${FIELDS_READ.join()}`;
    const hits = await this.hits('search', `/works?${query}`);
    return hits ? recordFor(mention, agreeingHit(mention, hits)) : UNANSWERED;
  }

  /** The references in their order, those that Crossref knows with its fields added and named in `fromCrossref`. */
  async enrich<R extends Reference>(references: Iterable<R>): Promise<R[]> {
    const enriched: R[] = [];
    for (const reference of references) {
      const found = await this.find(reference);
      enriched.push(found === UNANSWERED ? reference : { ...reference, ...completed(reference.csl, found) });
    }
    return enriched;
  }

  close(): Promise<void> {
    return this.client.close();
  }

  private async hits(kind: 'doi' | 'search', path: string): Promise<Hit[] | undefined> {
    const { signal, onWarning } = this.options;
    const address = this.baseUrl + path;
    const known = await this.cache.read(address);
    if (known) return known;
    try {
      const hits = await this.client.ask(kind, address, () => Date.now() >= this.restsUntil);
      if (hits) await this.remember(address, hits);
      return hits;
    } catch (error) {
      if (signal?.aborted) return undefined;
      if (!(error instanceof FetchError)) throw error;
      this.restsUntil = Date.now() + REST_MS;
      onWarning?.(`Crossref is not answering (${messageOf(error)}); going on without enrichment`);
      return undefined;
    }
  }

  private async remember(address: string, hits: Hit[]): Promise<void> {
    try {
      await this.cache.write(address, hits);
    } catch (error) {
      if (!this.hasCacheFailed)
        this.options.onWarning?.(`cannot cache Crossref's answers in ${this.cache.folder}: ${fileProblem(error)}`);
      this.hasCacheFailed = true;
    }
  }
}

export async function withCrossref<T>(
  options: CrossrefOptions | undefined,
  work: (crossref: Crossref) => Promise<T>,
): Promise<T> {
  const crossref = new Crossref(options);
  try {
    return await work(crossref);
  } finally {
    await crossref.close();
  }
}

/** Adds DOIs and missing fields from Crossref. If Crossref is down, the references come back as they are. */
export async function enrichReferences<R extends Reference>(
  references: Iterable<R>,
  options?: CrossrefOptions,
): Promise<R[]> {
  const all = listOf(references, isReference, 'enrichReferences');
  checkOptions(options, '{ mailto }');
  return withCrossref(options, (crossref) => crossref.enrich(all));
}
