import type { Labeller } from '../label/labeller.js';
import { withoutCopies } from './copies.js';
import { Lists } from './features/lists.js';
import type { PageFacts } from './features/page-facts.js';
import { withGapsFilled } from './gaps.js';
import { joinItems } from './items.js';
import type { Scored } from './judged.js';
import type { LocatorModel } from './locator-model.js';
import { judge, mayBeEntry, own, resolve, score, screen, settleDoubts, weigh } from './stages.js';

/** The page's references, in its order. Each stage costs more than the one before, and sees fewer candidates. */
export function locateReferences(facts: PageFacts, model: LocatorModel, labeller: Labeller): Scored[] {
  const { layout } = facts;
  const weighed = weigh(screen(layout.candidates, model.screen), model.wholeness);
  const judged = judge(resolve(weighed, model.rank), labeller, model.likeness);
  const lists = new Lists(weighed, judged, layout);
  const scored = score(judged, lists, model.context);
  const chosen = settleDoubts(own(scored.filter(mayBeEntry), lists, facts, model.ownership), model.doubt);
  // A long list's vote can carry a thesis note or a biography after it, whatever speaks against them.
  const open = chosen.filter(({ candidate }) => !lists.isPastEnd(candidate));
  const mended = withGapsFilled(open, scored, judged);
  return joinItems(withoutCopies(mended), layout);
}
