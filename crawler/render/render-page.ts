import { setTimeout as sleep } from 'node:timers/promises';
import type { BrowserContext } from 'playwright-core';
import { RefsiftError } from '../../src/errors.js';
import { press } from './in-page/press.js';
import { pageActivity, watchPage, type PageActivity, type ScriptActivity } from './in-page/watch.js';
import type { RenderRequest } from './resources.js';
import { Traffic } from './traffic.js';
import { call, IsolatedWorld } from './worlds.js';

const POLL_MS = 50;
/** A page is finished when for this many polls it has waited for nothing and its text has not grown. */
const QUIET_POLLS = 3;
/** How long an otherwise quiet page's timers are waited for. */
const TIMER_PATIENCE_MS = 5000;
/** The share of a page's time that is spent waiting for it. The rest is kept for its snapshot. */
const WAITING_SHARE = 0.7;
/** How many times over its time a page may take while new answers keep coming. */
const MOST_EXTENSIONS = 5;
const MOST_PRESSES = 6;

function scriptActivity(world: IsolatedWorld): Promise<ScriptActivity> {
  return world.evaluateInPage('window.refsiftWatch?.() ?? { timers: 0 }');
}

async function settle(world: IsolatedWorld, traffic: Traffic, isOverdue: () => boolean): Promise<void> {
  let longestText = 0;
  let changedAt = performance.now();
  let quietPolls = 0;
  while (quietPolls < QUIET_POLLS && !isOverdue()) {
    await sleep(POLL_MS);
    const polledAt = performance.now();
    const { textLength, loaded } = await world.evaluate<PageActivity>(call(pageActivity));
    const { timers } = await scriptActivity(world);
    if (textLength > longestText || !loaded) changedAt = performance.now();
    longestText = Math.max(longestText, textLength);
    const quietMs = polledAt - Math.max(changedAt, traffic.lastActiveAt);
    quietPolls = quietMs > (timers > 0 ? TIMER_PATIENCE_MS : 0) ? quietPolls + 1 : 0;
  }
}

/**
 * Runs a page until it is finished, or nearly out of time, and returns its last snapshot. The caller closes the context.
 * A polite crawl spaces out a page's requests, so the time counts from the last new one that was answered.
 */
export async function renderPage(context: BrowserContext, request: RenderRequest, timeoutMs: number): Promise<string> {
  const traffic = new Traffic(request);
  const latestStart = performance.now() + timeoutMs * MOST_EXTENSIONS;
  let isInReview = false;
  const hasUsed = (share: number): boolean =>
    performance.now() > Math.min(traffic.lastProgressAt, latestStart) + timeoutMs * share;

  async function run(): Promise<string> {
    await context.route('**/*', (route) => traffic.answer(route));
    await context.addInitScript(call(watchPage));
    const page = await context.newPage();
    await page.goto(request.url, { waitUntil: 'commit', timeout: 0 });
    const world = await IsolatedWorld.open(await context.newCDPSession(page));
    const wait = (): Promise<void> => settle(world, traffic, () => hasUsed(WAITING_SHARE));
    await wait();
    const options = { leftFor: (await scriptActivity(world)).leftFor, withKeys: request.review !== undefined };
    for (let presses = 0; ; presses++) {
      const html = await world.snapshot(options);
      isInReview = true;
      const key = await request.review?.(html);
      isInReview = false;
      traffic.lastProgressAt = performance.now();
      if (key === undefined || presses === MOST_PRESSES || hasUsed(WAITING_SHARE)) return html;
      if (await world.evaluate<boolean>(call(press, key))) await wait();
    }
  }

  let watchdog: NodeJS.Timeout | undefined;
  const timeUp = new Promise<never>((_, reject) => {
    const message = `rendering timed out after ${timeoutMs / 1000} s: the page's scripts keep the browser busy`;
    watchdog = setInterval(() => !isInReview && hasUsed(1) && reject(new RefsiftError('limit', message)), POLL_MS);
  });
  try {
    return await Promise.race([run(), timeUp]);
  } finally {
    clearInterval(watchdog);
    traffic.close();
  }
}
