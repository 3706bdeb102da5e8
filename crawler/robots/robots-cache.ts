import { decodeText } from '../../src/read/encoding/decode.js';
import { FetchError } from '../fetch/failure.js';
import type { FetchRequest, FetchResponse } from '../fetch/fetcher.js';
import { type Robots, parseRobots } from './rules.js';

type Fetch = (url: string, request: FetchRequest) => Promise<FetchResponse>;

interface Known {
  robots: Promise<Robots>;
  expiresAt: number;
  /** The last copy that could be read. */
  earlier?: Robots;
  failures: number;
}

/** RFC 9309 asks that at least 500 KiB be read, and that a copy be kept for at most a day. */
const MAX_BYTES = 2 ** 20;
const KEEP_MS = 86_400_000;
const FIRST_FAILURE_KEEP_MS = 1000;
const LONGEST_FAILURE_KEEP_MS = 300_000;
const MAX_ORIGINS = 1000;

function textOf(body: Buffer): string {
  const isUtf16 = body[0] >= 0xfe && body[1] >= 0xfe;
  const text = isUtf16 ? decodeText(body) : body.toString('utf8');
  // Half a line could allow more than the whole one does.
  return body.length < MAX_BYTES ? text : text.slice(0, text.lastIndexOf('\n') + 1);
}

/** Each origin's robots.txt, fetched once for all who ask. */
export class RobotsCache {
  private readonly origins = new Map<string, Known>();

  constructor(private readonly fetch: Fetch) {}

  /** Fails while the file is unreachable, since then nothing may be fetched (section 2.3.1.4). */
  get(origin: string): Promise<Robots> {
    const old = this.origins.get(origin);
    if (old && old.expiresAt > Date.now()) return old.robots;
    const known: Known = {
      expiresAt: Infinity,
      failures: 0,
      earlier: old?.earlier,
      robots: this.load(origin).then(
        (robots) => {
          known.expiresAt = Date.now() + KEEP_MS;
          return (known.earlier = robots);
        },
        (error: unknown) => {
          known.failures = (old?.failures ?? 0) + 1;
          const keepMs = Math.min(FIRST_FAILURE_KEEP_MS * 2 ** (known.failures - 1), LONGEST_FAILURE_KEEP_MS);
          known.expiresAt = Date.now() + keepMs;
          if (known.earlier && error instanceof FetchError) return known.earlier;
          throw error;
        },
      ),
    };
    this.origins.delete(origin);
    this.origins.set(origin, known);
    if (this.origins.size > MAX_ORIGINS) this.origins.delete(this.origins.keys().next().value ?? '');
    return known.robots;
  }

  private async load(origin: string): Promise<Robots> {
    let response: FetchResponse;
    try {
      response = await this.fetch(`${origin}/robots.txt`, { maxBytes: MAX_BYTES, truncate: true });
    } catch (error) {
      if (!(error instanceof FetchError)) throw error;
      // Too many redirects count as "no such file" (section 2.3.1.2).
      if (error.reason === 'redirects') return parseRobots('');
      throw new FetchError(error.reason, `robots.txt could not be read: ${error.message}`, error.retryAfterMs);
    }
    const { status, body } = response;
    // The RFC lets any 4xx mean "no rules". A 429 asks us to go away for now, so it is taken like a 5xx.
    if (status < 500 && status !== 429) return parseRobots(status < 300 ? textOf(body) : '');
    throw new FetchError('robots-unreachable', `robots.txt answers HTTP ${status}, so nothing may be fetched`);
  }
}
