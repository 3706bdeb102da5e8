import type { Head } from './head.js';
import { highwireStatement } from '../markup/highwire.js';
import { jsonLdCitations } from './json-ld.js';
import type { Statement } from '../../document/statement.js';
import { addValue, lookupIn } from '../markup/values.js';

/** Where "citation_title=…; citation_author=…" parts into fields. */
const FIELD_START = /(?:^|;) ?citation_(?=[a-z_]{2,40}=)/;

function referenceTag(content: string): string | Statement {
  const values = new Map<string, string[]>();
  for (const field of content.split(FIELD_START).slice(1)) {
    const equals = field.indexOf('=');
    const value = field.slice(equals + 1, field.endsWith(';') ? -1 : undefined).trim();
    if (value !== '') addValue(values, field.slice(0, equals), value);
  }
  return values.size === 0 ? content : highwireStatement(lookupIn(values));
}

/** The references that a page lists in `citation_reference` tags or in JSON-LD, each as its text or its fields. */
export function listedReferences(head: Head): (string | Statement)[] {
  const tags = head.all('citation_reference', 'citation_references');
  return tags.length > 0 ? tags.map(referenceTag) : jsonLdCitations(head.work);
}
