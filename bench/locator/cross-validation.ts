/** Cross-validates the locator by site family. Usage: tsx bench/locator/cross-validation.ts DATA [--disguised] */
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { shippedLabeller } from '../../src/label/shipped.js';
import { locateReferences } from '../../src/locate/locate.js';
import type { LocatorModel } from '../../src/locate/locator-model.js';
import { describeReferences } from '../../src/locate/references.js';
import { seededRandom } from '../../src/random.js';
import { fitLocator } from '../../training/locator/fit.js';
import { Dice } from '../../training/locator/generated/html.js';
import { Lesson } from '../../training/locator/lessons.js';
import { readLessons } from '../../training/locator/train.js';
import { coordinateDescent } from './coordinate-descent.js';
import { DISGUISES } from './disguises.js';
import { foldsOf, outcomeOf, summarise, type Outcome } from './tally.js';

export const SEED = 1;
export const FOLDS = 4;

export const isReal = ({ page }: Lesson): boolean => page.set !== 'generated' && page.set !== 'disguised';

/** For each real page, a locator that was trained without that page's family. */
export async function heldOutLocators(lessons: readonly Lesson[]): Promise<Map<Lesson, LocatorModel>> {
  const locators = new Map<Lesson, LocatorModel>();
  for (const fold of foldsOf(lessons.filter(isReal), FOLDS)) {
    const families = new Set(fold.map(({ page }) => page.family));
    const training = lessons.filter(({ page }) => !families.has(page.family));
    const locator = await fitLocator(training, { seed: SEED, solver: coordinateDescent });
    for (const lesson of fold) locators.set(lesson, locator);
  }
  return locators;
}

/** Scores all that `extractReferences` would return with this locator, the references that only tags hold included. */
function outcomeWith(lesson: Lesson, locator: LocatorModel): Outcome {
  const located = locateReferences(lesson.facts, locator, shippedLabeller());
  return outcomeOf(lesson, describeReferences(located, lesson.facts, lesson.head));
}

export function outcomesOf(locators: ReadonlyMap<Lesson, LocatorModel>): Outcome[] {
  return Array.from(locators, ([lesson, locator]) => outcomeWith(lesson, locator));
}

export function printBySet(outcomes: readonly Outcome[]): void {
  const ofSet = (set: string): Outcome[] => outcomes.filter(({ page }) => page.set === set);
  console.table({ publishers: summarise(ofSet('publishers')), web: summarise(ofSet('web')) });
}

/** Scores the publishers' pages in each disguise, with the locators that never saw their families. */
function printDisguised(locators: ReadonlyMap<Lesson, LocatorModel>): void {
  const publishers = [...locators].filter(([{ page }]) => page.set === 'publishers');
  const listing = publishers.map(([{ page }]) => page).filter(({ references }) => references.length > 0);
  const rows = Object.entries(DISGUISES).map(([name, disguise]) => {
    const dice = new Dice(seededRandom(SEED));
    const outcomes = publishers.map(([{ page }, locator]) => {
      const html = disguise(page, dice, dice.pick(listing.filter(({ site }) => site !== page.site)));
      return outcomeWith(new Lesson({ ...page, html }, shippedLabeller()), locator);
    });
    return [name, summarise(outcomes)];
  });
  console.table(Object.fromEntries(rows));
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { disguised: { type: 'boolean' } } });
  if (positionals.length !== 1) throw new Error('give the folder of the training data');
  const locators = await heldOutLocators(readLessons(positionals[0], SEED));
  printBySet(outcomesOf(locators));
  if (values.disguised) printDisguised(locators);
}
