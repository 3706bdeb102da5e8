/** Gradient-boosted trees for the logistic loss, over binned features, with monotone constraints. */
import type { Forest } from '../../src/link/scorer.js';
import { type Random, shuffled } from '../../src/random.js';

export interface Example {
  /** NaN is "not known". */
  row: number[];
  isSame: boolean;
  weight: number;
}

export interface BoostSettings {
  trees: number;
  depth: number;
  rate: number;
  /** The L2 penalty on a leaf's value. */
  penalty: number;
  /** The share of the features that each tree may use. */
  featureShare: number;
}

const BINS = 32;
const UNKNOWN = BINS;

interface Column {
  feature: number;
  direction: number;
  /** Bin b holds the values up to `edges[b]`. */
  edges: number[];
  bins: Uint8Array;
}

/** The examples that reach a node, and the range that the constraints leave for its value. */
interface Node {
  examples: number[];
  low: number;
  high: number;
}

interface Split {
  column: Column;
  bin: number;
  unknownGoesRight: boolean;
  /** Between the two children's values. */
  middle: number;
}

function columnOf(examples: readonly Example[], feature: number, direction: number): Column {
  const known = Float64Array.from(
    examples.map(({ row }) => row[feature]).filter((value) => !Number.isNaN(value)),
  ).sort();
  const distinct = [...new Set(known)];
  const quantiles = (values: ArrayLike<number>): number[] =>
    Array.from({ length: BINS / 2 - 1 }, (_, i) => values[Math.floor(((i + 1) * values.length) / (BINS / 2))]);
  const tops = distinct.length < BINS ? distinct : [...new Set([...quantiles(known), ...quantiles(distinct)])];
  // Halfway to the next value, so that rounding to 32 bits moves no example across.
  const edges = tops
    .map((top) => (top + (distinct.find((value) => value > top) ?? Infinity)) / 2)
    .sort((a, b) => a - b);
  if (edges.at(-1) !== Infinity) edges.push(Infinity);
  const binOf = (value: number): number => (Number.isNaN(value) ? UNKNOWN : edges.findIndex((edge) => value <= edge));
  return { feature, direction, edges, bins: Uint8Array.from(examples, ({ row }) => binOf(row[feature])) };
}

class Grower {
  readonly gradients: Float64Array;
  readonly curvatures: Float64Array;

  constructor(
    size: number,
    private readonly penalty: number,
  ) {
    this.gradients = new Float64Array(size);
    this.curvatures = new Float64Array(size);
  }

  /** Newton's step, -G / (H + penalty), within the node's range. */
  private step(gradient: number, curvature: number, { low, high }: Node): number {
    return Math.max(low, Math.min(high, -gradient / (curvature + this.penalty)));
  }

  private totals({ examples }: Node): [gradient: number, curvature: number] {
    return [this.gradients, this.curvatures].map((values) => examples.reduce((sum, i) => sum + values[i], 0)) as [
      number,
      number,
    ];
  }

  valueOf(node: Node): number {
    return this.step(...this.totals(node), node);
  }

  bestSplit(node: Node, columns: readonly Column[]): Split | undefined {
    const loss = (g: number, h: number, value: number): number => g * value + ((h + this.penalty) * value ** 2) / 2;
    const [gradient, curvature] = this.totals(node);
    let lowest = loss(gradient, curvature, this.valueOf(node));
    let best: Split | undefined;
    for (const column of columns) {
      const [g, h] = [new Float64Array(BINS + 1), new Float64Array(BINS + 1)];
      for (const i of node.examples) {
        g[column.bins[i]] += this.gradients[i];
        h[column.bins[i]] += this.curvatures[i];
      }
      for (const unknownGoesRight of [false, true]) {
        let [leftG, leftH] = unknownGoesRight ? [0, 0] : [g[UNKNOWN], h[UNKNOWN]];
        for (let bin = 0; bin < column.edges.length; bin++) {
          leftG += g[bin];
          leftH += h[bin];
          const [rightG, rightH] = [gradient - leftG, curvature - leftH];
          const [left, right] = [this.step(leftG, leftH, node), this.step(rightG, rightH, node)];
          const total = loss(leftG, leftH, left) + loss(rightG, rightH, right);
          if (total >= lowest || (right - left) * column.direction < 0) continue;
          lowest = total;
          best = { column, bin, unknownGoesRight, middle: (left + right) / 2 };
        }
      }
    }
    return best;
  }
}

function childrenOf(node: Node, split: Split | undefined): [Node, Node] {
  if (!split) return [node, { ...node, examples: [] }];
  const { column, bin, unknownGoesRight, middle } = split;
  const [left, right]: Node[] = [0, 1].map(() => ({ ...node, examples: [] }));
  for (const i of node.examples) {
    const goesRight = column.bins[i] === UNKNOWN ? unknownGoesRight : column.bins[i] > bin;
    (goesRight ? right : left).examples.push(i);
  }
  if (column.direction > 0) left.high = right.low = middle;
  if (column.direction < 0) left.low = right.high = middle;
  return [left, right];
}

/** `directions` says for each feature whether the score must rise with it (1), fall with it (-1) or may do either. */
export function boost(
  examples: readonly Example[],
  directions: readonly number[],
  { trees, depth, rate, penalty, featureShare }: BoostSettings,
  random: Random,
): Forest {
  const columns = directions.map((direction, feature) => columnOf(examples, feature, direction));
  const grower = new Grower(examples.length, penalty);
  const scores = new Float64Array(examples.length);
  const splits: (Split | undefined)[] = [];
  const leaves: number[] = [];
  for (let tree = 0; tree < trees; tree++) {
    examples.forEach(({ isSame, weight }, i) => {
      const chance = 1 / (1 + Math.exp(-scores[i]));
      grower.gradients[i] = weight * (chance - Number(isSame));
      grower.curvatures[i] = weight * chance * (1 - chance);
    });
    const usable = shuffled(columns, random).slice(0, Math.ceil(featureShare * columns.length));
    let level: Node[] = [{ examples: examples.map((_, i) => i), low: -Infinity, high: Infinity }];
    for (let d = 0; d < depth; d++) {
      level = level.flatMap((node) => {
        splits.push(grower.bestSplit(node, usable));
        return childrenOf(node, splits.at(-1));
      });
    }
    for (const node of level) {
      const value = rate * grower.valueOf(node);
      leaves.push(value);
      for (const i of node.examples) scores[i] += value;
    }
  }
  return {
    depth,
    features: Uint8Array.from(splits, (split) => split?.column.feature ?? 0),
    thresholds: Float32Array.from(splits, (split) => split?.column.edges[split.bin] ?? Infinity),
    unknownGoesRight: Uint8Array.from(splits, (split) => Number(split?.unknownGoesRight ?? false)),
    leaves: Float32Array.from(leaves),
  };
}
