import { groupBy } from '../../group-by.js';
import { mixHash } from '../../page/boxes.js';
import type { Box } from '../../page/page.js';
import type { Candidate } from '../candidates.js';
import type { Section } from '../sections.js';
import { flag, mean, ramp, type Features } from '../svm.js';
import { isCalledOther, isCalledReference } from './setting.js';

/** "Citations" heads the works that a page cites, or those that cite it. */
const CITATIONS = /^\W*(?:\d+ )?citations\b/i;

const REVIEW =
  /\b(?:reviewer|referee|peer review|decision letter|author(?:s|s?['’]s?)? response|response to|comments)/i;
const OWN_HEADINGS = ['references', 'notes', 'publications'];
const MAX_DEPTH = 12;

/** The entries that stand alike and that the page most plainly names or cites as its references. */
export interface MainList {
  path: number;
  markup: string;
  tags: number;
  size: number;
  start: number;
  end: number;
  /** From 0 to 1, by its length. */
  sure: number;
  citedShare: number;
  /** The headings that it stands under. */
  sections: Set<number>;
}

export function underCitations({ section }: Candidate): boolean {
  return CITATIONS.test(section.heading) || (section.kind === 'plain' && CITATIONS.test(section.parent?.heading ?? ''));
}

/** Reviewers and their correspondents list references of their own. */
function underReview({ parent }: Section): boolean {
  return parent !== undefined && parent.level > 1 && (REVIEW.test(parent.heading) || underReview(parent));
}

/** The tag and class of the element that an entry starts in. */
function markupOf({ lines }: Candidate): string {
  const { element, className } = lines[0].block.container;
  return className && `${element.tagName} ${className}`;
}

/** The tags that lead to an entry, whatever their classes. */
function tagsOf({ lines }: Candidate): number {
  let hash = 0;
  let box: Box | undefined = lines[0].block.container;
  for (let depth = 0; box && depth < MAX_DEPTH; depth++, box = box.parent?.container)
    hash = mixHash(hash, box.element.tagName);
  return hash;
}

function claim(candidate: Candidate): number {
  const cited = flag(candidate.isCited);
  if (isCalledOther(candidate) || underCitations(candidate)) return cited;
  return cited + flag(candidate.section.inherited === 'references') + 0.3 * flag(isCalledReference(candidate));
}

export function mainListOf(candidates: readonly Candidate[]): MainList | undefined {
  let best: Candidate[] | undefined;
  let most = 0;
  for (const family of groupBy(candidates.filter(claim), ({ path }) => path)) {
    const total = family.length * mean(family, claim);
    if (total > most) [best, most] = [family, total];
  }
  return (
    best && {
      path: best[0].path,
      markup: markupOf(best[0]),
      tags: tagsOf(best[0]),
      size: best.length,
      start: best[0].start,
      end: best[best.length - 1].end,
      sure: ramp(most, 1, 6),
      citedShare: mean(best, (candidate) => candidate.isCited),
      sections: new Set(best.map(({ section }) => section.index)),
    }
  );
}

/** How an entry stands to the main list. A page that has one seldom keeps references in other markup. */
export function mainListFeatures(
  candidate: Candidate,
  main: MainList | undefined,
  standing: number,
  isArticle: boolean,
): Features {
  const { section, path } = candidate;
  const isUnder = main?.sections.has(section.index) ?? false;
  const isWithin = main !== undefined && candidate.start >= main.start && candidate.end <= main.end;
  const isHeaded = OWN_HEADINGS.includes(section.inherited);
  // Entries may differ in a class, and the rest of a list may be folded away in an element of its own.
  const goesOn =
    isUnder &&
    (path === main?.path ||
      tagsOf(candidate) === main?.tags ||
      (main?.markup !== '' && markupOf(candidate) === main?.markup));
  const isMember =
    goesOn ||
    (path === main?.path &&
      (isUnder || isWithin || (section.inherited === 'references' && !underReview(section)) || !isArticle));
  const apart = isMember ? 0 : (main?.sure ?? 0) * (1 - standing);
  const hasOwnHeading =
    isHeaded &&
    section.kind !== 'plain' &&
    !isUnder &&
    !underCitations(candidate) &&
    !underReview(section) &&
    !(isArticle && section.inherited === 'publications');
  return {
    member: flag(isMember) * (main?.sure ?? 0),
    elsewhere: apart * flag(!isHeaded && !isWithin),
    amongEntries: apart * flag(isUnder && isWithin),
    besideEntries: apart * flag(isUnder && !isWithin && isArticle),
    underSubheading: apart * flag(isHeaded && !hasOwnHeading && !isUnder),
    underCitations: apart * flag(underCitations(candidate)),
    unheadedInArticle: apart * flag(isArticle && !hasOwnHeading && !isUnder),
    unheadedAndUncited: apart * (main?.citedShare ?? 0) * flag(!hasOwnHeading && !isUnder),
  };
}
