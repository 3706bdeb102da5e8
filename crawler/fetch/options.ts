import { RefsiftError } from '../../src/errors.js';
import { packageInfo } from '../../src/package-file.js';
import { MAX_FILE_BYTES } from '../../src/read/file-format.js';

export interface FetchOptions {
  /** An e-mail address or URL for site owners, sent in the User-Agent. Default: `REFSIFT_CONTACT`. */
  contact?: string;
  /** Extra headers, `Cookie` among them. Any may be a credential, so they go only to the hosts that were named. */
  headers?: Readonly<Record<string, string>>;
  /** An `http:`, `https:` or `socks5:` proxy. Default: `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY`. */
  proxy?: string;
  /** The time for one request with its body; a server may be silent for half of it. Default: 30,000. */
  timeoutMs?: number;
  /** The largest body, before and after decompression. Default: 32 MB, and 256 MB for a PDF or a Word file. */
  maxBytes?: number;
  /** Lets any URL reach a private, loopback or link-local address. Default: only the named hosts may. */
  allowPrivate?: boolean;
}

export const DEFAULT_TIMEOUT_MS = 30_000;
export const DEFAULT_MAX_BYTES = 32 * 2 ** 20;
/** The name that robots.txt and robots tags know us by. */
export const PRODUCT_TOKEN = 'refsift';

export const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
export const HEADER_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;
export const PROXY_URL = /^(?:https?|socks5):\/\//i;

/** The types under which servers send PDFs and Word files, many of them as a plain download. */
export const FILE_TYPE =
  /^(?:application|binary)\/(?:(?:x-)?pdf|octet-stream|(?:x-|force-)?download|msword|vnd\.openxmlformats-officedocument\.word)/i;

export function defaultMaxBytes(mediaType: string): number {
  return FILE_TYPE.test(mediaType) ? MAX_FILE_BYTES : DEFAULT_MAX_BYTES;
}

export function userAgent(contact = process.env.REFSIFT_CONTACT): string {
  const { version } = packageInfo();
  return `${PRODUCT_TOKEN}/${version} (bibliography harvester${contact ? `; +${contact}` : ''})`;
}

function proxyFromEnvironment(name: string): string {
  const value = process.env[name.toLowerCase()] ?? process.env[name] ?? '';
  // Like curl, take "proxy.example.org:3128" for an HTTP proxy.
  const url = value === '' || value.includes('://') ? value : `http://${value}`;
  if (url === '' || URL.canParse(url)) return url;
  throw new RefsiftError('usage', `${name} is not a URL`);
}

/** An empty string stands for no proxy. */
export function proxiesFor({ proxy }: FetchOptions): { httpProxy: string; httpsProxy: string; noProxy?: string } {
  if (proxy !== undefined) return { httpProxy: proxy, httpsProxy: proxy, noProxy: '' };
  return { httpProxy: proxyFromEnvironment('HTTP_PROXY'), httpsProxy: proxyFromEnvironment('HTTPS_PROXY') };
}

/** The messages name the setting and never its value, which may be a secret. */
export function checkFetchOptions({ contact, headers = {}, proxy }: FetchOptions): void {
  if (!HEADER_VALUE.test(contact ?? process.env.REFSIFT_CONTACT ?? '')) {
    throw new RefsiftError('usage', 'the contact must be one line of plain characters');
  }
  for (const [name, value] of Object.entries(headers)) {
    if (!HEADER_NAME.test(name)) throw new RefsiftError('usage', 'a header has an invalid name');
    if (!HEADER_VALUE.test(value)) throw new RefsiftError('usage', `the header ${name} has an invalid value`);
  }
  if (proxy !== undefined && !(PROXY_URL.test(proxy) && URL.canParse(proxy))) {
    throw new RefsiftError('usage', 'the proxy must be an http://, https:// or socks5:// URL');
  }
}
