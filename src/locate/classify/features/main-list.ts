import { mixHash, type Group } from '../../../document/group.js';
import { groupBy } from '../../../group-by.js';
import type { Candidate } from '../../segment/candidates.js';
import type { Section } from '../../segment/sections.js';
import { flag, mean, ramp, type Features } from '../svm.js';
import { listItemOf, placeOf } from './neighbours.js';
import { isCalledOther, isCalledReference } from './setting.js';

/** "Citations" heads the works that a page cites, or those that cite it. */
const CITATIONS = /^\W*(?:\d+ )?citations\b/i;

const REVIEW =
  /\b(?:reviewer|referee|peer review|decision letter|author(?:s|s?['’]s?)? response|response to|comments)/i;
const OWN_HEADINGS = ['references', 'notes', 'publications'];
const WELL_CITED = 0.7;
const MAX_DEPTH = 12;

/** The entries that stand alike and that the page most plainly names or cites as its references. */
export interface MainList {
  place: number;
  paths: Set<number>;
  /** The list group of its first entry. */
  holder: Group | undefined;
  markup: string;
  types: number;
  size: number;
  /** Whether it stands straight under a heading such as "References", and not under a part of that. */
  isUndivided: boolean;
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

/** "Primary sources" under "Bibliography". */
const isSubheading = ({ parent }: Section): boolean => parent?.kind === 'references' && parent.level > 1;

/** The type and names of the group that an entry starts in. */
function markupOf({ lines }: Candidate): string {
  const { type, names } = lines[0].block.container.traits;
  return names && `${type} ${names}`;
}

/** The types of group that lead to an entry, whatever their names. */
function typesOf({ lines }: Candidate): number {
  let hash = 0;
  let group: Group | undefined = lines[0].block.container;
  for (let depth = 0; group && depth < MAX_DEPTH; depth++, group = group.parent?.container)
    hash = mixHash(hash, group.traits.type);
  return hash;
}

function claim(candidate: Candidate): number {
  const cited = flag(candidate.isCited);
  if (isCalledOther(candidate) || underCitations(candidate)) return cited;
  return cited + flag(candidate.section.inherited === 'references') + 0.3 * flag(isCalledReference(candidate));
}

/** Where links lead to nearly all that is under one heading, what is under another and uncited is no part of it. */
function citedPart(family: Candidate[]): Candidate[] {
  const parts = groupBy(family, ({ section }) => section.index);
  const shares = parts.map((part) => mean(part, ({ isCited }) => isCited));
  if (shares[0] < WELL_CITED || parts[0][0].section.kind !== 'references') return family;
  return parts.filter((_, i) => shares[i] > 0).flat();
}

export function mainListOf(candidates: readonly Candidate[]): MainList | undefined {
  let best: Candidate[] | undefined;
  let most = 0;
  for (const family of groupBy(candidates.filter(claim), placeOf).map(citedPart)) {
    const total = family.length * mean(family, claim);
    if (total > most) [best, most] = [family, total];
  }
  return (
    best && {
      place: placeOf(best[0]),
      paths: new Set(best.map(({ path }) => path)),
      isUndivided: best[0].section.kind === 'references' && !isSubheading(best[0].section),
      holder: listItemOf(best[0])?.parent,
      markup: markupOf(best[0]),
      types: typesOf(best[0]),
      size: best.length,
      start: best[0].start,
      end: best[best.length - 1].end,
      sure: ramp(most, 1, 6),
      citedShare: mean(best, (candidate) => candidate.isCited),
      sections: new Set(best.map(({ section }) => section.index)),
    }
  );
}

/** Entries may differ in a class, and the rest of a list may be folded away in an element of its own. */
function standsLike(candidate: Candidate, main: MainList): boolean {
  if (placeOf(candidate) === main.place || main.paths.has(candidate.path) || typesOf(candidate) === main.types)
    return true;
  if (main.markup !== '' && markupOf(candidate) === main.markup) return true;
  return main.holder !== undefined && listItemOf(candidate)?.parent === main.holder;
}

function isMember(candidate: Candidate, main: MainList, isArticle: boolean): boolean {
  const { section, start, end } = candidate;
  if (main.sections.has(section.index)) return standsLike(candidate, main);
  const isPart = section.inherited === 'references' && !underReview(section) && !underCitations(candidate);
  if (isPart && !main.isUndivided) return true;
  return placeOf(candidate) === main.place && (!isArticle || (start >= main.start && end <= main.end));
}

function hasOwnHeading(candidate: Candidate, isArticle: boolean): boolean {
  const { section } = candidate;
  if (underCitations(candidate) || underReview(section)) return false;
  return section.kind === 'references' || section.kind === 'notes' || (section.kind === 'publications' && !isArticle);
}

/**
 * How an entry stands to the main list. A page that has one seldom keeps references in other markup.
 * `standing`, from 0 to 1, is what the entry has to show for itself.
 */
export function mainListFeatures(
  candidate: Candidate,
  main: MainList | undefined,
  standing: number,
  isArticle: boolean,
): Features {
  const { section } = candidate;
  const member = flag(main && isMember(candidate, main, isArticle));
  const apart = (1 - member) * (main?.sure ?? 0) * (1 - standing);
  const isUnder = main?.sections.has(section.index) ?? false;
  const isWithin = main !== undefined && candidate.start >= main.start && candidate.end <= main.end;
  const isHeaded = OWN_HEADINGS.includes(section.inherited);
  const isUnheaded = !isUnder && !hasOwnHeading(candidate, isArticle);
  return {
    member: member * (main?.sure ?? 0),
    elsewhere: apart * flag(!isHeaded && !isWithin),
    amongEntries: apart * flag(isUnder && isWithin),
    besideEntries: apart * flag(isUnder && !isWithin && isArticle),
    underSubheading: apart * flag(isHeaded && isUnheaded),
    underCitations: apart * flag(underCitations(candidate)),
    // Twice the usual scale, so that it can outweigh all that a perfect text has in its favour.
    unheadedInArticle: 2 * apart * flag(isArticle && isUnheaded),
    unheadedAndUncited: apart * (main?.citedShare ?? 0) * flag(isUnheaded),
  };
}
