/** The locator beside the block classifiers of Lindner and Zou, and what each kind of feature adds. */
import { shippedLabeller } from '../../src/label/shipped.js';
import { withoutCopies } from '../../src/locate/select/copies.js';
import { readTrainingSet } from '../../training/locator/train.js';
import { asFound, type TrainingPage } from '../../training/locator/training-page.js';
import type { Figure } from '../papers/figure.js';
import {
  byFirstAndLast,
  bySign,
  plainBlocks,
  trainBlockCrf,
  trainBlockSvm,
  type Classifier,
} from './block-classifiers.js';
import { FOLDS, heldOutLocators, ofPages, outcomesOf, printBySet, SEED } from './cross-validation.js';
import { foldsOf, outcomeOf, summarise, type Outcome } from './tally.js';

const ABLATIONS = {
  'parts of speech': ['partsOfSpeech'],
  entities: ['entities'],
  'the parser’s output': ['parse'],
};
/** Lindner's block accuracies, on pages of one site. */
const PAPER: Record<string, number> = { 'Block SVM': 99.4, 'Block CRF': 91.3 };

function figuresOf(name: string, outcomes: readonly Outcome[]): Figure[] {
  const { F1, meanSiteF1 } = summarise(outcomes);
  return [
    { measure: `${name}: reference F1`, ours: Number(F1) },
    { measure: `${name}: mean site F1`, ours: Number(meanSiteF1) },
  ];
}

function blockFigures(pages: readonly TrainingPage[]): Figure[] {
  const blocksOf = new Map(pages.map((page) => [page, plainBlocks(page, shippedLabeller())]));
  const results = new Map<string, { outcomes: Outcome[]; right: number; judged: number }>();
  for (const fold of foldsOf(pages, FOLDS)) {
    const training = [...blocksOf].flatMap(([page, blocks]) => (fold.includes(page) ? [] : [blocks]));
    const svm = trainBlockSvm(training);
    const classifiers: Record<string, Classifier> = {
      'Block SVM': bySign(svm),
      'Block SVM with Zou’s repair': byFirstAndLast(svm),
      'Block CRF': trainBlockCrf(training),
    };
    for (const [name, groups] of Object.entries(ABLATIONS)) {
      classifiers[`Block SVM without ${name}`] = bySign(trainBlockSvm(training, groups));
    }
    for (const [name, classify] of Object.entries(classifiers)) {
      const result = results.get(name) ?? { outcomes: [], right: 0, judged: 0 };
      results.set(name, result);
      for (const page of fold) {
        const blocks = blocksOf.get(page) ?? [];
        const taken = classify(blocks);
        const found = withoutCopies(blocks.filter((_, i) => taken[i]).map(({ candidate }) => ({ candidate })));
        result.outcomes.push(
          outcomeOf(
            page,
            found.map(({ candidate }) => asFound(candidate)),
          ),
        );
        result.right += blocks.filter(({ isReference }, i) => isReference === taken[i]).length;
        result.judged += blocks.filter(({ isReference }) => isReference !== undefined).length;
      }
    }
  }
  return [...results].flatMap(([name, { outcomes, right, judged }]) => [
    { measure: `${name}: block accuracy`, ours: (100 * right) / judged, paper: PAPER[name] },
    ...figuresOf(name, outcomes),
  ]);
}

export async function run(dataFolder: string): Promise<Figure[]> {
  const pages = await readTrainingSet(dataFolder, SEED);
  const cascade = ofPages(outcomesOf(heldOutLocators(pages)));
  printBySet(cascade);
  return [
    ...figuresOf('Cascade', cascade),
    ...blockFigures(pages.filter(({ isReal, labels }) => isReal && labels.set !== 'pdfs')),
  ];
}
