import type { VNode } from 'preact';
import type { JobStatus, RunStatus, Status } from '../../../crawler/harvest/status.js';
import { counted } from '../../counted.js';
import { useApi } from '../hooks.js';
import { Problem, WebLink } from '../parts.js';
import { localTime } from '../words.js';

const REFRESH_MS = 3000;
const BADGES = { running: 'checked', finished: 'sure', limited: 'doubtful', interrupted: 'poor' };

const failedIn = ({ failed }: RunStatus): number => Object.values(failed).reduce((sum, count) => sum + count, 0);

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

function nextRun({ nextRunAt, schedule, timeZone }: JobStatus): string {
  if (!nextRunAt) return 'No schedule';
  const when = Date.parse(nextRunAt) <= Date.now() ? 'is due' : localTime(nextRunAt);
  return `Next run ${when} (${schedule}, ${timeZone ?? 'UTC'})`;
}

function Runs({ runs }: Pick<JobStatus, 'runs'>): VNode {
  return (
    <table>
      <thead>
        <tr>
          <th>Started</th>
          <th>Pages</th>
          <th>New references</th>
          <th>Failed</th>
        </tr>
      </thead>
      <tbody>
        {runs.map((run) => (
          <tr key={run.id}>
            <td>{localTime(run.startedAt)}</td>
            <td>{run.pages}</td>
            <td>{run.newReferences}</td>
            <td>{failedIn(run)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Job({ job }: { job: JobStatus }): VNode {
  const { name, waiting, runs, failures } = job;
  const last = runs.at(0);
  const done = last?.pages ?? 0;
  return (
    <article class="panel">
      <div class="row">
        <h3 class="grow">{name}</h3>
        <span class={`badge ${last ? BADGES[last.state] : ''}`}>{last?.state ?? 'not run yet'}</span>
      </div>
      <progress aria-label="Progress" value={done} max={Math.max(1, done + waiting)} />
      <p class="row quiet">
        <span class="grow">
          {counted(done, 'page')} visited, {waiting.toLocaleString('en')} waiting
        </span>
        <span>{nextRun(job)}</span>
      </p>
      {last && <Runs runs={runs} />}
      {last && failures.length > 0 && (
        <details>
          <summary>{counted(Math.max(failedIn(last), failures.length), 'failure')} in the last run</summary>
          {failures.map(({ url, cause, message }) => (
            <p key={url}>
              <span class="badge poor">{cause}</span> <WebLink href={url} /> <span class="quiet">{message}</span>
            </p>
          ))}
        </details>
      )}
    </article>
  );
}

export function JobsView(): VNode {
  const { data, error } = useApi<Status>('status?failures=100', () => REFRESH_MS);
  if (!data) return <Problem message={error} />;
  if (data.jobs.length === 0) return <NothingStored />;
  return (
    <section>
      <div class="heading">
        <h2>
          {counted(data.jobs.length, 'job')}
          <span class="quiet">
            {' '}
            · {counted(data.articles, 'article')}, {counted(data.references, 'reference')}
          </span>
        </h2>
      </div>
      <Problem message={error} />
      {data.jobs.map((job) => (
        <Job key={job.name} job={job} />
      ))}
    </section>
  );
}
