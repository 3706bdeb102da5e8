/**
 * Cross-validates the locator by site family.
 * Usage: tsx bench/locator/cross-validation.ts DATA [--features] [--errors]
 */
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import type { LocatorModel } from '../../src/locate/classify/locator-model.js';
import { findEntries } from '../../src/locate/locate.js';
import { fitEntryStages, listStageFitter } from '../../training/locator/fit.js';
import { readTrainingSet } from '../../training/locator/train.js';
import type { TrainingPage } from '../../training/locator/training-page.js';
import { foldsOf, outcomeOf, summarise, type Outcome } from './tally.js';

export const SEED = 1;
export const FOLDS = 4;

/** For each real page, what completes a locator that was trained without that page's family. */
type HeldOut = Map<TrainingPage, (without?: readonly string[]) => LocatorModel>;

export function heldOutLocators(pages: readonly TrainingPage[], without: readonly string[] = []): HeldOut {
  const locators: HeldOut = new Map();
  for (const fold of foldsOf(
    pages.filter(({ isReal }) => isReal),
    FOLDS,
  )) {
    const families = new Set(fold.map(({ labels }) => labels.family));
    const training = pages.filter(({ labels }) => !families.has(labels.family));
    const complete = listStageFitter(training, fitEntryStages(training, without));
    const fitted = new Map<string, LocatorModel>();
    const locatorWithout = (groups = without): LocatorModel => {
      const locator = fitted.get(groups.join()) ?? complete(groups);
      fitted.set(groups.join(), locator);
      return locator;
    };
    for (const page of fold) locators.set(page, locatorWithout);
  }
  return locators;
}

/** Scores the entries that this locator finds, those that only tags hold included. */
function outcomeWith(page: TrainingPage, locator: LocatorModel): Outcome {
  return outcomeOf(
    page,
    findEntries(page, locator).map(({ entry, marker }) => ({ text: entry.text, marker })),
  );
}

export function outcomesOf(locators: HeldOut, without?: readonly string[]): Outcome[] {
  return Array.from(locators, ([page, locator]) => outcomeWith(page, locator(without)));
}

export const ofPages = (outcomes: readonly Outcome[]): Outcome[] => outcomes.filter(({ page }) => page.set !== 'pdfs');

export function printBySet(outcomes: readonly Outcome[]): void {
  const sets = [...new Set(outcomes.map(({ page }) => page.set))].sort();
  const rows = sets.map((set) => [set, summarise(outcomes.filter(({ page }) => page.set === set))]);
  console.table({ ...Object.fromEntries(rows), 'all pages': summarise(ofPages(outcomes)) });
}

/** Only the list stage sees the tagger and the vocabulary. The parser's output is also seen before it. */
function printFeatures(pages: readonly TrainingPage[], locators: HeldOut): void {
  const without = (...groups: string[]): unknown => summarise(ofPages(outcomesOf(locators, groups)));
  console.table({
    'all features': without(),
    'no parts of speech': without('partsOfSpeech'),
    'no entities': without('entities'),
    neither: without('partsOfSpeech', 'entities'),
    'no learnt words': without('vocabulary'),
    'no fields or probability from the parser': summarise(ofPages(outcomesOf(heldOutLocators(pages, ['parse'])))),
  });
}

function printErrors(outcomes: readonly Outcome[]): void {
  for (const { page, right, extra, missed } of outcomes.filter((one) => one.extra.length + one.missed.length > 0)) {
    console.log(
      `${page.set} ${page.id} (${page.family}): ${right} right, ${extra.length} extra, ${missed.length} missed`,
    );
    for (const text of extra) console.log(`  + ${text}`);
    for (const text of missed) console.log(`  - ${text}`);
  }
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const flag = { type: 'boolean' } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { features: flag, errors: flag },
  });
  if (positionals.length !== 1) throw new Error('give the folder of the training data');
  const pages = await readTrainingSet(positionals[0], SEED);
  const locators = heldOutLocators(pages);
  const outcomes = outcomesOf(locators);
  if (values.errors) printErrors(outcomes);
  printBySet(outcomes);
  if (values.features) printFeatures(pages, locators);
}
