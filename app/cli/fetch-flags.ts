import type { Command } from 'commander';
import type { FetchOptions } from '../../crawler/fetch/options.js';
import { RefsiftError } from '../../src/errors.js';
import { collect, numberBetween } from './options.js';

export interface FetchFlags {
  contact?: string;
  header?: string[];
  cookie?: string[];
  proxy?: string;
  timeout?: number;
  allowPrivate?: boolean;
}

/** The flags of every command that fetches. */
export function addFetchFlags(command: Command): Command {
  return command
    .option('--contact <address>', 'e-mail address or URL for the User-Agent (or REFSIFT_CONTACT)')
    .option('-H, --header <line>', 'extra "Name: value" header for the named hosts; repeatable', collect)
    .option('--cookie <pair>', '"name=value" cookie for the named hosts; repeatable', collect)
    .option('--proxy <url>', 'http://, https:// or socks5:// proxy (or HTTP_PROXY, HTTPS_PROXY and NO_PROXY)')
    .option('--timeout <seconds>', 'time limit of one request (default: 30)', numberBetween(0.1, 86_400))
    .option('--allow-private', 'let links and redirects reach private addresses');
}

export function fetchOptionsOf(flags: FetchFlags): FetchOptions {
  const headers: Record<string, string> = {};
  for (const line of flags.header ?? []) {
    const colon = line.indexOf(':');
    // Checked here and not by commander, whose message would repeat the secret.
    if (colon < 1) throw new RefsiftError('usage', '--header must look like "Name: value"');
    headers[line.slice(0, colon).trim().toLowerCase()] = line.slice(colon + 1).trim();
  }
  if (flags.cookie) headers.cookie = [headers.cookie, ...flags.cookie].filter(Boolean).join('; ');
  const { contact, proxy, timeout, allowPrivate } = flags;
  return { contact, headers, proxy, timeoutMs: timeout && Math.ceil(timeout * 1000), allowPrivate };
}
