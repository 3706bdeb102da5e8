/** What was pasted, named or dropped, and what the user has made of it since. */
import type { CslItem } from '../../../src/csl.js';
import type { TextBlock } from '../../../src/analyse.js';
import type { ExtractedPage } from '../../../src/reference.js';
import type { ShownReference } from '../references/card.js';
import { corrected } from '../references/corrections.js';
import type { Entry } from '../references/row.js';
import { kept } from '../shared.js';

/** The part of a reference's text that one block gave. */
export interface Line {
  block: number;
  text: string;
}

export interface Item extends Entry {
  /** Empty in a list, which has no blocks. */
  lines: Line[];
  /** Its confidence when it came, so that a correction does not move it away from under the user. */
  rank: number;
}

export interface Source extends Pick<ExtractedPage, 'unresolved'> {
  key: number;
  /** The file's name or the URL. What was pasted has none. */
  name?: string;
  /** Names it in its corrections. */
  doc: string;
  items: Item[];
  isReading?: boolean;
  error?: string;
  warnings?: string[];
  document?: CslItem;
  blocks?: TextBlock[];
  /** A list's whole text, for cutting it into references in another way. */
  text?: string;
  /** The texts that were removed when it was cut in another way. */
  leftOut?: string[];
  /** Whether references were added, removed, joined or split. Only this browser tab knows of that. */
  isEdited?: boolean;
}

interface Sources {
  shown: Source[];
  /** Edited results that later ones have replaced, the last first. */
  earlier: Source[][];
}

const MOST_EARLIER = 5;

const isEdited = (some: readonly Source[]): boolean => some.some((source) => source.isEdited);

export const sources = kept<Sources>(
  'refsift-sources-1',
  { shown: [], earlier: [] },
  ({ shown, earlier }) => isEdited(shown) || earlier.length > 0,
);

/** It starts from the clock, since keys outlast a reload. */
let lastKey = Date.now() * 1000;
export const newKey = (): number => ++lastKey;

export function itemOf(reference: ShownReference, lines: Line[] = []): Item {
  return { key: newKey(), reference, lines, rank: reference.confidence };
}

export function keptItems({ items }: Source): Item[] {
  return items.filter(({ isRemoved }) => !isRemoved);
}

export function findSource(key: number): Source | undefined {
  return sources.value.shown.find((source) => source.key === key);
}

export function show(next: Source[]): void {
  sources.update(({ shown, earlier }) => ({
    shown: next,
    earlier: [shown, ...earlier].filter((some) => some !== next && isEdited(some)).slice(0, MOST_EARLIER),
  }));
}

/** Puts none, one or several sources in the place of one. */
export function changeSource(key: number, change: (source: Source) => Source | Source[]): void {
  const changed = (some: Source[]): Source[] => some.flatMap((one) => (one.key === key ? change(one) : one));
  sources.update(({ shown, earlier }) => ({ shown: changed(shown), earlier: earlier.map(changed) }));
}

export function setRemoved(key: number, isMeant: (item: Item) => boolean, isRemoved: boolean): void {
  changeSource(key, (source) => ({
    ...source,
    isEdited: true,
    items: source.items.map((item) => (isMeant(item) ? { ...item, isRemoved } : item)),
  }));
}

let lastRefresh = Promise.resolve();

/** Brings what is shown up to date with the corrections. In turn, so that an older answer never replaces a newer. */
export function refreshShown(): Promise<void> {
  const refresh = async (): Promise<void> => {
    for (const { key, items } of sources.value.shown.filter((source) => source.items.length > 0)) {
      const references = await corrected(items.map(({ reference }) => reference));
      const fresh = new Map(items.map((item, i) => [item.key, references[i]]));
      changeSource(key, (source) => ({
        ...source,
        items: source.items.map((item) => ({ ...item, reference: fresh.get(item.key) ?? item.reference })),
      }));
    }
  };
  return (lastRefresh = lastRefresh.then(refresh, refresh));
}

for (const { key } of [sources.value.shown, ...sources.value.earlier].flat().filter(({ isReading }) => isReading)) {
  changeSource(key, (source) => ({ ...source, isReading: false, error: 'A reload stopped the reading.' }));
}
