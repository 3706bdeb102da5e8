import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { StoredReference } from '../../../crawler/store/browse.js';
import type { Paged } from '../../../crawler/store/paging.js';
import { counted } from '../../counted.js';
import { api } from '../api.js';
import { download } from '../files.js';
import { useAction, useApi } from '../hooks.js';
import { Pager, Problem } from '../parts.js';
import { FILE_NAMES, useExportFormat } from '../references/export-bar.js';
import { type Entry, ReferenceList } from '../references/list.js';
import { NothingStored } from './jobs.js';

const PAGE_SIZE = 25;

/** The stored references, the least confident first. */
export function ReviewView(): VNode {
  const [offset, setOffset] = useState(0);
  const path = `references?order=confidence&limit=${PAGE_SIZE}&offset=${offset}`;
  const { data, error, reload } = useApi<Paged<StoredReference>>(path);
  const [changed, setChanged] = useState<{ of?: typeof data; byId: Record<number, StoredReference> }>({ byId: {} });
  const [format, formatChoice] = useExportFormat();
  const exporting = useAction();
  const byId = changed.of === data ? changed.byId : {};
  const entries = useMemo(
    () => data?.items.map((stored) => ({ key: stored.id, reference: byId[stored.id] ?? stored })) ?? [],
    [data, changed],
  );
  if (!data) return <Problem message={error} />;
  if (data.total === 0) return <NothingStored />;

  // A work that several pages cite in the same words is corrected in all of them.
  const refresh = async ({ reference: { text } }: Entry): Promise<void> => {
    const same = data.items.filter((stored) => stored.text === text);
    const fresh = await Promise.all(same.map(({ id }) => api<StoredReference>(`references/${id}`)));
    setChanged({ of: data, byId: { ...byId, ...Object.fromEntries(fresh.map((one) => [one.id, one])) } });
  };
  const move = (to: number): void => {
    // The corrected ones have gone to the end of the order, and the next ones have moved up.
    const gone = data.items.filter(({ id, confidence }) => byId[id]?.confidence > confidence).length;
    setOffset(to > offset ? to - gone : to);
    reload();
    scrollTo(0, 0);
  };
  return (
    <section>
      <div class="heading">
        <div class="grow">
          <h2>{counted(data.total, 'stored reference')}</h2>
          <p class="quiet">The least confident come first.</p>
        </div>
        <div class="row">
          {formatChoice}
          <button
            disabled={exporting.busy}
            onClick={() => exporting.run(() => download(`export?format=${format}`, FILE_NAMES[format]))}
          >
            Download all
          </button>
        </div>
      </div>
      <Problem message={error ?? exporting.error} />
      <ReferenceList key={data.items[0]?.id} entries={entries} takesFocus onCorrected={refresh} />
      <Pager offset={offset} size={PAGE_SIZE} total={data.total} onMove={move} />
    </section>
  );
}
