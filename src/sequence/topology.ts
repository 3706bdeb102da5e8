/**
 * The states of a chain and the steps between them. In a first-order model a state is a label.
 * In a higher-order one it is a label with its history, and the states of one label share its feature weights.
 */
export interface Topology {
  labels: string[];
  /** The label of each state. */
  stateLabels: number[];
  /** The states that a path may start in. */
  starts: number[];
  /** For each state, those that may follow it. */
  successors: number[][];
  /** How many values `Sequence.edges` takes. */
  edgeClasses: number;
}

export interface FirstOrderOptions {
  /** Default: 1. */
  edgeClasses?: number;
  /** Whether `label` may follow `previous`, which is undefined at the start. Default: always. */
  mayFollow?: (previous: string | undefined, label: string) => boolean;
}

export function firstOrder(labels: readonly string[], options: FirstOrderOptions = {}): Topology {
  const { edgeClasses = 1, mayFollow = (): boolean => true } = options;
  const states = labels.map((_, state) => state);
  const after = (previous?: string): number[] => states.filter((state) => mayFollow(previous, labels[state]));
  return { labels: [...labels], stateLabels: states, starts: after(), successors: labels.map(after), edgeClasses };
}

const MOST_STATES = 2048;

/** For a topology from a file. Every state must have a way on, so that every sequence has a path. */
export function checkTopology({ labels, stateLabels, starts, successors, edgeClasses }: Topology): void {
  const areBelow = (values: readonly number[], limit: number): boolean =>
    values.length > 0 && values.every((value) => Number.isInteger(value) && value >= 0 && value < limit);
  const states = stateLabels.length;
  const isSound =
    labels.every((label) => typeof label === 'string') &&
    states <= MOST_STATES &&
    successors.length === states &&
    areBelow([edgeClasses - 1], 256) &&
    areBelow(stateLabels, labels.length) &&
    [starts, ...successors].every((targets) => areBelow(targets, states));
  if (!isSound) throw new Error('its states are inconsistent');
}
