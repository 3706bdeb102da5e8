import { chanceOf } from '../../src/label/confidence.js';
import { minimise } from '../../src/sequence/training/lbfgs.js';

export interface Outcome {
  /** From `confidenceFeatures`. */
  features: number[];
  isRight: boolean;
}

/** Logistic regression, with a weak Gaussian prior. */
export function fitCalibration(outcomes: readonly Outcome[]): number[] {
  const weights = new Float32Array(outcomes[0].features.length);
  const loss = (point: Float32Array, gradient: Float32Array): number => {
    gradient.set(point);
    let total = point.reduce((sum, weight) => sum + weight ** 2 / 2, 0);
    for (const { features, isRight } of outcomes) {
      const chance = chanceOf(features, point);
      total -= Math.log(isRight ? chance : 1 - chance);
      features.forEach((value, i) => (gradient[i] += (chance - Number(isRight)) * value));
    }
    return total;
  };
  minimise(loss, weights, { iterations: 200, tolerance: 1e-6 });
  return Array.from(weights, (weight) => Number(weight.toFixed(4)));
}
