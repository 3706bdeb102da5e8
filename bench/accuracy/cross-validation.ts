/**
 * The parser's accuracy and calibration in the folds that its training uses.
 * Usage: tsx bench/accuracy/cross-validation.ts <data folder>
 */
import { chanceOf } from '../../src/label/confidence.js';
import { fitCalibration } from '../../training/parser/calibration.js';
import { readParserData } from '../../training/parser/data.js';
import { FOLDS } from '../../training/parser/folds.js';
import { judgeFolds, trainFold } from '../../training/parser/train.js';
import { dataFolderArgument } from '../measure.js';
import { accuracyBySet } from './accuracy.js';

const SEED = 1;

const data = readParserData(dataFolderArgument('npx tsx bench/accuracy/cross-validation.ts <data folder>'));
const folds = Array.from({ length: FOLDS }, (_, fold) => trainFold(data, fold, SEED));
const byFold = judgeFolds(folds, SEED);
const calibrated = byFold.flatMap((judged) => {
  const weights = fitCalibration(byFold.filter((other) => other !== judged).flat());
  return judged.map((reference) => ({ ...reference, confidence: chanceOf(reference.features, weights) }));
});
console.table(accuracyBySet(calibrated));
