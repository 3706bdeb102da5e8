import { linkDatabase } from '../../../crawler/link/link-database.js';
import type { LinkProgress } from '../../../crawler/link/link-store.js';
import { counted } from '../../counted.js';
import { crossrefOptionsOf } from '../crossref-options.js';
import type { EnrichFlags } from '../link-flags.js';
import { warn } from '../report.js';
import { optimiseSparingly } from '../short-run.js';
import { stopSignal } from '../stop-signal.js';
import type { StoreFlags } from '../store-flags.js';

export interface LinkFlags extends StoreFlags, EnrichFlags {
  model?: string;
}

const PROGRESS_INTERVAL_MS = 10_000;

function describe({ references, pages, lookedUp, enriched }: LinkProgress): string {
  const linked = `linked ${counted(references, 'reference')} of ${counted(pages, 'new or changed page')}`;
  return lookedUp > 0 ? `${linked}, found ${enriched} of ${counted(lookedUp, 'work')} in Crossref` : linked;
}

export async function runLink(flags: LinkFlags): Promise<void> {
  optimiseSparingly();
  let reportedAt = Date.now();
  const summary = await linkDatabase({
    db: flags.db,
    model: flags.model,
    crossref: flags.enrich && crossrefOptionsOf(flags, warn),
    signal: stopSignal(),
    onProgress(progress) {
      if (Date.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = Date.now();
      warn(describe(progress));
    },
  });
  const ending =
    summary.state === 'finished' ? `${counted(summary.works, 'work')} in all` : 'interrupted: run it again to go on';
  warn(`${describe(summary)}; ${ending}`);
}
