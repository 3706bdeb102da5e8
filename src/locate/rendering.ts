import { Cue } from '../read/html/cues.js';
import { attribute } from '../read/html/dom.js';
import type { Head } from '../read/html/head.js';
import { anchorOf, firstFrom, lengthOf, startingIn, textOf, type Block, type Page } from '../read/html/page.js';
import type { Candidate, Layout } from './candidates.js';

/** A page with less text than this is a shell for a script to fill. */
const SHELL_LENGTH = 400;
/** "Loading…" and the like. */
const PLACEHOLDER_LENGTH = 60;
const MIN_DANGLING = 3;
const CITATION_NUMBER = /^\[?\d{1,3}\]?$/;
/** "shown [1]", and then "[2]" or "[1, 2]". */
const FIRST_CITATIONS = [/\p{L} \[1[\],–-]/u, / \[(?:1, ?)?2[\],–-]/];
const MIN_ENTRY_LENGTH = 30;
const YEAR = /\b(?:1[6-9]|20)\d\d/;

function hasScripts(head: Head): boolean {
  return head.elements('script').some((script) => /^$|script|module/i.test(attribute(script, 'type') ?? ''));
}

function hasEmptyBibliography({ page, outline }: Layout): boolean {
  const headings = [...outline.headings.values()];
  const isEmpty = headings.some(({ kind, index, end, level }, i) => {
    const next = headings.at(i + 1);
    const { end: headingEnd, container } = page.blocks[index];
    const parentEnd = container.parent && container.parent.end > headingEnd ? container.parent.end : end;
    const until = Math.min(parentEnd, next && next.level <= level ? next.start : Infinity);
    return kind === 'references' && level <= 6 && until - headingEnd < PLACEHOLDER_LENGTH;
  });
  return (
    isEmpty ||
    [...page.anchors.values()].some(
      (box) =>
        box.cues & Cue.bibliography &&
        box.container === box &&
        lengthOf(box) < PLACEHOLDER_LENGTH &&
        !box.hiddenBy &&
        !(box.within & Cue.navigation),
    )
  );
}

export function citesByNumber({ text }: Page): boolean {
  return FIRST_CITATIONS.every((citation) => citation.test(text));
}

/** In-text citations that lead nowhere yet. */
function countDangling(page: Page): number {
  const isDangling = (link: Page['links'][number]): boolean =>
    link.href.length > 1 &&
    link.href[0] === '#' &&
    CITATION_NUMBER.test(textOf(page, link)) &&
    !anchorOf(page, link.href);
  return new Set(page.links.filter(isDangling).map(({ href }) => href)).size;
}

/** Whether a line holds several elements that each look like an entry, and was not taken as that many. */
function holdsUnsplitEntries(page: Page, block: Block, chosen: readonly Candidate[]): boolean {
  if (lengthOf(block) < 2 * MIN_ENTRY_LENGTH) return false;
  let entries = 0;
  let end = 0;
  for (const box of startingIn(page.boxes, block)) {
    const isEntry = box.start >= end && lengthOf(box) >= MIN_ENTRY_LENGTH && lengthOf(box) < 0.7 * lengthOf(block);
    if (!isEntry || box.link || box.italic || !YEAR.test(textOf(page, box))) continue;
    entries++;
    end = box.end;
  }
  const found = firstFrom(chosen, block.end) - firstFrom(chosen, block.start);
  return entries >= 2 && found < entries && chosen.length - found < entries;
}

/** Whether a browser is likely to show references that the static page does not. */
export function needsRendering(layout: Layout, head: Head, chosen: readonly Candidate[], textLength: number): boolean {
  const { page, outline } = layout;
  if (hasScripts(head)) {
    if (chosen.length === 0 && (textLength < SHELL_LENGTH || hasEmptyBibliography(layout) || citesByNumber(page)))
      return true;
    if (countDangling(page) >= Math.max(MIN_DANGLING, chosen.length + 1)) return true;
  }
  if (head.elements('style').length + head.links('stylesheet').length === 0) return false;
  const isInBibliography = (block: Block, index: number): boolean =>
    outline.sections[index].inherited === 'references' || (block.firstBox.nearest & Cue.bibliography) !== 0;
  return page.blocks.some((block, i) => isInBibliography(block, i) && holdsUnsplitEntries(page, block, chosen));
}
