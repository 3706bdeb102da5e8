import { messageOf, RefsiftError } from '../../src/errors.js';
import type { PageResult } from '../../src/format/writer.js';
import type { FetchOptions } from '../fetch/options.js';
import { redact } from '../fetch/redact.js';
import type { Downloader } from '../input/downloader.js';
import { listInputs } from '../input/inputs.js';
import { isWebUrl, type Input, type SourcePage } from '../input/source-page.js';
import { Extractor, type Extraction, type ExtractorOptions } from './extractor.js';
import { analyseSaved } from './frames.js';
import type { PdfMode } from './full-text.js';
import { lookAhead, mapInOrder } from './in-order.js';
import { livePage, openerOf, type OpenPage } from './live-page.js';
import { defaultThreadCount } from './threads.js';

/** Fewer pages are done before threads would have started and loaded their models. */
const PAGES_WORTH_THREADS = 24;
/** Enough pages under way that a thread never waits for one to be read. */
const PAGES_PER_THREAD = 4;
/** A long article takes as long as dozens of short pages, whose results wait for it. */
const RESULTS_PER_THREAD = 32;
/** An error page that was saved under such a name must not pass for a paper that cites nothing. */
const FILE_NAME = /^[^?]*\.(?:pdf|docx)$/i;

interface Tools extends Pick<ExtractorOptions, 'onWarning'> {
  extractor: Extractor;
  downloader?: Downloader;
  pdf?: PdfMode;
}

async function resultOf(
  { source, read }: Input,
  { extractor, downloader, pdf, onWarning }: Tools,
): Promise<PageResult> {
  const warn = (message: string): void => onWarning?.(redact(`${source}: ${message}`));
  try {
    const first = await read();
    if (first.body.length === 0) warn('the page is empty');
    const checked = ({ page, format }: Extraction): PageResult => {
      if (format || page.references.length > 0 || !FILE_NAME.test(source)) return { source, ...page };
      throw new RefsiftError('input', 'this is not the file that its name says; a download may have failed');
    };
    if (!first.client || !downloader) return checked(await analyseSaved(first, extractor, source, warn));
    let unread: SourcePage | undefined = first;
    const open: OpenPage = async (address) => {
      const page = unread ?? (await downloader.download(address));
      unread = undefined;
      return { ...(await extractor.analyse(page, source)), url: page.url ?? address };
    };
    const pdfs = pdf === 'never' ? undefined : openerOf(downloader, extractor);
    return checked(await livePage(source, open, warn, pdfs));
  } catch (error) {
    return { source, error: redact(messageOf(error)) };
  }
}

/** The result of each page that URLs, files, folders and "-" stand for, in their order. */
export async function* extractAll(
  args: readonly string[],
  options: ExtractorOptions & FetchOptions & { pdf?: PdfMode },
): AsyncGenerator<PageResult> {
  const urls = args.filter(isWebUrl);
  const downloader =
    urls.length > 0 ? new (await import('../input/downloader.js')).Downloader(urls, options) : undefined;
  const { first, all } = await lookAhead(listInputs(args, downloader), PAGES_WORTH_THREADS);
  const threads = options.threads ?? (first.length < PAGES_WORTH_THREADS ? 1 : defaultThreadCount());
  const extractor = new Extractor({ ...options, threads, withoutLinks: true });
  const tools = { extractor, downloader, pdf: options.pdf, onWarning: options.onWarning };
  try {
    const window = { working: threads * PAGES_PER_THREAD, held: threads * RESULTS_PER_THREAD };
    yield* mapInOrder(all, window, (input) => resultOf(input, tools));
  } finally {
    await Promise.all([extractor.close(), downloader?.close()]);
  }
}
