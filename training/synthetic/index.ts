import { join } from 'node:path';
import { seededRandom } from '../../src/random.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import { weighted } from './chance.js';
import { cslLists } from './csl/lists.js';
import { GRAMMARS } from './grammars/index.js';
import { houseStyleList } from './house-style.js';
import { readPools } from './pools.js';

export interface SyntheticOptions {
  seed: number;
  /** The least number of references; the last list is not cut short. */
  references: number;
  /** The share of lists that citeproc prints in CSL styles, which is far slower than the grammars. By default 0.18. */
  cslShare?: number;
  /** Keeps the values of a labelled document (its `doc`, or else the line's `id`) out of the generated works. */
  skipDocument?: (doc: string) => boolean;
}

/** Generated bibliographies of 8 to 30 references, each in one style. A list's `doc` names its style. */
export function syntheticLists(dataFolder: string, options: SyntheticOptions): LabelledReference[][] {
  const { seed, cslShare = 0.18 } = options;
  const random = seededRandom(seed);
  const pools = readPools(dataFolder, options.skipDocument);
  // A generator of its own makes the CSL lists the same whatever their share.
  const fromCsl = cslLists(join(dataFolder, 'csl'), pools, seededRandom(~seed));
  const weights = Object.fromEntries(Object.entries(GRAMMARS).map(([name, { weight }]) => [name, weight]));

  function nextList(): { style: string; references: LabelledReference[] } {
    if (random() >= cslShare) {
      const style = weighted(weights, random);
      return { style, references: houseStyleList(GRAMMARS[style], pools, random) };
    }
    const next = fromCsl.next();
    if (next.done) throw new Error(`No CSL style in ${join(dataFolder, 'csl')} prints a usable bibliography.`);
    return next.value;
  }

  const lists: LabelledReference[][] = [];
  for (let count = 0; count < options.references; count += lists[lists.length - 1].length) {
    const { style, references } = nextList();
    lists.push(references.map((reference) => ({ ...reference, doc: `synthetic/${style}/${lists.length}` })));
  }
  return lists;
}
