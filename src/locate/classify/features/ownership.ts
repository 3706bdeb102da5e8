import { Cue } from '../../../document/cues.js';
import { shareIn } from '../../../document/styled-text.js';
import { groupBy } from '../../../group-by.js';
import type { Candidate, Layout } from '../../segment/candidates.js';
import type { ScoredCandidate } from '../scored-candidate.js';
import { flag, ramp, type FeatureGroups, type Features } from '../svm.js';
import type { Lists } from './lists.js';
import { mainListFeatures, mainListOf, underCitations, type MainList } from './main-list.js';
import { addsToItem } from './neighbours.js';
import type { OwnWork } from './own-work.js';
import { isCalledOther, isCalledReference, isCounted } from './setting.js';

/** What headings and class names call the entry. */
function namingFeatures(
  candidate: Candidate,
  { outline }: Layout,
  ownWork: OwnWork,
  isAmidList: boolean,
  standing: number,
  underOtherList: number,
): Features {
  const { inherited } = candidate.section;
  const { within, nearest } = candidate.lines[0].block.firstGroup;
  const last = outline.lastHeadings[candidate.index];
  const isOther = isCalledOther(candidate);
  const isItem =
    isAmidList || (candidate.list.length > 2 && (candidate.isCited || candidate.isListItem || isCounted(candidate)));
  const isUnderReferences =
    !isOther &&
    (inherited === 'references' || (last.kind === 'references' && candidate.list[0].index - last.index <= 4));
  const uncalled = flag(!isCalledReference(candidate)) * (1 - standing);
  return {
    calledOther: flag(isOther),
    inOtherWorks: flag(isOther && nearest & Cue.otherWorks),
    underReferences: flag(isUnderReferences),
    underNotes: flag(inherited === 'notes' || within & Cue.notes),
    underPublications: flag(!ownWork.isArticle && (inherited === 'publications' || within & Cue.publications)),
    underOtherWorks: flag(inherited === 'otherWorks' || (inherited !== 'references' && last.kind === 'otherWorks')),
    underSelfCitation: flag(inherited === 'selfCitation' || within & Cue.selfCitation),
    underOtherList,
    inBibliography: flag(within & Cue.bibliography),
    inNavigation: flag(within & Cue.navigation),
    inMargin: flag(!isUnderReferences && within & Cue.margin),
    inFrontMatter: flag(!isUnderReferences && nearest & Cue.frontMatter),
    uncalledInArticle: flag(ownWork.isArticle && !isUnderReferences) * Math.max(uncalled, underOtherList),
    namesThisPage: flag(ownWork.namesThisPage(candidate)),
    // Twice the usual scale, so that it can outweigh all that the list before it has in its favour.
    looseSelfCitation: 2 * flag(!isItem && (inherited === 'selfCitation' || ownWork.namesThisPage(candidate))),
    cited: flag(candidate.isCited),
  };
}

/** What the entries of one list have in common. */
function listFeatures(list: readonly Candidate[], lists: Lists, ownWork: OwnWork): Features {
  const { citedShare, countedShare, shareOfPage, alphabetical } = lists.features(list[0]);
  let [later, earlier, linked, naming] = [0, 0, 0, 0];
  for (const candidate of list) {
    const age = ownWork.ageOf(candidate);
    later += flag(age <= 0);
    earlier += flag(age > 0);
    linked += flag(shareIn(candidate.entry, 'link') > 0.3);
    naming += flag(ownWork.namesThisPage(candidate));
  }
  const isNamed = list[0].section.kind === 'references' && !underCitations(list[0]) && !isCalledOther(list[0]);
  return {
    citedShare,
    shareOfPage,
    counted: countedShare,
    // So many works, by name or all from before the page, need no heading to be its bibliography.
    standsAlone: ramp(list.length, 12, 25) * Math.max(alphabetical, ramp(earlier / list.length, 0.6, 0.8)),
    // A teaser is a link to another page, and a bibliography's links are extras.
    linkedTitles: linked / list.length,
    // A page cannot cite what came out after it. But its date may be wrong, so its own word goes first.
    laterThanPage: flag(!isNamed) * ramp(list.length, 1, 5) * ramp(later / list.length, 0.5, 1),
    aboutThisPage: naming / list.length,
  };
}

/** For the entries of all the lists of works on a page: the signs that the page cites each, or only shows it. */
export class Ownership {
  private readonly main: MainList | undefined;
  private readonly byList = new Map<Candidate[], Features>();
  /** Outside scholarly platforms, many entries are the page's subject, and no box beside it. From 0 to 1. */
  private readonly bulk: number;

  constructor(
    private readonly entries: readonly ScoredCandidate[],
    private readonly lists: Lists,
    private readonly ownWork: OwnWork,
  ) {
    const candidates = entries.map(({ candidate }) => candidate);
    this.main = mainListOf(candidates.filter((_, i) => !addsToItem(entries, i)));
    for (const list of groupBy(candidates, ({ list }) => list))
      this.byList.set(list[0].list, listFeatures(list, lists, ownWork));
    const others = candidates.length - (this.main?.size ?? 0);
    this.bulk = ownWork.isArticle ? 0 : Math.max(ramp(others, 30, 70), ramp(others / (this.main?.size ?? 1), 2, 5));
  }

  /**
   * A bibliography whose own heading is an image, a tab or missing seems to stand under "Abstract" or "Funding".
   * From 0 to 1: how plainly the list is that bibliography, on a page that has no other.
   */
  private outlivesHeading(candidate: Candidate, list: Features): number {
    if (candidate.list[0].index === candidate.section.index + 1) return 0;
    if (this.main && !this.main.sections.has(candidate.section.index)) return 0;
    if (isCalledReference(candidate)) return ramp(candidate.list.length, 1, 4);
    const cited = ramp(list.citedShare, 0.3, 0.6) * ramp(candidate.list.length, 3, 8);
    return Math.max(cited, this.ownWork.isArticle ? list.standsAlone : 0);
  }

  features(index: number): FeatureGroups {
    const { entries, ownWork } = this;
    const { candidate, score } = entries[index];
    const list = this.byList.get(candidate.list) ?? {};
    const isAmidList =
      index > 0 &&
      entries[index - 1].candidate.list === candidate.list &&
      entries.at(index + 2)?.candidate.list === candidate.list;
    // Links lead to footnotes and supplements too, so they stand only for a text that is plainly an entry.
    const cited = (candidate.isCited ? 1 : ramp(list.citedShare, 0.2, 0.5)) * ramp(score, 0.5, 1.5);
    const underOtherList = candidate.section.inherited === 'otherList' ? 1 - this.outlivesHeading(candidate, list) : 0;
    const standing = Math.max(this.bulk, cited) * (ownWork.isArticle ? 1 - underOtherList : 1);
    return {
      entry: { sureness: ramp(score, 0, 1.5), secondInItem: flag(addsToItem(entries, index)) },
      naming: namingFeatures(
        candidate,
        this.lists.layout,
        ownWork,
        isAmidList,
        Math.max(cited, list.standsAlone),
        underOtherList,
      ),
      list,
      main: mainListFeatures(candidate, this.main, standing, ownWork.isArticle),
    };
  }
}
