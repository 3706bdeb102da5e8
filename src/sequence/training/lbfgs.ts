import { Kernel, paddedWidth } from '../kernel.js';

/** Returns the function's value at `point`, and writes its gradient. */
export type Objective = (point: Float32Array, gradient: Float32Array) => number;

export interface MinimiseOptions {
  iterations: number;
  /** Stop when ten iterations lower the value by less than this share of it. Default: 0.0005. */
  tolerance?: number;
  /** In whose memory the objective's arguments lie. The objective must not allocate in it. Default: a new one. */
  kernel?: Kernel;
  onIteration?: (iteration: number, value: number) => void;
}

/** The addresses of one iteration's step and of the change in the gradient that it made. */
interface Correction {
  step: number;
  change: number;
  /** step · change */
  curvature: number;
  /** change · change */
  squaredChange: number;
}

/** out = a · x + b · y, returning out · other. All vectors are addresses. */
type Mix = (out: number, a: number, x: number, b: number, y: number, other: number) => number;

const HISTORY = 6;
const VECTORS = 2 * HISTORY + 5;
const PLATEAU = 10;
const SUFFICIENT_DECREASE = 1e-4;
const MOST_BACKTRACKS = 20;

/** Limited-memory BFGS with a backtracking line search. Moves `start` to the minimum, and returns the value there. */
export function minimise(objective: Objective, start: Float32Array, options: MinimiseOptions): number {
  const { iterations, tolerance = 5e-4, kernel = new Kernel(), onIteration } = options;
  const size = paddedWidth(start.length);
  const vectors = kernel.allocate(VECTORS * size);
  const spare = Array.from({ length: VECTORS }, (_, i) => vectors + 4 * i * size);
  const take = (): number => spare.pop() as number;
  const mix: Mix = (...operands) => kernel.run.mixAndDot(...operands, size);
  const evaluate = (at: number, slope: number): number =>
    objective(kernel.floats(at, start.length), kernel.floats(slope, start.length));

  let [point, gradient] = [take(), take()];
  const direction = take();
  const history: Correction[] = [];
  kernel.floats(point, size).set(start);
  const values = [evaluate(point, gradient)];

  for (let iteration = 1; iteration <= iterations; iteration++) {
    const slope = findDirection(mix, gradient, history, direction);
    if (!(slope < 0)) break;
    const [next, nextGradient] = [take(), take()];
    const before = values[iteration - 1];
    let length = history.length === 0 ? 1 / Math.sqrt(-slope) : 1;
    let value = Infinity;
    for (let tries = 0; tries < MOST_BACKTRACKS; tries++, length /= 2) {
      mix(next, 1, point, length, direction, next);
      value = evaluate(next, nextGradient);
      if (value <= before + SUFFICIENT_DECREASE * length * slope) break;
    }
    if (!(value < before)) break;

    const [step, change] = [point, gradient];
    [point, gradient] = [next, nextGradient];
    const squaredChange = mix(change, 1, gradient, -1, change, change);
    const curvature = mix(step, 1, point, -1, step, change);
    history.push({ step, change, curvature, squaredChange });
    // Partial labels and expectations make the loss non-convex; a pair without curvature would spoil the Hessian.
    const dropped = curvature > 0 ? (history.length > HISTORY ? history.shift() : undefined) : history.pop();
    if (dropped) spare.push(dropped.step, dropped.change);
    values.push(value);
    onIteration?.(iteration, value);
    if (iteration >= PLATEAU && values[iteration - PLATEAU] - value < tolerance * Math.abs(value)) break;
  }
  start.set(kernel.floats(point, start.length));
  return values[values.length - 1];
}

/**
 * The two-loop recursion: direction = -H⁻¹ · gradient. Returns direction · gradient.
 * Each pass also takes the dot product that the next one needs.
 */
function findDirection(mix: Mix, gradient: number, history: readonly Correction[], direction: number): number {
  const latest = history.at(-1);
  let dot = mix(direction, -1, gradient, 0, gradient, latest?.step ?? gradient);
  if (!latest) return dot;
  const shares: number[] = [];
  for (let k = history.length - 1; k >= 0; k--) {
    const { change, curvature } = history[k];
    shares[k] = dot / curvature;
    const scale = k === 0 ? latest.curvature / latest.squaredChange : 1;
    dot = mix(direction, scale, direction, -scale * shares[k], change, k === 0 ? change : history[k - 1].step);
  }
  history.forEach(({ step, curvature }, k) => {
    dot = mix(direction, 1, direction, shares[k] - dot / curvature, step, history.at(k + 1)?.change ?? gradient);
  });
  return dot;
}
