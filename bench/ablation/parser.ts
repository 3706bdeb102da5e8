/**
 * What Generalized Expectation would add to the shipped parser's first pass. At each strength it is trained without
 * one fold, and scored on it.
 * Usage: tsx bench/ablation/parser.ts <data folder>
 */
import { join } from 'node:path';
import type { Labeller } from '../../src/label/labeller.js';
import { allowedTags } from '../../src/learn/allowed-tags.js';
import { readConstraints } from '../../src/learn/constraints/constraint-file.js';
import { expectationsOf } from '../../src/learn/constraints/expectations.js';
import { splitMarker } from '../../src/read/list/marker.js';
import { filesIn, readJsonLines, readLines, readNoteCitations } from '../../training/data-files.js';
import { normalisedText, readHeldOut } from '../../training/held-out.js';
import type { CorpusReference } from '../../training/parser/corpus.js';
import { readParserData } from '../../training/parser/data.js';
import { trainFirstPass, type Guide } from '../../training/parser/first-pass.js';
import { foldOf, listsOf } from '../../training/parser/folds.js';
import { judgeList } from '../../training/parser/judge.js';
import { LAW } from '../../training/synthetic/grammars/law.js';
import { SPECIAL } from '../../training/synthetic/grammars/special.js';
import { accuracyBySet } from '../accuracy/accuracy.js';
import { dataFolderArgument } from '../measure.js';

const STRENGTHS = [0, 0.02, 0.2];
const MOST_OF_A_PAGE = 40;
const [FOLD, SEED, GENERATED, GENERATED_TO_SCORE] = [0, 1, 30_000, 5000];

const folder = dataFolderArgument('npx tsx bench/ablation/parser.ts <data folder>');
const data = readParserData(folder);
const heldOut = readHeldOut(folder);
const labelled = new Set(data.corpus.map(({ text }) => normalisedText(text)));
const unlabelled = [
  ...filesIn(join(folder, 'unlabelled'), '.txt').flatMap(readLines),
  ...filesIn(join(folder, 'pages/train'), '.jsonl')
    .flatMap((file) => readJsonLines<{ references: string[] }>(file))
    .flatMap(({ references }) => references.slice(0, MOST_OF_A_PAGE)),
  ...readNoteCitations(join(folder, 'notes/train.jsonl')).map(({ text }) => text),
]
  .filter((text) => !heldOut.hasText(text) && !labelled.has(normalisedText(text)))
  .map((text) => ({ text: splitMarker(text).text }));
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

for (const strength of STRENGTHS) {
  const guide: Guide = (read, options) =>
    expectationsOf(readConstraints(), unlabelled.map(read), { ...options, strength });
  const labeller = trainFirstPass({ ...data, corpus }, SEED, strength > 0 ? guide : undefined);
  const { fieldF1 } = accuracyBySet(listsOf(real).flatMap((list) => judgeList(labeller, list, 'real'))).all;
  const shares = Object.entries(sets).map(
    ([set, own]) => `${set} (${own.length}) ${whollyRight(labeller, own).toFixed(1)}`,
  );
  console.log(`strength ${strength}: field F1 ${fieldF1}; wholly right: ${shares.join(', ')}`);
}
