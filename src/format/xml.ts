import { joinPresent } from '../csl-values.js';
import { printable } from './printable.js';

export type Attributes = Record<string, string | undefined>;

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** Signs that need an entity, and those beside control codes that XML 1.0 cannot hold at all. */
const SPECIAL = /[&<>"\p{Surrogate}\ufffe\uffff]/gu;

/** Text for an element or an attribute. */
export function escapeXml(text: string): string {
  return printable(text).replace(SPECIAL, (sign) => ENTITIES[sign] ?? ' ');
}

export function openTag(name: string, attributes: Attributes): string {
  let tag = `<${name}`;
  for (const key in attributes) if (attributes[key]) tag += ` ${key}="${escapeXml(attributes[key])}"`;
  return tag;
}

/** An element with text, or nothing if there is none. */
export function leaf(name: string, text: string | undefined, attributes: Attributes = {}): string {
  return text ? `${openTag(name, attributes)}>${escapeXml(text)}</${name}>` : '';
}

/** An element whose children stand on lines of their own, `depth` tabs in. */
export function parent(name: string, depth: number, children: readonly string[], attributes: Attributes = {}): string {
  const indent = `\n${'\t'.repeat(depth)}`;
  const content = joinPresent(children, `${indent}\t`);
  return openTag(name, attributes) + (content ? `>${indent}\t${content}${indent}</${name}>` : '/>');
}
