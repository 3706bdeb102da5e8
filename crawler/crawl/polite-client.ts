import { setTimeout as sleep } from 'node:timers/promises';
import { siteOf } from '../discover/urls.js';
import { FetchError } from '../fetch/failure.js';
import { type FetchRequest, type FetchResponse, Fetcher } from '../fetch/fetcher.js';
import { LONGEST_WAIT_MS, retryAfterMs } from '../fetch/retry.js';
import { RobotsCache } from '../robots/robots-cache.js';
import { markRequested, pauseHost, takeTurn } from '../store/hosts.js';
import type { Store } from '../store/store.js';
import { type CrawlSettings, DEFAULT_DELAY_MS } from './settings.js';

const LONGEST_PAUSE_MS = 86_400_000;
/** The pause after a 429 that names no time doubles from this. */
const FIRST_PAUSE_MS = 1000;
/** A host that still refuses after so many pauses is given up. Together they outlast a limit on requests a minute. */
const MOST_PAUSES = 6;
/** A wait this long is explained to the user. */
const NOTABLE_WAIT_MS = 10_000;

/** The failure of all of a host's pages, which are not tried again in this run. */
export class HostGivenUp extends FetchError {
  constructor(message: string) {
    super('rate-limited', message, Infinity);
  }
}

/** Fetches only what robots.txt allows, and each host at its pace, which all processes on the store share. */
export class PoliteClient {
  readonly robots: RobotsCache;
  private readonly fetcher: Fetcher;
  private readonly delayMs: number;
  /** For each host, the end of this process's line of requests. */
  private readonly lines = new Map<string, Promise<unknown>>();
  /** For each host, how many pauses it has asked for since it last answered otherwise. */
  private readonly pauses = new Map<string, number>();
  private readonly givenUp = new Map<string, HostGivenUp>();
  private readonly explained = new Set<string>();

  constructor(
    private readonly store: Store,
    settings: CrawlSettings,
    private readonly signal: AbortSignal,
    private readonly warn: (message: string) => void,
  ) {
    this.delayMs = settings.delayMs ?? DEFAULT_DELAY_MS;
    this.fetcher = new Fetcher(settings);
    for (const seed of settings.seeds) this.fetcher.trust(seed);
    this.robots = new RobotsCache(async (url, request) => {
      const beforeRequest = (hop: URL): Promise<void> => this.waitForTurn(hop, this.delayMs, signal);
      const response = await this.send(url, { ...request, signal, beforeRequest });
      // The first request to a host is slow to arrive, and was made before its Crawl-delay was known.
      await markRequested(store, siteOf(url));
      return response;
    });
  }

  /** Like `Fetcher.fetch`. Each step of a redirect is checked and paced as a request of its own. */
  fetch(url: string, request: FetchRequest = {}): Promise<FetchResponse> {
    const signal = request.signal ?? this.signal;
    const beforeRequest = async (hop: URL): Promise<void> => {
      await request.beforeRequest?.(hop);
      const robots = await this.robots.get(hop.origin);
      if (!robots.allows(hop.pathname + hop.search)) throw new FetchError('robots', 'robots.txt disallows it');
      await this.waitForTurn(hop, Math.max(this.delayMs, robots.crawlDelayMs), signal);
    };
    return this.send(url, { ...request, signal, beforeRequest });
  }

  close(): Promise<void> {
    return this.fetcher.close();
  }

  /** A host that says it is overloaded is left alone altogether, and not just for the one URL. */
  private async send(url: string, request: FetchRequest): Promise<FetchResponse> {
    let pausesBefore = 0;
    const beforeRequest = async (hop: URL): Promise<void> => {
      await request.beforeRequest?.(hop);
      pausesBefore = this.pauses.get(siteOf(hop.href)) ?? 0;
    };
    const response = await this.fetcher.fetch(url, { ...request, beforeRequest });
    const { status, headers } = response;
    const host = siteOf(response.url);
    const asked = retryAfterMs(headers['retry-after']);
    if (status !== 429 && !(status === 503 && asked !== undefined)) {
      this.pauses.delete(host);
      return response;
    }
    // Requests that were under way together count as one.
    this.pauses.set(host, Math.max(this.pauses.get(host) ?? 0, pausesBefore + 1));
    if (pausesBefore >= MOST_PAUSES) throw this.giveUp(host, status);
    const pause = asked ?? FIRST_PAUSE_MS * 2 ** pausesBefore;
    if (pause > 0) await pauseHost(this.store, host, Math.min(pause, LONGEST_PAUSE_MS));
    return response;
  }

  private giveUp(host: string, status: number): HostGivenUp {
    const error = new HostGivenUp(`${host} keeps answering HTTP ${status}, so it is given up for this run`);
    if (!this.givenUp.has(host)) this.warn(error.message);
    this.givenUp.set(host, error);
    return error;
  }

  private waitForTurn(url: URL, delayMs: number, signal: AbortSignal): Promise<void> {
    const host = siteOf(url.href);
    const wait = async (): Promise<void> => {
      for (;;) {
        signal.throwIfAborted();
        const givenUp = this.givenUp.get(host);
        if (givenUp) throw givenUp;
        const waitMs = await takeTurn(this.store, host, delayMs);
        if (waitMs === 0) return;
        if (waitMs > Math.max(LONGEST_WAIT_MS, delayMs)) {
          throw new FetchError('rate-limited', `${host} has asked to be left alone for over an hour`, waitMs);
        }
        if (waitMs > Math.max(NOTABLE_WAIT_MS, this.delayMs)) this.explain(host, waitMs, delayMs);
        await sleep(waitMs, undefined, { signal });
      }
    };
    const turn = (this.lines.get(host) ?? Promise.resolve()).then(wait);
    this.lines.set(
      host,
      turn.catch(() => undefined),
    );
    return turn;
  }

  private explain(host: string, waitMs: number, delayMs: number): void {
    if (waitMs > delayMs) return this.warn(`${host} asked for a pause: waiting ${Math.ceil(waitMs / 1000)} s`);
    if (!this.explained.has(host)) this.warn(`${host} asks for ${delayMs / 1000} s between requests`);
    this.explained.add(host);
  }
}
