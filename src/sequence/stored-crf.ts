import { Crf } from './crf.js';
import { checkTopology, type Topology } from './topology.js';
import { type StoredRows, Weights } from './weights.js';

/** A CRF as a model file holds it. A feature's weight is a signed byte times its row's scale. */
export interface StoredCrf extends StoredRows {
  topology: Topology;
  keys: Int32Array;
  transitions: Float32Array;
}

export function storeCrf({ weights }: Crf): StoredCrf {
  const { keys, rowWidth, topology } = weights;
  const scales = new Float32Array(keys.length);
  const rows = new Int8Array(keys.length * rowWidth);
  for (let index = 0; index < keys.length; index++) {
    const row = weights.readRow(index);
    const scale = (scales[index] = Math.max(-Math.min(...row), ...row) / 127);
    for (let label = 0; label < rowWidth; label++) rows[index * rowWidth + label] = Math.round(row[label] / scale);
  }
  return { topology, keys, scales, rows, transitions: weights.transitions.slice() };
}

/** Throws a plain error that names the fault when `stored` is not a whole CRF. */
export function restoreCrf(stored: StoredCrf): Crf {
  const { topology, keys, scales, rows, transitions } = stored;
  checkTopology(topology);
  if (!(
    keys instanceof Int32Array &&
    scales instanceof Float32Array &&
    rows instanceof Int8Array &&
    transitions instanceof Float32Array
  )) {
    throw new Error("the CRF's weights are missing");
  }
  const weights = new Weights(topology, keys);
  const { rowWidth } = weights;
  const fits = scales.length === keys.length && rows.length === keys.length * rowWidth;
  if (!fits || transitions.length !== weights.transitions.length) throw new Error("the CRF's weights do not fit it");

  weights.setStoredRows({ rows, scales });
  weights.transitions.set(transitions);
  weights.prepareTransitions();
  return new Crf(weights);
}
