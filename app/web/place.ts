/** The tab, and its search, filters and offset. They stand in the address, so that Back and a reload keep them. */
import { Shared, useShared } from './shared.js';

export const TABS = { extract: 'Extract', review: 'Review', works: 'Works', harvests: 'Harvests', learn: 'Learn' };
export type Tab = keyof typeof TABS;

interface Place {
  tab: Tab;
  params: URLSearchParams;
}

const lastAddresses = new Map<Tab, string>();

function readPlace(): Place {
  const [name, ...query] = location.hash.slice(1).split('?');
  const tab = Object.hasOwn(TABS, name) ? (name as Tab) : 'extract';
  if (tab === name) lastAddresses.set(tab, location.hash);
  return { tab, params: new URLSearchParams(query.join('?')) };
}

const place = new Shared(readPlace());
addEventListener('hashchange', () => place.update(readPlace));

export function usePlace(): Place {
  return useShared(place);
}

/** Leads to where the user last was in that tab. */
export function addressOf(tab: Tab): string {
  return lastAddresses.get(tab) ?? `#${tab}`;
}

/** An empty value or 0 takes its parameter away. Any change but one of `offset` goes back to the first stretch. */
export function setParams(changes: Record<string, string | number>): void {
  const params = new URLSearchParams(place.value.params);
  for (const [name, value] of Object.entries({ offset: 0, ...changes })) {
    if (value) params.set(name, String(value));
    else params.delete(name);
  }
  history.replaceState(null, '', `#${place.value.tab}${params.size > 0 ? `?${params}` : ''}`);
  place.update(readPlace);
}

/** 0 if the parameter is missing or is no count. */
export function countIn(params: URLSearchParams, name: string): number {
  return Number(/^\d{1,15}$/.exec(params.get(name) ?? '')?.[0] ?? 0);
}
