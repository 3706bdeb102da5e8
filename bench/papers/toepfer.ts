/** Toepfer et al.: what the second pass, which adapts to each list, changes on the test references. */
import { Labeller } from '../../src/label/labeller.js';
import { shippedLabeller } from '../../src/label/shipped.js';
import { seededRandom, shuffled } from '../../src/random.js';
import { accuracyBySet } from '../accuracy/accuracy.js';
import { judgeLists, readTestLists, type TestList } from '../accuracy/test-lists.js';
import type { Figure } from './figure.js';

export function run(dataFolder: string): Figure[] {
  const both = shippedLabeller();
  const firstAlone = new Labeller({ ...both.parts, second: undefined });
  const errors = (labeller: Labeller, lists: readonly TestList[]): number =>
    judgeLists(labeller, lists).filter(({ isRight }) => !isRight).length;
  const fewerErrors = (lists: readonly TestList[]): number =>
    100 * (1 - errors(both, lists) / errors(firstAlone, lists));

  const lists = readTestLists(dataFolder);
  const all = shuffled(
    lists.flatMap(({ references }) => references),
    seededRandom(1),
  );
  return [
    { measure: 'fewer references with an error: whole lists', ours: fewerErrors(lists), paper: 31, goal: 15 },
    {
      measure: 'the same: lists cut to three entries',
      ours: fewerErrors(lists.flatMap((list) => cut(list, 3))),
      goal: 0,
    },
    {
      measure: 'the same: lists of 30, mixed from all documents',
      ours: fewerErrors(cut({ set: 'mixed', references: all }, 30)),
      goal: 0,
    },
    { measure: 'CJK test set: field F1', ours: accuracyBySet(judgeLists(both, lists)).cjk.fieldF1, goal: 92 },
  ];
}

function cut({ set, references }: TestList, size: number): TestList[] {
  return Array.from({ length: Math.ceil(references.length / size) }, (_, i) => ({
    set,
    references: references.slice(i * size, (i + 1) * size),
  }));
}
