import { html } from 'parse5';
import type { Source } from './source.js';

/** The name of a tag or an attribute. */
export interface Name {
  written: string;
  /** In lower case, as one string that is quick to compare. */
  text: string;
  id: html.TAG_ID;
}

/** Short, and the same in every encoding: "div", "data-ref-id". */
const PLAIN_NAME = /^[!-~]{1,40}$/;
const CAPITALS = /[A-Z]+/g;

/** A name's slot is its hash, so that a known name is found without making a string. The latest keeps the slot. */
const known = Array.from({ length: 4096 }, () => createName(''));

/** A property's key is unique to its text, and no slice that would keep its whole page in memory. */
function interned(text: string): string {
  // Without a prototype the object is a hash table, and a new key makes no new shape.
  const holder = Object.create(null) as Record<string, number>;
  holder[text] = 0;
  return Object.keys(holder)[0];
}

function createName(written: string): Name {
  const text = interned(written.replace(CAPITALS, (capitals) => capitals.toLowerCase()));
  return { written: interned(written), text, id: html.getTagID(text) };
}

export function nameBetween(source: Source, start: number, end: number): Name {
  const { markup } = source;
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash * 31 + markup.charCodeAt(at)) & 0xfffff;
  const slot = hash % known.length;
  const { written } = known[slot];
  let isSame = written.length === end - start;
  for (let i = 0; isSame && i < written.length; i++) isSame = written.charCodeAt(i) === markup.charCodeAt(start + i);
  if (isSame) return known[slot];
  const name = createName(source.raw(start, end));
  if (PLAIN_NAME.test(name.written)) known[slot] = name;
  return name;
}
