import PQueue from 'p-queue';
import type { Browser } from 'playwright-core';
import { RefsiftError } from '../../src/errors.js';
import { browserProblem, killBrowser, launchBrowser } from './launch.js';
import { renderPage } from './render-page.js';
import type { RenderRequest } from './resources.js';

export interface RendererOptions {
  /** The browser's program. Default: `REFSIFT_BROWSER`, else the first found on this machine. */
  browser?: string;
  /** The time allowed for one page. Default: 20,000. */
  timeoutMs?: number;
}

const DEFAULT_TIMEOUT_MS = 20_000;
const OPEN_PAGES = 4;
const CLOSING_MS = 5000;

/** Waits for what a working browser does at once. If it takes too long, the browser is killed, and the call fails. */
async function unlessFrozen<T>(browser: Browser, call: Promise<T>, limitMs: number): Promise<T> {
  const timer = setTimeout(() => killBrowser(browser), limitMs);
  try {
    return await call;
  } finally {
    clearTimeout(timer);
  }
}

/** Renders pages in one browser, which starts at the first page and again after a crash. */
export class Renderer {
  private readonly queue = new PQueue({ concurrency: OPEN_PAGES });
  private browser: Promise<Browser> | undefined;
  private closed = false;

  constructor(private readonly options: RendererOptions = {}) {}

  /** Rejects, each time with the same error, if this machine has no browser that works. */
  start(): Promise<Browser> {
    if (this.closed) return Promise.reject(new RefsiftError('browser', 'the browser has been closed'));
    this.browser ??= launchBrowser(this.options.browser).then((browser) =>
      browser.once('disconnected', () => (this.browser = undefined)),
    );
    return this.browser;
  }

  /** The page as a reader sees it: see `snapshot`. */
  render(request: RenderRequest): Promise<string> {
    return this.queue.add(async () => {
      for (let isRetry = false; ; isRetry = true) {
        const browser = await this.start();
        try {
          return await this.renderAlone(browser, request);
        } catch (cause) {
          if (cause instanceof RefsiftError) throw cause;
          // A crash takes every open page with it, whichever caused it.
          if (!isRetry && !browser.isConnected()) continue;
          throw new RefsiftError('browser', `rendering failed: ${browserProblem(cause)}`, { cause });
        }
      }
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    const browser = await this.browser?.catch(() => undefined);
    if (browser) await unlessFrozen(browser, browser.close(), CLOSING_MS).catch(() => {});
  }

  /** Each page has a context of its own: nothing carries over, and closing it ends a script that never would. */
  private async renderAlone(browser: Browser, request: RenderRequest): Promise<string> {
    const { timeoutMs = DEFAULT_TIMEOUT_MS } = this.options;
    const context = await unlessFrozen(
      browser,
      browser.newContext({ serviceWorkers: 'block', acceptDownloads: false }),
      Math.max(timeoutMs, CLOSING_MS),
    );
    try {
      return await renderPage(context, request, timeoutMs);
    } finally {
      await unlessFrozen(browser, context.close(), CLOSING_MS).catch(() => {});
    }
  }
}
