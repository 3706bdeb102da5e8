/** Cross-validates the locator by site family. Usage: tsx bench/locator/cross-validation.ts DATA [--disguised] */
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { shippedLabeller } from '../../src/label/shipped.js';
import type { LocatorModel } from '../../src/locate/classify/locator-model.js';
import { entriesOf } from '../../src/locate/entries.js';
import { chooseCandidates } from '../../src/locate/locate.js';
import { seededRandom } from '../../src/random.js';
import { fitLocator } from '../../training/locator/fit.js';
import { Dice } from '../../training/locator/generated/html.js';
import { readTrainingSet } from '../../training/locator/train.js';
import { TrainingPage } from '../../training/locator/training-page.js';
import { coordinateDescent } from './coordinate-descent.js';
import { DISGUISES } from './disguises.js';
import { foldsOf, outcomeOf, summarise, type Outcome } from './tally.js';

export const SEED = 1;
export const FOLDS = 4;

export const isReal = ({ labels }: TrainingPage): boolean => labels.set !== 'generated' && labels.set !== 'disguised';

/** For each real page, a locator that was trained without that page's family. */
export async function heldOutLocators(pages: readonly TrainingPage[]): Promise<Map<TrainingPage, LocatorModel>> {
  const locators = new Map<TrainingPage, LocatorModel>();
  for (const fold of foldsOf(pages.filter(isReal), FOLDS)) {
    const families = new Set(fold.map(({ labels }) => labels.family));
    const training = pages.filter(({ labels }) => !families.has(labels.family));
    const locator = await fitLocator(training, { seed: SEED, solver: coordinateDescent });
    for (const page of fold) locators.set(page, locator);
  }
  return locators;
}

/** Scores all that `extractReferences` would return with this locator, the references that only tags hold included. */
function outcomeWith(page: TrainingPage, locator: LocatorModel): Outcome {
  const { layout, ownWork, start } = page;
  const entries = entriesOf(chooseCandidates(layout, ownWork, locator, start), layout, ownWork);
  return outcomeOf(
    page,
    entries.map(({ entry, marker }) => ({ text: entry.text, marker })),
  );
}

export function outcomesOf(locators: ReadonlyMap<TrainingPage, LocatorModel>): Outcome[] {
  return Array.from(locators, ([page, locator]) => outcomeWith(page, locator));
}

export function printBySet(outcomes: readonly Outcome[]): void {
  const ofSet = (set: string): Outcome[] => outcomes.filter(({ page }) => page.set === set);
  console.table({ publishers: summarise(ofSet('publishers')), web: summarise(ofSet('web')) });
}

/** Scores the publishers' pages in each disguise, with the locators that never saw their families. */
function printDisguised(locators: ReadonlyMap<TrainingPage, LocatorModel>): void {
  const publishers = [...locators].filter(([{ labels: page }]) => page.set === 'publishers');
  const listing = publishers.map(([{ labels: page }]) => page).filter(({ references }) => references.length > 0);
  const rows = Object.entries(DISGUISES).map(([name, disguise]) => {
    const dice = new Dice(seededRandom(SEED));
    const outcomes = publishers.map(([{ labels: page }, locator]) => {
      const html = disguise(page, dice, dice.pick(listing.filter(({ site }) => site !== page.site)));
      return outcomeWith(new TrainingPage({ ...page, html }, shippedLabeller()), locator);
    });
    return [name, summarise(outcomes)];
  });
  console.table(Object.fromEntries(rows));
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { disguised: { type: 'boolean' } } });
  if (positionals.length !== 1) throw new Error('give the folder of the training data');
  const locators = await heldOutLocators(readTrainingSet(positionals[0], SEED));
  printBySet(outcomesOf(locators));
  if (values.disguised) printDisguised(locators);
}
