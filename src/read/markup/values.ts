import type { Lookup } from './highwire.js';

/** The values of keys that may repeat, as in a query or a `citation_reference` tag. */
type Values = Map<string, string[]>;

export function addValue(values: Values, key: string, value: string): void {
  const known = values.get(key);
  if (known) known.push(value);
  else values.set(key, [value]);
}

function firstOf(values: Values, ...keys: string[]): string[] {
  for (const key of keys) {
    const found = values.get(key);
    if (found) return found;
  }
  return [];
}

export const lookupIn = (values: Values): Lookup => firstOf.bind(undefined, values);
