import { printable } from './printable.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** Signs that need an entity, and those beside control codes that XML 1.0 cannot hold at all. */
const SPECIAL = /[&<>"\p{Surrogate}\ufffe\uffff]/gu;

/** Text for an element or an attribute. */
export function escapeXml(text: string): string {
  return printable(text).replace(SPECIAL, (sign) => ENTITIES[sign] ?? ' ');
}
