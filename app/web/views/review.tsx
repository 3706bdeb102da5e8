import type { VNode } from 'preact';
import type { PageSummary, StoredReference } from '../../../crawler/store/browse.js';
import type { Paged } from '../../../crawler/store/paging.js';
import { counted } from '../../counted.js';
import { api, request } from '../api.js';
import { download } from '../files.js';
import { useAction, useApi } from '../hooks.js';
import { Choice, Problem, Search, WebLink } from '../parts.js';
import { countIn, setParams, usePlace } from '../place.js';
import { FILE_NAMES, useExportFormat } from '../references/export-bar.js';
import { ReferenceList } from '../references/list.js';
import { Unresolved } from '../references/record.js';
import type { Entry } from '../references/row.js';
import { useStretch } from '../stretch.js';
import { NothingStored } from './jobs.js';

const PAGE_SIZE = 25;
/** The most that the API gives at once. */
const LONGEST_LIST = 500;
const FILTERS = { '': 'All', doubtful: 'Doubtful', unchecked: 'Unchecked', checked: 'Checked', removed: 'Removed' };
const ORDERS = {
  confidence: 'The least confident come first.',
  corrected: 'The last corrected come first.',
  stored: 'In the order of their pages.',
};

const storedOf = ({ reference }: Entry): StoredReference => reference as StoredReference;

async function listBefore(entry: Entry): Promise<StoredReference[]> {
  const { id, pageId } = storedOf(entry);
  const { items } = await api<Paged<StoredReference>>(`references?pageId=${pageId}&limit=${LONGEST_LIST}`);
  const place = items.findIndex((one) => one.id === id);
  return items.slice(0, Math.max(0, place));
}

function DownloadAll(): VNode {
  const [format, formatChoice] = useExportFormat();
  const { run, busy, error } = useAction();
  return (
    <div class="row">
      {formatChoice}
      <button disabled={busy} onClick={() => run(() => download(`export?format=${format}`, FILE_NAMES[format]))}>
        Download all
      </button>
      <Problem message={error} />
    </div>
  );
}

/** The page that the list is narrowed to. */
function CitingPage({ id }: { id: number }): VNode {
  const { data, error } = useApi<PageSummary>(`pages/${id}`);
  return (
    <>
      <p class="row">
        <span class="quiet">Only the list of {data ? <WebLink href={data.source} /> : 'one page'}</span>
        <button class="link" onClick={() => setParams({ page: 0 })}>
          Show all pages
        </button>
      </p>
      <Problem message={error} />
      <Unresolved citations={data?.unresolved} />
    </>
  );
}

/** The stored references, by a search and filters. */
export function ReviewView(): VNode {
  const { params } = usePlace();
  const [q, asked, page] = [params.get('q') ?? '', params.get('only') ?? '', countIn(params, 'page')];
  const only = (Object.hasOwn(FILTERS, asked) ? asked : '') as keyof typeof FILTERS;
  const order = page || only === 'removed' ? 'stored' : only === 'checked' ? 'corrected' : 'confidence';
  const query = { q, order, ...(only && { only }), ...(page > 0 && { pageId: String(page) }) };
  const stretch = useStretch<StoredReference>('references', query, PAGE_SIZE);
  const { items, total, error } = stretch;
  const isNarrowed = Boolean(q || only || page);
  if (!items) return <Problem message={error} />;

  // A text that several pages print is corrected or removed in all of them.
  const sameAs = ({ reference }: Entry): StoredReference[] => items.filter(({ text }) => text === reference.text);
  const refresh = async (entry: Entry): Promise<void> =>
    stretch.replace(await Promise.all(sameAs(entry).map(({ id }) => api<StoredReference>(`references/${id}`))));
  const remove = async (entry: Entry, isRemoved: boolean): Promise<void> => {
    const { text, removalId } = storedOf(entry);
    const removal = isRemoved ? await api<{ id: string }>('removals', 'POST', { text }) : undefined;
    if (!removal) await request(`removals/${removalId}`, 'DELETE');
    if (only === 'removed') stretch.reload();
    else stretch.replace(sameAs(entry).map((one) => ({ ...one, removalId: removal?.id })));
  };
  const entries = items.map((reference) => ({ key: reference.id, reference, isRemoved: Boolean(reference.removalId) }));
  const left = total - (only === 'removed' ? 0 : entries.filter(({ isRemoved }) => isRemoved).length);
  return (
    <section>
      <div class="heading">
        <div class="grow" role="status">
          <h2>{counted(left, isNarrowed ? 'matching reference' : 'stored reference')}</h2>
          <p class="quiet">{ORDERS[order]}</p>
        </div>
        <DownloadAll />
      </div>
      <div class="row">
        <Search
          label="Search the references"
          placeholder="Search their text"
          value={q}
          onSearch={(words) => setParams({ q: words })}
        />
        <Choice label="Show" options={FILTERS} value={only} onChange={(chosen) => setParams({ only: chosen })} />
      </div>
      {page > 0 && <CitingPage id={page} />}
      <Problem message={error} />
      {total === 0 && !isNarrowed && <NothingStored />}
      <ReferenceList
        key={stretch.key}
        entries={entries}
        docOf={(entry) => storedOf(entry).source}
        listBefore={listBefore}
        onCorrected={refresh}
        onRemove={remove}
        onShowPage={page ? undefined : (entry) => setParams({ page: storedOf(entry).pageId, q: '', only: '' })}
      />
      {stretch.pager}
    </section>
  );
}
