import { RefsiftError } from '../errors.js';
import { encodeModel, readModel } from '../model-file.js';
import { packageFile } from '../package-file.js';
import { FEATURE_NAMES, featureVector } from './features.js';
import type { Profile } from './profile.js';
import { coverage } from './text.js';

const SHIPPED_LINKER = 'models/linker.model';
const KIND = 'linker';
const LEAST_SHARED_TEXT = 0.4;
const PAGE_SLIP = 3;

/** Boosted trees, each complete and laid out as a heap: node n has the children 2n + 1 and 2n + 2. */
export interface Forest {
  depth: number;
  /** For each inner node. A value above the threshold goes right. */
  features: Uint8Array;
  thresholds: Float32Array;
  unknownGoesRight: Uint8Array;
  leaves: Float32Array;
}

/** The log odds that two mentions are of one work. */
export type Scorer = (a: Profile, b: Profile) => number;

export function predict(
  { depth, features, thresholds, unknownGoesRight, leaves }: Forest,
  row: ArrayLike<number>,
): number {
  const inner = 2 ** depth - 1;
  let sum = 0;
  for (let root = 0, firstLeaf = 0; root < features.length; root += inner, firstLeaf += inner + 1) {
    let node = 0;
    while (node < inner) {
      const value = row[features[root + node]];
      node =
        2 * node + 1 + (Number.isNaN(value) ? unknownGoesRight[root + node] : Number(value > thresholds[root + node]));
    }
    sum += leaves[firstLeaf + node - inner];
  }
  return sum;
}

/** Whether `a` names a page that is nowhere in `b`, nor within its range, nor one typing error away. */
function isOnOtherPage(a: Profile, b: Profile): boolean {
  const [page, first] = [Number(a.firstPage), Number(b.firstPage)];
  const isNear = page >= first - PAGE_SLIP && page <= Math.max(first + PAGE_SLIP, Number(b.lastPage));
  return a.firstPage !== '' && !isNear && !b.whole.includes(a.firstPage);
}

/** Most pairs that share a key by chance end here, at a tenth of the cost. */
export function areUnrelated(a: Profile, b: Profile): boolean {
  // Without a title, the page is all that tells a team's papers in one volume apart.
  if (!(a.title && b.title) && isOnOtherPage(a, b) && isOnOtherPage(b, a)) return true;
  const [short, long] = a.whole.length < b.whole.length ? [a, b] : [b, a];
  const sharesPlace = (a.firstPage !== '' && a.firstPage === b.firstPage) || (a.url !== '' && a.url === b.url);
  return (
    !sharesPlace && (a.title === '' || a.title !== b.title) && coverage(short.whole, long.whole) < LEAST_SHARED_TEXT
  );
}

export function scorerOf(forest: Forest): Scorer {
  return (a, b) => (areUnrelated(a, b) ? -Infinity : predict(forest, featureVector(a, b)));
}

export function encodeLinker(forest: Forest): Uint8Array {
  return encodeModel(KIND, { names: FEATURE_NAMES, forest });
}

let shipped: Scorer | undefined;

export function shippedScorer(): Scorer {
  if (shipped) return shipped;
  const path = packageFile(SHIPPED_LINKER);
  const { names, forest } = readModel(KIND, path).content as { names: string[]; forest: Forest };
  if (String(names) !== String(FEATURE_NAMES))
    throw new RefsiftError('model', `${path}: it was trained on other features`);
  return (shipped = scorerOf(forest));
}
