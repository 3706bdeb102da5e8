/** Trains a linear SVM with the squared hinge loss, by dual coordinate descent (Hsieh et al. 2008). */
import { groupBy } from '../../src/group-by.js';
import type { FeatureGroups, SvmWeights, Term } from '../../src/locate/classify/svm.js';
import { seededRandom, shuffled } from '../../src/random.js';
import type { Signs } from './signs.js';

export interface Example {
  features: FeatureGroups;
  /** For a ranking SVM, which learns from differences: the features of what it is compared with. */
  rival?: FeatureGroups;
  words?: Iterable<string>;
  isReference: boolean;
  /** Default: 1. */
  weight?: number;
  /** Only words that occur in several families are learnt. */
  family?: string;
}

export interface SvmOptions {
  cost: number;
  /** Feature groups to leave out. `vocabulary` is the words. */
  without?: readonly string[];
  signs?: Signs;
}

interface Column {
  group: string;
  name: string;
  low: number;
  high: number;
}

interface Row {
  dense: Float32Array;
  /** The columns of its words. */
  sparse: number[];
  label: number;
  cost: number;
}

const MAX_EPOCHS = 60;
const TOLERANCE = 0.02;
/** The bias is a constant feature, and a large one is hardly regularised. */
const BIAS = 2;
/** A word's value, beside features that reach 1. Each is rare, so it is held back a little more. */
const WORD = 0.8;
const MIN_FAMILIES = 3;
/** This share of a feature's values is clipped at each end. */
const OUTLIERS = 0.01;
const RANGE_SAMPLE = 5000;

const rounded = (value: number): number => Number(value.toPrecision(4));

/** Each feature with its range. Zeros aside, so that a rare feature keeps one. */
function columnsOf(examples: readonly Example[], without: readonly string[]): Column[] {
  const sample = shuffled(examples, seededRandom(1)).slice(0, RANGE_SAMPLE);
  const groups = Object.entries(examples[0].features).filter(([group]) => !without.includes(group));
  return groups.flatMap(([group, features]) =>
    Object.keys(features).map((name) => {
      const all = Float64Array.from(sample, (example) => example.features[group][name]);
      if (all.some(Number.isNaN)) throw new Error(`the feature ${group}.${name} is not a number`);
      const values = all.filter((value) => value !== 0).sort();
      const cut = Math.floor(OUTLIERS * values.length);
      const ends = [values[cut] ?? 1, values.at(-1 - cut) ?? 1, ...(values.length < all.length ? [0] : [])];
      return { group, name, low: rounded(Math.min(...ends)), high: rounded(Math.max(...ends)) };
    }),
  );
}

function vocabularyOf(examples: readonly Example[]): string[] {
  const uses = examples.flatMap(({ words = [], family }) =>
    family ? Array.from(words, (word) => ({ word, family })) : [],
  );
  return groupBy(uses, ({ word }) => word)
    .filter((same) => new Set(same.map(({ family }) => family)).size >= MIN_FAMILIES)
    .map(([{ word }]) => word);
}

/** Adds the features, scaled to the range from 0 to 1, times `sign`. */
function addScaled(dense: Float32Array, groups: FeatureGroups, columns: readonly Column[], sign: number): void {
  for (let i = 0; i < columns.length;) {
    const features = groups[columns[i].group];
    for (const name in features) {
      const { low, high } = columns[i];
      dense[i++] += high > low ? (sign * (Math.min(Math.max(features[name], low), high) - low)) / (high - low) : 0;
    }
  }
}

/** A weight with a sign is the projection of the dual's sum onto that sign. */
function solve(rows: readonly Row[], signs: Int8Array): Float64Array {
  const [sums, weights] = [new Float64Array(signs.length), new Float64Array(signs.length)];
  const alphas = new Float64Array(rows.length);
  const norms = rows.map(({ dense, sparse }) => dense.reduce((sum, x) => sum + x * x, sparse.length * WORD * WORD));
  const random = seededRandom(1);
  for (let epoch = 0, worst = Infinity; epoch < MAX_EPOCHS && worst > TOLERANCE; epoch++) {
    worst = 0;
    for (const i of shuffled([...rows.keys()], random)) {
      const { dense, sparse, label, cost } = rows[i];
      let score = 0;
      for (let k = 0; k < dense.length; k++) score += weights[k] * dense[k];
      for (const k of sparse) score += weights[k] * WORD;
      const gradient = label * score - 1 + alphas[i] / (2 * cost);
      const alpha = Math.max(0, alphas[i] - gradient / (norms[i] + 1 / (2 * cost)));
      const step = (alpha - alphas[i]) * label;
      if (step === 0) continue;
      worst = Math.max(worst, Math.abs(gradient));
      alphas[i] = alpha;
      for (let k = 0; k < dense.length; k++) weights[k] = (sums[k] += step * dense[k]) * signs[k] < 0 ? 0 : sums[k];
      for (const k of sparse) weights[k] += step * WORD;
    }
  }
  return weights;
}

export function trainSvm(examples: readonly Example[], { cost, without = [], signs = {} }: SvmOptions): SvmWeights {
  const columns = columnsOf(examples, without);
  const vocabulary = without.includes('vocabulary') ? [] : vocabularyOf(examples);
  const wordColumns = new Map(vocabulary.map((word, i) => [word, columns.length + 1 + i]));
  const rows = examples.map(({ features, rival, words = [], isReference, weight = 1 }): Row => {
    const dense = new Float32Array(columns.length + 1);
    addScaled(dense, features, columns, 1);
    if (rival) addScaled(dense, rival, columns, -1);
    else dense[columns.length] = BIAS;
    const sparse = [...words].flatMap((word) => wordColumns.get(word) ?? []);
    return { dense, sparse, label: isReference ? 1 : -1, cost: cost * weight };
  });
  const allSigns = new Int8Array(columns.length + 1 + vocabulary.length);
  columns.forEach(({ group, name }, i) => (allSigns[i] = signs[`${group}.${name}`] ?? signs[name] ?? 0));
  const weights = solve(rows, allSigns);

  let bias = weights[columns.length] * BIAS;
  const terms: Record<string, Record<string, Term>> = {};
  columns.forEach(({ group, name, low, high }, i) => {
    const weight = high > low ? rounded(weights[i] / (high - low)) : 0;
    (terms[group] ??= {})[name] = [weight, low, high];
    bias -= weight * low;
  });
  const learnt = [...wordColumns].map(([word, column]): [string, number] => [word, rounded(weights[column] * WORD)]);
  return { bias: rounded(bias), terms, vocabulary: Object.fromEntries(learnt.filter(([, weight]) => weight !== 0)) };
}
