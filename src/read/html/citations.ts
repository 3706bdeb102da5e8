import { objectList } from './object-list.js';
import { anchorOf, lengthOf, type Link, type Page, type Range } from './page.js';

/** A link within the page. Its range is the place that it leads to. */
export interface Citation extends Range {
  link: Link;
}

/** Scripts follow citations by such attributes: `rid`, `data-xml-rid`, `data-ref-id`, `data-target`. */
const TARGET_ATTRIBUTE = /^(?:rid$|refid$|anchor$|aria-controls$|data-.{0,30}(?:id|ids|target|ref|href|open|anchor)$)/;
/** A longer link is an entry in a table of contents. */
const MAX_CITATION_LENGTH = 80;
const MAX_TARGETS = 100;

function targetsOf(page: Page, link: Link): Range[] {
  const linked = anchorOf(page, link.href);
  const targets = linked ? [linked] : objectList<Range>();
  for (const { name, value } of link.element.attrs) {
    if (!TARGET_ATTRIBUTE.test(name)) continue;
    for (const id of value.split(/[\s,;]+/, MAX_TARGETS)) {
      const target = page.anchors.get(id.replace('#', ''));
      if (target && !targets.includes(target)) targets.push(target);
    }
  }
  return targets;
}

/** The page's links to its own parts, in order of the places that they lead to. */
export function citedPlaces(page: Page): Citation[] {
  const citations = objectList<Citation>();
  for (const link of page.links) {
    if (lengthOf(link) === 0 || lengthOf(link) > MAX_CITATION_LENGTH) continue;
    if (!link.href.includes('#') && link.href.includes('/') && !link.href.startsWith('javascript')) continue;
    for (const { start, end } of targetsOf(page, link)) {
      if (start > link.end || end < link.start) citations.push({ start, end, link });
    }
  }
  return citations.sort((a, b) => a.start - b.start);
}
