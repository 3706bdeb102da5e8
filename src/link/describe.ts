import type { Labeller } from '../label/labeller.js';
import type { CslItem } from '../csl.js';
import { canonicalRecord } from './canonical.js';
import { type Member, mend, type Mending, STATED_WEIGHT } from './mend.js';

export interface Description {
  csl: CslItem;
  /** For each member, its better parse if it has one. */
  mendings: (Mending | undefined)[];
}

/** Even a reference that is probably wrong somewhere is right in most fields. */
const LEAST_WEIGHT = 0.5;

/** A page without bibliographic metadata states little more than the title of its window. */
const isBibliographic = (page: CslItem): boolean => page.type !== 'webpage';

function weightOf({ confidence }: Member): number {
  return confidence === 1 ? STATED_WEIGHT : LEAST_WEIGHT + confidence;
}

/** A work's canonical record, from the references to it and its own pages' records. Without a labeller none is mended. */
export function describeWork(
  members: readonly Member[],
  pages: readonly CslItem[],
  labeller?: () => Labeller,
): Description {
  const mendings = labeller ? mend(members, pages.filter(isBibliographic), labeller) : [];
  const csl = canonicalRecord([
    ...pages.map((value) => ({ value, weight: isBibliographic(value) ? STATED_WEIGHT : LEAST_WEIGHT })),
    ...members.map((member, i) => ({ value: (mendings[i] ?? member).csl, weight: weightOf(member) })),
  ]);
  return { csl, mendings };
}

/** The reference with its better parse, and the first one kept beside it. */
export function mended<R extends Mending>(reference: R, mending: Mending | undefined): R {
  return mending ? { ...reference, ...mending, firstParse: { csl: reference.csl, spans: reference.spans } } : reference;
}
