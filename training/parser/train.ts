import { Labeller } from '../../src/label/labeller.js';
import { encodeLabeller } from '../../src/label/stored-labeller.js';
import { fitCalibration } from './calibration.js';
import type { CorpusReference } from './corpus.js';
import { readParserData, type ParserData } from './data.js';
import { trainFirstPass } from './first-pass.js';
import { foldOf, FOLDS, listsOf } from './folds.js';
import { judgeList, type Judged } from './judge.js';
import { heldOutPass, trainSecondPass, type HeldOutPass } from './second-pass.js';

/** A first pass, and the lists that it has not seen. */
export interface Fold {
  labeller: Labeller;
  lists: CorpusReference[][];
  real: HeldOutPass;
  generated: HeldOutPass;
}

const GENERATED = { final: 54_000, fold: 30_000, secondPass: 5000 };

/**
 * The bytes of `models/parser.model`. Its second pass and its confidences must learn from the mistakes that a first
 * pass makes on unseen data, so a first pass is trained for each fold too.
 */
export function trainParser(dataFolder: string, seed: number): Uint8Array {
  const data = readParserData(dataFolder);
  const folds = Array.from({ length: FOLDS }, (_, fold) => trainFold(data, fold, seed));
  const calibration = fitCalibration(judgeFolds(folds, seed).flat());
  const corpus = [...data.corpus, ...data.generate(GENERATED.final, seed)];
  const { parts } = trainFirstPass({ ...data, corpus }, seed);
  return encodeLabeller(new Labeller({ ...parts, second: secondPassOf(folds, seed), calibration }));
}

export function trainFold(data: ParserData, fold: number, seed: number): Fold {
  const isHeldOut = (group: string): boolean => foldOf(group) === fold;
  const generated = data.generate(GENERATED.fold + GENERATED.secondPass, seed + fold, isHeldOut);
  const corpus = [...data.corpus.filter(({ group }) => !isHeldOut(group)), ...generated.slice(0, GENERATED.fold)];
  const labeller = trainFirstPass({ ...data, corpus }, seed);
  const lists = listsOf(data.corpus.filter(({ group }) => isHeldOut(group)));
  return {
    labeller,
    lists,
    real: heldOutPass(labeller, lists),
    generated: heldOutPass(labeller, listsOf(generated.slice(GENERATED.fold))),
  };
}

function secondPassOf(folds: readonly Fold[], seed: number, skipped?: Fold): Labeller['parts']['second'] {
  const passes = folds.map((fold) => ({
    ...fold.real,
    examples: [...(fold === skipped ? [] : fold.real.examples), ...fold.generated.examples],
  }));
  return trainSecondPass(passes, seed);
}

/** Each fold's lists, parsed by two passes that have not seen them. */
export function judgeFolds(folds: readonly Fold[], seed: number): Judged[][] {
  return folds.map((fold) => {
    const labeller = new Labeller({ ...fold.labeller.parts, second: secondPassOf(folds, seed, fold) });
    return fold.lists.flatMap((list) => judgeList(labeller, list, list[0].source));
  });
}
