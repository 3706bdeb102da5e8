import type { Field } from '../../src/label/fields.js';

/** The key that gives each label, in the order in which the labels are offered. */
export const FIELD_KEYS: Record<Field, string> = {
  author: 'a',
  title: 't',
  journal: 'j',
  container: 'c',
  date: 'd',
  volume: 'v',
  issue: 'i',
  pages: 'p',
  publisher: 'b',
  place: 'l',
  editor: 'e',
  translator: 'r',
  series: 's',
  edition: 'o',
  extent: 'x',
  genre: 'g',
  identifier: 'u',
  accessed: 'w',
  note: 'n',
  marker: 'm',
};

export const FIELD_HINTS: Partial<Record<Field, string>> = {
  container: 'The book, proceedings or site that holds the work',
  extent: 'The number of pages of the whole work',
  genre: 'The kind of work, such as "PhD thesis"',
  identifier: 'A DOI, URL, ISBN or the like',
  accessed: 'The date of access',
  marker: 'The number or key in the list',
};

export function fieldOfKey({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): Field | undefined {
  if (ctrlKey || metaKey || altKey) return undefined;
  return (Object.keys(FIELD_KEYS) as Field[]).find((field) => FIELD_KEYS[field] === key.toLowerCase());
}
