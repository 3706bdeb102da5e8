/** Checks of what the public functions are given, for callers without types. */
import { RefsiftError } from './errors.js';
import type { Reference } from './reference.js';

/** A path or a URL in place of the options would be passed over, and the defaults used. */
export function checkOptions(options: unknown, example: string): void {
  if (options === null || typeof options === 'string' || options instanceof URL || Array.isArray(options)) {
    throw new RefsiftError('usage', `the options must be an object, such as ${example}`);
  }
}

export function isReference(value: Partial<Reference> | null): boolean {
  return typeof value?.text === 'string' && hasRecord(value) && Array.isArray(value.spans);
}

export function hasRecord(value: Partial<Reference> | null): boolean {
  return typeof value?.csl?.id === 'string' && typeof value.csl.type === 'string';
}

export function listOf<T>(items: Iterable<T>, isItem: (item: T) => boolean, caller: string): T[] {
  const list = typeof items === 'object' && typeof items?.[Symbol.iterator] === 'function' ? [...items] : undefined;
  if (list?.every(isItem)) return list;
  throw new RefsiftError('usage', `${caller} takes a list of references, such as page.references`);
}
