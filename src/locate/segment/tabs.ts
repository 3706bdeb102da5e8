import { textOf, type CrossReference, type Document } from '../../document/document.js';
import { lengthOf } from '../../document/range.js';
import { headingKind, type HeadingKind } from '../../words/headings.js';
import { LABEL_LENGTH } from './sizes.js';

/** A link that reads "References" or "Cited by", and so names the element that it leads to. */
export interface Tab {
  heading: string;
  kind: HeadingKind;
  /** Where that element ends. */
  end: number;
}

const KINDS: readonly HeadingKind[] = ['references', 'otherWorks', 'selfCitation'];
const MIN_PANE_LENGTH = 100;
/** "Reference 12", "source" and "citation" lead to one entry. "References (52)" is a tab. */
const CITES_ENTRY = /\d(?![\d)])|^\W?(?:source|reference|citation|cite|cited)\W?$/i;

function tabOf(document: Document, { start, end, link }: CrossReference): Tab | undefined {
  if (end - start < MIN_PANE_LENGTH || lengthOf(link) > LABEL_LENGTH) return undefined;
  const heading = textOf(document, link);
  const kind = CITES_ENTRY.test(heading) ? 'plain' : headingKind(heading);
  return KINDS.includes(kind) ? { heading, kind, end } : undefined;
}

/** Parts a page's links to itself into tabs, by the start of their panes, and the links that may cite an entry. */
export function innerLinksOf(document: Document): { tabs: Map<number, Tab>; citations: CrossReference[] } {
  const tabs = new Map<number, Tab>();
  const citations: CrossReference[] = [];
  for (const place of document.crossReferences) {
    const tab = tabOf(document, place);
    if (!tab) citations.push(place);
    else if (!tabs.has(place.start)) tabs.set(place.start, tab);
  }
  return { tabs, citations };
}
