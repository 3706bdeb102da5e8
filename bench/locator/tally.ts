import { SAME_IN_PDF, SAME_REFERENCE, type Found } from '../../training/locator/matching.js';
import type { Labels } from '../../training/locator/pages.js';
import type { TrainingPage } from '../../training/locator/training-page.js';

export interface Outcome {
  page: Labels;
  right: number;
  clean: number;
  extra: string[];
  missed: string[];
}

/** Pairs found references with true ones, one to one and the closest first. */
export function outcomeOf(
  { labels: page, truth }: Pick<TrainingPage, 'labels' | 'truth'>,
  found: readonly Found[],
): Outcome {
  const pairs = found
    .flatMap((one, index) =>
      truth
        .similarities(one)
        .flatMap((similarity, reference) =>
          similarity >= (page.set === 'pdfs' ? SAME_IN_PDF : SAME_REFERENCE) ? { index, reference, similarity } : [],
        ),
    )
    .sort((a, b) => b.similarity - a.similarity);
  const [paired, pairedTrue] = [new Set<number>(), new Set<number>()];
  let clean = 0;
  for (const { index, reference, similarity } of pairs) {
    if (paired.has(index) || pairedTrue.has(reference)) continue;
    paired.add(index);
    pairedTrue.add(reference);
    if (similarity === 1) clean++;
  }
  return {
    page,
    right: paired.size,
    clean,
    extra: found.filter((one, i) => !paired.has(i) && !truth.isOptional(one)).map(({ text }) => text),
    missed: page.references.filter((_, i) => !pairedTrue.has(i)),
  };
}

const sum = <T>(items: readonly T[], valueOf: (item: T) => number): number =>
  items.reduce((total, item) => total + valueOf(item), 0);
const errors = ({ extra, missed }: Outcome): number => extra.length + missed.length;
const percent = (share: number): number => Math.round(1000 * share) / 10;

function f1(outcomes: readonly Outcome[]): number {
  const right = sum(outcomes, (outcome) => outcome.right);
  return (2 * right) / (2 * right + sum(outcomes, errors));
}

/** In percent, but for the false alarms among the pages that have no references. */
export function summarise(outcomes: readonly Outcome[]): Record<string, number | string> {
  const hasReferences = ({ page }: Outcome): boolean => page.references.length > 0;
  const sites = [...new Set(outcomes.filter(hasReferences).map(({ page }) => page.site))];
  const empty = outcomes.filter((outcome) => !hasReferences(outcome));
  const right = sum(outcomes, (outcome) => outcome.right);
  return {
    precision: percent(right / (right + sum(outcomes, ({ extra }) => extra.length))),
    recall: percent(right / (right + sum(outcomes, ({ missed }) => missed.length))),
    F1: percent(f1(outcomes)),
    meanSiteF1: percent(sum(sites, (site) => f1(outcomes.filter(({ page }) => page.site === site))) / sites.length),
    exactPages: percent(outcomes.filter((outcome) => errors(outcome) === 0).length / outcomes.length),
    cleanText: percent(sum(outcomes, ({ clean }) => clean) / right),
    falseAlarms: `${empty.filter(errors).length}/${empty.length}`,
  };
}

/** Deals whole site families to the folds, the largest first, each to the fold with the fewest pages. */
export function foldsOf(pages: readonly TrainingPage[], count: number): TrainingPage[][] {
  const families = [...new Set(pages.map(({ labels }) => labels.family))]
    .map((family) => pages.filter(({ labels }) => labels.family === family))
    .sort((a, b) => b.length - a.length);
  const folds = Array.from({ length: count }, (): TrainingPage[] => []);
  for (const family of families)
    folds.reduce((least, fold) => (fold.length < least.length ? fold : least)).push(...family);
  return folds;
}
