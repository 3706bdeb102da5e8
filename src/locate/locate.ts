import type { Document } from '../document/document.js';
import type { Entry } from '../document/entry.js';
import { shippedLabeller } from '../label/shipped.js';
import { Lists } from './classify/features/lists.js';
import { OwnWork } from './classify/features/own-work.js';
import { shippedLocator, type LocatorModel } from './classify/locator-model.js';
import { ScoredCandidate } from './classify/scored-candidate.js';
import {
  keepCited,
  mayBeEntry,
  resolveOverlaps,
  scoreInContext,
  scoreLikeness,
  scoreWholeness,
  screen,
  settleDoubts,
} from './classify/stages.js';
import { entriesOf } from './entries.js';
import { findCandidates, type Candidate, type Layout } from './segment/candidates.js';
import { withoutCopies } from './select/copies.js';
import { withGapsFilled } from './select/gaps.js';
import { joinItems, type Located } from './select/items.js';

/** The candidates that are entries, in order. Each stage costs more than the one before, and sees fewer candidates. */
export function chooseCandidates(
  layout: Layout,
  ownWork: OwnWork,
  model: LocatorModel,
  start: (candidate: Candidate) => ScoredCandidate,
): Located[] {
  const screened = screen(layout.candidates, model.screen, start);
  scoreWholeness(screened, model.wholeness);
  const resolved = resolveOverlaps(screened, model.rank);
  scoreLikeness(resolved, model.likeness);
  const lists = new Lists(screened, resolved, layout);
  scoreInContext(resolved, lists, model.context);
  const chosen = settleDoubts(keepCited(resolved.filter(mayBeEntry), lists, ownWork, model.ownership), model.doubt);
  return joinItems(withoutCopies(withGapsFilled(chosen, resolved)), layout);
}

/** A document's entries: those that it prints, in order, and then those that only its metadata holds. */
export function locateEntries(document: Document): { entries: Entry[]; layout: Layout } {
  const layout = findCandidates(document);
  const ownWork = new OwnWork(document.metadata);
  // The locator has learnt from the shipped parser's labels, which a user's model need not share.
  const start = (candidate: Candidate): ScoredCandidate => new ScoredCandidate(candidate, shippedLabeller());
  return { entries: entriesOf(chooseCandidates(layout, ownWork, shippedLocator(), start), layout, ownWork), layout };
}
