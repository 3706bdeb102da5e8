/** Extraction from the part of a page that the user's selectors leave. */
import type { Extraction } from './extract.js';
import type { Selectors } from './read/html/select/match.js';
import type { Selection } from './read/html/select/read-selection.js';

export function hasSelectors({ within, ignore }: Selectors): boolean {
  return within !== undefined || ignore !== undefined;
}

export function unmatchedMessage(name: keyof Selectors, selectors: Selectors): string {
  return `the ${name} selector ${JSON.stringify(selectors[name])} matches nothing`;
}

/** Leaves out what the citing paragraphs and the metadata added to a selection's references. */
export function confine(extraction: Extraction, { range, addedHeading }: Selection): Extraction {
  if (!range) return extraction;
  const isInside = (_: unknown, i: number): boolean => (extraction.citations.at(i)?.place?.end ?? -1) > range.start;
  const references = extraction.page.references
    .filter(isInside)
    .map((reference) => (reference.section === addedHeading ? { ...reference, section: '' } : reference));
  return { ...extraction, page: { ...extraction.page, references }, citations: extraction.citations.filter(isInside) };
}

export const nothingWithinMessage = ({ within }: Selectors): string =>
  `no reference was found within ${JSON.stringify(within)}`;
