import { checkTopology, type Topology } from '../topology.js';
import { Counts, type StoredCounts } from './counts.js';
import { Hmm } from './hmm.js';
import { Pfst } from './pfst.js';

export interface StoredHmm {
  topology: Topology;
  counts: StoredCounts;
}

export interface StoredPfst {
  topology: Topology;
  spelling: StoredCounts;
  arcs: Float32Array;
  kinds: Float32Array;
}

export function storeHmm({ topology, counts }: Hmm): StoredHmm {
  return { topology, counts: counts.store() };
}

export function restoreHmm({ topology, counts }: StoredHmm): Hmm {
  checkTopology(topology);
  return new Hmm(topology, Counts.restore(counts));
}

export function storePfst({ automaton, spelling, kinds }: Pfst): StoredPfst {
  const { topology, weights } = automaton;
  return { topology, spelling: spelling.store(), arcs: Float32Array.from(weights), kinds: Float32Array.from(kinds) };
}

export function restorePfst({ topology, spelling, arcs, kinds }: StoredPfst): Pfst {
  checkTopology(topology);
  const pfst = new Pfst(topology, Counts.restore(spelling));
  const fits = (stored: Float32Array, room: Float64Array): boolean =>
    stored.length === room.length && stored.every((chance) => chance > 0 && chance <= 1);
  if (!fits(arcs, pfst.automaton.weights) || !fits(kinds, pfst.kinds)) throw new Error('its weights do not fit it');
  pfst.automaton.weights.set(arcs);
  pfst.kinds.set(kinds);
  return pfst;
}
