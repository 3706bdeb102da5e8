import type { Weights } from '../../src/describe/web/ranker.js';
import { minimise } from '../../src/sequence/training/lbfgs.js';

/** One page's candidates. "None of them" is a candidate without features. */
export interface Choice {
  candidates: { features: readonly string[]; isRight: boolean }[];
  weight: number;
}

const ITERATIONS = 150;

/** Maximises Σ weight · log P(any right candidate) − penalty · |w − prior|² / 2. */
export function fitRanker(all: readonly Choice[], prior: Weights, penalty: number): Weights {
  const choices = all.filter(({ candidates }) => candidates.some(({ isRight }) => isRight));
  const names = [
    ...new Set(choices.flatMap(({ candidates }) => candidates.flatMap(({ features }) => features))),
  ].sort();
  const columns = new Map(names.map((name, column) => [name, column]));
  const rows = choices.map(({ candidates }) =>
    candidates.map(({ features }) => features.map((name) => columns.get(name) ?? 0)),
  );

  const means = names.map((name) => prior[name] ?? 0);

  const objective = (point: Float32Array, gradient: Float32Array): number => {
    let loss = 0;
    point.forEach((value, column) => {
      loss += (penalty * (value - means[column]) ** 2) / 2;
      gradient[column] = penalty * (value - means[column]);
    });
    choices.forEach(({ candidates, weight }, page) => {
      const odds = rows[page].map((row) => Math.exp(row.reduce((score, column) => score + point[column], 0)));
      const total = odds.reduce((sum, each) => sum + each, 0);
      const right = odds.reduce((sum, each, i) => sum + (candidates[i].isRight ? each : 0), 0);
      loss += weight * Math.log(total / right);
      rows[page].forEach((row, i) => {
        const slope = weight * (odds[i] / total - (candidates[i].isRight ? odds[i] / right : 0));
        for (const column of row) gradient[column] += slope;
      });
    });
    return loss;
  };
  const point = Float32Array.from(means);
  minimise(objective, point, { iterations: ITERATIONS });
  return Object.fromEntries(names.map((name, column) => [name, Number(point[column].toFixed(3))]));
}
