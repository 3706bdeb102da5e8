/** The tokenisers of Ohta et al. beside the shipped one, each cross-validated on the same training references. */
import { join } from 'node:path';
import { shippedLabeller } from '../../src/label/shipped.js';
import { characterTokens } from '../tokenisers/characters.js';
import { delimiterSet1, delimiterSet2 } from '../tokenisers/delimiters.js';
import type { Tokeniser } from '../tokenisers/reader.js';
import type { Span } from '../../src/reference.js';
import { trainLabeller } from '../../src/learn/custom/train-labeller.js';
import { readJsonLines } from '../../training/data-files.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import { trainBioTokeniser, trainTokenLabeller } from '../tokenisers/train.js';
import { splitCora } from './cora.js';
import type { Figure } from './figure.js';

/** As in the paper. */
const FOLDS = 5;
const MOST_REFERENCES = 350;
const CJK = /[\p{Script=Han}\p{Script=Hangul}\p{Script=Hiragana}\p{Script=Katakana}]/u;

type Learner = (references: LabelledReference[]) => (text: string) => Span[];

export function run(dataFolder: string): Figure[] {
  const { lexicon } = shippedLabeller().parts;
  const withDelimiters =
    (tokeniser: Tokeniser): Learner =>
    (references) =>
      trainTokenLabeller(references, tokeniser, lexicon);
  const asShipped: Learner = (references) => {
    const labeller = trainLabeller(references);
    return (text) => labeller.label({ text }).spans;
  };
  const learners: [name: string, learner: Learner, paper?: number][] = [
    ['characters', withDelimiters(characterTokens), 36.8],
    ['delimiter set 1', withDelimiters(delimiterSet1), 78.4],
    ['delimiter set 2', withDelimiters(delimiterSet2), 93.5],
    ['B-I-O', (references) => withDelimiters(trainBioTokeniser(references, lexicon))(references), 88.4],
    ['shipped', asShipped],
  ];
  const read = (name: string): LabelledReference[] =>
    readJsonLines(join(dataFolder, 'references/train', `${name}.jsonl`));
  const sets = {
    CJK: read('grobid-kisti').filter(({ text }) => CJK.test(text)),
    Cora: splitCora(dataFolder).training,
    science: read('jats-other').filter((_, i) => i % 4 === 0),
  };
  return Object.entries(sets).flatMap(([set, all]) => {
    const references = all.slice(0, MOST_REFERENCES);
    return learners.map(([name, learner, paper]) => ({
      measure: `${set} (${references.length}), ${name}: whole reference`,
      ours: crossValidate(references, learner),
      paper: set === 'CJK' ? paper : undefined,
    }));
  });
}

/** The share of references with every field right. The references of one document stay in one fold. */
function crossValidate(references: readonly LabelledReference[], learn: Learner): number {
  const documents = [...new Set(references.map(({ doc }) => doc))];
  const foldOf = ({ doc }: LabelledReference, i: number): number =>
    doc === undefined ? Math.floor((i * FOLDS) / references.length) : documents.indexOf(doc) % FOLDS;
  let right = 0;
  for (let fold = 0; fold < FOLDS; fold++) {
    const label = learn(references.filter((reference, i) => foldOf(reference, i) !== fold));
    for (const { text, spans } of references.filter((reference, i) => foldOf(reference, i) === fold)) {
      if (letterLabels(text, spans) === letterLabels(text, label(text))) right++;
    }
  }
  return (100 * right) / references.length;
}

/** Each letter's and digit's label, which does not depend on how the text was cut. */
function letterLabels(text: string, spans: readonly Span[]): string {
  const labelAt = (at: number): string => spans.find(({ start, end }) => start <= at && at < end)?.label ?? '';
  return Array.from(text.matchAll(/[\p{L}\p{N}]/gu), ({ index }) => labelAt(index)).join();
}
