/**
 * Cross-validates the locator by site family.
 * Usage: tsx bench/locator/cross-validation.ts DATA [--features] [--disguised] [--errors]
 */
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { shippedLabeller } from '../../src/label/shipped.js';
import type { LocatorModel } from '../../src/locate/classify/locator-model.js';
import { findEntries } from '../../src/locate/locate.js';
import { seededRandom } from '../../src/random.js';
import { readPage } from '../../src/read/html/read.js';
import { fitEntryStages, listStageFitter } from '../../training/locator/fit.js';
import { Dice } from '../../training/locator/generated/html.js';
import { readTrainingPages } from '../../training/locator/pages.js';
import { readTrainingSet } from '../../training/locator/train.js';
import { TrainingPage } from '../../training/locator/training-page.js';
import { DISGUISES } from './disguises.js';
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

/** Scores the publishers' pages in each disguise, with the locators that never saw their families. */
function printDisguised(dataFolder: string, locators: HeldOut): void {
  const byId = new Map(Array.from(locators, ([{ labels }, locator]) => [labels.id, locator()]));
  const publishers = readTrainingPages(dataFolder).filter(({ set }) => set === 'publishers');
  const listing = publishers.filter(({ references }) => references.length > 0);
  const rows = Object.entries(DISGUISES).map(([name, disguise]) => {
    const dice = new Dice(seededRandom(SEED));
    const outcomes = publishers.map((page) => {
      const html = disguise(page, dice, dice.pick(listing.filter(({ site }) => site !== page.site)));
      return outcomeWith(
        new TrainingPage(page, readPage(html).document, shippedLabeller()),
        byId.get(page.id) as LocatorModel,
      );
    });
    return [name, summarise(outcomes)];
  });
  console.table(Object.fromEntries(rows));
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
    options: { features: flag, disguised: flag, errors: flag },
  });
  if (positionals.length !== 1) throw new Error('give the folder of the training data');
  const pages = await readTrainingSet(positionals[0], SEED);
  const locators = heldOutLocators(pages);
  const outcomes = outcomesOf(locators);
  if (values.errors) printErrors(outcomes);
  printBySet(outcomes);
  if (values.disguised) printDisguised(positionals[0], locators);
  if (values.features) printFeatures(pages, locators);
}
