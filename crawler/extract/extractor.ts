import { messageOf, RefsiftError } from '../../src/errors.js';
import type { PageAnalysis } from '../../src/analyse.js';
import type { PartOptions } from '../../src/extract.js';
import { hasSelectors } from '../../src/extract-selection.js';
import { readRefresh } from '../../src/read/html/refresh.js';
import { checkSelectors, SELECTOR_NAMES, type Selectors } from '../../src/read/html/select/match.js';
import { barrierOf } from '../fetch/barriers.js';
import { redact } from '../fetch/redact.js';
import type { SourcePage } from '../input/source-page.js';
import type { Renderer } from '../render/renderer.js';
import type { AnalysisTask } from './analyse.js';
import { Pressing } from './pressing.js';
import { BATCH_WORK, defaultThreadCount, Threads } from './threads.js';

export type RenderMode = 'auto' | 'always' | 'never';

export interface ExtractorOptions extends PartOptions {
  /** `auto` renders a page only if its static HTML falls short. Default: `auto`. */
  render?: RenderMode;
  /** The path of a parser model. Default: the shipped one. */
  model?: string;
  /** How many pages are analysed at once. With 1, the calling thread does it. Default: one a core, at most 8. */
  threads?: number;
  /** The browser's program. Default: `REFSIFT_BROWSER`, else the first found on this machine. */
  browser?: string;
  /** The time allowed for rendering one page. Default: 20,000. */
  renderTimeoutMs?: number;
  /** Does the static analyses, for a caller that has threads of its own. Default: the extractor does them. */
  analyser?: (task: AnalysisTask) => Promise<PageAnalysis>;
  /** Leaves each page's `links` empty, which saves sending them from a thread. Default: false. */
  withoutLinks?: boolean;
  /** Whether the pages come from a crawl, so that many are no articles. Default: false. */
  isCrawled?: boolean;
  /** Hears of doubts and of renderings that failed, a line at a time. */
  onWarning?: (message: string) => void;
}

export interface Extraction extends PageAnalysis {
  /** Whether the analysis is that of the rendered page. */
  rendered: boolean;
  /** Set if the page needed a browser and went without, so that references may be missing. */
  renderingFailed?: true;
}

/** With twice V8's room for new objects, most of a page dies young, which saves a seventh of the CPU time. */
const PAGE_WORK = { ...BATCH_WORK, youngHeapMb: 96 };

/** Analyses pages in worker threads, and through a browser where that is needed. Each starts at its first use. */
export class Extractor {
  private readonly threads: Threads<AnalysisTask, PageAnalysis> | undefined;
  private renderer: Promise<Renderer> | undefined;
  private lacksBrowser = false;
  private closed = false;
  private unmatched: readonly (keyof Selectors)[] | undefined;

  constructor(private readonly options: ExtractorOptions = {}) {
    checkSelectors(options);
    const { threads = defaultThreadCount() } = options;
    if (threads > 1) this.threads = new Threads('dist/crawler/extract/analyse.worker.js', threads, PAGE_WORK);
  }

  /** The selectors that have matched on none of the HTML pages so far, if there were any. */
  get idleSelectors(): readonly (keyof Selectors)[] {
    return this.unmatched ?? [];
  }

  /** `name` stands for the page in warnings. The result's `shortfalls` are left for the caller to report. */
  async analyse(
    page: SourcePage,
    name: string = page.url ?? 'page',
    parts: PartOptions = this.options,
  ): Promise<Extraction> {
    const warn = (message: string): void => this.options.onWarning?.(redact(`${name}: ${message}`));
    const { render = 'auto' } = this.options;
    // Also with `always`: this refuses what is no page, or too large a one, before a browser meets it.
    const plain = { ...(await this.analyseHtml(page.body, page, parts)), rendered: false };
    plain.refresh ??= readRefresh(page.refresh);
    plain.warnings.forEach(warn);
    if (plain.format) return plain;
    // To run a challenge's script would be to evade it.
    if (page.client && barrierOf(plain)?.reason === 'blocked') return plain;
    if (render === 'always') return this.analyseRendered(page, parts);
    if (render === 'never' || !plain.needsRendering) return plain;
    if (!(await this.hasBrowser(warn))) return { ...plain, renderingFailed: true };
    try {
      const rendered = await this.analyseRendered(page, parts);
      // Scripts that fail can take away a list that the HTML holds.
      return rendered.page.references.length >= plain.page.references.length ? rendered : plain;
    } catch (error) {
      this.refuseIfClosed();
      warn(`${messageOf(error)}; its static HTML was used`);
      return { ...plain, renderingFailed: true };
    }
  }

  /** For what a page's link to its full text leads to. A viewer is not worth a browser, nor meant by the selectors. */
  async analyseFollowed(page: SourcePage, { notes }: PartOptions = this.options): Promise<PageAnalysis> {
    const analysis = await this.analyseHtml(page.body, page, { notes });
    if (analysis.format) for (const line of analysis.warnings) this.options.onWarning?.(redact(`${page.url}: ${line}`));
    return analysis;
  }

  /** Calls under way are rejected. */
  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([this.threads?.close(), this.renderer?.then((renderer) => renderer.close())]);
  }

  private refuseIfClosed(): void {
    if (this.closed) throw new RefsiftError('usage', 'the extractor has been closed');
  }

  private async analyseHtml(
    html: string | Uint8Array,
    { url, charset }: SourcePage,
    { notes, within, ignore }: PartOptions,
  ): Promise<PageAnalysis> {
    this.refuseIfClosed();
    const { model, withoutLinks, isCrawled } = this.options;
    const task = { html, url, charset, model, withoutLinks, isCrawled, notes, within, ignore };
    const analysis = await this.run(task);
    const { unmatched } = analysis;
    if (unmatched && hasSelectors(task))
      this.unmatched = (this.unmatched ?? SELECTOR_NAMES).filter((name) => unmatched.includes(name));
    return analysis;
  }

  private async run(task: AnalysisTask): Promise<PageAnalysis> {
    if (this.options.analyser) return this.options.analyser(task);
    return this.threads ? this.threads.run(task) : (await import('./analyse.js')).analyse(task);
  }

  private async analyseRendered(page: SourcePage, parts: PartOptions): Promise<Extraction> {
    const [renderer, { renderRequestFor }] = await Promise.all([this.loadRenderer(), import('./render-request.js')]);
    const pressing = new Pressing();
    const review = async (html: string): Promise<string | undefined> =>
      pressing.next(await this.analyseHtml(html, page, parts));
    let failure: unknown;
    await renderer.render({ ...renderRequestFor(page), review }).catch((error: unknown) => (failure = error));
    this.refuseIfClosed();
    // A press that hangs the page does not undo what was read before it.
    if (!pressing.best) throw failure;
    return { ...pressing.best, rendered: true };
  }

  private loadRenderer(): Promise<Renderer> {
    this.refuseIfClosed();
    const { browser, renderTimeoutMs: timeoutMs } = this.options;
    return (this.renderer ??= import('../render/renderer.js').then(
      ({ Renderer }) => new Renderer({ browser, timeoutMs }),
    ));
  }

  /** Warns only for the first page that goes without. */
  private async hasBrowser(warn: (message: string) => void): Promise<boolean> {
    try {
      await (await this.loadRenderer()).start();
      return true;
    } catch (error) {
      this.refuseIfClosed();
      if (!this.lacksBrowser)
        warn(`not rendered, so references may be missing here and on later pages; ${messageOf(error)}`);
      this.lacksBrowser = true;
      return false;
    }
  }
}
