import { Cue } from '../../page/cues.js';
import type { Box } from '../../page/page.js';
import type { Candidate } from '../candidates.js';
import { groupBy } from '../group-by.js';
import type { Scored } from '../judged.js';
import { shareIn } from '../styled-text.js';
import { flag, mean, ramp, type FeatureGroups, type Features } from '../svm.js';
import type { Lists } from './lists.js';
import { listItemOf } from './neighbours.js';
import type { PageFacts } from './page-facts.js';
import { isCalledOther, isCalledReference, isCounted } from './setting.js';

/** "Citations" heads the works that a page cites, or those that cite it. */
const CITATIONS = /^\W*(?:\d+ )?citations\b/i;

/** The entries that stand alike and that the page most plainly names or cites as its references. */
interface MainList {
  path: number;
  markup: string;
  /** The element of its first entry, which lines and runs of lines share. */
  container: Box;
  size: number;
  start: number;
  end: number;
  /** From 0 to 1, by its length. */
  sure: number;
  citedShare: number;
  /** The headings that it stands under. */
  sections: Set<number>;
}

function underCitations({ section }: Candidate): boolean {
  return CITATIONS.test(section.heading) || (section.kind === 'plain' && CITATIONS.test(section.parent?.heading ?? ''));
}

/** The tag and class of the element that an entry starts in. */
function markupOf({ lines }: Candidate): string {
  const { element, className } = lines[0].block.container;
  return className && `${element.tagName} ${className}`;
}

function mainListOf(candidates: readonly Candidate[]): MainList | undefined {
  const claim = (candidate: Candidate): number =>
    flag(candidate.isCited) +
    (isCalledOther(candidate) || underCitations(candidate)
      ? 0
      : flag(candidate.section.inherited === 'references') + 0.3 * flag(isCalledReference(candidate)));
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
      container: best[0].lines[0].block.container,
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
function mainListFeatures(
  candidate: Candidate,
  main: MainList | undefined,
  standing: number,
  isArticle: boolean,
): Features {
  const { section, path } = candidate;
  const isUnder = main?.sections.has(section.index) ?? false;
  const isWithin = main !== undefined && candidate.start >= main.start && candidate.end <= main.end;
  const isHeaded = ['references', 'notes', 'publications'].includes(section.inherited);
  // The rest of a list may be folded away in an element of its own.
  const goesOn = isUnder && main?.markup !== '' && markupOf(candidate) === main?.markup;
  const isMember =
    goesOn || (path === main?.path && (isUnder || isWithin || section.inherited === 'references' || !isArticle));
  const apart = isMember ? 0 : (main?.sure ?? 0) * (1 - standing);
  const hasOwnHeading =
    isHeaded &&
    section.kind !== 'plain' &&
    !isUnder &&
    !underCitations(candidate) &&
    !(isArticle && section.inherited === 'publications');
  return {
    longList: (1 - apart) * ramp(candidate.list.length, 10, 30),
    member: flag(isMember) * (main?.sure ?? 0),
    elsewhere: apart * flag(!isHeaded && !isWithin),
    amongEntries: apart * flag(isUnder && isWithin),
    besideEntries: apart * flag(isUnder && !isWithin && candidate.lines[0].block.container !== main?.container),
    underSubheading: apart * flag(isHeaded && !hasOwnHeading && !isUnder),
    underCitations: apart * flag(underCitations(candidate)),
    unheadedInArticle: apart * flag(isArticle && !hasOwnHeading && !isUnder),
    unheadedAndUncited: apart * (main?.citedShare ?? 0) * flag(!hasOwnHeading && !isUnder),
  };
}

/** What headings and class names call the entry. */
function namingFeatures(candidate: Candidate, facts: PageFacts): Features {
  const { inherited } = candidate.section;
  const { within, nearest } = candidate.lines[0].block.firstBox;
  const last = facts.layout.outline.lastHeadings[candidate.index];
  const isOther = isCalledOther(candidate);
  const isItem = candidate.isCited || candidate.isListItem || isCounted(candidate);
  const isUnderReferences = !isOther && (inherited === 'references' || last.kind === 'references');
  return {
    calledOther: flag(isOther),
    inOtherWorks: flag(isOther && nearest & Cue.otherWorks),
    underReferences: flag(isUnderReferences),
    underNotes: flag(inherited === 'notes' || within & Cue.notes),
    underPublications: flag(!facts.isArticle && (inherited === 'publications' || within & Cue.publications)),
    underOtherWorks: flag(inherited === 'otherWorks' || (inherited !== 'references' && last.kind === 'otherWorks')),
    underSelfCitation: flag(inherited === 'selfCitation' || within & Cue.selfCitation),
    underOtherList: flag(inherited === 'otherList'),
    inBibliography: flag(within & Cue.bibliography),
    inNavigation: flag(within & Cue.navigation),
    inMargin: flag(within & Cue.margin),
    inFrontMatter: flag(nearest & Cue.frontMatter),
    uncalledInArticle: flag(facts.isArticle && !isUnderReferences && !isCalledReference(candidate)),
    namesThisPage: flag(facts.namesThisPage(candidate)),
    // Twice the usual scale, so that it can outweigh all that the list before it has in its favour.
    looseSelfCitation: 2 * flag(!isItem && (inherited === 'selfCitation' || facts.namesThisPage(candidate))),
    cited: flag(candidate.isCited),
  };
}

/** What the entries of one list have in common. */
function listFeatures(list: readonly Candidate[], lists: Lists, facts: PageFacts): Features {
  const { citedShare, alphabetical, shareOfPage } = lists.features(list[0]);
  const later = mean(list, (candidate) => facts.isLater(candidate));
  return {
    citedShare,
    alphabetical,
    shareOfPage,
    counted: mean(list, isCounted),
    // A teaser is a link to another page, and a bibliography's links are extras.
    linkedTitles: mean(list, ({ entry }) => shareIn(entry, 'link') > 0.3),
    // A page cannot cite what came out after it.
    laterThanPage: ramp(list.length, 1, 5) * ramp(later, 0.5, 1),
    aboutThisPage: mean(list, (candidate) => facts.namesThisPage(candidate)),
  };
}

/** For the entries of all the lists of works on a page: the signs that the page cites each, or only shows it. */
export function ownershipFeatures(entries: readonly Scored[], lists: Lists, facts: PageFacts): FeatureGroups[] {
  const candidates = entries.map(({ candidate }) => candidate);
  const main = mainListOf(candidates);
  const byList = new Map(
    groupBy(candidates, ({ list }) => list).map((list) => [list[0].list, listFeatures(list, lists, facts)]),
  );
  // Outside scholarly platforms, so many entries are the page's subject, and no box beside it.
  const bulk = facts.isArticle ? 0 : ramp(candidates.length - (main?.size ?? 0), 30, 70);
  const items = candidates.map(listItemOf);
  let opener = 0;
  return entries.map(({ candidate, score }, i) => {
    if (!items[i] || items[i] !== items[opener]) opener = i;
    const list = byList.get(candidate.list) ?? {};
    const standing = candidate.isCited ? 1 : Math.max(bulk, ramp(list.citedShare, 0.2, 0.5));
    return {
      entry: { sureness: ramp(score, 0, 1.5), secondInItem: flag(candidate.path !== candidates[opener].path) },
      naming: namingFeatures(candidate, facts),
      list,
      main: mainListFeatures(candidate, main, standing, facts.isArticle),
    };
  });
}
