import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { BackgroundState } from '../../../crawler/service/background.js';
import type { Paged } from '../../../crawler/store/paging.js';
import type { Citation, StoredWork } from '../../../src/link/graph.js';
import { counted } from '../../counted.js';
import { api } from '../api.js';
import { useAction, useApi } from '../hooks.js';
import { Contexts, Pager, Problem, Search, WebLink, WorkLink } from '../parts.js';
import { setParams, usePlace } from '../place.js';
import { useStretch } from '../stretch.js';
import { byline } from '../words.js';
import { NothingStored } from './jobs.js';

const PAGE_SIZE = 20;
const POLL_MS = 500;

function CitingWorks({ id }: { id: string }): VNode {
  const [offset, setOffset] = useState(0);
  const { data, error } = useApi<Paged<Citation>>(`works/${id}/citations?limit=${PAGE_SIZE}&offset=${offset}`);
  return (
    <div class="more citing">
      <Problem message={error} />
      {data?.items.map(({ citing, contexts, references: [{ source }] }) => (
        <div key={citing.id}>
          <WebLink href={source}>{citing.csl.title ?? source}</WebLink> <span class="quiet">{byline(citing.csl)}</span>
          <Contexts sentences={contexts} />
        </div>
      ))}
      <Pager offset={offset} size={PAGE_SIZE} total={data?.total ?? 0} onMove={setOffset} />
    </div>
  );
}

function Work({ work: { id, csl, citedBy, text, pages } }: { work: StoredWork }): VNode {
  const [isOpen, setIsOpen] = useState(false);
  const title = csl.title ?? (text || pages[0]);
  return (
    <li class="card">
      <span class={`badge ${citedBy > 0 ? 'checked' : 'quiet'}`} title="How many stored works cite it">
        {citedBy}×
      </span>
      <h3 dir="auto">{pages.length > 0 ? <WebLink href={pages[0]}>{title}</WebLink> : title}</h3>
      <div class="row details">
        {byline(csl) && <span class="quiet">{byline(csl)}</span>}
        {(csl.DOI || csl.URL !== pages[0]) && <WorkLink csl={csl} />}
        {citedBy > 0 && (
          <button class="link" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
            cited by {counted(citedBy, 'work')}
          </button>
        )}
      </div>
      {isOpen && <CitingWorks id={id} />}
    </li>
  );
}

export function WorksView(): VNode {
  const q = usePlace().params.get('q') ?? '';
  const works = useStretch<StoredWork>('works', { q }, PAGE_SIZE);
  const linking = useApi<BackgroundState>('link', ({ running }) => (running ? POLL_MS : undefined));
  const starting = useAction();
  const isLinking = starting.busy || linking.data?.running !== false;

  // A plain crawl leaves its references unlinked.
  useEffect(() => starting.run(() => api('link', 'POST').then(linking.reload)), []);
  useEffect(works.reload, [isLinking]);

  const problem = <Problem message={works.error ?? starting.error ?? linking.data?.error ?? undefined} />;
  const { items, total } = works;
  if (!items) return problem;
  return (
    <section>
      <div class="heading">
        <div class="grow">
          <h2>{counted(total, 'work')}</h2>
          <p class="quiet" role="status">
            {isLinking ? 'Linking new references…' : 'The most cited come first.'}
          </p>
        </div>
        <Search
          label="Search the works"
          placeholder="Search by title, name, journal, publisher, year or DOI"
          value={q}
          onSearch={(words) => setParams({ q: words })}
        />
      </div>
      {problem}
      {total === 0 && !q && !isLinking && <NothingStored />}
      <ol class="references">
        {items.map((work) => (
          <Work key={work.id} work={work} />
        ))}
      </ol>
      {works.pager}
    </section>
  );
}
