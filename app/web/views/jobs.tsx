import type { VNode } from 'preact';
import type { Status } from '../../../crawler/harvest/status.js';
import { joinPresent } from '../../../src/csl-values.js';
import { counted } from '../../counted.js';
import { CutList } from '../harvests/cut-list.js';
import { Job } from '../harvests/job.js';
import { useApi } from '../hooks.js';
import { Problem, WebLink } from '../parts.js';
import { localTime } from '../words.js';

const REFRESH_MS = 3000;

export function NothingStored(): VNode {
  return (
    <div class="intro">
      <h2>Nothing has been harvested yet</h2>
      <p class="quiet">
        Run <code>refsift crawl URL</code> or <code>refsift harvest</code> on this server’s database, and its results
        appear here.
      </p>
    </div>
  );
}

function TroubledPages({ status: { doubtful, gone } }: { status: Status }): VNode | null {
  if (doubtful.total + gone.total === 0) return null;
  const line = ({ url, since, message }: { url: string; since: string; message?: string }): VNode => (
    <p key={url}>
      <WebLink href={url} /> <span class="quiet">{joinPresent([`since ${localTime(since)}`, message], ' · ')}</span>
    </p>
  );
  return (
    <div class="panel">
      <CutList
        title={`${counted(doubtful.total, 'doubtful page')}, until a later run finds the same`}
        total={doubtful.total}
      >
        {doubtful.items.map(line)}
      </CutList>
      <CutList title={`${counted(gone.total, 'article')} gone from the site, and still stored`} total={gone.total}>
        {gone.items.map(line)}
      </CutList>
    </div>
  );
}

export function JobsView(): VNode {
  const { data, error } = useApi<Status>('status?failures=100', () => REFRESH_MS);
  if (!data) return <Problem message={error} />;
  if (data.jobs.length === 0) return <NothingStored />;
  return (
    <section>
      <div class="heading">
        <h2 class="grow">
          {counted(data.jobs.length, 'job')}
          <span class="quiet">
            {' '}
            · {counted(data.articles, 'article')}, {counted(data.references, 'reference')}
          </span>
        </h2>
        <p class="quiet">All times are in {new Intl.DateTimeFormat().resolvedOptions().timeZone}.</p>
      </div>
      <Problem message={error} />
      <TroubledPages status={data} />
      {data.jobs.map((job) => (
        <Job key={job.name} job={job} />
      ))}
    </section>
  );
}
