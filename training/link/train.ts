import { candidatePairs } from '../../src/link/blocks.js';
import { FEATURES, featureVector } from '../../src/link/features.js';
import { groupOf } from '../../src/link/group.js';
import { marksClash } from '../../src/link/marks.js';
import { profileOf } from '../../src/link/profile.js';
import { areUnrelated, encodeLinker, type Forest } from '../../src/link/scorer.js';
import { seededRandom } from '../../src/random.js';
import { readHeldOut } from '../held-out.js';
import { boost, type BoostSettings, type Example } from './boost.js';
import {
  type Collection,
  corefCollection,
  type FieldOfStudy,
  FIELDS_OF_STUDY,
  generatedCollection,
  listCollections,
  readCoref,
} from './collections.js';

const SETTINGS: BoostSettings = { trees: 120, depth: 4, rate: 0.15, penalty: 5, featureShare: 0.4 };

/** A real pair counts as this many generated ones. */
const REAL_WEIGHT = 3;
/** Siblings are generated far more often than they occur. */
const SIBLING_WEIGHT = 0.4;

export const REAL_LISTS = ['jats-plos', 'jats-other', 'jats-scielo', 'excite-de', 'excite-en'] as const;

/** The pairs that blocking finds and no mark settles. A much cited work weighs by its mentions, not by their pairs. */
export function examplesOf(collection: Collection): Example[] {
  const isGenerated = collection.some(({ record }) => record);
  const weightOf = (isSame: boolean): number => (isGenerated ? (isSame ? 1 : SIBLING_WEIGHT) : REAL_WEIGHT);
  const spellings = new Map(collection.map((mention) => [`${mention.work} ${mention.text}`, mention]));
  const mentions = [...spellings.values()];
  const profiles = mentions.map(profileOf);
  const pairs = [...candidatePairs(profiles.map(groupOf))].filter(
    ([i, j]) => !marksClash(profiles[i].marks, profiles[j].marks) && !areUnrelated(profiles[i], profiles[j]),
  );
  const degrees = new Uint32Array(mentions.length);
  for (const index of pairs.flat()) degrees[index]++;
  return pairs.map(([i, j]) => ({
    row: featureVector(profiles[i], profiles[j]),
    isSame: mentions[i].work === mentions[j].work,
    weight: weightOf(mentions[i].work === mentions[j].work) * Math.min(1, 8 / (degrees[i] + degrees[j])),
  }));
}

export function trainForest(examples: readonly Example[], seed: number): Forest {
  return boost(examples, Object.values(FEATURES), SETTINGS, seededRandom(seed));
}

/** The bytes of `models/linker.model`. It learns from the shipped parser's mistakes, so train that first. */
export function trainLinker(dataFolder: string, seed: number): Uint8Array {
  const heldOut = readHeldOut(dataFolder);
  const coref = (['coref-citeseer', 'coref-cora'] as const).map((name) =>
    readCoref(dataFolder, name).filter(({ text }) => !heldOut.hasText(text)),
  );
  const collections = [
    ...coref.map(corefCollection),
    ...(Object.keys(FIELDS_OF_STUDY) as FieldOfStudy[]).map((field) =>
      generatedCollection(dataFolder, field, heldOut, seed),
    ),
    ...REAL_LISTS.flatMap((set) => listCollections(dataFolder, set, heldOut)),
  ];
  return encodeLinker(
    trainForest(
      collections.flatMap((collection) => examplesOf(collection)),
      seed,
    ),
  );
}
