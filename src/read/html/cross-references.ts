import { anchorOf, type CrossReference } from '../../document/document.js';
import type { Group, Link } from '../../document/group.js';
import { lengthOf, type Range } from '../../document/range.js';
import type { ElementTraits } from './traits.js';

interface Linked {
  links: readonly Link<ElementTraits>[];
  anchors: Map<string, Group>;
}

/** Scripts follow citations by such attributes: `rid`, `data-xml-rid`, `data-ref-id`, `data-target`. */
const TARGET_ATTRIBUTE = /^(?:rid$|refid$|anchor$|aria-controls$|data-.{0,30}(?:id|ids|target|ref|href|open|anchor)$)/;
/** A longer link is an entry in a table of contents. */
const MAX_CITATION_LENGTH = 80;
const MAX_TARGETS = 100;

function targetsOf(page: Linked, link: Link<ElementTraits>): Range[] {
  const linked = anchorOf(page, link.href);
  const targets: Range[] = linked ? [linked] : [];
  for (const { name, value } of link.traits.attrs) {
    if (!TARGET_ATTRIBUTE.test(name)) continue;
    for (const id of value.split(/[\s,;]+/, MAX_TARGETS)) {
      const target = page.anchors.get(id.replace('#', ''));
      if (target && !targets.includes(target)) targets.push(target);
    }
  }
  return targets;
}

/** The page's links to its own parts, by their addresses or by the attributes that scripts follow. */
export function findCrossReferences(page: Linked): CrossReference[] {
  const found: CrossReference[] = [];
  for (const link of page.links) {
    if (lengthOf(link) === 0 || lengthOf(link) > MAX_CITATION_LENGTH) continue;
    if (!link.href.includes('#') && link.href.includes('/') && !link.href.startsWith('javascript')) continue;
    for (const { start, end } of targetsOf(page, link)) {
      if (start > link.end || end < link.start) found.push({ start, end, link });
    }
  }
  return found;
}
