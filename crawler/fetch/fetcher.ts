import { type Dispatcher, EnvHttpProxyAgent, buildConnector } from 'undici';
import { completeness, cutShort, readLimited, tooLarge } from './body.js';
import { Credentials } from './credentials.js';
import { decompress } from './decompress.js';
import { FetchError, asFetchError } from './failure.js';
import { publicLookup, refusePrivateLiteral, refusePrivateName } from './guard.js';
import { MAX_HEAD_BYTES, lenientPool } from './lenient.js';
import {
  DEFAULT_MAX_BYTES,
  defaultMaxBytes,
  DEFAULT_TIMEOUT_MS,
  type FetchOptions,
  checkFetchOptions,
  proxiesFor,
  userAgent,
} from './options.js';

export interface FetchRequest {
  method?: string;
  headers?: Readonly<Record<string, string>>;
  body?: Uint8Array | string;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
  /** The largest body, or the largest of each media type. Default: the fetcher's. */
  maxBytes?: number | ((mediaType: string) => number | undefined);
  /** Keeps the start of a body that is too large, and does not fail. */
  truncate?: boolean;
  /** Saves downloading a body that is of no use; the response then has an empty one. */
  wantsBody?: (mediaType: string) => boolean;
  /** Runs before the first request and each redirect. It may wait, or throw to stop there. */
  beforeRequest?: (url: URL) => Promise<void>;
}

export interface FetchResponse {
  /** The address after redirects, without credentials. */
  url: string;
  status: number;
  /** By lower-case name; repeated ones are joined by commas. None describes the transfer or sets a cookie. */
  headers: Record<string, string>;
  /** Such as "text/html", or an empty string. */
  mediaType: string;
  charset?: string;
  /** Decompressed. */
  body: Buffer;
}

