import { IMPOSSIBLE } from './kernel.js';

/** A chain after a Viterbi pass. Scores are logarithms. */
export interface Trellis {
  length: number;
  states: number;
  /** The score of the best path that reaches `state` at position t. */
  bestPrefix(t: number, state: number): number;
  /** What a path gains by going from `from` at position t - 1 to `to` at position t. */
  step(t: number, from: number, to: number): number;
}

/** The end of a path, from position t on. */
interface Suffix {
  t: number;
  state: number;
  rest?: Suffix;
  gain: number;
  /** The score of the best whole path with this end. */
  bound: number;
}

/**
 * Yields all paths, best first, by A* from the end. The prefix scores are exact, so each suffix is completed
 * greedily. Of the turns not taken at a position only the best goes on the heap, and the next when that is taken.
 */
export function* pathsInOrder(trellis: Trellis): Generator<{ states: number[]; score: number }> {
  const heap: Suffix[] = [];
  for (let suffix = bestTurn(trellis); suffix; suffix = pop(heap)) {
    let whole = suffix;
    for (let next: Suffix | undefined = suffix; next; next = whole.t > 0 ? bestTurn(trellis, whole) : undefined) {
      whole = next;
      const rival = bestTurn(trellis, whole.rest, whole);
      if (rival) push(heap, rival);
    }
    const states: number[] = [];
    for (let part: Suffix | undefined = whole; part; part = part.rest) states.push(part.state);
    yield { states, score: suffix.bound };
  }
}

/** The best suffix that is one position longer than `rest`, of those that rank below `taken`. Ties go by state. */
function bestTurn(trellis: Trellis, rest?: Suffix, taken?: Suffix): Suffix | undefined {
  const t = (rest?.t ?? trellis.length) - 1;
  const best: Suffix = { t, state: -1, rest, gain: 0, bound: IMPOSSIBLE / 2 };
  for (let state = 0; state < trellis.states; state++) {
    const gain = rest ? rest.gain + trellis.step(rest.t, state, rest.state) : 0;
    const bound = gain + trellis.bestPrefix(t, state);
    const isLeft = !taken || bound < taken.bound || (bound === taken.bound && state > taken.state);
    if (!isLeft || !(bound > best.bound)) continue;
    best.state = state;
    best.gain = gain;
    best.bound = bound;
  }
  return best.state < 0 ? undefined : best;
}

function push(heap: Suffix[], suffix: Suffix): void {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1].bound < suffix.bound; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = suffix;
}

function pop(heap: Suffix[]): Suffix | undefined {
  const top = heap[0];
  const last = heap.pop();
  if (!last || heap.length === 0) return last;
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1].bound > heap[child].bound) child++;
    if (heap[child].bound <= last.bound) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = last;
  return top;
}
