import type { Page } from 'playwright-core';
import type { PageAnalysis } from '../../src/analyse.js';
import { checkOptions } from '../../src/arguments.js';
import { messageOf, RefsiftError } from '../../src/errors.js';
import type { ExtractOptions } from '../../src/extract.js';
import { checkSelectors } from '../../src/read/html/select/match.js';
import type { ExtractedPage } from '../../src/reference.js';
import { withWorlds, type FrameWorld } from '../render/worlds.js';
import { joinFrames } from './frames.js';

/** A `Page` of Playwright. Only a few members are named, so that the types of any version fit. */
export interface PlaywrightPage {
  url(): string;
  frames(): unknown[];
  context(): unknown;
}

export interface ExtractFromPageOptions extends Omit<ExtractOptions, 'charset' | 'onWarning'> {
  /** The time allowed for reading the page out of the browser. Default: 20,000. */
  timeoutMs?: number;
}

export interface ExtractedBrowserPage extends ExtractedPage {
  /** Why references may be missing: the page announces more than it shows, or a selector matches nothing. */
  warnings: string[];
}

const DEFAULT_TIMEOUT_MS = 20_000;

/** A page's snapshot holds the frames of its own origin. Each of the others needs its own. */
async function snapshotsOf([top, ...frames]: FrameWorld[]): Promise<string[]> {
  const ifForeign = async (frame: FrameWorld): Promise<string[]> =>
    (await frame.evaluate<boolean>('window.frameElement === null')) ? [await frame.snapshot()] : [];
  // Advertisements' frames come and go.
  const foreign = await Promise.all(frames.map((frame) => ifForeign(frame).catch(() => [])));
  return [await top.snapshot(), ...foreign.flat()];
}

async function readSnapshots(page: Page, timeoutMs: number): Promise<string[]> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`it did not answer in ${timeoutMs / 1000} s`)), timeoutMs);
  });
  try {
    if (page.isClosed()) throw new Error('it has been closed');
    return await Promise.race([
      page.waitForLoadState('domcontentloaded').then(() => withWorlds(page, snapshotsOf)),
      timeUp,
    ]);
  } catch (cause) {
    throw new RefsiftError('browser', `the page could not be read: ${messageOf(cause).split('\n', 1)[0]}`, { cause });
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Finds and parses the references of a page that is open in your own browser, as it stands, with its frames and shadow
 * roots. It presses nothing, fetches nothing and leaves the page open.
 */
export async function extractFromPage(
  page: PlaywrightPage,
  options: ExtractFromPageOptions = {},
): Promise<ExtractedBrowserPage> {
  if (typeof page?.frames !== 'function' || typeof page.context !== 'function') {
    throw new RefsiftError('usage', 'extractFromPage takes a Playwright page');
  }
  checkOptions(options, '{ within }');
  checkSelectors(options);
  const { timeoutMs = DEFAULT_TIMEOUT_MS, url = page.url(), ...rest } = options;
  const [html, ...framed] = await readSnapshots(page as Page, timeoutMs);
  const { analysePage } = await import('../../src/analyse.js');
  const analyse = (snapshot: string): PageAnalysis => analysePage(snapshot, { ...rest, url, withoutLinks: true });
  const outer = analyse(html);
  const frames = outer.page.references.length > 0 ? [] : framed.map(analyse);
  const {
    page: found,
    warnings,
    shortfalls,
  } = joinFrames(
    outer,
    frames.filter((frame) => frame.page.references.length > 0),
  );
  return { ...found, warnings: [...warnings, ...shortfalls] };
}
