/** Pairwise scores of the clusters, each set by a score that was trained without it. */
import { scorerOf } from '../../src/link/scorer.js';
import { normalisedText, readHeldOut } from '../../training/held-out.js';
import {
  type Collection,
  corefCollection,
  type CorefReference,
  type FieldOfStudy,
  FIELDS_OF_STUDY,
  generatedCollection,
  listCollections,
  readCoref,
} from '../../training/link/collections.js';
import { SIBLING_KINDS } from '../../training/link/siblings.js';
import { examplesOf, REAL_LISTS, trainForest } from '../../training/link/train.js';
import type { Figure } from '../papers/figure.js';
import { clustersOf, countPairs, pairScores } from './pairwise.js';

export interface Clustered {
  name: string;
  collection: Collection;
  clusters: number[][];
}

export interface Trial {
  topics: (Clustered & { references: CorefReference[] })[];
  cora: Clustered & { references: CorefReference[] };
  fields: Clustered[];
  lists: Clustered[];
}

const SEED = 1;

/** Five folds. Each leaves out one of CiteSeer's topics or Cora, one set of real lists, and all but one a field of study. */
export function crossValidate(dataFolder: string): Trial {
  const heldOut = readHeldOut(dataFolder);
  const citeseer = readCoref(dataFolder, 'coref-citeseer');
  const coref = [...new Set(citeseer.map(({ part }) => part))]
    .map((name) => ({ name, references: citeseer.filter(({ part }) => part === name) }))
    .concat({ name: 'Cora', references: readCoref(dataFolder, 'coref-cora') })
    .map((set) => ({ ...set, collection: corefCollection(set.references) }));
  const corefText = coref.flatMap(({ references }) => references.map(({ text }) => normalisedText(text))).join(' ');
  const hasTitle = (title: string): boolean =>
    heldOut.hasTitle(title) || (title.length > 15 && corefText.includes(normalisedText(title)));
  const fields = (Object.keys(FIELDS_OF_STUDY) as FieldOfStudy[]).map((name) => ({
    name,
    collections: [generatedCollection(dataFolder, name, { hasTitle }, SEED)],
  }));
  const lists = REAL_LISTS.map((name) => ({ name, collections: listCollections(dataFolder, name, heldOut) }));
  const examples = new Map([...fields, ...lists].map((set) => [set, set.collections.flatMap(examplesOf)]));

  const folds = coref.map((tested, fold) => {
    const texts = new Set(tested.references.map(({ text }) => normalisedText(text)));
    const training = [
      ...coref.flatMap((set) =>
        set === tested ? [] : examplesOf(set.collection.filter(({ text = '' }) => !texts.has(normalisedText(text)))),
      ),
      ...[...examples].flatMap(([set, pairs]) => (set === fields[fold] || set === lists[fold] ? [] : pairs)),
    ];
    const score = scorerOf(trainForest(training, SEED));
    const clustered = (set?: { name: string; collections: Collection[] }): Clustered[] =>
      set?.collections.map((collection) => ({ name: set.name, collection, clusters: clustersOf(collection, score) })) ??
      [];
    return {
      coref: { ...tested, clusters: clustersOf(tested.collection, score) },
      fields: clustered(fields.at(fold)),
      lists: clustered(lists[fold]),
    };
  });
  return {
    topics: folds.slice(0, -1).map((fold) => fold.coref),
    cora: folds[folds.length - 1].coref,
    fields: folds.flatMap((fold) => fold.fields),
    lists: folds.flatMap((fold) => fold.lists),
  };
}

function scoresOf({ collection, clusters }: Clustered): ReturnType<typeof pairScores> {
  return pairScores(
    countPairs(
      collection.map(({ work }) => work),
      clusters,
    ),
  );
}

function pairFigures(set: Clustered, prefix: string, goal?: number): Figure[] {
  const { precision, recall, f1 } = scoresOf(set);
  return [
    {
      measure: `${prefix}${set.name}: pairwise F1 (precision ${precision.toFixed(1)}, recall ${recall.toFixed(1)})`,
      ours: f1,
      goal,
    },
  ];
}

/** Of the citations of a work and those of its sibling, the share of pairs that are in different clusters. */
function siblingFigures(fields: readonly Clustered[]): Figure[] {
  const pairs = fields.flatMap(({ collection, clusters }) => {
    const clusterOf = new Map(clusters.flatMap((cluster) => cluster.map((i) => [i, cluster])));
    return collection.flatMap(({ sibling }, i) =>
      sibling
        ? collection.flatMap(({ work }, j) =>
            work === sibling.of ? { kind: sibling.kind, isApart: clusterOf.get(i) !== clusterOf.get(j) } : [],
          )
        : [],
    );
  });
  return SIBLING_KINDS.map((kind) => {
    const own = pairs.filter((pair) => pair.kind === kind);
    return {
      measure: `Generated siblings kept apart: ${kind}`,
      ours: (100 * own.filter(({ isApart }) => isApart).length) / own.length,
    };
  });
}

export function coreferenceFigures({ topics, cora, fields, lists }: Trial): Figure[] {
  const mean = topics.reduce((sum, topic) => sum + scoresOf(topic).f1, 0) / topics.length;
  const entries = lists.flatMap(({ collection, clusters }) =>
    clusters.flatMap((cluster) => cluster.map((i) => collection[i].work === collection[cluster[0]].work)),
  );
  return [
    ...topics.flatMap((topic) => pairFigures(topic, 'CiteSeer, ')),
    { measure: 'CiteSeer: mean pairwise F1', ours: mean, paper: 94, goal: 95 },
    ...pairFigures(cora, '', 88),
    ...fields.flatMap((field) => pairFigures(field, 'Generated, ')),
    ...siblingFigures(fields),
    {
      measure: `Entries of real lists not joined to another entry (of ${entries.length})`,
      ours: (100 * entries.filter(Boolean).length) / entries.length,
    },
  ];
}