const MAX_REDIRECTS = 10;
const REDIRECT_STATUSES = new Set([301, 302, 303, 307, 308]);
const TRANSFER_HEADERS = new Set([
  'connection',
  'content-encoding',
  'content-length',
  'keep-alive',
  'transfer-encoding',
]);
const UNSENDABLE_HEADERS = [...TRANSFER_HEADERS, 'expect', 'upgrade'];
/** The "utf-8" of `text/html; charset="utf-8"`. */
const CHARSET = /charset=["']?([\w.:-]+)/i;

function webUrl(address: string, base?: URL): URL {
  if (!URL.canParse(address, base?.href)) throw new FetchError('refused', 'not a valid URL');
  const url = new URL(address, base);
  if (url.protocol === 'http:' || url.protocol === 'https:') return url;
  throw new FetchError('refused', `refused: only http and https are fetched, not ${url.protocol}`);
}

function withoutLogin(url: URL): URL {
  return Object.assign(new URL(url), { username: '', password: '' });
}

function plainHeaders(raw: Dispatcher.ResponseData['headers']): Record<string, string> {
  const kept = Object.entries(raw).filter(([name]) => name !== 'set-cookie' && !TRANSFER_HEADERS.has(name));
  return Object.fromEntries(kept.map(([name, value]) => [name, [...new Set([value].flat())].join(', ')]));
}

/** "bytes 0-99/100" */
function isWholeRange(contentRange = ''): boolean {
  const [, last, length] = /^bytes 0-(\d+)\/(\d+)$/.exec(contentRange) ?? [];
  return Number(last) + 1 === Number(length);
}

/** Header bytes arrive as Latin-1, but a server that leaves a Location unescaped means UTF-8. */
function escapeHighBytes(location: string): string {
  return location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** An HTTP client with a cookie jar and limits. It reaches a private address only for a host given to `trust`. */
export class Fetcher {
  readonly userAgent: string;
  private readonly credentials: Credentials;
  private readonly dispatcher: Dispatcher;
  private readonly timeoutMs: number;
  private readonly proxied: boolean;

  constructor(private readonly options: FetchOptions = {}) {
    checkFetchOptions(options);
    this.userAgent = userAgent(options.contact);
    this.credentials = new Credentials(options.headers);
    this.timeoutMs = options.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    const proxies = proxiesFor(options);
    this.proxied = Boolean(proxies.httpProxy || proxies.httpsProxy);
    const silence = Math.ceil(this.timeoutMs / 2);
    const open = buildConnector({ timeout: silence });
    const guarded = buildConnector({ timeout: silence, lookup: publicLookup });
    this.dispatcher = new EnvHttpProxyAgent({
      ...proxies,
      proxyTunnel: false,
      headersTimeout: silence,
      bodyTimeout: silence,
      maxHeaderSize: MAX_HEAD_BYTES,
      factory: lenientPool,
      connect: (target, done) => (this.mayBePrivate(target.host ?? '') ? open : guarded)(target, done),
    });
  }

  /** Marks a URL's host as named by the user: it may be private, and it is sent the extra headers. */
  trust(url: string): void {
    this.credentials.name(webUrl(url));
  }

  /** Follows redirects and returns the last response, whatever its status. Fails with a `FetchError`. */
  async fetch(address: string, request: FetchRequest = {}): Promise<FetchResponse> {
    const first = webUrl(address);
    const asked = new Set<string>();
    let url = withoutLogin(first);
    for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
      await this.refusePrivate(url);
      await request.beforeRequest?.(url);
      const headers = this.credentials.headersFor(url, first, request.headers);
      // A redirect back to the same URL is no loop if it has set a cookie.
      const question = `${request.method} ${url.href} ${headers.cookie}`;
      if (asked.has(question)) throw new FetchError('redirects', 'the redirects go round in a loop');
      asked.add(question);
      const response = await this.send(url, { ...request, headers });
      if (!REDIRECT_STATUSES.has(response.status) || !response.headers.location) return response;
      url = withoutLogin(webUrl(escapeHighBytes(response.headers.location), url));
      if (response.status < 307 && request.body !== undefined) request = { ...request, method: 'GET', body: undefined };
    }
    throw new FetchError('redirects', `more than ${MAX_REDIRECTS} redirects`);
  }

  async close(): Promise<void> {
    await this.dispatcher.destroy();
  }

  private mayBePrivate(host: string): boolean {
    return this.options.allowPrivate === true || this.credentials.isNamed(host);
  }

  private async refusePrivate(url: URL): Promise<void> {
    if (this.mayBePrivate(url.host)) return;
    refusePrivateLiteral(url);
    if (this.proxied) await refusePrivateName(url);
  }

  private async send(url: URL, request: FetchRequest): Promise<FetchResponse> {
    request.signal?.throwIfAborted();
    // Not AbortSignal.any: on Node 20 a long-lived signal keeps every signal made from it.
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const timer = setTimeout(abort, this.timeoutMs);
    request.signal?.addEventListener('abort', abort);
    try {
      const headers = Object.entries(request.headers ?? {}).filter(([name]) => !UNSENDABLE_HEADERS.includes(name));
      const response = await this.dispatcher.request({
        origin: url.origin,
        path: url.pathname + url.search,
        method: request.method ?? 'GET',
        headers: {
          'user-agent': this.userAgent,
          accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8',
          ...Object.fromEntries(headers),
          'accept-encoding': 'gzip, deflate, br',
        },
        body: request.body,
        signal: controller.signal,
      });
      return await this.receive(url, response, request);
    } catch (error) {
      request.signal?.throwIfAborted();
      if (controller.signal.aborted) throw new FetchError('timeout', `timed out after ${this.timeoutMs / 1000} s`);
      throw asFetchError(error);
    } finally {
      clearTimeout(timer);
      request.signal?.removeEventListener('abort', abort);
    }
  }

  private async receive(url: URL, raw: Dispatcher.ResponseData, request: FetchRequest): Promise<FetchResponse> {
    raw.body.on('error', () => undefined);
    try {
      if (raw.headers['set-cookie']) await this.credentials.keepCookies(url, raw.headers['set-cookie']);
      const headers = plainHeaders(raw.headers);
      const contentType = headers['content-type'] ?? '';
      const mediaType = contentType.split(/[;,]/)[0].trim().toLowerCase();
      const head = {
        url: url.href,
        status: raw.statusCode,
        headers,
        mediaType,
        charset: CHARSET.exec(contentType)?.[1],
      };
      const isRedirect = REDIRECT_STATUSES.has(head.status) && headers.location;
      if (isRedirect || request.wantsBody?.(mediaType) === false) return { ...head, body: Buffer.alloc(0) };

      const asked = typeof request.maxBytes === 'function' ? request.maxBytes(mediaType) : request.maxBytes;
      const maxBytes = asked ?? this.options.maxBytes ?? defaultMaxBytes(mediaType);
      if (!request.truncate && Number(raw.headers['content-length']) > maxBytes) throw tooLarge(maxBytes);
      const bytes = await readLimited(raw.body, maxBytes, request.truncate);
      const isStart = request.truncate === true && bytes.length === maxBytes;
      const unpackedLimit = request.truncate ? DEFAULT_MAX_BYTES : maxBytes;
      const body = await decompress(bytes, String(raw.headers['content-encoding'] ?? ''), unpackedLimit, isStart);
      if (head.status === 206 && !request.headers?.range && !isWholeRange(headers['content-range'])) throw cutShort();
      const hasEndMark = body !== bytes || raw.headers['content-length'] || raw.headers['transfer-encoding'];
      if (head.status === 200 && request.method !== 'HEAD' && !hasEndMark && !isStart) {
        const state = completeness(body);
        if (state === 'cut') throw cutShort();
        // Its validators would keep a body that may be cut for good.
        if (state === 'unknown') {
          delete headers.etag;
          delete headers['last-modified'];
        }
      }
      return { ...head, body: body.subarray(0, maxBytes) };
    } finally {
      raw.body.destroy();
    }
  }
}
