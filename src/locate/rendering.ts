import { Cue } from '../document/cues.js';
import { anchorOf, textOf, type Block, type Document } from '../document/document.js';
import { firstFrom, lengthOf, startingIn, type Range } from '../document/range.js';
import { HAS_YEAR } from '../words/years.js';
import type { Layout } from './segment/candidates.js';
import { LABEL_LENGTH, MIN_REPEATS, MOST } from './segment/sizes.js';
import { citesByNumber } from './select/drawn-numbers.js';

/** What a page has that a browser would act on, and how much text it shows without one. */
export interface StaticPage {
  hasScripts: boolean;
  hasStyleSheets: boolean;
  /** Whether its scripts may build a list in a shadow root. */
  hasListComponent: boolean;
  textLength: number;
}

/** A page with less text than this is a shell for a script to fill. */
const SHELL_LENGTH = 400;
/** "Loading…" and the like. */
const PLACEHOLDER_LENGTH = 60;
const CITATION_NUMBER = /^\[?\d{1,3}\]?$/;

function hasEmptyBibliography({ document, outline }: Layout): boolean {
  const headings = [...outline.headings.values()];
  const isEmpty = headings.some(({ kind, index, end, level }, i) => {
    const next = headings.at(i + 1);
    const { end: headingEnd, container } = document.blocks[index];
    const parentEnd = container.parent && container.parent.end > headingEnd ? container.parent.end : end;
    const until = Math.min(parentEnd, next && next.level <= level ? next.start : Infinity);
    return kind === 'references' && level <= 6 && until - headingEnd < PLACEHOLDER_LENGTH;
  });
  return (
    isEmpty ||
    [...document.anchors.values()].some(
      (group) =>
        group.cues & Cue.bibliography &&
        group.container === group &&
        lengthOf(group) < PLACEHOLDER_LENGTH &&
        !group.hiddenBy &&
        !(group.within & Cue.navigation),
    )
  );
}

/** In-text citations that lead nowhere yet. */
function countDangling(document: Document): number {
  const isDangling = (link: Document['links'][number]): boolean =>
    link.href.length > 1 &&
    link.href[0] === '#' &&
    CITATION_NUMBER.test(textOf(document, link)) &&
    !anchorOf(document, link.href);
  return new Set(document.links.filter(isDangling).map(({ href }) => href)).size;
}

/** Whether a line holds several elements that each look like an entry, and was not taken as that many. */
function holdsUnsplitEntries(document: Document, block: Block, chosen: readonly Range[]): boolean {
  if (lengthOf(block) < 2 * LABEL_LENGTH) return false;
  let entries = 0;
  let end = 0;
  for (const group of startingIn(document.groups, block)) {
    const isEntry = group.start >= end && lengthOf(group) >= LABEL_LENGTH && lengthOf(group) < MOST * lengthOf(block);
    if (!isEntry || group.link || group.italic || !HAS_YEAR.test(textOf(document, group))) continue;
    entries++;
    end = group.end;
  }
  const found = firstFrom(chosen, block.end) - firstFrom(chosen, block.start);
  return entries >= 2 && found < entries && chosen.length - found < entries;
}

/** Whether a browser is likely to show references that the static page does not. */
export function needsRendering(layout: Layout, chosen: readonly Range[], page: StaticPage): boolean {
  const { document, outline } = layout;
  if (page.hasScripts) {
    const isShell = (): boolean => page.textLength < SHELL_LENGTH || page.hasListComponent;
    if (chosen.length === 0 && (isShell() || hasEmptyBibliography(layout) || citesByNumber(document))) return true;
    if (countDangling(document) >= Math.max(MIN_REPEATS, chosen.length + 1)) return true;
  }
  if (!page.hasStyleSheets) return false;
  const isInBibliography = (block: Block, index: number): boolean =>
    outline.sections[index].inherited === 'references' || (block.firstGroup.nearest & Cue.bibliography) !== 0;
  return document.blocks.some((block, i) => isInBibliography(block, i) && holdsUnsplitEntries(document, block, chosen));
}
