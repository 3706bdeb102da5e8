/** How values are put into words. */
import { familyName, joinPresent, yearOf } from '../../src/csl-values.js';
import type { CslItem } from '../../src/csl.js';

const NAMES_SHOWN = 3;

/** Rounded down, so that only certainty reads as 100%. */
export function percent(share: number): string {
  return `${Math.floor(share * 100 + 1e-9)}%`;
}

export function localTime(iso: string): string {
  return new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

/** "Lindqvist, Okafor · 2019 · Journal of Estuarine Processes" */
export function byline(item: CslItem): string {
  const names = (item.author ?? item.editor ?? []).map((name) => name.literal ?? familyName(name));
  const people = names.length > NAMES_SHOWN ? `${names[0]} et al.` : names.join(', ');
  return joinPresent([people, yearOf(item), item['container-title'] ?? item.publisher], ' · ');
}
