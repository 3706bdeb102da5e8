import { z } from 'zod';
import type { PartOptions } from '../../src/extract.js';
import { selectorProblem } from '../../src/read/html/select/match.js';
import type { ScopeSettings } from '../discover/scope.js';
import { cleanUrl } from '../discover/urls.js';
import { type FetchOptions, HEADER_NAME, HEADER_VALUE, PROXY_URL } from '../fetch/options.js';

export interface CrawlSettings extends FetchOptions, PartOptions {
  /** Where to start: pages, sitemaps or feeds. The crawl stays within their sites. */
  seeds: readonly string[];
  /** Stops after this many pages; the next run goes on from there. Default: no limit. */
  maxPages?: number;
  /** How many links away from a seed to go. What sitemaps and feeds list is one link away. Default: no limit. */
  depth?: number;
  /** Globs. If there are any, only pages that match one are visited, beside the seeds. */
  include?: readonly string[];
  /** Globs of URLs never to visit. */
  exclude?: readonly string[];
  /** The least time between two requests to a host. A longer Crawl-delay wins. Default: 1,000. */
  delayMs?: number;
  /** How many pages are in work at one time. Default: 8. */
  concurrency?: number;
  /** When to use a browser. Default: `auto`, for pages whose HTML falls short. */
  render?: 'auto' | 'always' | 'never';
  /** Whether to read an article's PDF. Default: `auto`, where its page has no references. */
  pdf?: 'auto' | 'never';
  /** The path of a parser model. Default: the shipped one. */
  model?: string;
}

export const DEFAULT_DELAY_MS = 1000;
export const DEFAULT_CONCURRENCY = 8;
const DAY_MS = 86_400_000;

const MAX_SELECTOR_LENGTH = 2000;

export const selectorSchema = z
  .string()
  .max(MAX_SELECTOR_LENGTH, { abort: true })
  .superRefine((value, context) => {
    const message = selectorProblem(value);
    if (message) context.addIssue({ code: 'custom', message });
  });

// No message repeats a value: it may be a secret.
export const settingsSchema = z.strictObject({
  seeds: z
    .array(z.string().refine(cleanUrl, 'must be an http:// or https:// URL'))
    .min(1, 'needs at least one URL')
    .max(10_000),
  maxPages: z.int().min(1).optional(),
  depth: z.int().min(0).optional(),
  include: z.array(z.string().min(1)).optional(),
  exclude: z.array(z.string().min(1)).optional(),
  delayMs: z.int().min(0).max(DAY_MS).optional(),
  concurrency: z.int().min(1).max(256).optional(),
  render: z.enum(['auto', 'always', 'never']).optional(),
  pdf: z.enum(['auto', 'never']).optional(),
  notes: z.enum(['auto', 'never']).optional(),
  within: selectorSchema.optional(),
  ignore: selectorSchema.optional(),
  model: z.string().min(1).optional(),
  contact: z.string().regex(HEADER_VALUE, 'must be one line of plain characters').optional(),
  headers: z
    .record(z.string().regex(HEADER_NAME), z.string().regex(HEADER_VALUE, 'is not a valid header value'))
    .optional(),
  proxy: z
    .string()
    .refine((url) => PROXY_URL.test(url) && URL.canParse(url), 'must be an http://, https:// or socks5:// URL')
    .optional(),
  timeoutMs: z.int().min(1).max(DAY_MS).optional(),
  maxBytes: z.int().min(1).optional(),
  allowPrivate: z.boolean().optional(),
}) satisfies z.ZodType<CrawlSettings>;

/** The part of the settings that decides which URLs belong to the crawl. It holds no credentials. */
export function scopeOf({ seeds, depth, include = [], exclude = [] }: CrawlSettings): ScopeSettings {
  const clean = new Set(seeds.flatMap((seed) => cleanUrl(seed) ?? []));
  return { seeds: [...clean].sort(), depth, include: [...include].sort(), exclude: [...exclude].sort() };
}
