import type { CslItem } from '../../src/csl.js';

/** Adds the fields that `csl` lacks, and names them. No field that it has is changed, but for a type that says nothing. */
export function completed(csl: CslItem, found: CslItem | undefined): { csl: CslItem; fromCrossref?: string[] } {
  const isMissing = (key: string): boolean =>
    key === 'type' ? csl.type === 'document' && found?.type !== 'document' : csl[key as keyof CslItem] === undefined;
  const added = Object.entries(found ?? {}).filter(([key, value]) => value !== undefined && isMissing(key));
  if (added.length === 0) return { csl };
  return { csl: { ...csl, ...Object.fromEntries(added) }, fromCrossref: added.map(([key]) => key) };
}
