import type { PriorName } from '../choices.js';

/**
 * Adds its slope at `weights` to `gradient`, and returns its penalty. `centre` is where training started, and `counts`
 * tells how often the training data shows each weight's feature.
 */
type Penalty = (weights: Float32Array, centre: Float32Array, gradient: Float32Array, counts: Float32Array) => number;

/** Σ (w - centre)² / 2σ², which the kernel computes. */
interface GaussianPrior {
  variance: number;
}

export type Prior = GaussianPrior | Penalty;

export const gaussianPrior = (variance: number): Prior => ({ variance });

/** Σ (w - centre)² / 2σ²(count) */
function countedGaussianPrior(varianceOf: (count: number) => number): Penalty {
  return (weights, centre, gradient, counts) => {
    let penalty = 0;
    for (let i = 0; i < weights.length; i++) {
      const offset = weights[i] - centre[i];
      const slope = offset / varianceOf(Math.max(1, counts[i]));
      penalty += (offset * slope) / 2;
      gradient[i] += slope;
    }
    return penalty;
  };
}

/** L-BFGS needs a slope at zero, so the corner of |w| is rounded within about this distance. */
const CORNER = 0.01;

/** α Σ |w - centre| */
function exponentialPrior(alpha: number): Penalty {
  return (weights, centre, gradient) => {
    let lengths = 0;
    for (let i = 0; i < weights.length; i++) {
      const offset = weights[i] - centre[i];
      const length = Math.sqrt(offset * offset + CORNER * CORNER);
      lengths += length - CORNER;
      gradient[i] += (alpha * offset) / length;
    }
    return alpha * lengths;
  };
}

/** α Σ log cosh(w - centre): a square near the centre, and an absolute value far from it. */
function hyperbolicPrior(alpha: number): Penalty {
  return (weights, centre, gradient) => {
    let penalty = 0;
    for (let i = 0; i < weights.length; i++) {
      const offset = weights[i] - centre[i];
      if (offset === 0) continue;
      const small = Math.exp(-2 * Math.abs(offset));
      penalty += Math.abs(offset) + Math.log((1 + small) / 2);
      gradient[i] += (alpha * Math.sign(offset) * (1 - small)) / (1 + small);
    }
    return alpha * penalty;
  };
}

const RARE_BELOW = 7;
const BIN_SIZE = 20;

/** The priors of Peng and McCallum. The threshold and the exponential prior's α are theirs. */
export const NAMED_PRIORS: Record<PriorName, Prior> = {
  gaussian: gaussianPrior(10),
  'gaussian-threshold': countedGaussianPrior((count) => (count < RARE_BELOW ? 10 : Infinity)),
  'gaussian-divide': countedGaussianPrior((count) => count),
  'gaussian-bins': countedGaussianPrior((count) => Math.ceil(count / BIN_SIZE)),
  exponential: exponentialPrior(0.1),
  hyperbolic: hyperbolicPrior(0.1),
};
