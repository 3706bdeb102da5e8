/** How crawls are described to people. */
import type { CrawlProgress, CrawlSummary } from '../../crawler/job/job.js';
import type { RunCounts } from '../../crawler/store/runs.js';
import { printable } from '../../src/format/printable.js';
import { counted } from '../counted.js';
import { warn } from './report.js';

/** Where standard error is a log, progress is a line this often. */
const LOG_INTERVAL_MS = 30_000;
const CLEAR_LINE = '\r\x1b[K';

function total(byCause: Record<string, number>): number {
  return Object.values(byCause).reduce((sum, count) => sum + count, 0);
}

/** "3 failed (2 paywall, 1 timeout)", or nothing. */
function causes(verb: string, byCause: Record<string, number>): string[] {
  const parts = Object.entries(byCause).map(([cause, count]) => `${count} ${cause}`);
  return parts.length > 0 ? [`${total(byCause)} ${verb} (${parts.join(', ')})`] : [];
}

export function describeCounts(counts: RunCounts): string {
  const { pages, unchanged, newArticles, newReferences, failed, skipped } = counts;
  return [
    counted(pages, 'page') + (unchanged > 0 ? ` (${unchanged.toLocaleString('en')} unchanged)` : ''),
    counted(newArticles, 'new article'),
    counted(newReferences, 'new reference'),
    ...(counts.gone ? [`${counted(counts.gone, 'article')} gone`] : []),
    ...(counts.doubtful ? [`${counts.doubtful.toLocaleString('en')} in doubt`] : []),
    ...causes('without references', counts.withoutReferences ?? {}),
    ...causes('failed', failed),
    ...causes('skipped', skipped),
  ].join(', ');
}

export function describeSummary(summary: CrawlSummary): string {
  const ending = { finished: 'finished', limited: 'stopped at the page limit', interrupted: 'interrupted' };
  const left = summary.state === 'finished' ? '' : `; ${counted(summary.waiting, 'URL')} left for the next run`;
  return `${ending[summary.state]}: ${describeCounts(summary)}${left}`;
}

/** Progress on standard error: on a terminal one line that is rewritten, and elsewhere a line now and then. */
export class ProgressLine {
  private readonly isLive = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private readonly starts = new Map<number, { at: number; pages: number }>();
  private loggedAt = Date.now();

  constructor(private readonly showsJob = false) {}

  readonly update = (progress: CrawlProgress): void => {
    const { run, pages, waiting, newReferences, failed } = progress;
    const job = this.showsJob ? `${progress.job}: ` : '';
    const start = this.starts.get(run);
    if (!start) {
      this.starts.set(run, { at: Date.now(), pages });
      this.say(
        progress.resumed ? `${job}resuming run ${run} after ${counted(pages, 'page')}` : `${job}starting run ${run}`,
      );
      return;
    }
    const rate = ((pages - start.pages) * 1000) / (Date.now() - start.at);
    const counts = `${counted(pages, 'page')}, ${waiting} waiting, ${counted(newReferences, 'new reference')}`;
    const line = `${job}${counts}, ${total(failed)} failed, ${rate.toFixed(1)} pages/s`;
    if (this.isLive) {
      process.stderr.write(CLEAR_LINE + printable(line).slice(0, (process.stderr.columns || 80) - 1));
    } else if (Date.now() - this.loggedAt >= LOG_INTERVAL_MS) {
      this.loggedAt = Date.now();
      warn(line);
    }
  };

  /** A line that stays. */
  readonly say = (message: string): void => {
    this.clear();
    warn(message);
  };

  clear(): void {
    if (this.isLive) process.stderr.write(CLEAR_LINE);
  }
}
