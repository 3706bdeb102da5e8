import type { JobStatus, RunStatus } from '../../../crawler/harvest/status.js';

const BADGES = { running: 'checked', limited: 'doubtful', interrupted: 'poor' };

export const failedIn = ({ failed }: RunStatus): number => Object.values(failed).reduce((sum, count) => sum + count, 0);

/** The class and text of a job's badge. A run that has ended is green only if it read something and nothing in it went wrong. */
export function outcomeOf({ runs, failures }: JobStatus): [string, string] {
  const run = runs.at(0);
  if (!run) return ['', 'not run yet'];
  const { state, exportError, extracted, unchanged, listings, doubtful, failed } = run;
  if (state !== 'running' && exportError) return ['poor', 'export failed'];
  if (state !== 'finished') return [BADGES[state], state];
  // A visit that is held back counts as failed too.
  if (failedIn(run) > (failed.doubtful ?? 0))
    return extracted + unchanged > 0 ? ['doubtful', 'finished with failures'] : ['poor', 'failed'];
  // This failure is the whole run's, and so in no count of pages.
  if (failures.some(({ cause }) => cause === 'no-articles')) return ['poor', 'no articles found'];
  if (doubtful) return ['doubtful', 'finished with doubts'];
  return extracted + unchanged + listings > 0 ? ['sure', 'finished'] : ['doubtful', 'nothing read'];
}
