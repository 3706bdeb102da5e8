import { IMPOSSIBLE } from '../kernel.js';
import type { AllowedLabels, Sequence, TrainingSequence } from '../sequence.js';
import type { Criterion, Workbench } from './workbench.js';

export interface LikelihoodSettings {
  /** By how much each wrong label should lose (softmax-margin). Default: 0, plain likelihood. */
  margin?: number;
  /**
   * For noisy data: a label that is not allowed counts after all, at this cost in log-probability for each position,
   * so that a model which is very sure is not bent to a slip. Default: it never counts.
   */
  doubt?: number;
}

interface Example {
  encoded: Sequence;
  /** For each position, the index of its set of allowed labels. */
  sets: Int32Array;
  /** The states, where only one path is allowed. */
  path: Int32Array | undefined;
  weight: number;
}

/**
 * The negative log-likelihood of all paths that agree with what is known:
 *   loss = log Z(x) - log Z(x, allowed),   slope = E[counts] - E[counts | allowed]
 */
export class Likelihood implements Criterion {
  readonly size: number;
  private readonly examples: Example[];
  private readonly masks: number;
  private readonly margins?: number;

  constructor(
    private readonly bench: Workbench,
    data: readonly TrainingSequence[],
    { margin = 0, doubt = -IMPOSSIBLE }: LikelihoodSettings = {},
  ) {
    const sets: (readonly number[] | undefined)[] = [];
    const byContent = new Map<string | undefined, number>();
    const byIdentity = new Map<readonly number[] | undefined, number>();
    const indexOf = (set: readonly number[] | undefined): number => {
      let index = byIdentity.get(set);
      if (index === undefined) {
        index = byContent.get(set?.join()) ?? sets.push(set) - 1;
        byContent.set(set?.join(), index);
        byIdentity.set(set, index);
      }
      return index;
    };
    const pathOf = (sequence: Sequence, allowed: AllowedLabels): Int32Array | undefined => {
      const path = new Int32Array(sequence.length).map((_, t) => (allowed[t]?.length === 1 ? allowed[t][0] : -1));
      return bench.lattice.isFirstOrder && doubt === -IMPOSSIBLE && !path.includes(-1) ? path : undefined;
    };
    this.examples = data
      .filter(({ sequence }) => sequence.length > 0)
      .map(({ sequence, allowed, weight = 1 }) => ({
        encoded: bench.encode(sequence),
        sets: new Int32Array(sequence.length).map((_, t) => indexOf(allowed[t])),
        path: pathOf(sequence, allowed),
        weight,
      }));
    this.size = this.examples.length;

    const { stateLabels } = bench.weights.topology;
    const table = (outside: number): number =>
      bench.lattice.allocateBiases(
        sets.map((set) => stateLabels.map((label) => (!set || set.includes(label) ? 0 : outside))),
      );
    this.masks = table(-doubt);
    if (margin !== 0) this.margins = table(margin);
  }

  differentiate(index: number): number {
    const example = this.examples[index];
    const { lattice, edgeCounts } = this.bench;
    this.bench.load(example.encoded);
    const allowed = this.countAllowed(example);
    // Labels that the topology forbids teach nothing.
    if (!Number.isFinite(allowed)) return 0;
    if (this.margins) lattice.bias(this.margins, example.sets);
    else lattice.dropBias();
    const all = lattice.forward();
    if (!Number.isFinite(all)) return Infinity;
    lattice.backward(example.weight, edgeCounts);
    return example.weight * (all - allowed);
  }

  /** Returns log Z(x, allowed), and takes the counts of those paths from the slope. */
  private countAllowed({ sets, path, weight }: Example): number {
    const { lattice, edgeCounts } = this.bench;
    if (path) return lattice.countPath(path, -weight, edgeCounts);
    lattice.bias(this.masks, sets);
    const logZ = lattice.forward();
    if (Number.isFinite(logZ)) lattice.backward(-weight, edgeCounts);
    return logZ;
  }
}
