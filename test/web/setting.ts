/**
 * One browser and one server for all scenarios. Each runs once on SQLite, by the next of the three inputs.
 * REFSIFT_WEB_MATRIX=1 runs each by every input on both engines. REFSIFT_SCREENSHOTS=FOLDER keeps a picture of each.
 */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launchBrowser } from '../../crawler/render/launch.js';
import { ENGINES, useDatabases } from '../support/databases.js';
import { type Served, startServe } from '../support/server.js';
import { type Input, INPUTS, User } from './user.js';

export const PAGE = readFileSync('fixtures/sample-article.html', 'utf8');
export const BOOK = 'Brannigan, T. (2008). The ecology of tidal wetlands (2nd ed.). Edinburgh: Firthside Press.';
export const ARTICLE =
  'Lindqvist, M. K., & Okafor, N. (2019). Sediment budgets of salt marshes. Journal of Estuarine Processes, 42(3), 211–229.';

export interface Setting {
  db: string;
  server: Served;
  restart(env?: Record<string, string>): Promise<void>;
  open(hash?: string): Promise<User>;
  /** Keeps a picture of the page, if pictures are wanted. */
  snap(user: User, name: string): Promise<void>;
}

export type Scenarios = Record<string, (setting: Setting) => Promise<void>>;

const { REFSIFT_WEB_MATRIX: IS_MATRIX, REFSIFT_SCREENSHOTS: SCREENSHOTS } = process.env;
const LOOPBACK_ONLY = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
  '--disable-gpu',
];
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
const DESK = { viewport: { width: 1000, height: 760 } };

export const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 30_000, interval: 100 });

async function snap({ page, input }: User, name: string) {
  const path = join(SCREENSHOTS ?? '', `${name.replace(/\W+/g, '-').slice(0, 40)}-${input}.png`);
  if (SCREENSHOTS) await page.screenshot({ path, fullPage: input !== 'phone' });
}

/** A new tab costs more than most scenarios, so each kind of screen keeps one. */
const tabs = new Map<object, Page>();

async function tabFor(browser: Browser, input: Input) {
  const options = { permissions: ['clipboard-read', 'clipboard-write'], timezoneId: 'Asia/Tokyo', locale: 'en-GB' };
  const screen = input === 'phone' ? PHONE : DESK;
  const page = tabs.get(screen) ?? (await browser.newPage({ ...options, ...screen }));
  tabs.set(screen, page);
  page.setDefaultTimeout(30_000);
  return page;
}

/** A test fails if its page throws, breaks the content policy, asks another server or asks wrongly, or is too wide. */
async function openPage(page: Page, url: string, input: Input, title: string) {
  const { origin } = new URL(url);
  for (const event of ['pageerror', 'console', 'request', 'response']) page.removeAllListeners(event);
  await page.goto(`${origin}/api/isalive`);
  await page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
  const user = new User(page, input);
  const faults: string[] = [];
  page.on('pageerror', ({ message }) => faults.push(message));
  page.on('console', (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => request.url().includes(origin) || faults.push(request.url()));
  page.on('response', (response) => [400, 500].includes(response.status()) && faults.push(response.url()));
  onTestFinished(async () => {
    const width = await page.evaluate(() => document.documentElement.scrollWidth);
    await snap(user, title);
    expect(faults).toEqual([]);
    expect(width).toBeLessThanOrEqual(page.viewportSize()!.width);
  });
  await page.goto(url);
  return user;
}

export function runScenarios(scenarios: Scenarios) {
  const { newLocation } = useDatabases();
  const folder = mkdtempSync(join(tmpdir(), 'refsift-test-'));
  let browser: Browser;
  beforeAll(async () => void (browser = await launchBrowser(undefined, LOOPBACK_ONLY)));
  afterAll(() => browser.close().finally(() => rmSync(folder, { recursive: true })));

  const matrix = ENGINES.flatMap((engine) => INPUTS.map((input) => ({ engine, input })));
  describe.each(IS_MATRIX ? matrix : [{ engine: 'sqlite' as const, input: undefined }])('on $engine', (run) => {
    let db: string;
    let server: Served;
    const restart = async (env?: Record<string, string>) => {
      await server?.stop();
      server = await startServe(db, ['--allow-private', '--render', 'never'], env);
    };
    beforeAll(async () => {
      db = run.engine === 'sqlite' ? join(folder, `${run.input}.db`) : await newLocation(run.engine);
      await restart();
    });
    afterAll(async () => void (await server.stop()));

    Object.entries(scenarios).forEach(([title, scenario], i) => {
      const input = run.input ?? INPUTS[i % INPUTS.length];
      it(`${title} (${input})`, { timeout: 300_000 }, async () => {
        const { items } = (await server.call('GET /api/corrections?limit=500')).json;
        for (const { id } of items) await server.call(`DELETE /api/corrections/${id}`);
        await scenario({
          db,
          get server() {
            return server;
          },
          restart,
          open: async (hash = '') => openPage(await tabFor(browser, input), `${server.url}/${hash}`, input, title),
          snap,
        });
      });
    });
  });
}
