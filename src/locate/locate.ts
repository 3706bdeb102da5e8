import type { Labeller } from '../label/labeller.js';
import { withoutCopies } from './copies.js';
import { Lists } from './features/lists.js';
import type { PageFacts } from './features/page-facts.js';
import { joinItems } from './items.js';
import type { Scored } from './judged.js';
import type { LocatorModel } from './locator-model.js';
import { judge, mayBeEntry, own, parse, resolve, score, screen, settleDoubts, weigh } from './stages.js';

/** The page's references, in its order. Each stage costs more than the one before, and sees fewer candidates. */
export function locateReferences(facts: PageFacts, model: LocatorModel, labeller: Labeller): Scored[] {
  const screened = screen(facts.layout.candidates, model.screen);
  const weighed = screened.map((one) => weigh(one, model.wholeness));
  const resolved = resolve(weighed, model.rank).map((one) =>
    judge(parse(one, labeller.label(one.candidate.entry)), model.likeness),
  );
  const lists = new Lists(weighed, resolved, facts);
  const entries = score(resolved, lists, facts, model.context).filter(mayBeEntry);
  const chosen = settleDoubts(own(entries, lists, facts, model.ownership), model.doubt).filter((one) => one.score > 0);
  return joinItems(withoutCopies(chosen), facts.layout);
}
