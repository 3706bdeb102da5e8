import { join } from 'node:path';
import type { Lexicon } from '../../src/label/lexicon.js';
import { encodeModel } from '../../src/model-file.js';
import { type Random, seededRandom } from '../../src/random.js';
import type { CslItem } from '../../src/csl.js';
import { NameFeatures } from '../../src/record/names/features.js';
import { formOf, NAME_LABELS, type NameForm, nameTopology, usualForm } from '../../src/record/names/labels.js';
import { NAMES_MODEL_KIND, type StoredNamesModel } from '../../src/record/names/reader.js';
import { readWords } from '../../src/record/names/words.js';
import { copySequence, type TrainingSequence } from '../../src/sequence/sequence.js';
import { storeCrf } from '../../src/sequence/stored-crf.js';
import { pruneCrf, trainCrf } from '../../src/sequence/training/train-crf.js';
import { filesIn, readJsonLines } from '../data-files.js';
import { readHeldOut } from '../held-out.js';
import { type NamePool, NameSampler, poolOf } from './pool.js';
import { type CorpusExample, readCorpusExamples, readCorpusGroups } from './corpora.js';
import { allowedLabels, type NameExample } from './examples.js';
import { generateList } from './generate.js';
import { buildLexicon } from './word-classes.js';

const SEED = 1;
const GENERATED_LISTS = 60_000;
const HIDDEN_WORD_SHARE = 0.3;
/** The first reading of a list has no usual form to go by, so half the examples have none. */
const HINTED_SHARE = 0.5;
const KEPT_FEATURES = 50_000;

export interface NamesData {
  examples: CorpusExample[];
  pool: NamePool;
  lexicon: Lexicon;
}

/** The bytes of `models/names.model`. The same data gives the same bytes. */
export function buildNamesModel(dataFolder: string): Uint8Array {
  return encodeModel(NAMES_MODEL_KIND, trainNames(readNamesData(dataFolder)));
}

export function readNamesData(dataFolder: string): NamesData {
  const heldOut = readHeldOut(dataFolder);
  const records = filesIn(join(dataFolder, 'records'), '.jsonl')
    .flatMap((file) => readJsonLines<CslItem>(file))
    .filter((item) => !heldOut.hasTitle(item.title ?? ''));
  const lexicon = buildLexicon(dataFolder, records);
  const pool = poolOf(records, readCorpusGroups(dataFolder, heldOut), lexicon);
  return { examples: withUsualForms(readCorpusExamples(dataFolder, heldOut)), pool, lexicon };
}

export function trainNames({ examples, pool, lexicon }: NamesData, generatedLists = GENERATED_LISTS): StoredNamesModel {
  const random = seededRandom(SEED);
  const sampler = new NameSampler(pool, random);
  const generated = Array.from({ length: generatedLists }, () => {
    const { example, neighbour } = generateList(sampler, random);
    return { ...example, usual: trueForm(neighbour) };
  });
  const features = new NameFeatures(lexicon);
  const labelled = [...examples, ...generated].flatMap((example) => sequenceOf(example, features, random));
  const crf = trainCrf(nameTopology(), {
    labelled,
    minimumCount: 3,
    optimiser: { method: 'adagrad', epochs: 6, seed: SEED },
  });
  return { crf: storeCrf(pruneCrf(crf, KEPT_FEATURES)), lexicon: lexicon.stored };
}

function sequenceOf(example: NameExample, features: NameFeatures, random: Random): TrainingSequence[] {
  const list = readWords(example.text);
  const allowed = allowedLabels(example, list.words)?.map((labels) =>
    labels.map((label) => NAME_LABELS.indexOf(label)),
  );
  if (!allowed) return [];
  const usual = random() < HINTED_SHARE ? example.usual : undefined;
  return [{ sequence: copySequence(features.of(list, usual, () => random() < HIDDEN_WORD_SHARE)), allowed }];
}

function trueForm(example: NameExample): NameForm | undefined {
  const { words } = readWords(example.text);
  const allowed = allowedLabels(example, words);
  return allowed?.[0].length === 1
    ? formOf(
        words,
        allowed.map(([label]) => label),
      )
    : undefined;
}

function withUsualForms(examples: readonly CorpusExample[]): CorpusExample[] {
  const forms = new Map<string, (NameForm | undefined)[]>();
  for (const example of examples.filter(({ opensEntry }) => opensEntry)) {
    if (!forms.has(example.document)) forms.set(example.document, []);
    forms.get(example.document)?.push(trueForm(example));
  }
  const usual = new Map([...forms].map(([document, list]) => [document, usualForm(list)]));
  return examples.map((example) => (example.opensEntry ? { ...example, usual: usual.get(example.document) } : example));
}
