import { chanceOf } from '../../src/label/confidence.js';
import { Labeller } from '../../src/label/labeller.js';
import { encodeLabeller } from '../../src/label/stored-labeller.js';
import { fitCalibration } from './calibration.js';
import type { CorpusReference } from './corpus.js';
import { readParserData, type ParserData } from './data.js';
import { trainFirstPass } from './first-pass.js';
import { foldOf, FOLDS, listsOf } from './folds.js';
import { accuracyBySet, judgeList, type Accuracy, type Judged } from './judge.js';
import { heldOutPass, trainSecondPass, type HeldOutPass } from './second-pass.js';

export interface TrainedParser {
  bytes: Uint8Array;
  /** By cross-validation, with and without the second pass. */
  crossValidated: Record<'firstPass' | 'bothPasses', Record<string, Accuracy>>;
}

/** A first pass, and the lists that it has not seen. */
interface Fold {
  labeller: Labeller;
  lists: CorpusReference[][];
  real: HeldOutPass;
  generated: HeldOutPass;
}

const GENERATED = { final: 54_000, fold: 30_000, secondPass: 5000 };

/**
 * The shipped parser. Its second pass and its confidences must learn from the mistakes that a first pass makes on
 * unseen data, so a first pass is trained for each fold too, which also gives the cross-validated figures.
 */
export function trainParser(dataFolder: string, seed: number, report: (step: string) => void): TrainedParser {
  const data = readParserData(dataFolder);
  const folds = Array.from({ length: FOLDS }, (_, fold) => {
    report(`first pass without fold ${fold + 1} of ${FOLDS}`);
    return trainFold(data, fold, seed);
  });

  report('second pass');
  const secondWithout = (skipped?: Fold): Labeller['parts']['second'] =>
    trainSecondPass(
      folds.map((fold) => ({
        ...fold.real,
        examples: [...(fold === skipped ? [] : fold.real.examples), ...fold.generated.examples],
      })),
      seed,
    );
  const firstPass = folds.flatMap(({ labeller, lists }) => judge(labeller, lists));
  const byFold = folds.map((fold) =>
    judge(new Labeller({ ...fold.labeller.parts, second: secondWithout(fold) }), fold.lists),
  );
  const bothPasses = byFold.flatMap((judged) => {
    const weights = fitCalibration(byFold.filter((other) => other !== judged).flat());
    return judged.map((reference) => ({ ...reference, confidence: chanceOf(reference.features, weights) }));
  });

  report('first pass on all data');
  const { parts } = trainFirstPass(
    { ...data, corpus: [...data.corpus, ...data.generate(GENERATED.final, seed)] },
    seed,
  );
  return {
    bytes: encodeLabeller(new Labeller({ ...parts, second: secondWithout(), calibration: fitCalibration(bothPasses) })),
    crossValidated: { firstPass: accuracyBySet(firstPass), bothPasses: accuracyBySet(bothPasses) },
  };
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

function judge(labeller: Labeller, lists: readonly CorpusReference[][]): Judged[] {
  return lists.flatMap((list) => judgeList(labeller, list, list[0].source));
}
