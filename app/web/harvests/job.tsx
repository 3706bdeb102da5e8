import type { VNode } from 'preact';
import type { JobStatus, RunStatus } from '../../../crawler/harvest/status.js';
import { counted } from '../../counted.js';
import { Problem, WebLink } from '../parts.js';
import { localTime } from '../words.js';
import { CutList } from './cut-list.js';
import { failedIn, outcomeOf } from './outcome.js';

function Remarks({ run: { doubtful, gone, withoutReferences = {}, skipped } }: { run: RunStatus }): VNode | null {
  const remarks = [
    doubtful && counted(doubtful, 'doubtful page'),
    gone && `${counted(gone, 'article')} gone`,
    ...Object.entries(withoutReferences).map(([cause, count]) => `${count} without references (${cause})`),
    ...Object.entries(skipped).map(([cause, count]) => `${count} skipped (${cause})`),
  ].filter(Boolean);
  return remarks.length > 0 ? <p class="quiet">{remarks.join(' · ')}</p> : null;
}

function nextRun({ nextRunAt, leftConfigAt }: JobStatus): string {
  if (leftConfigAt) return `Out of the config since ${localTime(leftConfigAt)}`;
  if (!nextRunAt) return 'No schedule';
  return Date.parse(nextRunAt) <= Date.now() ? `Due since ${localTime(nextRunAt)}` : `Next run ${localTime(nextRunAt)}`;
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
      {runs.map((run) => (
        <tbody key={run.id}>
          <tr>
            <td>{localTime(run.startedAt)}</td>
            <td>{run.pages}</td>
            <td>{run.newReferences}</td>
            <td class={failedIn(run) > 0 ? 'worse' : undefined}>{failedIn(run)}</td>
          </tr>
          <tr class="exports">
            <td colSpan={4}>
              <Remarks run={run} />
              {run.exports.map((file) => (
                <p key={file} class="quiet">
                  Exported to <code>{file}</code>
                </p>
              ))}
              <Problem message={run.exportError ? `Its export failed: ${run.exportError}` : undefined} />
            </td>
          </tr>
        </tbody>
      ))}
    </table>
  );
}

export function Job({ job }: { job: JobStatus }): VNode {
  const { name, waiting, runs, failures, schedule, timeZone, leftConfigAt } = job;
  const last = runs.at(0);
  const [tone, outcome] = outcomeOf(job);
  const done = last?.pages ?? 0;
  const failed = last ? Math.max(failedIn(last), failures.length) : 0;
  return (
    <article class="panel" aria-label={name}>
      <div class="row">
        <h3 class="grow">{name}</h3>
        {leftConfigAt && <span class="badge doubtful">no longer in the config</span>}
        <span class={`badge ${tone}`}>{outcome}</span>
      </div>
      {(last?.state === 'running' || waiting > 0) && (
        <progress aria-label="Progress" value={done} max={Math.max(1, done + waiting)} />
      )}
      <p class="row quiet">
        <span class="grow">
          {counted(done, 'page')} visited, {waiting.toLocaleString('en')} waiting
        </span>
        <span title={schedule ? `Its schedule is "${schedule}", in ${timeZone ?? 'UTC'}` : undefined}>
          {nextRun(job)}
        </span>
      </p>
      {last && <Runs runs={runs} />}
      <CutList title={`${counted(failed, 'failure')} in the last run`} total={failed}>
        {failures.map(({ url, cause, message }) => (
          <p key={url}>
            <span class="badge poor">{cause}</span> <WebLink href={url} /> <span class="quiet">{message}</span>
          </p>
        ))}
      </CutList>
    </article>
  );
}
