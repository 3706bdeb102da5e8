import { setTimeout as sleep } from 'node:timers/promises';
import { FetchError } from '../fetch/failure.js';
import { Fetcher } from '../fetch/fetcher.js';
import type { FetchOptions } from '../fetch/options.js';
import { backOffMs } from '../fetch/retry.js';
import { checkStatus } from '../fetch/status.js';
import { type Hit, hitsIn } from './reply.js';

export interface ClientOptions extends Pick<FetchOptions, 'proxy' | 'timeoutMs'> {
  baseUrl: string;
  mailto?: string;
  signal?: AbortSignal;
  /** The first wait after a fault, which then doubles. */
  backOffMs?: number;
}

/** Crossref limits the two apart. */
type Kind = 'doi' | 'search';

/** Asked to stay away for longer, we give up for now. */
const LONGEST_WAIT_MS = 60_000;
/** Requests reach the server less evenly than they leave. */
const MARGIN = 1.05;
/** Replies that refuse one question, and say nothing of the service. */
const NO_SUCH_WORK: Readonly<Record<Kind, readonly number[]>> = { doi: [400, 404, 414], search: [400, 414] };

/** From `X-Rate-Limit-Limit: 50` and `X-Rate-Limit-Interval: 1s`. */
function announcedGapMs(headers: Record<string, string>): number | undefined {
  const gap = (1000 * parseFloat(headers['x-rate-limit-interval'])) / Number(headers['x-rate-limit-limit']);
  return gap >= 0 && gap < Infinity ? Math.min(gap, LONGEST_WAIT_MS) : undefined;
}

/** Asks one question at a time, no faster than the last reply allowed. */
export class CrossrefClient {
  private readonly fetcher: Fetcher;
  private readonly gapsMs: Record<Kind, number>;
  private lastAskedAt = -Infinity;
  private lastInLine: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: ClientOptions) {
    const { baseUrl, mailto, proxy, timeoutMs } = options;
    // A client of its own, so that the headers and cookies meant for a site never reach Crossref.
    this.fetcher = new Fetcher({ proxy, timeoutMs, contact: mailto && `mailto:${mailto}` });
    this.fetcher.trust(baseUrl);
    const gap = 1000 / (mailto ? 3 : 1);
    this.gapsMs = { doi: gap, search: gap };
  }

  /** Fails with a `FetchError` once a fault has outlasted its retries. `mayAsk` is asked when its turn comes. */
  ask(kind: Kind, address: string, mayAsk: () => boolean): Promise<Hit[] | undefined> {
    const answer = this.lastInLine.then(() => (mayAsk() ? this.withRetries(kind, address) : undefined));
    this.lastInLine = answer.catch(() => new Promise(setImmediate));
    return answer;
  }

  close(): Promise<void> {
    return this.fetcher.close();
  }

  private async withRetries(kind: Kind, address: string): Promise<Hit[]> {
    const { signal } = this.options;
    for (let failures = 1; ; failures++) {
      try {
        return await this.request(kind, address);
      } catch (error) {
        const wait = error instanceof FetchError ? backOffMs(error, failures, this.options.backOffMs) : undefined;
        if (wait === undefined || wait > LONGEST_WAIT_MS) throw error;
        await sleep(wait, undefined, { signal });
      }
    }
  }

  private async request(kind: Kind, address: string): Promise<Hit[]> {
    const { mailto, signal } = this.options;
    const url = new URL(address);
    if (mailto) url.searchParams.set('mailto', mailto);
    const wait = this.lastAskedAt + MARGIN * this.gapsMs[kind] - performance.now();
    if (wait > 0) await sleep(wait, undefined, { signal });
    const response = await this.fetcher
      .fetch(url.href, { headers: { accept: 'application/json' }, signal })
      .finally(() => (this.lastAskedAt = performance.now()));
    this.gapsMs[kind] = announcedGapMs(response.headers) ?? this.gapsMs[kind];
    const isOurFault = response.body.includes('select-not-available');
    if (NO_SUCH_WORK[kind].includes(response.status) && !isOurFault) return [];
    checkStatus(response);
    const hits = hitsIn(response.body.toString());
    if (!hits) throw new FetchError('extraction', 'the reply is not one of its works or lists of works');
    return hits;
  }
}
