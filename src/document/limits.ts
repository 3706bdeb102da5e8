import { RefsiftError } from '../errors.js';

/** Each is well above what real pages bring, and low enough that the refusal comes in a second or two. */
export const PAGE_LIMITS = {
  /** Bytes, or characters for a string. */
  size: 32_000_000,
  /** Old pages leave a tag unclosed in every entry, so a list of 5,000 nests 5,000 deep. */
  depth: 6_000,
  elements: 800_000,
  blocks: 300_000,
} as const;

const PROBLEMS: Record<keyof typeof PAGE_LIMITS, (limit: string) => string> = {
  size: (limit) => `the page is larger than ${limit} bytes`,
  depth: (limit) => `the page nests elements more than ${limit} deep`,
  elements: (limit) => `the page has more than ${limit} elements`,
  blocks: (limit) => `the page has more than ${limit} blocks of text`,
};

export function pastLimit(name: keyof typeof PAGE_LIMITS): RefsiftError {
  return new RefsiftError('limit', PROBLEMS[name](PAGE_LIMITS[name].toLocaleString('en-US')));
}

export function checkLimit(name: keyof typeof PAGE_LIMITS, value: number): void {
  if (value > PAGE_LIMITS[name]) throw pastLimit(name);
}
