import { extractAll } from '../../../crawler/extract/extract-all.js';
import type { ExtractorOptions } from '../../../crawler/extract/extractor.js';
import { checkExport, depositOptionsOf } from '../../../crawler/export/request.js';
import { RefsiftError } from '../../../src/errors.js';
import { depositWriter } from '../../../src/format/deposit.js';
import { createWriter } from '../../../src/format/formats.js';
import { type Format, type PageResult, pagesAsText } from '../../../src/format/writer.js';
import { checkSelectors } from '../../../src/read/html/select/match.js';
import { fetchOptionsOf, type FetchFlags } from '../fetch-flags.js';
import type { RefineFlags } from '../link-flags.js';
import { chooseFormat, refuseToOverwrite, writeText, type OutputOptions } from '../output.js';
import { refined } from '../refine.js';
import { reportFailure, warn } from '../report.js';
import { optimiseSparingly } from '../short-run.js';

export interface ExtractFlags
  extends
    Omit<OutputOptions, 'format'>,
    RefineFlags,
    FetchFlags,
    Pick<ExtractorOptions, 'render' | 'browser' | 'model' | 'threads' | 'notes' | 'within' | 'ignore'> {
  format?: Format | 'crossref';
  pdf?: 'auto' | 'never';
  depositor?: string;
  minConfidence?: number;
  renderTimeout?: number;
}

export async function extract(inputs: readonly string[], flags: ExtractFlags): Promise<void> {
  optimiseSparingly();
  refuseToOverwrite(inputs, flags);
  const format = flags.format ?? chooseFormat({ output: flags.output });
  checkExport({ ...flags, what: 'pages', format });
  const isDeposit = format === 'crossref';
  if (isDeposit && flags.dedupe) throw new RefsiftError('usage', 'a deposit needs whole lists, so not --dedupe');
  const writer = isDeposit ? depositWriter(depositOptionsOf(flags, warn)) : createWriter(format);
  checkSelectors(flags);
  // A bad model is one error, not one for each page.
  if (flags.model !== undefined) (await import('../../../crawler/extract/models.js')).modelAt(flags.model);
  const { render, browser, model, threads, notes, within, ignore, renderTimeout } = flags;
  const minConfidence = isDeposit ? 0 : (flags.minConfidence ?? 0);
  const renderTimeoutMs = renderTimeout && renderTimeout * 1000;
  const options = {
    ...fetchOptionsOf(flags),
    render,
    browser,
    model,
    threads,
    notes,
    within,
    ignore,
    pdf: flags.pdf,
    renderTimeoutMs,
    onWarning: warn,
  };
  let hasResult = false;

  async function* pages(): AsyncGenerator<PageResult> {
    for await (const page of extractAll(inputs, options)) {
      if ('error' in page) {
        reportFailure(`${page.source}: ${page.error}`);
        yield page;
      } else {
        hasResult = true;
        yield { ...page, references: page.references.filter(({ confidence }) => confidence >= minConfidence) };
      }
    }
  }
  await writeText(pagesAsText(refined(pages(), flags), writer), { ...flags, mayReplace: () => hasResult });
}
