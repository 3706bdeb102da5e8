/** Cross-validates the locator by site family. Usage: tsx bench/locator/cross-validation.ts DATA */
import { pathToFileURL } from 'node:url';
import { shippedLabeller } from '../../src/label/shipped.js';
import { locateReferences } from '../../src/locate/locate.js';
import type { LocatorModel } from '../../src/locate/locator-model.js';
import { describeReferences } from '../../src/locate/references.js';
import { fitLocator } from '../../src/train/locator/fit.js';
import type { Lesson } from '../../src/train/locator/lessons.js';
import { readLessons } from '../../src/train/locator/train.js';
import { coordinateDescent } from './coordinate-descent.js';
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
export function outcomeWith(lesson: Lesson, locator: LocatorModel): Outcome {
  const located = locateReferences(lesson.facts, locator, shippedLabeller());
  return outcomeOf(lesson, describeReferences(located, lesson.facts, lesson.head));
}

export async function crossValidate(lessons: readonly Lesson[]): Promise<Outcome[]> {
  return Array.from(await heldOutLocators(lessons), ([lesson, locator]) => outcomeWith(lesson, locator));
}

export function printBySet(outcomes: readonly Outcome[]): void {
  const ofSet = (set: string): Outcome[] => outcomes.filter(({ page }) => page.set === set);
  console.table({ publishers: summarise(ofSet('publishers')), web: summarise(ofSet('web')) });
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  if (process.argv.length !== 3) throw new Error('give the folder of the training data');
  printBySet(await crossValidate(readLessons(process.argv[2], SEED)));
}
