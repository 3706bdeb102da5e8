import { RefsiftError, messageOf } from '../../src/errors.js';

/** Why a page could not be had. These words are stored, and shown by `refsift status`. */
export type FailureCause =
  | 'blocked'
  | 'connection'
  | 'dns'
  | 'doubtful'
  | 'encoding'
  | 'extraction'
  | 'http-4xx'
  | 'http-5xx'
  | 'listing'
  | 'not-found'
  | 'paywall'
  | 'rate-limited'
  | 'redirects'
  | 'references-gone'
  | 'refused'
  | 'robots'
  | 'robots-unreachable'
  | 'timeout'
  | 'tls'
  | 'too-large'
  | 'unavailable';

/** A request that failed. The message names the cause but not the URL, which the caller knows. */
export class FetchError extends RefsiftError {
  constructor(
    readonly reason: FailureCause,
    message: string,
    /** How long the server asked to be left alone. */
    readonly retryAfterMs?: number,
  ) {
    super(reason === 'too-large' ? 'limit' : 'network', message);
  }
}

const TIMEOUT_CODE = /TIMEOUT|TIMEDOUT/;
const TLS_CODE = /CERT|SSL|TLS|SIGNATURE|EPROTO/;
const CONNECTION_FAULTS: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was reset',
  HPE_INVALID_EOF_STATE: 'the response was cut short',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: 'the response was cut short',
  UND_ERR_SOCKET: 'the server closed the connection',
};

/** Turns whatever the network stack threw into one of our causes. */
export function asFetchError(error: unknown): FetchError {
  if (error instanceof FetchError) return error;
  const code = String((error as { code?: unknown } | undefined)?.code);
  if (TIMEOUT_CODE.test(code)) return new FetchError('timeout', 'timed out: the server stopped answering');
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return new FetchError('dns', 'the host name was not found');
  if (TLS_CODE.test(code)) return new FetchError('tls', `the secure connection failed (${code})`);
  return new FetchError('connection', CONNECTION_FAULTS[code] ?? `the connection failed: ${messageOf(error) || code}`);
}
