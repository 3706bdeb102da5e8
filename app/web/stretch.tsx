import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Paged } from '../../crawler/store/paging.js';
import { api } from './api.js';
import { useAction, useApi } from './hooks.js';
import { Pager } from './parts.js';
import { countIn, setParams, usePlace } from './place.js';

export interface Stretch<Item> {
  /** Undefined until the first answer. */
  items?: Item[];
  total: number;
  /** Changes when another stretch is shown. */
  key?: object;
  error?: string;
  pager: VNode;
  /** Shows newer forms of some items in their old places, so that nothing moves from under the user. */
  replace(items: Item[]): void;
  reload(): void;
}

/** The stretch of a paged route that the address names. */
export function useStretch<Item extends { id: number | string }>(
  route: string,
  query: Record<string, string>,
  size: number,
): Stretch<Item> {
  const offset = countIn(usePlace().params, 'offset');
  const path = `${route}?${new URLSearchParams({ ...query, limit: String(size), offset: String(offset) })}`;
  const { data, error, reload } = useApi<Paged<Item>>(path);
  const moving = useAction();
  const [round, setRound] = useState(0);
  // The last stretch is shown until the next has come, and the pager tells of what is shown.
  const shownOffset = useMemo(() => offset, [data]);
  const newer = useMemo(() => new Map<Item['id'], Item>(), [data]);
  const items = useMemo(() => data?.items.map((item) => newer.get(item.id) ?? item), [data, round]);

  const replace = (changed: Item[]): void => {
    for (const item of changed) newer.set(item.id, item);
    setRound((last) => last + 1);
  };
  /** Changed items may have left this stretch, and unseen ones have then moved up into it. */
  const firstUnseen = async (): Promise<number> => {
    const seen = new Set(data?.items.map(({ id }) => id));
    const place = (await api<Paged<Item>>(path)).items.findIndex(({ id }) => !seen.has(id));
    return offset + (place < 0 ? size : place);
  };
  const move = async (to: number): Promise<void> => {
    const next = to > offset && offset === shownOffset && newer.size > 0 ? await firstUnseen() : to;
    if (next === offset) reload();
    else setParams({ offset: next });
    scrollTo(0, 0);
  };
  const total = data?.total ?? 0;
  const pager = <Pager offset={shownOffset} size={size} total={total} onMove={(to) => moving.run(() => move(to))} />;
  return { items, total, key: data, error: error ?? moving.error, pager, replace, reload };
}
