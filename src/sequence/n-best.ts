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

/** A way to reach a state from the position before. */
interface Turn {
  from: number;
  step: number;
  prefix: number;
  /** The next best way, once it has been sought. Null if there is none. */
  rival?: Turn | null;
}

/** The end of a path, from position t on, where it is in the state `turn.from`. */
interface Suffix {
  t: number;
  turn: Turn;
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
  // The paths share most of their states, so each state's turns are sought once.
  const bestTurns = new Map<number, Turn | null>();
  function extended(rest: Suffix | undefined, taken?: Turn): Suffix | undefined {
    const t = (rest?.t ?? trellis.length) - 1;
    const to = rest?.turn.from;
    const node = t * trellis.states + (to ?? 0);
    let turn = taken ? taken.rival : bestTurns.get(node);
    if (turn === undefined) {
      turn = bestTurn(trellis, t, to, taken);
      if (taken) taken.rival = turn;
      else bestTurns.set(node, turn);
    }
    if (!turn) return undefined;
    const gain = (rest?.gain ?? 0) + turn.step;
    return { t, turn, rest, gain, bound: gain + turn.prefix };
  }

  const heap: Suffix[] = [];
  for (let suffix = extended(undefined); suffix; suffix = pop(heap)) {
    let whole = suffix;
    for (let next: Suffix | undefined = suffix; next; next = whole.t > 0 ? extended(whole) : undefined) {
      whole = next;
      const rival = extended(whole.rest, whole.turn);
      if (rival) push(heap, rival);
    }
    const states: number[] = [];
    for (let part: Suffix | undefined = whole; part; part = part.rest) states.push(part.turn.from);
    yield { states, score: suffix.bound };
  }
}

/** The best turn from position t to the state `to`, or to the end, of those that rank below `taken`. Ties go by state. */
function bestTurn(trellis: Trellis, t: number, to: number | undefined, taken?: Turn): Turn | null {
  const limit = taken ? taken.step + taken.prefix : Infinity;
  let best: Turn | null = null;
  let top = IMPOSSIBLE / 2;
  for (let from = 0; from < trellis.states; from++) {
    const step = to === undefined ? 0 : trellis.step(t + 1, from, to);
    if (step < IMPOSSIBLE / 2) continue;
    const prefix = trellis.bestPrefix(t, from);
    const score = step + prefix;
    if (!(score > top) || score > limit || (score === limit && taken && from <= taken.from)) continue;
    top = score;
    best = { from, step, prefix, rival: undefined };
  }
  return best;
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
