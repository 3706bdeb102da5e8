/**
 * What Generalized Expectation and the features of version 2 add to the shipped parser's first pass. Each variant is
 * trained without one fold, and scored on it.
 * Usage: tsx bench/ablation/parser.ts <data folder>
 */
import type { Labeller } from '../../src/label/labeller.js';
import { allowedTags } from '../../src/learn/allowed-tags.js';
import type { CorpusReference } from '../../training/parser/corpus.js';
import { readParserData } from '../../training/parser/data.js';
import { trainFirstPass, type Variant } from '../../training/parser/first-pass.js';
import { foldOf, listsOf } from '../../training/parser/folds.js';
import { accuracyBySet, judgeList } from '../../training/parser/judge.js';
import { LAW } from '../../training/synthetic/grammars/law.js';
import { SPECIAL } from '../../training/synthetic/grammars/special.js';
import { dataFolderArgument } from '../measure.js';

const VARIANTS: Record<string, Variant> = {
  'GE 0.02': { constraintStrength: 0.02 },
  'no GE': { constraintStrength: 0 },
  'GE 0.2': { constraintStrength: 0.2 },
  'features 1': { constraintStrength: 0.02, featureVersion: 1 },
};
const [FOLD, SEED, GENERATED, GENERATED_TO_SCORE] = [0, 1, 30_000, 5000];

const data = readParserData(dataFolderArgument('npx tsx bench/ablation/parser.ts <data folder>'));
const isHeldOut = (group: string): boolean => foldOf(group) === FOLD;
const generated = data.generate(GENERATED + GENERATED_TO_SCORE, SEED, isHeldOut);
const corpus = [...data.corpus.filter(({ group }) => !isHeldOut(group)), ...generated.slice(0, GENERATED)];
const real = data.corpus.filter(({ group }) => isHeldOut(group));
const ofGrammars = (grammars: object): CorpusReference[] =>
  generated.slice(GENERATED).filter(({ group }) => group.split('/')[1] in grammars);
const sets = {
  real,
  'real, no journal': real.filter(({ spans }) => spans.every(({ fields }) => !fields.includes('journal'))),
  'generated law': ofGrammars(LAW),
  'generated special': ofGrammars(SPECIAL),
};

/** The percentage of references in which every word has a tag that its labels allow. */
function whollyRight(labeller: Labeller, references: readonly CorpusReference[]): number {
  const right = references.filter((reference) => {
    const entry = { text: reference.text };
    const allowed = allowedTags(labeller.read(entry), reference);
    return labeller.label(entry).path.every((tag, t) => allowed[t].includes(tag));
  });
  return (100 * right.length) / references.length;
}

for (const [name, variant] of Object.entries(VARIANTS)) {
  const labeller = trainFirstPass({ ...data, corpus }, SEED, variant);
  const { fieldF1 } = accuracyBySet(listsOf(real).flatMap((list) => judgeList(labeller, list, 'real'))).all;
  const shares = Object.entries(sets).map(
    ([set, own]) => `${set} (${own.length}) ${whollyRight(labeller, own).toFixed(1)}`,
  );
  console.log(`${name}: field F1 ${fieldF1}; wholly right: ${shares.join(', ')}`);
}
