import { seededRandom, shuffled } from '../../src/random.js';
import type { Solver } from '../../training/locator/solver.js';

const EPOCHS = 40;
/** The bias is a constant feature. A large one is hardly regularised, as in libsvm. */
const BIAS = 3;

/** The same linear SVM as libsvm's, by dual coordinate descent: fast enough to train every fold of every variant. */
export const coordinateDescent: Solver = ({ rows, labels, cost }) => {
  const vectors = rows.map((row) => Float64Array.from([...row, BIAS]));
  const norms = vectors.map((vector) => vector.reduce((sum, value) => sum + value * value, 0));
  const weights = new Float64Array(vectors[0].length);
  const alphas = new Float64Array(rows.length);
  const random = seededRandom(1);
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const i of shuffled([...rows.keys()], random)) {
      const vector = vectors[i];
      let score = 0;
      for (let k = 0; k < vector.length; k++) score += weights[k] * vector[k];
      const alpha = Math.min(cost, Math.max(0, alphas[i] - (labels[i] * score - 1) / norms[i]));
      const step = (alpha - alphas[i]) * labels[i];
      alphas[i] = alpha;
      if (step !== 0) for (let k = 0; k < vector.length; k++) weights[k] += step * vector[k];
    }
  }
  return Promise.resolve({ weights: [...weights.subarray(0, -1)], bias: weights[weights.length - 1] * BIAS });
};
