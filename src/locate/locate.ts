import type { Document } from '../document/document.js';
import type { Entry } from '../document/entry.js';
import { shippedLabeller } from '../label/shipped.js';
import { OwnWork } from './classify/features/own-work.js';
import { Votes } from './classify/features/votes.js';
import { keepBibliographies } from './classify/lists/bibliographies.js';
import { shippedLocator, type EntryModel, type LocatorModel } from './classify/locator-model.js';
import { ScoredCandidate } from './classify/scored-candidate.js';
import { keepEntries, resolveOverlaps, scoreLikeness, scoreWholeness, screen } from './classify/stages.js';
import { entriesOf } from './entries.js';
import { findCandidates, type Candidate, type Layout } from './segment/candidates.js';
import { withoutCopies } from './select/copies.js';
import { joinItems } from './select/items.js';

/** A document as the locator sees it. `start` gives a candidate its first features. */
export interface Segmented {
  layout: Layout;
  ownWork: OwnWork;
  start: (candidate: Candidate) => ScoredCandidate;
}

/** The entries of all lists of works, cited or not. Each stage costs more than the one before, and sees fewer candidates. */
export function findListed({ layout, ownWork, start }: Segmented, model: EntryModel): ScoredCandidate[] {
  const screened = screen(layout.candidates, model.screen, start);
  scoreWholeness(screened, model.wholeness);
  const resolved = resolveOverlaps(screened, model.rank);
  scoreLikeness(resolved, model.likeness);
  return keepEntries(resolved, new Votes(screened, resolved, layout), ownWork, model.context);
}

/** The entries that the document prints, in order, and then those that only its metadata holds. */
export function findEntries(segmented: Segmented, model: LocatorModel): Entry[] {
  const { layout, ownWork } = segmented;
  const cited = keepBibliographies(findListed(segmented, model), layout, ownWork, model.list);
  return entriesOf(joinItems(withoutCopies(cited), layout), layout, ownWork);
}

export function locateEntries(document: Document): { entries: Entry[]; layout: Layout } {
  const layout = findCandidates(document);
  // The locator has learnt from the shipped parser's labels, which a user's model need not share.
  const start = (candidate: Candidate): ScoredCandidate => new ScoredCandidate(candidate, shippedLabeller());
  return { entries: findEntries({ layout, ownWork: new OwnWork(document.metadata), start }, shippedLocator()), layout };
}
