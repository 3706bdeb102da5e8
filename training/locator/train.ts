import { join } from 'node:path';
import { shippedLabeller } from '../../src/label/shipped.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import { encodeLocator } from '../../src/locate/classify/locator-model.js';
import { seededRandom, shuffled } from '../../src/random.js';
import { readPage } from '../../src/read/html/read.js';
import { splitMarker } from '../../src/read/list/marker.js';
import { readJsonLines } from '../data-files.js';
import { readHeldOut } from '../held-out.js';
import { syntheticLists } from '../synthetic/index.js';
import { disguised } from './disguise.js';
import { fitLocator } from './fit.js';
import { generatePages } from './generated/pages.js';
import { readTrainingPages, readTrainingPdfs } from './pages.js';
import { TrainingPage } from './training-page.js';

const GENERATED_PAGES = 1800;
const GENERATED_REFERENCES = 12_000;
/** Sets from fields and languages that the training pages have little of. */
const PRINTED_SETS = [
  'anystyle-gold',
  'bilbo-bibliographies',
  'en-humanities',
  'it-humanities',
  'mixed-humanities',
  'excite-de',
  'excite-en',
  'grobid-kisti',
  'jats-scielo',
  'pybico-gost',
  'rdmpage-taxonomy',
];
const MAX_PER_SET = 1500;
const LIST_LENGTH = 20;

/** Printed lists from the corpora, mixed with generated ones in more styles and languages. */
function referenceLists(dataFolder: string, seed: number): LabelledReference[][] {
  const heldOut = readHeldOut(dataFolder);
  const printed = PRINTED_SETS.flatMap((name) => {
    const references = readJsonLines<LabelledReference>(join(dataFolder, 'references/train', `${name}.jsonl`))
      .filter(({ text }) => !heldOut.hasText(text) && splitMarker(text, true).text === text)
      .slice(0, MAX_PER_SET);
    const count = Math.floor(references.length / LIST_LENGTH);
    return Array.from({ length: count }, (_, i) => references.slice(i * LIST_LENGTH, (i + 1) * LIST_LENGTH));
  });
  const generated = syntheticLists(dataFolder, { seed, references: GENERATED_REFERENCES });
  return shuffled([...printed, ...generated], seededRandom(seed));
}

/** The real training pages, each also in disguise, and generated ones of the kinds that they lack. */
export async function readTrainingSet(dataFolder: string, seed: number): Promise<TrainingPage[]> {
  const real = readTrainingPages(dataFolder);
  const lists = referenceLists(dataFolder, seed);
  const generated = generatePages(lists, real, { count: GENERATED_PAGES, seed });
  const twins = real.map((page) => ({ ...page, set: 'disguised', html: disguised(page) }));
  const pages = [...real, ...twins, ...generated].map((labels) => ({
    labels,
    document: readPage(labels.html).document,
  }));
  return [...pages, ...(await readTrainingPdfs(dataFolder))].map(
    ({ labels, document }) => new TrainingPage(labels, document, shippedLabeller()),
  );
}

/** The bytes of `models/locator.model`. It learns from the shipped parser's output, so train that first. */
export async function trainLocatorModel(dataFolder: string, seed: number): Promise<Uint8Array> {
  return encodeLocator(fitLocator(await readTrainingSet(dataFolder, seed)));
}
